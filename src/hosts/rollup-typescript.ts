// @rollup/plugin-typescript compiles from the disk as it loads a file, so no transform ever sees the
// types. Beside it, the files that derive are loaded here, expanded, and compiled one at a time.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Plugin } from "rollup";
import type * as TypeScript from "typescript";
import { type Adapter, NAME, report } from "./adapter.ts";

function compile(code: string, file: string): { code: string; map: string | undefined } {
  const ts = createRequire(file)("typescript") as typeof TypeScript;
  const config = ts.findConfigFile(path.dirname(file), ts.sys.fileExists);
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const options = config ? ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options : {};
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: file,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      ...options,
      module: ts.ModuleKind.ESNext,
      sourceMap: true,
      inlineSourceMap: false,
    },
  });
  return { code: outputText, map: sourceMapText };
}

export function besideTypeScriptPlugin(adapter: Adapter): Plugin {
  let isNeeded = false;
  const loaded = new Set<string>();
  return {
    name: `${NAME}:typescript`,
    buildStart({ plugins }) {
      isNeeded = plugins.some(({ name, load }) => name === "typescript" && load);
    },
    load: {
      order: "pre",
      handler(id) {
        loaded.delete(id);
        if (!isNeeded || !/\.[cm]?tsx?$/.test(id) || !fs.existsSync(id)) return null;
        const outcome = adapter.expand(fs.readFileSync(id, "utf8"), id);
        if (!outcome) return null;
        loaded.add(id);
        this.addWatchFile(id);
        return report(this, outcome);
      },
    },
    transform: {
      order: "pre",
      handler: (code, id) => (loaded.has(id) ? compile(code, id) : null),
    },
  };
}
