// Derived members against hand-written ones.
import assert from "node:assert/strict";
import v8 from "node:v8";
import * as byHand from "../contenders/by-hand/index.mjs";
import { compileDerived } from "../support/compile.mjs";
import { SHAPES } from "../support/data.mjs";
import { duration, ratio, table } from "../support/format.mjs";
import { raceOver } from "../support/measure.mjs";
import { member } from "./operations.mjs";

const MEMBERS = ["equals", "clone", "hashCode", "compareTo", "toDebugString", "fromJSON", "toJSON"];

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
  for (const operation of MEMBERS.filter((name) => !only || name === only)) {
    const cells = [];
    for (const shape of Object.keys(SHAPES)) {
      const pair = [derived, byHand].map((types) => member(operation, shape, types));
      if (operation === "toDebugString")
        assert.equal(...pair.map(({ run, inputs }) => run(inputs[1])));
      const [ours, theirs] = await raceOver(pair);
      cells.push(`${ratio(ours / theirs)} (${duration(ours)})`);
    }
    rows.push([`\`${operation}\``, ...cells]);
  }
  checkHiddenClasses(derived);
  return { text: table(["Time against hand-written", "Flat", "Order", "Tree"], rows) };
}
