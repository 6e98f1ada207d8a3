import fs from "node:fs";
import { pathToFileURL } from "node:url";
import derive from "derive.macro/esbuild";
import { build } from "esbuild";
import { createProject } from "../support/project.mjs";

/** A project of the files in app/. `#models` is `expressions` or `declarations`. */
export function createApp(models) {
  const left = models === "expressions" ? ["declarations.ts", "renamed.ts"] : ["expressions.ts"];
  const sources = fs
    .readdirSync("app")
    .filter((name) => !left.includes(name))
    .map((name) => [name, fs.readFileSync(`app/${name}`, "utf8")]);
  const project = createProject({
    ...Object.fromEntries(sources),
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        target: "es2022",
        module: "preserve",
        jsx: "react-jsx",
        types: [],
        paths: { "#models": [`./${models}.ts`] },
      },
    },
  });
  async function bundle(name, options) {
    const outfile = project.path(`dist/${name}.mjs`);
    const common = { bundle: true, format: "esm", target: "es2022", plugins: [derive()] };
    await build({ ...common, entryPoints: [project.path(name)], outfile, ...options });
    return outfile;
  }
  const load = async (name) =>
    import(pathToFileURL(await bundle(name, { platform: "node", packages: "external" })));
  return { ...project, bundle, load };
}
