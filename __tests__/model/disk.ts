// Projects in real folders, compiled by Babel.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { transformSync } from "@babel/core";
import derivePlugin from "derive.macro/babel";
import { probe, probing } from "./probe.ts";

const roots: string[] = [];
afterAll(() => roots.forEach((root) => fs.rmSync(root, { recursive: true })));

/** An object is written as JSON, and `-> target` makes a symbolic link. */
export type Files = Record<string, string | Buffer | object>;

export function createProject(files: Files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive #1 é-")));
  roots.push(root);
  const project = {
    root,
    write(changes: Files) {
      for (const [name, content] of Object.entries(changes)) {
        const file = path.join(root, name);
        const isRaw = typeof content === "string" || Buffer.isBuffer(content);
        fs.mkdirSync(path.dirname(file), { recursive: true });
        if (String(content).startsWith("-> "))
          fs.symlinkSync(path.join(root, String(content).slice(3)), file, "junction");
        else fs.writeFileSync(file, isRaw ? content : JSON.stringify(content));
      }
    },
    compile(name: string, options = {}, cwd = root) {
      const filename = path.join(root, name);
      const language = name.endsWith(".js") ? "@babel/preset-flow" : "@babel/preset-typescript";
      const { code, metadata } = transformSync(fs.readFileSync(filename, "utf8"), {
        filename,
        cwd,
        configFile: false,
        babelrc: false,
        browserslistConfigFile: false,
        plugins: [[derivePlugin, options]],
        presets: [require.resolve(language)],
      })!;
      const dependencies = metadata.derive?.dependencies.map((file) => path.relative(root, file));
      return { code: code!, dependencies };
    },
    /** What the reader makes of a type in a new file that starts with `imports`. */
    read(type: string, imports = "", name = "src/main.ts") {
      const { Probe, seen } = probe();
      project.write({ [name]: probing(type, imports) });
      project.compile(name, { derives: [Probe] });
      return seen.it;
    },
  };
  project.write({ "package.json": { name: "app" }, ...files });
  return project;
}
