// The walker that writes writers.
import {
  defineWalker,
  type DeriveInput,
  type Expression,
  type MacroContext,
  not,
  quote,
  runtime,
  type RuntimeName,
  type Statement,
  type WalkPlace,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { isRename } from "../format/attributes.ts";
import { structOf } from "../format/fields.ts";
import { type Site, type State, stateKey, type Wire } from "../format/site.ts";
import { testOf } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { NO_KEY, under, unfit } from "./code.ts";
import { writeList, writeMap, writeSet } from "./collections.ts";
import { writeDefinition, writeUnnamed } from "./definition.ts";
import { writeUnits } from "./enums.ts";
import { writeStruct } from "./struct.ts";

const by =
  (name: RuntimeName) =>
  (_: Wire, _site: Site, value: Expression, key: Expression): Expression =>
    quote.expression`${runtime(name)}(${value}, ${key})`;

function writeTested({ type }: Wire, site: Site, value: Expression): Statement[] {
  const check = testOf(type, site);
  if (!check) return quote.statements`return ${runtime("writeBigInt")}(${value});`;
  return quote.statements`if (${not(check.test(value))}) ${unfit(check.what, value)}; return ${value};`;
}

const writeNull = ({ kind }: Wire, _: Site, value: Expression): Statement[] =>
  quote.statements`if (${value} != null) ${unfit(kind, value)}; return null;`;

const requireInstance = (
  { isClass, name }: Pick<DeriveInput, "isClass" | "name">,
  value: Expression,
): Statement[] =>
  isClass
    ? quote.statements`if (!${value}?.toJSON) ${unfit(`an instance of ${name}`, value)};`
    : [];

const writer = defineWalker<State, Expression, Wire>({
  derive: "Serialize",
  name: "write",
  operands: ["value", "key", "depth"],
  classify: wireOf,
  stateKey,
  inline: {
    string: by("writeString"),
    number: by("writeNumber"),
    boolean: by("writeBoolean"),
    any: (_, _site, value, key, depth) =>
      quote.expression`${runtime("writeValue")}(${value}, ${key}, ${depth})`,
    builtin: ({ builtin }, _site, value, key, depth) => builtin.write(value, key, depth),
    converted: ({ converter }, _site, value, key, depth) =>
      quote.expression`${runtime("writeWith")}(${converter.call}, ${value}, ${key}, ${depth})`,
    parameter: ({ type }, site, value, key, depth) =>
      quote.expression`${site.parameter(type.name)}(${value}, ${key}, ${depth})`,
    declared: ({ type, definition }, site, ...operands) =>
      isRename(type) ? site.into(definition.body, ...operands) : undefined,
    union({ type }, site, value, key, depth) {
      const present = withoutNullish(type);
      return present === type
        ? undefined
        : quote.expression`${value} == null ? null : ${site.into(present, value, key, depth)}`;
    },
  },
  functions: {
    never: writeTested,
    literal: writeTested,
    pattern: writeTested,
    null: writeNull,
    undefined: writeNull,
    member: ({ variant }, _site, value) => writeUnits([variant], value),
    derived: ({ type, definition }, site, value, _key, depth) => quote.statements`
      ${requireInstance(definition, value)};
      return ${definition.call(value, "toJSON", NO_KEY, site.handOver(type) ?? NO_KEY, depth)};
    `,
    // What a hand-written `toJSON` gives may still hold a `NaN` or a `bigint`.
    manual: ({ definition }, _site, value, _key, depth) => quote.statements`
      ${requireInstance({ isClass: true, name: definition.name }, value)};
      return ${runtime("writeValue")}(${value}.toJSON(), undefined, ${depth});
    `,
    declared: ({ definition }, site, value, _key, depth) =>
      writeDefinition(definition, site, value, depth),
    object: ({ type }, site, value, _key, depth) =>
      writeStruct(structOf(type, {}, site), site, value, depth),
    union: ({ type }, site, value, _key, depth) => writeUnnamed(type, site, value, depth),
    array: ({ type }, site, value, _key, depth) => writeList(type, site, value, depth),
    tuple: ({ type }, site, value, _key, depth) => writeList(type, site, value, depth),
    set: ({ type }, site, value, _key, depth) => writeSet(type, site, value, depth),
    map: ({ type }, site, value, _key, depth) => writeMap(type, site, value, depth),
  },
  around: (body, _type, _site, _value, key) => (key === NO_KEY ? body : under(key, body)),
});

export const writerAt = (cx: MacroContext, place: WalkPlace): Site =>
  writer(cx, place, { direction: "Serialize" });
