// Bytes in a bundle, minified and gzipped.
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import esbuild from "esbuild";
import { BENCH, DIST, require, stripTypes } from "../support/compile.mjs";
import { judged, table } from "../support/format.mjs";

const { expand } = require(`${DIST}/testing/index.js`);
const RUNTIME = "derive.macro/runtime";
const gzipped = (code) => gzipSync(code, { level: 9 }).length;

function bundle(contents, external = []) {
  const alias = external.length > 0 ? {} : { [RUNTIME]: `${DIST}/esm/runtime/index.js` };
  const options = {
    stdin: { contents, resolveDir: BENCH },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    external,
    alias,
  };
  return esbuild.buildSync(options).outputFiles[0].text;
}

/** The order's three classes, with these derives. */
function orderWith(derives) {
  const source = fs.readFileSync(`${BENCH}/contenders/derived.ts`, "utf8");
  const classes = source.replace(/^derive\(.*\n|^export class (Reading|Tree) [^]*?^}/gm, "");
  const requests =
    derives.length > 0
      ? ["Customer", "Line", "Order"].map((name) => `derive(${name}, ${JSON.stringify(derives)});`)
      : [];
  return stripTypes(expand(classes + requests.join("\n")));
}

export default function size() {
  const perClass = (code, base, external) =>
    Math.round((gzipped(bundle(code, external)) - base) / 3);
  const bare = gzipped(bundle(orderWith([])));
  const groups = [
    [["Debug", "Clone", "PartialEq", "Hash"], 2500],
    [["Serialize", "Deserialize"], 3000],
  ];
  const rows = groups.map(([derives, target]) => {
    const code = orderWith(derives);
    // What the runtime adds to the bundle of the code that uses it.
    const runtime = gzipped(bundle(code)) - gzipped(bundle(code, [RUNTIME]));
    return [
      derives.join(", "),
      judged(`${runtime} B`, runtime <= target),
      `${target} B`,
      `${perClass(code, bare, [RUNTIME])} B`,
    ];
  });
  const schema = fs.readFileSync(`${BENCH}/contenders/zod.mjs`, "utf8");
  const library = gzipped(bundle(schema)) - gzipped(bundle(schema, ["zod"]));
  return {
    text: table(
      ["Minified and gzipped", "Runtime", "Target", "For each class"],
      [...rows, ["zod, the same order", `${library} B`, "", `${perClass(schema, 0, ["zod"])} B`]],
    ),
  };
}
