// The walker that says, as data for the runtime, what each key of the input must be read as.
import {
  type Cases,
  defineWalker,
  type DeriveInput,
  type Expression,
  leavesOf,
  loopsUnnamed,
  type MacroContext,
  type MapType,
  quote,
  runtime,
  type Type,
  type WalkPlace,
} from "../../toolkit/index.ts";
import { kindOf } from "../check/index.ts";
import { isRequired } from "../serde/format/absence.ts";
import { isRename } from "../serde/format/attributes.ts";
import { nameOf, pairFor, withConverters } from "../serde/format/converters.ts";
import { type Struct, structOf, type WireField } from "../serde/format/fields.ts";
import { type Form, formOf, inlineForm, type Variants } from "../serde/format/forms.ts";
import { keysOf } from "../serde/format/keys.ts";
import { keyKindOf } from "../serde/format/kinds.ts";
import { isUnit, variantStruct } from "../serde/format/payload.ts";
import { warnOfCopy } from "../serde/format/sealed.ts";
import {
  type Converter,
  quietly,
  type Site,
  type State,
  stateKey,
  type Wire,
  type WireVariant,
} from "../serde/format/site.ts";
import { checkedInput } from "../serde/format/tests.ts";
import { VERSION_KEY, versioningOf } from "../serde/format/versions.ts";
import { wireOf } from "../serde/format/wire.ts";

/** A `Shape` of the runtime: plain data, which may hold expressions or be one. */
type Shape = unknown;

const shapeOf = (type: Type, site: Site): Shape => site.into(type);
const among = (members: Shape[]): Shape => (members.length === 1 ? members[0] : { among: members });
const NOTHING = { among: [] };

const valuesOf = (variants: WireVariant[]): Shape => ({
  values: variants.filter(({ isUsed }) => isUsed).flatMap(({ names }) => names),
});

function builtinShape(type: Type): Shape {
  const name = nameOf(type)!;
  if (name === "bigint") return name;
  if (name === "Date") return "date";
  if (name === "File" || name === "Blob") return "file";
  if (/^Big.*Array$/.test(name)) return { items: "bigint" };
  if (name.endsWith("Array") && name !== "Uint8Array") return { items: "number" };
  return name.endsWith("Error") ? "any" : "text";
}

/** A function of the user's gets what its parameter names, or else the text. */
function convertedShape(converter: Converter, site: Site): Shape {
  const takes = checkedInput(converter, site);
  return takes ? shapeOf(takes, site) : "any";
}

const fieldShape = ({ field, site, convert }: WireField): Shape =>
  convert ? convertedShape(convert, site) : shapeOf(field.type, site);

function fieldEntry(each: WireField, struct: Struct): unknown[] {
  const { field, names, site, convert } = each;
  const { separator } = each.options;
  const holdsList = leavesOf(field.type).some(
    (leaf) => /^(array|set|open)$/.test(kindOf(leaf)) || nameOf(leaf)?.endsWith("Array"),
  );
  if (separator !== undefined && (convert || !holdsList))
    site.error(
      field,
      `\`separator\` has no effect, since \`${field.name}\` is ${convert ? "read by a function" : "no list"}`,
      {
        help: "put it on a field that is an array, a tuple or a set",
      },
    );
  const role = !isRequired(each, struct)
    ? undefined
    : field.type.kind === "literal"
      ? "tag"
      : "required";
  const entry = [names, fieldShape(each), role, separator];
  return entry.slice(0, separator !== undefined ? 4 : role ? 3 : 2);
}

function structShape(struct: Struct, site: Site, ...leading: unknown[]): object {
  const used = struct.fields.filter(({ isUsed }) => isUsed);
  // One that takes any key gets those that the others leave.
  const takesRest = ({ field, site: inner }: WireField): number =>
    +!!keysOf(field.type, quietly(inner))?.rest;
  const flattened = used
    .filter(({ options }) => options.flatten)
    .sort((a, b) => takesRest(a) - takesRest(b));
  const named = used.filter(({ options }) => !options.flatten);
  return {
    fields: [...leading, ...named.map((each) => fieldEntry(each, struct))],
    ...(flattened.length > 0 && { flattened: flattened.map(fieldShape) }),
    ...(struct.type.index && { rest: shapeOf(struct.type.index.value, site) }),
  };
}

function variantShape(form: Variants, each: WireVariant, site: Site): Shape {
  const { tagging } = form;
  const { type } = each.variant;
  const tag = "tag" in tagging ? [[[tagging.tag], valuesOf([each]), "tag"]] : [];
  const struct = variantStruct(
    form,
    each,
    type.kind === "named" ? withConverters(type.definition, site) : site,
  );
  if (tagging.style === "internal" || tagging.style === "untagged")
    return structShape(struct, site, ...tag);
  const content = (names: string[]): unknown[] => [names, structShape(struct, site), "required"];
  if (tagging.style === "adjacent") return { fields: [...tag, content([tagging.content])] };
  const names = each.names.map(String);
  return isUnit(each) ? { values: names } : { fields: [content(names)] };
}

