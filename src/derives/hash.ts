import {
  type ArrayType,
  attr,
  classKeys,
  defineAttribute,
  defineDerive,
  defineValueWalker,
  eachElement,
  type Expression,
  type Field,
  isSkipped,
  positionOf,
  primitiveOf,
  quote,
  reachOf,
  runtime,
  type Statement,
  THIS,
  type ValueWalk,
} from "../toolkit/index.ts";
import { eq, equalitySkips, hasOwnEquality } from "./partial-eq.ts";

const hash = defineAttribute("hash", { field: attr.object({ with: attr.function().optional() }) });

/** Far apart, since `mix` joins a seed and the first field by XOR, and small numbers would cancel. */
const seedFor = (index: number): number => Math.imul(index + 1, 0x2c9277b5) >>> 2;

const seeded = (code: Expression): Expression =>
  quote.expression`${runtime("mix")}(${seedFor(0)}, ${code})`;

const mixIn = (code: Expression): Statement[] =>
  quote.statements`hash = ${runtime("mix")}(hash, ${code});`;

const folded = (seed: unknown, steps: Statement[]): Statement[] =>
  quote.statements`let hash = ${seed}; ${steps}; return hash;`;

/** A tree's children are hashed in place while the budget lasts, which saves a third of the time. */
function mixBranches(type: ArrayType, walk: ValueWalk, branches: Expression): Statement[] {
  const [list, budget] = [quote.local("list"), runtime("hashRoom")];
  return quote.statements`
    const ${list} = ${branches};
    if (${list}?.length > 0 && ${runtime("descend")}(${budget})) {
      let inner = ${list}.length;
      for (let index = 0; index < ${list}.length; index++)
        inner = ${runtime("mix")}(inner, ${walk.into(type.element, quote.expression`${list}[index]`)});
      ${runtime("ascend")}(${budget});
      ${mixIn(quote.expression`inner`)};
    } else ${mixIn(walk.into(type, list))};
  `;
}

const mixFields = (fields: readonly Field[], walk: ValueWalk, value: Expression): Statement[] =>
  fields.flatMap((field) => {
    const custom = walk.cx.attribute(hash, field).with;
    if (isSkipped(field, "Hash") || equalitySkips(field)) return [];
    if (custom)
      return mixIn(quote.expression`${runtime("hashValue")}(${custom}(${field.access(value)}))`);
    // Nothing tells which values a custom equality takes as equal.
    if (walk.cx.attribute(eq, field).with) return [];
    return field.type.kind === "array" && reachOf(field.type).recursive
      ? mixBranches(field.type, walk.at(field), field.access(value))
      : mixIn(walk.field(field, value));
  });

const hasher = defineValueWalker({
  derive: "Hash",
  method: "hashCode",
  name: "hash",
  operands: ["value"],
  isMarked: (field) =>
    hasOwnEquality(field) ||
    isSkipped(field, "Hash") ||
    field.attributes.some(({ name }) => name === "hash"),
  ownMethods: ["equals"],
  cycles: { budget: "hashRoom", slowPath: "hashGuarded" },
  empty: 0,
  whole: seeded,
  absent: (value) => quote.statements`if (${value} == null) return -1;`,
  primitive({ type }, _walk, value) {
    const kind = primitiveOf(type);
    if (kind === "boolean") return quote.expression`${value} ? 1 : 0`;
    const name = kind === "number" ? "hashNumber" : kind === "string" ? "hashString" : "hashValue";
    return quote.expression`${runtime(name)}(${value})`;
  },
  enumClass: ({ definition }, walk, value) => positionOf(definition, value, walk.cx),
  date: (_, _walk, value) => quote.expression`${runtime("hashNumber")}(${value}?.getTime())`,
  derived: ({ type, call }, _walk, value) =>
    type.definition.isClass ? quote.expression`${value} ? ${call(value)} : 0` : call(value),
  dynamic: (_, _walk, value) => quote.expression`${runtime("hashValue")}(${value})`,
  tuple(type, walk, value) {
    const length = quote.expression`${value}.length`;
    const steps = eachElement(type, length, (element, index) =>
      mixIn(walk.into(element, quote.expression`${value}[${index}]`)),
    );
    return folded(length, steps);
  },
  set: ({ element }, walk, value) =>
    quote.statements`return ${runtime("hashSet")}(${value}, ${walk.callback(element)});`,
  map: (type, walk, value) =>
    quote.statements`return ${runtime("hashMap")}(${value}, ${walk.callback(type.value)}, ${walk.callback(type.key)});`,
  struct({ fields, entries, tags }, walk, value) {
    const rest = entries
      ? mixIn(
          quote.expression`${runtime("hashRecord")}(...${entries.holders}, ${entries.each}, ...${entries.options})`,
        )
      : [];
    return folded(seedFor(tags[0]?.index ?? 0), [...mixFields(fields, walk, value), ...rest]);
  },
  class({ input, cx, guarded }, walk) {
    if (input.shape === "enum")
      return quote.statements`return ${seeded(positionOf(input, THIS, cx))};`;
    // A subclass's fields are left out: it may have an equality of its own that ignores them.
    const rest = input.open
      ? mixIn(quote.expression`${runtime("hashRest")}(this, ${classKeys(input, cx)})`)
      : [];
    return guarded(folded(seedFor(0), [...mixFields(input.fields, walk, THIS), ...rest]));
  },
});

export const Hash = defineDerive({
  name: "Hash",
  description: "hashCode(): a 32-bit hash that agrees with equals",
  attributes: [hash],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** A 32-bit integer, the same for values that are equal. */
    hashCode(): number { ${hasher.member(input, cx)}; }
  `,
});
