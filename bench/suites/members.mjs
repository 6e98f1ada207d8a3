// Derived members against hand-written ones.
import assert from "node:assert/strict";
import v8 from "node:v8";
import * as byHand from "../contenders/by-hand/index.mjs";
import { compileDerived } from "../support/compile.mjs";
import { SHAPES } from "../support/data.mjs";
import { duration, judged, ratio, table } from "../support/format.mjs";
import { raceOver } from "../support/measure.mjs";
import { member } from "./operations.mjs";

const TARGETS = {
  equals: 1.15,
  clone: 1.15,
  hashCode: 1.15,
  compareTo: 1.15,
  toDebugString: 1.3,
  fromJSON: 1.15,
  toJSON: 1.15,
};

function checkHiddenClasses(derived) {
  v8.setFlagsFromString("--allow-natives-syntax");
  const haveSameMap = new Function("a", "b", "return %HaveSameMap(a, b)");
  for (const shape of Object.values(SHAPES)) {
    const [json] = shape.json();
    const [Type, value] = [derived[shape.type], shape.build(derived, json)];
    for (const made of [value.clone(), Type.fromJSON(json), Type.default?.() ?? value])
      assert.ok(haveSameMap(made, value), `a ${shape.type} has another hidden class`);
  }
}

export default async function members(only) {
  const derived = await import(compileDerived("derived"));
  const rows = [];
  for (const [operation, target] of Object.entries(TARGETS).filter(
    ([name]) => !only || name === only,
  )) {
    const cells = [];
    for (const shape of Object.keys(SHAPES)) {
      const pair = [derived, byHand].map((types) => member(operation, shape, types));
      if (operation === "toDebugString")
        assert.equal(...pair.map(({ run, inputs }) => run(inputs[1])));
      const [ours, theirs] = await raceOver(pair);
      cells.push(`${judged(ratio(ours / theirs), ours / theirs <= target)} (${duration(ours)})`);
    }
    rows.push([`\`${operation}\``, ...cells, ratio(target)]);
  }
  checkHiddenClasses(derived);
  return { text: table(["Time against hand-written", "Flat", "Order", "Tree", "Target"], rows) };
}