function formShape(form: Form, site: Site): Shape {
  switch (form.kind) {
    case "converted":
      return form.wire ? shapeOf(form.wire, site) : "any";
    case "transparent":
      return fieldShape(form.field);
    case "struct":
      return structShape(form.struct, site);
    case "units":
      return valuesOf(form.variants);
    case "flags":
      return "number";
    case "variants":
      return among(
        form.variants.filter(({ isUsed }) => isUsed).map((each) => variantShape(form, each, site)),
      );
    case "alias":
      return shapeOf(form.type, site);
  }
}

const named = (owner: Expression, args: Expression[], shape: Shape): Expression =>
  quote.expression`${runtime("namedShape")}(${owner}, ${args}, () => ${shape})`;

/** The shape of a declared type, which is built once for `owner` and its type arguments. */
export function definitionShape(
  definition: DeriveInput,
  outer: Site,
  owner: Expression,
  args: Expression[],
): Expression {
  const site = withConverters(definition, outer);
  const shape = formShape(formOf(definition, site), site);
  const version = versioningOf(definition, site)?.version;
  return named(
    owner,
    args,
    version ? { fields: [[[VERSION_KEY], "number"]], flattened: [shape], version } : shape,
  );
}

function mapShape(type: MapType, site: Site): Shape {
  const [key, value] = [shapeOf(type.key, site), shapeOf(type.value, site)];
  return keyKindOf(type, site) || key === "any"
    ? { fields: [], rest: value }
    : { items: { first: [key, value], items: "any" } };
}

const inline: Cases<Wire, Site, Shape> = {
  string: () => "string",
  pattern: () => "string",
  number: () => "number",
  boolean: () => "boolean",
  null: () => NOTHING,
  undefined: () => NOTHING,
  never: () => NOTHING,
  literal: ({ value }) => ({ values: [typeof value === "bigint" ? `${value}` : value] }),
  member: ({ variant }) => valuesOf([variant]),
  builtin: ({ type }) => builtinShape(type),
  any: () => "any",
  manual: () => among(["text", { fields: [], rest: "any" }]),
  converted: ({ converter }, site) => convertedShape(converter, site),
  parameter: ({ type }, site) => site.parameter(type.name),
  derived: ({ type, definition }, site) =>
    quote.expression`${definition.reference}["~strings"](...${type.arguments.map((each) => shapeOf(each, site))})`,
  declared: ({ type, definition }, site) =>
    isRename(type) ? shapeOf(definition.body, site) : undefined,
  array: ({ type }, site) => ({ items: shapeOf(type.element, site) }),
  set: ({ type }, site) => ({ items: shapeOf(type.element, site) }),
  tuple({ type: { elements } }, site) {
    const shapes = elements.map(({ type }) => shapeOf(type, site));
    const restAt = elements.findIndex(({ rest }) => rest);
    return restAt < 0
      ? { first: shapes, items: "any" }
      : { first: shapes.slice(0, restAt), items: among(shapes.slice(restAt)) };
  },
  map: ({ type }, site) => mapShape(type, site),
  object: ({ type }, site) =>
    loopsUnnamed(type) || type.fields.length > 8
      ? undefined
      : structShape(structOf(type, {}, site), site),
  union({ type }, site) {
    const form = inlineForm(type, site);
    if (form) return formShape(form, site);
    return among(
      type.members.map((member) => shapeOf(member, site)).filter((shape) => shape !== NOTHING),
    );
  },
};

/** `Deserialize` reports what has no wire form. A type that derives only that is spelt out here. */
function classify(type: Type, site: Site): Wire {
  if (
    type.kind !== "named" ||
    pairFor(type, site) ||
    !type.definition.derives.includes("Deserialize")
  )
    return wireOf(type, quietly(site));
  const { definition } = type;
  if (definition.derives.includes("FromStrings") && wireOf(type, quietly(site)).kind === "derived")
    return { kind: "derived", type, definition };
  warnOfCopy(type, "fields", site.place, site);
  return { kind: "declared", type, definition };
}

const shapes = defineWalker<State, Expression, Wire>({
  derive: "FromStrings",
  name: "shape",
  operands: [],
  classify,
  stateKey,
  inline: inline as Cases<Wire, Site, Expression | undefined>,
  functions: {
    declared: ({ type, definition }, site) =>
      quote.statements`return ${definitionShape(definition, site, site.self!, site.parametersIn(type))};`,
    object: ({ type }, site) =>
      quote.statements`return ${named(site.self!, site.parametersIn(type), structShape(structOf(type, {}, site), site))};`,
  },
});

export const shapesAt = (cx: MacroContext, place: WalkPlace): Site =>
  shapes(cx, place, { direction: "Deserialize" });
