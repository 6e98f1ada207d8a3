// What `--import derive.macro/register` adds to the start of a program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { BENCH } from "../support/compile.mjs";
import { duration, table } from "../support/format.mjs";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7) * 3;
const FILES = 20;
const REGISTER = ["--import", "derive.macro/register", "src/main.ts"];

const model = (index) => `import derive from "derive.macro";
import type { Address } from "./address.js";

@derive("Debug", "Clone", "PartialEq", "Serialize", "Deserialize")
export class User${index} { id = ${index}; name = ""; tags: string[] = []; home?: Address; }
`;

function createProject(type) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-bench-")));
  const indexes = [...Array(FILES).keys()];
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    outDir: "dist",
    types: [],
    skipLibCheck: true,
  };
  const files = {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src", "derive-env.d.ts"] }),
    "src/address.ts": "export interface Address { city: string }",
    "src/main.ts": `${indexes.map((index) => `import { User${index} } from "./user${index}.js";`).join("\n")}
      console.log(JSON.stringify([${indexes.map((index) => `new User${index}().clone()`)}]));`,
    ...Object.fromEntries(indexes.map((index) => [`src/user${index}.ts`, model(index)])),
  };
  for (const folder of ["src", "node_modules"]) fs.mkdirSync(path.join(root, folder));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, name), text);
  fs.symlinkSync(path.dirname(BENCH), `${root}/node_modules/derive.macro`, "junction");
  fs.symlinkSync(`${BENCH}/node_modules/typescript`, `${root}/node_modules/typescript`, "junction");
  return root;
}

function run(args, cwd) {
  const start = process.hrtime.bigint();
  const output = execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { output, time: Number(process.hrtime.bigint() - start) };
}

function measure(type) {
  const root = createProject(type);
  try {
    run(["node_modules/derive.macro/dist/cli/main.js", "build"], root);
    const cold = run(REGISTER, root);
    let [built, warm] = [Infinity, Infinity];
    // They take turns, and each keeps its best, since noise only ever adds time.
    for (let round = 0; round < ROUNDS; round++) {
      const [plain, registered] = [run(["dist/main.js"], root), run(REGISTER, root)];
      assert.equal(registered.output, plain.output);
      [built, warm] = [Math.min(built, plain.time), Math.min(warm, registered.time)];
    }
    const added = warm - built;
    return [...[built, cold.time, warm].map(duration), duration(added)];
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

export default function register() {
  const header = [
    `A program of ${FILES} files that derive`,
    "Built beforehand",
    "First start",
    "Warm start",
    "Added to a warm start",
  ];
  return {
    text: table(header, [
      ["ES modules", ...measure("module")],
      ["CommonJS", ...measure("commonjs")],
    ]),
  };
}
