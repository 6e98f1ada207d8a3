import fs from "node:fs";
import path from "node:path";
import { eventually } from "./project.mjs";

function findChromium() {
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found)
    throw new Error("These tests need Chromium: install it, or set CHROMIUM to its path.");
  return found;
}

/** A page that is closed with the test. `chromium` is that of the suite's playwright-core. */
export async function openPage(t, chromium, options) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      "--disable-sync",
      "--no-first-run",
    ],
  });
  t.after(() => browser.close());
  const page = await browser.newPage(options);
  page.setDefaultTimeout(120_000);
  return page;
}

/** Starts a server that is stopped with the test, and waits for the address that it prints. */
export async function serve(t, project, command, env) {
  const server = project.start(command, env);
  t.after(() => server.stop());
  const url = await eventually(() => {
    const printed = /http:\/\/127\.0\.0\.1:\d+(?=[/\s])/.exec(server.output());
    if (!printed) throw new Error(`\`${command}\` printed no address:\n${server.output()}`);
    return printed[0];
  });
  return { ...server, url };
}
