// Derived members against libraries, on the nested order, and against macroforge on the flat class.
import { inspect } from "node:util";
import { instanceToPlain, plainToInstance } from "class-transformer";
import { dequal } from "dequal";
import { deepEqual } from "fast-equals";
import { hash } from "hash-it";
import { klona } from "klona";
import rfdc from "rfdc";
import * as transformed from "../contenders/class-transformer.mjs";
import { compileDerived, compileMacroforge, compileTypia } from "../support/compile.mjs";
import { SHAPES } from "../support/data.mjs";
import { ratio, table } from "../support/format.mjs";
import { raceOver } from "../support/measure.mjs";
import { contender, member } from "./operations.mjs";

async function orderRivals(derived) {
  const typia = await import(compileTypia());
  const instance = (json) => SHAPES.order.build(derived, json);
  // Cloning libraries are at their best on plain objects.
  const plain = (json) => ({ ...json, placedAt: new Date(json.placedAt) });
  const toInstance = (json) => plainToInstance(transformed.Order, json);
  return [
    ["equals", "fast-equals", instance, (a, b) => deepEqual(a, b)],
    ["equals", "dequal", instance, (a, b) => dequal(a, b)],
    ["clone", "klona", instance, (value) => klona(value)],
    ["clone", "rfdc", plain, rfdc()],
    ["clone", "typia", plain, (value) => typia.clone(value)],
    ["hashCode", "hash-it", instance, (value) => hash(value)],
    [
      "toDebugString",
      "util.inspect",
      toInstance,
      (value) => inspect(value, { depth: null, breakLength: Infinity }),
    ],
    ["fromJSON", "class-transformer", plain, toInstance, { isChecking: false }],
    ["toJSON", "class-transformer", toInstance, (value) => instanceToPlain(value)],
  ].map(([operation, name, ...rest]) => ({
    operation,
    name,
    pair: [member(operation, "order", derived), contender(operation, "order", ...rest)],
  }));
}

async function macroforgeRivals(derived) {
  const forged = await import(compileMacroforge());
  const build = (json) => new forged.Reading(json);
  const rivals = [
    ["equals", (a, b) => forged.readingEquals(a, b)],
    ["clone", (value) => forged.readingClone(value)],
    ["hashCode", (value) => forged.readingHashCode(value)],
    ["compareTo", (a, b) => forged.readingCompare(a, b)],
    ["toDebugString", (value) => forged.readingToString(value)],
    ["default", () => forged.blankDefaultValue()],
    ["fromJSON", (json) => forged.Reading.deserialize(json).value, { isChecking: false }],
  ].map(([operation, ...rest]) => ({
    operation,
    pair: [member(operation, "flat", derived), contender(operation, "flat", build, ...rest)],
  }));
  // It writes text, so ours is made to as well.
  const stringify = contender(
    "toJSON",
    "flat",
    (json) => SHAPES.flat.build(derived, json),
    (value) => JSON.stringify(value),
  );
  rivals.push({
    operation: "toJSON",
    pair: [
      stringify,
      contender("toJSON", "flat", build, (value) => forged.Reading.serialize(value)),
    ],
  });
  return rivals.map((rival) => ({ ...rival, name: "macroforge" }));
}

export default async function libraries(only) {
  const derived = await import(compileDerived("derived"));
  const speedups = async (rivals) => {
    const results = [];
    for (const rival of rivals.filter(({ operation }) => !only || operation === only)) {
      const [ours, theirs] = await raceOver(rival.pair);
      results.push({ ...rival, speedup: theirs / ours });
    }
    return results;
  };
  const [onOrder, onFlat] = [
    await speedups(await orderRivals(derived)),
    await speedups(await macroforgeRivals(derived)),
  ];
  const shown = ({ speedup }) => ratio(speedup);
  const text = [
    table(
      ["On the order", "Against", "Speed"],
      onOrder.map((each) => [`\`${each.operation}\``, each.name, shown(each)]),
    ),
    table(
      ["On the flat class", "Speed against macroforge"],
      onFlat.map((each) => [`\`${each.operation}\``, shown(each)]),
    ),
  ].join("\n\n");
  return {
    text,
    bars: onOrder.map(({ operation, name, speedup }) => ({
      label: `${operation} against ${name}`,
      value: speedup,
    })),
  };
}
