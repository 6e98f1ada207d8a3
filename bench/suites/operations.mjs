// What is timed, and how each contender's answers are checked before it is.
import assert from "node:assert/strict";
import { SHAPES } from "../support/data.mjs";

/** A value as data alone, whatever its classes and whichever methods they have. */
const dataOf = (value) => structuredClone(value);

function objectsIn(value, found = new Set()) {
  if (typeof value === "object" && value !== null && found.add(value))
    Object.values(value).forEach((part) => objectsIn(part, found));
  return found;
}

/** Each takes a contender's function and samples: a `value`, its `twin`, one that is `changed`, and its `json`. */
const CHECKS = {
  equals: (run, { value, twin, changed }) =>
    assert.deepEqual([run(value, twin), run(value, changed)], [true, false]),
  compareTo(run, { value, twin, changed }) {
    assert.equal(run(value, twin), 0);
    assert.equal(run(value, changed) * run(changed, value), -1);
  },
  hashCode(run, { value, twin, changed }) {
    assert.equal(run(value), run(twin));
    assert.notEqual(run(value), run(changed));
  },
  clone(run, { value }) {
    const clone = run(value);
    assert.deepEqual(dataOf(clone), dataOf(value));
    assert.equal(
      objectsIn(clone, objectsIn(value)).size,
      2 * objectsIn(value).size,
      "a clone shares nothing",
    );
  },
  toDebugString(run, { value, twin, changed }) {
    assert.equal(run(value), run(twin));
    assert.notEqual(run(value), run(changed));
  },
  toJSON(run, { value, json }) {
    const written = run(value);
    assert.deepEqual(
      JSON.parse(typeof written === "string" ? written : JSON.stringify(written)),
      json,
    );
  },
  fromJSON(run, { value, json }, { isChecking = true }) {
    assert.deepEqual(dataOf(run(json)), dataOf(value));
    if (isChecking) assert.throws(() => run({ ...json, id: "1" }));
  },
  default: (run) =>
    assert.deepEqual({ ...run() }, { id: 0, sensor: "", x: 0, y: 0, active: false }),
};

/** `build` makes the contender's own value from JSON. */
export function contender(operation, shapeName, build, run, options = {}) {
  const shape = SHAPES[shapeName];
  const [json, values, twins] = [shape.json(), shape.json().map(build), shape.json().map(build)];
  const [altered] = shape.json();
  shape.change(altered);
  CHECKS[operation](
    run,
    { value: values[0], twin: twins[0], changed: build(altered), json: json[0] },
    options,
  );
  return { run, inputs: operation === "fromJSON" ? json : values, others: twins };
}

let callCount = 0;

/** The member of that name, of a module that has the benchmark's classes. */
export function member(operation, shapeName, types) {
  const shape = SHAPES[shapeName];
  const isStatic = operation === "fromJSON" || operation === "default";
  const args = { equals: "b", compareTo: "b", fromJSON: "a" }[operation] ?? "";
  // A function of its own, so that the engine sees one class at this call.
  const run = new Function(
    "Type",
    `return function call${callCount++}(a, b) { return ${isStatic ? "Type" : "a"}.${operation}(${args}); }`,
  )(types[shape.type]);
  return contender(operation, shapeName, (json) => shape.build(types, json), run);
}
