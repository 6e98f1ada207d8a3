// What compiling costs.
import assert from "node:assert/strict";
import fs from "node:fs";
import { BENCH, DIST, require } from "../support/compile.mjs";
import { duration, judged, ratio, table } from "../support/format.mjs";
import { race } from "../support/measure.mjs";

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

export default async function expansion() {
  const babel = require("@babel/core");
  const macroforge = require("macroforge");
  const { expand } = require(`${DIST}/testing/index.js`);
  const plugin = babel.createConfigItemSync(require(`${DIST}/plugin.js`));
  const typescript = babel.createConfigItemSync(require("@babel/plugin-transform-typescript"));
  const transform = (source, plugins) =>
    babel.transformSync(source, {
      filename: "user.ts",
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      plugins,
    }).code;

  // A comment that differs each time, so that no cache can answer.
  let count = 0;
  const fresh = (source) => `${source}// ${count++}\n`;
  const expanders = [
    () => expand(fresh(SIX_DERIVES), { filename: "user.ts" }),
    () => transform(fresh(SIX_DERIVES), [plugin, typescript]),
    () => macroforge.expandSync(fresh(SIX_DERIVES), "user.ts", {}).code,
  ];
  for (const run of expanders) assert.match(run(), /hashCode\(/);
  const [alone, underBabel, forged] = await race(expanders, 300);

  const ordinary = fs.readFileSync(`${BENCH}/../src/runtime/collections.ts`, "utf8");
  const compilers = [
    () => transform(ordinary, [plugin, typescript]),
    () => transform(ordinary, [typescript]),
  ];
  assert.equal(...compilers.map((run) => run()));
  const [withPlugin, without] = await race(compilers, 400);
  return {
    text: table(
      ["Compiling, warm", "Result", "Target"],
      [
        [
          "An 8-field class with six derives, text to text: speed against macroforge",
          `${judged(ratio(forged / alone), forged / alone >= 3)} (${duration(alone)})`,
          "3×",
        ],
        [
          "The same through Babel, which also strips the types",
          `${ratio(forged / underBabel)} (${duration(underBabel)})`,
          "",
        ],
        [
          "A file with no derive: time with the plugin against without",
          judged(ratio(withPlugin / without), withPlugin / without <= 1.02),
          "1.02×",
        ],
      ],
    ),
  };
}
