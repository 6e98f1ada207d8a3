// Turns a folder of the repository into a project that has the packed package installed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const npm = (args, cwd) =>
  execFileSync("npm", [...args, "--loglevel=error"], { cwd, encoding: "utf8" });

const QUICKLY = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
const readIfThere = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");

function copySources(source, folder) {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(folder)) {
    if (name !== "node_modules") fs.rmSync(path.join(folder, name), { recursive: true });
  }
  fs.cpSync(source, folder, {
    recursive: true,
    filter: (file) => file !== path.join(source, "node_modules"),
  });
}

function unpack(tarball, destination) {
  for (const name of fs.readdirSync(destination)) {
    if (name !== "node_modules") fs.rmSync(path.join(destination, name), { recursive: true });
  }
  execFileSync("tar", ["-xzf", tarball, "--strip-components=1", "-C", destination]);
}

/** Copies `source` to `folder` and installs. What was installed before is kept while it is current. */
export function stage(source, folder) {
  const { DERIVE_TARBALL: tarball, DERIVE_REPOSITORY: repository } = process.env;
  copySources(source, folder);
  const own = ["package.json", "package-lock.json"].map((name) =>
    readIfThere(path.join(folder, name)),
  );
  const { dependencies, peerDependencies, peerDependenciesMeta, bin } = JSON.parse(
    readIfThere(path.join(repository, "package.json")),
  );
  const wanted = JSON.stringify([own, dependencies, peerDependencies, peerDependenciesMeta, bin]);
  const stamp = path.join(folder, "node_modules", ".staged");
  if (readIfThere(stamp) === wanted) {
    unpack(tarball, path.join(folder, "node_modules", "derive.macro"));
    // Tools take a package to be unchanged while its version is.
    for (const cache of [".cache", ".vite"])
      fs.rmSync(path.join(folder, "node_modules", cache), { recursive: true, force: true });
    // npm would do this when it links the command.
    for (const file of Object.values(bin)) {
      const command = path.join(folder, "node_modules", "derive.macro", file);
      if (fs.existsSync(command)) fs.chmodSync(command, 0o755);
    }
    return;
  }
  fs.rmSync(path.dirname(stamp), { recursive: true, force: true });
  npm(["install", tarball, ...QUICKLY], folder);
  fs.writeFileSync(stamp, wanted);
}
