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
import { isRename } from "../format/attributes.ts";
import { structOf } from "../format/fields.ts";
import { inlineForm } from "../format/forms.ts";
import { type Site, type State, stateKey, type Wire } from "../format/site.ts";
import { checkedInput } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { anyOf, described, NULL, type Schema, schemaOf } from "./code.ts";
import { mapSchema, tupleSchema } from "./collections.ts";
import { definitionSchema, formSchema, unionSchema } from "./definition.ts";
import { unitsSchema } from "./enums.ts";
import { structSchema } from "./struct.ts";

const MAX_INLINE_FIELDS = 8;

/** A large computed type, such as `A & B`, may be reached by many ways, and is defined once for all of them. */
const isRepeatable = ({ text, fields }: ObjectType): boolean =>
  fields.length > MAX_INLINE_FIELDS && !/^\{[^]*\}$/.test(text);

const keyword = ({ kind }: Wire): Schema => ({ type: kind });
const list = ({ type }: { type: ArrayType | SetType }, site: Site): Schema => ({
  type: "array",
  items: schemaOf(type.element, site),
});

/** A schema is data until it is spliced, so that keywords can be added to it while compiling. */
const cases: Cases<Wire, Site, Schema | undefined> = {
  string: keyword,
  number: keyword,
  boolean: keyword,
  null: keyword,
  undefined: () => NULL,
  never: () => anyOf([]),
  literal: ({ value }) => ({ const: typeof value === "bigint" ? `${value}` : value }),
  member: ({ variant }) => unitsSchema([variant]),
  pattern: ({ pattern }) => ({ type: "string", pattern }),
  builtin: ({ builtin }, site) => builtin.schema(site.state.zone),
  any: ({ objectOnly }) => (objectOnly ? anyOf([{ type: "object" }, { type: "array" }]) : {}),
  manual: () => ({}),
  converted({ converter }, site) {
    const input = checkedInput(converter, site);
    return input ? schemaOf(input, site) : {};
  },
  parameter: ({ type }, site) => site.parameter(type.name),
  derived: ({ type, definition }, site) =>
    quote.expression`${definition.reference}["~schema"](defs, ...${type.arguments.map((each) => schemaOf(each, site))})`,
  declared: ({ type, definition }, site) =>
    isRename(type) ? described(schemaOf(definition.body, site), definition.docs) : undefined,
  array: list,
  set: list,
  tuple: ({ type }, site) => tupleSchema(type, site),
  map: ({ type }, site) => mapSchema(type, site),
  object: ({ type }, site) =>
    isRepeatable(type) || loopsUnnamed(type)
      ? undefined
      : structSchema(structOf(type, {}, site), site),
  union({ type }, site) {
    const form = inlineForm(type, site);
    return form ? formSchema(form, site) : unionSchema(type, {}, site);
  },
};

const describer = defineWalker<State, Expression, Wire>({
  derive: "JsonSchema",
  name: "schema",
  operands: ["defs"],
  classify: wireOf,
  stateKey,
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
