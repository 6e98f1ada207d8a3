// The walker that writes JSON Schema, as data with expressions for the named types in it.
import {
  type ArrayType,
  type Cases,
  defineWalker,
  type Expression,
  loopsUnnamed,
  type MacroContext,
  type ObjectType,
  quote,
  runtime,
  type SetType,
  type WalkPlace,
} from "../../../toolkit/index.ts";
import { boundsOf, multiplesOf } from "../../check/index.ts";
import { isRename } from "../format/attributes.ts";
import { pairFor } from "../format/converters.ts";
import { structOf } from "../format/fields.ts";
import { inlineForm } from "../format/forms.ts";
import { type Site, type State, stateKey, type Wire } from "../format/site.ts";
import { checkedInput } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { bigintSchema, builtinSchema } from "./builtins.ts";
import { anyOf, ifOutput, NULL, rulesAt, rulesKey, type Schema, schemaOf } from "./code.ts";
import { listSchema, mapSchema, tupleSchema } from "./collections.ts";
import { bodySchema, definitionSchema, formSchema, unionSchema } from "./definition.ts";
import { unitsSchema } from "./enums.ts";
import { returnSchema } from "./output.ts";
import { numberKeywords, openKeywords, stringKeywords } from "./rules.ts";
import { structSchema } from "./struct.ts";

const MAX_INLINE_FIELDS = 8;

/** A large computed type, such as `A & B`, may be reached by many ways, and is defined once for all of them. */
const isRepeatable = ({ text, fields }: ObjectType): boolean =>
  fields.length > MAX_INLINE_FIELDS && !/^\{[^]*\}$/.test(text);

const keyword = ({ kind }: Wire): Schema => ({ type: kind });
const list = ({ type }: { type: ArrayType | SetType }, site: Site): Schema =>
  listSchema(type, rulesAt(site), site);

/** A definition is shared with uses that have other rules, so one with rules from outside is spelt out. */
const hasRules = (site: Site): boolean => rulesAt(site).length > 0;

/** A schema is data until it is spliced, so that keywords can be added to it while compiling. */
const cases: Cases<Wire, Site, Schema | undefined> = {
  string: (_, site) => ({ type: "string", ...stringKeywords(rulesAt(site)) }),
  number: (_, site) => ({ type: "number", ...numberKeywords(rulesAt(site)) }),
  boolean: keyword,
  null: keyword,
  undefined: () => NULL,
  never: () => anyOf([]),
  literal({ value }, site) {
    if (typeof value === "bigint") return { const: `${value}` };
    const more = typeof value === "string" ? stringKeywords : numberKeywords;
    return { const: value, ...more(rulesAt(site)) };
  },
  member: ({ variant }, site) => unitsSchema([variant], site),
  pattern: ({ pattern }, site) => ({ type: "string", ...stringKeywords(rulesAt(site), [pattern]) }),
  builtin({ type }, site) {
    if (type.kind !== "bigint") return builtinSchema(type, site);
    const { first, last } = multiplesOf([], boundsOf(rulesAt(site), false), true)!;
    return bigintSchema(first, last);
  },
  any: ({ objectOnly }, site) =>
    objectOnly
      ? anyOf([{ type: "object", additionalProperties: {} }, { type: "array" }])
      : openKeywords(rulesAt(site)),
  manual: () => ({}),
  converted({ type, converter }, site) {
    const input = checkedInput(converter, site);
    return ifOutput(
      returnSchema(pairFor(type, site)!, site, true),
      input ? schemaOf(input, site) : {},
    );
  },
  parameter: ({ type }, site) =>
    hasRules(site)
      ? { allOf: [site.parameter(type.name), openKeywords(rulesAt(site))] }
      : site.parameter(type.name),
  derived: ({ type, definition }, site) =>
    hasRules(site)
      ? bodySchema(definition, site, rulesAt(site))
      : quote.expression`${definition.reference}["~schema"](defs, ...${type.arguments.map((each) => schemaOf(each, site))})`,
  declared: ({ type, definition }, site) =>
    isRename(type) || hasRules(site) ? bodySchema(definition, site, rulesAt(site)) : undefined,
  array: list,
  set: list,
  tuple: ({ type }, site) => tupleSchema(type, rulesAt(site), site),
  map: ({ type }, site) => mapSchema(type, rulesAt(site), site),
  object: ({ type }, site) =>
    !hasRules(site) && (isRepeatable(type) || loopsUnnamed(type))
      ? undefined
      : structSchema(structOf(type, {}, site), site, {}, rulesAt(site)),
  union({ type }, site) {
    const form = hasRules(site) ? undefined : inlineForm(type, site);
    return form ? formSchema(form, site, []) : unionSchema(type, {}, site, rulesAt(site));
  },
};

const describer = defineWalker<State, Expression, Wire>({
  derive: "JsonSchema",
  name: "schema",
  operands: ["defs"],
  classify: wireOf,
  stateKey: (state, type) => stateKey(state, type) + rulesKey(state),
  inline: cases as Cases<Wire, Site, Expression | undefined>,
  functions: {
    declared: ({ type, definition }, site) =>
      quote.statements`return ${definitionSchema(definition, site, site.self!, site.parametersIn(type))};`,
    object({ type }, site) {
      const name = type.text.match(/\w+/g)?.slice(0, 4).join("") ?? "Object";
      const schema = structSchema(structOf(type, {}, site), site);
      return quote.statements`return ${runtime("defineSchema")}(defs, ${site.self}, ${name}, ${site.parametersIn(type)}, () => ${schema});`;
    },
  },
});

export const describerAt = (cx: MacroContext, place: WalkPlace): Site =>
  describer(cx, place, { direction: "JsonSchema" });
