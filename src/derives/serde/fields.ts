// How the fields of a struct or a variant lie on the wire.
import {
  changeCase,
  childTypes,
  type Expression,
  type Field,
  isSkipped,
  objectOf,
  type ObjectType,
  quote,
  resolve,
  type Type,
} from "../../toolkit/index.ts";
import { callable, type FieldOptions, ruleOf, serde, type TypeOptions } from "./attributes.ts";
import { atField, complain, type Site } from "./site.ts";
import { memberOf } from "./variants.ts";

export interface Converter {
  call: Expression;
  /** The type of its parameter, where that is written down. */
  takes: Type | undefined;
}

export interface WireField {
  field: Field;
  options: FieldOptions;
  site: Site;
  /** The name that is written, and then the aliases. */
  names: [string, ...string[]];
  /** It takes part in this direction. */
  isUsed: boolean;
  /** The user's function that stands in for its type, in this direction. */
  convert: Converter | undefined;
}

export interface Struct {
  type: ObjectType;
  options: TypeOptions;
  fields: WireField[];
  /** What a declared struct writes under its `tag`. */
  name?: string;
  /** An in-memory tag, which the enum around it sees to. */
  tag?: { name: string; value: Expression };
  /** Wire keys that belong to the enum around it. */
  reserved: string[];
}

/** What a function of the user's, or that `method` of an object, says that it takes. */
export function parameterType(callback: Expression, site: Site, method?: string): Type | undefined {
  const type = site.cx.typeOf(callback);
  const holder = type && objectOf(type);
  const member = holder?.fields.find(({ name }) => name === method)?.type;
  const signature = method === undefined ? type : member;
  const parameters =
    signature?.kind === "function"
      ? signature.parameters
      : holder?.methods.find(({ name }) => name === method)?.parameters;
  const takes = parameters?.[0]?.type;
  return takes?.kind === "unknown" || parameters?.[0]?.rest ? undefined : takes;
}

function converter(
  { with: pair, serializeWith, deserializeWith }: FieldOptions,
  field: Field,
  site: Site,
): Converter | undefined {
  const method = site.derive === "Serialize" ? "serialize" : "deserialize";
  const single = method === "serialize" ? serializeWith : deserializeWith;
  if (!pair) return single && { call: callable(single), takes: parameterType(single, site) };
  const isListed =
    pair.type === "ObjectExpression" &&
    pair.properties.every((each) => each.type !== "SpreadElement" && !each.computed);
  const lacks =
    isListed &&
    !pair.properties.some(
      (each) =>
        "key" in each &&
        ("name" in each.key ? each.key.name : "value" in each.key && each.key.value) === method,
    );
  if (lacks || /Function|Literal/.test(pair.type)) {
    complain(site, field, `\`with\` on \`${field.name}\` needs a \`${method}\` function`, {
      help: "write `with: { serialize, deserialize }`, or use `serializeWith` and `deserializeWith`",
    });
  }
  return {
    call: quote.expression`(value) => ${pair}.${method}(value)`,
    takes: parameterType(pair, site, method),
  };
}

/** A zone reaches the dates in lists, maps and unions, and stops at a type that has fields. */
function holdsDate(root: Type): boolean {
  const reached = new Set([resolve(root)]);
  for (const type of reached) {
    if (type.kind === "builtin" && type.name === "Date") return true;
    if (type.kind !== "object" || type.fields.length === 0)
      for (const child of childTypes(type)) reached.add(resolve(child));
  }
  return false;
}

/** The `default` of a type still covers its fields where another type inherits them. */
function fieldOptions(field: Field, { cx }: Site): FieldOptions {
  const options = cx.attribute(serde, field);
  if (!field.inherited || field.optional || options.default.kind !== "absent") return options;
  const fallback = field.owners
    ?.filter((owner) => owner.fields.some((each) => each.name === field.name && !each.inherited))
    .map((owner) => cx.attribute(serde, owner).default)
    .find(({ kind }) => kind !== "absent");
  if (fallback?.kind !== "given") return { ...options, default: fallback ?? options.default };
  const value = quote.expression`() => ${field.access(quote.expression`${fallback.value}()`)}`;
  return { ...options, default: { ...fallback, value } };
}

function wireField(field: Field, { renameAll }: TypeOptions, outer: Site): WireField {
  const options = fieldOptions(field, outer);
  const site = atField(outer, field, outer.derive === "Serialize" ? undefined : options.timeZone);
  const isLeftOut =
    site.derive === "Serialize"
      ? options.skipSerializing || isSkipped(field, "Serialize")
      : options.skipDeserializing || isSkipped(field, "Deserialize", site.derive);
  if (site.zone && !holdsDate(field.type)) {
    complain(
      site,
      field,
      `\`timeZone\` has no effect, since \`${field.name}\` holds no \`Date\` of its own`,
      { help: "put it on the field that has the date" },
    );
  }
  const isUsed = !options.skip && !isLeftOut;
  const rule = renameAll ?? ruleOf(field, site.cx);
  const [key, ...aliases] = (field.key && memberOf(field.key, site)?.names.map(String)) ?? [];
  const name = options.rename ?? key ?? (rule ? changeCase(field.name, rule) : field.name);
  const names = [...new Set([name, ...aliases, ...(options.alias ?? [])])] as WireField["names"];
  return {
    field,
    options,
    site,
    names,
    isUsed,
    convert: isUsed ? converter(options, field, site) : undefined,
  };
}

export function structOf(
  type: ObjectType,
  options: TypeOptions,
  site: Site,
  tag?: Struct["tag"],
  reserved: string[] = [],
): Struct {
  const fields = type.fields
    .filter((field) => field.name !== tag?.name || field.private)
    .map((field) => wireField(field, options, site));
  return { type, options, fields, tag, reserved };
}
