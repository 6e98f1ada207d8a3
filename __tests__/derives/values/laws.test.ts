// `LAW_RUNS=2000` and `LAW_SEED=7` search further.
import { run } from "derive.macro/testing";
import fc from "fast-check";
import {
  arbitraryType,
  DERIVES,
  SECRET,
  type Type,
  type Value,
} from "../../support/arbitrary-types.ts";

const settings = {
  seed: Number(process.env.LAW_SEED ?? 1),
  numRuns: Number(process.env.LAW_RUNS ?? 40),
};

const programs = arbitraryType(3).chain((type) =>
  fc.array(type.value, { minLength: 7, maxLength: 7 }).map((values) => ({ type, values })),
);

/** Each holds a value as `held`, and has the derives as functions of it. */
const HOLDERS = {
  class: (type: string) => `
    class Holder { constructor(public held: ${type}) {} }
    const hold = (held) => new Holder(held);
    export const call = (name, self, other) => self[name](other);`,
  companion: (type: string) => `
    interface Holder { held: ${type} }
    const hold = (held) => ({ held });
    export const call = (name, self, other) => Holder[name](self, other);`,
};

const sourceOf = (holder: string, type: Type, values: Value[]): string => `
  ${[...new Set(type.declarations)].join("\n")}
  /** @derive ${DERIVES} */ ${HOLDERS[holder](type.text)}
  export const build = () => [${values.map(({ code }) => code).join(", ")}].map(hold);`;

function objectsIn(value: unknown, found = new Set()): Set<unknown> {
  if (typeof value !== "object" || !value) return found;
  found.add(value);
  const parts =
    value instanceof Map
      ? [...value].flat()
      : value instanceof Set
        ? [...value]
        : Object.values(value);
  for (const part of parts) objectsIn(part, found);
  return found;
}

function checkLaws(source: string, meanings: string[]): void {
  const { build, call } = run(source);
  const [values, twins] = [build(), build()];
  const broken = new Set<string>();
  const law = (name: string, holds: boolean) => holds || broken.add(name);
  values.forEach((a, i) => {
    const clone = call("clone", a);
    const own = objectsIn(a);
    law("a clone equals its source", call("equals", clone, a));
    law("a clone prints as its source", call("toDebugString", clone) === call("toDebugString", a));
    law(
      "a clone shares nothing",
      [...objectsIn(clone)].every((each) => !own.has(each)),
    );
    law("a redacted field is never printed", !call("toDebugString", a).includes(SECRET));
    twins.forEach((b, j) => {
      // Agreeing with `meanings` makes equality reflexive, symmetric and transitive.
      const isEqual = meanings[i] === meanings[j];
      const order = call("compareTo", a, b);
      law(`equality is by value (${i}, ${j})`, call("equals", a, b) === isEqual);
      law("equal values hash alike", !isEqual || call("hashCode", a) === call("hashCode", b));
      law(`the order is 0 exactly when equal (${i}, ${j})`, (order === 0) === isEqual);
      law(
        "the order is total",
        [-1, 0, 1].includes(order) && order + call("compareTo", b, a) === 0,
      );
      law("the partial order agrees", (call("partialCompareTo", a, b) ?? order) === order);
      for (const c of order <= 0 ? values : [])
        law("the order is transitive", call("compareTo", b, c) > 0 || call("compareTo", a, c) <= 0);
    });
  });
  if (broken.size > 0) throw new Error(`broken: ${[...broken].join("; ")}\n${source}`);
}

test.each(Object.keys(HOLDERS))(
  "the laws hold for a %s of any type",
  (holder) => {
    const property = fc.property(programs, ({ type, values }) =>
      checkLaws(
        sourceOf(holder, type, values),
        values.map(({ meaning }) => meaning),
      ),
    );
    fc.assert(property, { ...settings, seed: settings.seed + holder.length });
  },
  600_000,
);
