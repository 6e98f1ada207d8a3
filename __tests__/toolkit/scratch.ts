import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true })));

/** A temporary folder with these files in it. */
export function scratch(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-")));
  folders.push(root);
  const at = (name) => path.join(root, name);
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  return { root, at, write, read: (name) => fs.readFileSync(at(name), "utf8") };
}
