// How reading grows from 1 MB of text to 10 MB, for good and for hostile input.
import assert from "node:assert/strict";
import { compileDerived } from "../support/compile.mjs";
import { duration, ratio, table } from "../support/format.mjs";
import { bestTime, growth, retainedBy } from "../support/growth.mjs";

const nested = (innermost) => `${'{"inner":'.repeat(200)}${innermost}${',"right":1}'.repeat(200)}`;

export default async function input() {
  const { Lines, Nests } = await import(compileDerived("input"));
  const cases = [
    ["Valid records", Lines, '{"sku":"SKU-1","qty":2,"price":9.99}', true],
    ["Every element bad", Lines, "1", false],
    ["Untagged unions 200 deep", Nests, nested('{"right":1}'), true],
    ["The same, bad at the bottom", Nests, nested("1"), false],
  ];
  const rows = cases.map(([name, Type, element, isValid]) => {
    const [small, large] = [1e6, 1e7].map((size) => {
      const text = `[${Array(Math.round(size / (element.length + 1))).fill(element)}]`;
      const json = JSON.parse(text);
      const read = () => Type.tryFromJSON(json);
      assert.equal(read().ok, isValid);
      return {
        // The smaller is read ten times in each sample, so that both meet the garbage collector alike.
        time: bestTime(() => Array.from({ length: 1e7 / size }, read), 3) * (size / 1e7),
        parsing: bestTime(() => JSON.parse(text)),
        memory: isValid ? retainedBy(read) : undefined,
      };
    });
    return [
      name,
      duration(large.time * 1e6),
      ratio(large.time / large.parsing),
      growth(small.time, large.time),
      isValid ? growth(small.memory, large.memory) : "100 issues",
    ];
  });
  return {
    text: table(
      [
        "`tryFromJSON`",
        "At 10 MB",
        "Against `JSON.parse`",
        "Time, from 1 MB",
        "Memory kept, from 1 MB",
      ],
      rows,
    ),
  };
}
