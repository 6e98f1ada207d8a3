// Reading, checking and writing, against the fastest validators.
import assert from "node:assert/strict";
import { PEERS } from "../contenders/peers/index.mjs";
import { compileDerived, compileTypia } from "../support/compile.mjs";
import { VALIDATED } from "../support/data.mjs";
import { duration, ratio, table } from "../support/format.mjs";
import { raceOver } from "../support/measure.mjs";

const TITLES = { flat: "Flat", order: "Order", events: "Events", checked: "With constraints" };

const revived = (json) => (json.placedAt ? { ...json, placedAt: new Date(json.placedAt) } : json);

function spoilt(shape) {
  const all = shape.json();
  all.forEach(shape.spoil);
  return all;
}

/** Each has our code, the peers' job, its inputs, and a check of an answer against the first input's JSON. */
const WORK = {
  fromJSON: {
    title: "`fromJSON`",
    ours: "Type.fromJSON(input)",
    job: "read",
    inputs: (shape) => shape.json(),
    check: (value, json) => assert.deepEqual(value, revived(json)),
  },
  is: {
    title: "`is`, valid",
    ours: "Type.is(input)",
    job: "is",
    inputs: (shape) => shape.json().map(revived),
    check: (answer) => assert.equal(answer, true),
  },
  isNot: {
    title: "`is`, invalid",
    ours: "Type.is(input)",
    job: "is",
    inputs: (shape) => spoilt(shape).map(revived),
    check: (answer) => assert.equal(answer, false),
  },
  standard: {
    title: "`~standard`, to the first issue",
    ours: 'Type["~standard"].validate(input).issues[0]',
    job: "firstIssue",
    inputs: spoilt,
    check: (issue) => assert.equal(typeof issue, "object"),
  },
  tryFromJSON: {
    title: "`tryFromJSON`, to the refusal",
    ours: "Type.tryFromJSON(input)",
    job: "firstIssue",
    inputs: spoilt,
    check: (result) => assert.ok(typeof result === "object" && !result.ok),
  },
  error: {
    title: "`tryFromJSON`, to its `error`",
    ours: "Type.tryFromJSON(input).error",
    job: "firstIssue",
    inputs: spoilt,
    check: (issue) => assert.equal(typeof issue, "object"),
  },
  stringify: {
    title: "`stringify`",
    ours: "Type.stringify(input)",
    job: "write",
    inputs: (shape) => shape.json().map(revived),
    check: (text, json) => assert.deepEqual(JSON.parse(text), json),
  },
  parseJSON: {
    title: "`parseJSON`",
    ours: "Type.parseJSON(input)",
    job: "parse",
    inputs: (shape) => shape.json().map((json) => Buffer.from(JSON.stringify(json)).toString()),
    check: (value, json) => assert.equal(JSON.stringify(value), JSON.stringify(json)),
  },
};

let callCount = 0;

/** A function of its own, so that the engine sees one type at this call. */
const callOf = (code, Type) =>
  new Function("Type", `return function call${callCount++}(input) { return ${code}; }`)(Type);

/** `only` is a kind of work, such as `is`, or that and a shape: `is.flat`. */
export default async function validators(only = "") {
  const [onlyWork, onlyShape] = only.split(".");
  const derived = await import(compileDerived("validated"));
  const builtIn = { write: (value) => JSON.stringify(value), parse: (text) => JSON.parse(text) };
  const peers = { ...PEERS, typia: (await import(compileTypia())).shapes };
  const shapes = Object.entries(VALIDATED).filter(([name]) => !onlyShape || name === onlyShape);
  const [summary, times] = [[], []];
  for (const [name, { title, ours, job, inputs, check }] of Object.entries(WORK)) {
    if (onlyWork && name !== onlyWork) continue;
    const cells = [];
    for (const [shapeName, shape] of shapes) {
      const contenders = [
        ["derive.macro", callOf(ours, derived[shapeName])],
        ...Object.entries(peers).map(([peer, jobs]) => [peer, jobs[shapeName][job]]),
        [job === "parse" ? "`JSON.parse` alone" : "`JSON.stringify`", builtIn[job]],
      ]
        .filter(([, run]) => run)
        .map(([who, run]) => ({ who, run, inputs: inputs(shape) }));
      for (const { run } of contenders) check(run(inputs(shape)[0]), shape.json()[0]);
      const [own, ...others] = (await raceOver(contenders)).map((time, index) => ({
        ...contenders[index],
        time,
      }));
      const [fastest] = others.toSorted((a, b) => a.time - b.time);
      cells.push(`${ratio(fastest.time / own.time)} ${fastest.who}`);
      if (!/^(isNot|tryFromJSON|error|parseJSON)$/.test(name) || only)
        times.push({ title, shapeName, all: [own, ...others] });
    }
    summary.push([title, ...cells]);
  }
  const rows = new Map();
  for (const { title, all } of times) {
    for (const { who, time } of all) {
      const key = `${title} | ${who}`;
      rows.set(key, [...(rows.get(key) ?? [key]), duration(time)]);
    }
  }
  const header = shapes.map(([name]) => TITLES[name]);
  const tables = [
    table(["Speed against the fastest peer", ...header], summary),
    "<details><summary>Every contender's time</summary>",
    table(["Work", "Contender", ...header], [...rows.values()]),
    "</details>",
  ];
  return { text: tables.join("\n\n") };
}
