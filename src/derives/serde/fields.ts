// How the fields of a struct or a variant lie on the wire.
import {
  changeCase,
  childTypes,
  resolve,
  type Type,
  type Expression,
  type Field,
  isSkipped,
  type ObjectType,
  quote,
} from "../../toolkit/index.ts";
import { type FieldOptions, serde, type TypeOptions } from "./attributes.ts";
import { atField, complain, type Site } from "./site.ts";

export interface WireField {
  field: Field;
  options: FieldOptions;
  site: Site;
  /** The name that is written, and then the aliases. */
  names: [string, ...string[]];
  /** It takes part in this direction. */
  isUsed: boolean;
  /** The user's function that stands in for its type, in this direction. */
  convert: Expression | undefined;
}

export interface Struct {
  type: ObjectType;
  options: TypeOptions;
  fields: WireField[];
  /** An in-memory tag, which the enum around it sees to. */
  tag?: { name: string; value: Expression };
  /** Wire keys that belong to the enum around it. */
  reserved: string[];
}

function converter(
  { with: pair, serializeWith, deserializeWith }: FieldOptions,
  field: Field,
  site: Site,
): Expression | undefined {
  const method = site.derive === "Serialize" ? "serialize" : "deserialize";
  if (!pair) return method === "serialize" ? serializeWith : deserializeWith;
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
  return quote.expression`(value) => ${pair}.${method}(value)`;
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

function wireField(field: Field, { renameAll }: TypeOptions, outer: Site): WireField {
  const options = outer.cx.attribute(serde, field);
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
  const name = options.rename ?? (renameAll ? changeCase(field.name, renameAll) : field.name);
  const names = [...new Set([name, ...(options.alias ?? [])])] as WireField["names"];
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
