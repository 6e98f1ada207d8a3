// Builds dist/: CommonJS for what Babel loads, and the runtime in both module formats.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { rollup } from "rollup";

const COMPILER = ["syntax", "model", "toolkit", "derives", "expand"];
/** What the hosts load before they know whether any file has a derive. */
const LIGHT =
  /^(syntax\/(detect|diagnostics|lazy|source)|model\/modules\/(files|ambient-names)|expand\/(options|diagnostics\/report))$/;

process.chdir(`${import.meta.dirname}/..`);
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// `npm run typecheck` checks the types; leaving that out here keeps installs and tests quick.
const compile = (project) =>
  promisify(execFile)(process.execPath, [tsc, "--project", project, "--noCheck"]).catch((error) => {
    console.error(error.stdout || error);
    process.exit(1);
  });

fs.rmSync("dist", { recursive: true, force: true });
await Promise.all([compile("tsconfig.json"), compile("tsconfig.esm.json")]);
fs.writeFileSync("dist/esm/package.json", '{ "type": "module", "sideEffects": false }\n');

// One flat file, because tsc's re-exports are getters, which would slow every generated call.
const bundle = await rollup({ input: "dist/esm/runtime/index.js" });
for (const file of listScripts("dist/runtime")) fs.rmSync(file);
await bundle.write({ file: "dist/runtime/index.js", format: "cjs" });

await bundleCompiler();

/**
 * One file for each folder of the compiler, which loads in a fraction of the time and has no
 * getters. The folders stay apart, since a derive's stack trace is read by them.
 */
async function bundleCompiler() {
  const own = new RegExp(`(?<=require\\("[./]+/)(${COMPILER.join("|")})/[\\w/-]+(?=\\.js")`, "g");
  for (const folder of COMPILER) for (const file of listScripts(`dist/${folder}`)) fs.rmSync(file);
  const entries = listScripts("dist").flatMap(
    (file) => fs.readFileSync(file, "utf8").match(own) ?? [],
  );
  const compiler = await rollup({
    input: Object.fromEntries(
      ["toolkit/index", ...entries].map((name) => [name, `dist/esm/${name}.js`]),
    ),
    external: /^@babel\//,
    onwarn: (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning),
  });
  await compiler.write({
    dir: "dist",
    format: "cjs",
    esModule: true,
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    chunkFileNames: "[name].js",
    manualChunks(file) {
      const name = path.relative("dist/esm", file).replaceAll(path.sep, "/").replace(/\.js$/, "");
      return LIGHT.test(name) ? name : name.replace(/\/.*/, "/bundle");
    },
  });
  for (const folder of COMPILER) fs.rmSync(`dist/esm/${folder}`, { recursive: true });
}

// For the adapters' cache keys: two builds may differ and still have one version.
const hash = createHash("sha256");
for (const file of listScripts("dist").sort()) hash.update(fs.readFileSync(file));
fs.writeFileSync("dist/digest.txt", hash.digest("hex"));

function listScripts(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => name.endsWith(".js")).map((name) => `${folder}/${name}`);
}
