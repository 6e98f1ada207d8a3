// What compiling costs.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { babelWith } from "../contenders/expanders.mjs";
import { BENCH, DIST } from "../support/compile.mjs";
import { duration, ratio, table } from "../support/format.mjs";
import { meanTime } from "../support/growth.mjs";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);

export const EIGHT_FIELDS = `{
  id!: number;
  name!: string;
  email!: string;
  age!: number;
  active!: boolean;
  tags!: string[];
  createdAt!: Date;
  nickname?: string;
}`;

const SIX_DERIVES = `/** @derive(Debug, Clone, PartialEq, Hash, Serialize, Deserialize) */\nexport class User ${EIGHT_FIELDS}\n`;

const ROWS = {
  adapter: "A bundler adapter: text and source map",
  testing: "`expand` in tests, which also lays the text out",
  babel: "The Babel plugin, with Babel stripping the types",
};

function timesOf(name) {
  const args = [`${BENCH}/support/time-expander.mjs`, name, SIX_DERIVES, `${ROUNDS * 3}`];
  return JSON.parse(execFileSync(process.execPath, args));
}

/** The median ratio of many pairs of calls, in both orders, which can show a difference of 1%. */
function pairedRatio(a, b) {
  const ratios = Array.from({ length: ROUNDS * 100 }, (_, pair) =>
    pair % 2 === 0 ? meanTime(a) / meanTime(b) : (1 / meanTime(b)) * meanTime(a),
  );
  return ratios.sort((x, y) => x - y)[ratios.length / 2];
}

function overheadOfPlugin() {
  const ordinary = fs.readFileSync(`${BENCH}/../src/runtime/collections.ts`, "utf8");
  const compilers = [babelWith(`${DIST}/plugin.js`), babelWith()].map(
    (compile) => () => compile(ordinary),
  );
  assert.equal(...compilers.map((run) => run()));
  return pairedRatio(...compilers);
}

export default function expansion() {
  const stages = ["cold", "early", "warm"];
  const forged = timesOf("macroforge");
  const rows = Object.entries(ROWS).map(([name, title]) => {
    const times = timesOf(name);
    const speed = forged.warm / times.warm;
    return [title, ...stages.map((stage) => duration(times[stage])), ratio(speed)];
  });
  const overhead = overheadOfPlugin();
  const tables = [
    table(
      [
        "An 8-field class with six derives",
        "Loading and the first file",
        "Each of the next 100",
        "Warm",
        "Warm speed against macroforge",
      ],
      [...rows, ["macroforge", ...stages.map((stage) => duration(forged[stage])), ""]],
    ),
    table(
      ["A file with no derive", "Result"],
      [["Time with the plugin against without", ratio(overhead)]],
    ),
  ];
  return { text: tables.join("\n\n") };
}
