// Bytes in a bundle, minified and gzipped.
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import esbuild from "esbuild";
import { BENCH, DIST, require, stripTypes } from "../support/compile.mjs";
import { table } from "../support/format.mjs";
import { derivedModels, PEER_MODELS } from "../support/models.mjs";

const { expand } = require(`${DIST}/testing/index.js`);
const RUNTIME = "derive.macro/runtime";
const gzipped = (code) => gzipSync(code, { level: 9 }).length;

export function bundle(contents, external = []) {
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

const kilobytes = (code) => `${(gzipped(bundle(code)) / 1000).toFixed(1)} kB`;

export default function size() {
  const bare = gzipped(bundle(orderWith([])));
  const groups = [
    ["Debug", "Clone", "PartialEq", "Hash"],
    ["Serialize", "Deserialize"],
  ];
  const rows = groups.map((derives) => {
    const code = orderWith(derives);
    const own = gzipped(bundle(code, [RUNTIME]));
    return [
      derives.join(", "),
      `${gzipped(bundle(code)) - own} B`,
      `${Math.round((own - bare) / 3)} B`,
    ];
  });
  const ours = (count) => stripTypes(expand(derivedModels(count)));
  const models = Object.entries({ "derive.macro": ours, ...PEER_MODELS }).map(
    ([name, sourceOf]) => [name, kilobytes(sourceOf(1)), kilobytes(sourceOf(100))],
  );
  const tables = [
    table(["Reading types of eight fields", "1 type", "100 types"], models),
    table(["The order's three classes", "Runtime, paid once", "For each class"], rows),
  ];
  return { text: tables.join("\n\n") };
}
