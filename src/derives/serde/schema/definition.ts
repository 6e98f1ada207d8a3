// Schemas for declared types, by their wire form.
import {
  type DeriveInput,
  type Expression,
  quote,
  runtime,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import type { TypeOptions } from "../format/attributes.ts";
import { withConverters } from "../format/converters.ts";
import { type Form, formOf } from "../format/forms.ts";
import { checkedVersioning, keysOf } from "../format/keys.ts";
import { membersOf } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { ownTagOf } from "../format/unions.ts";
import { VERSION_KEY } from "../format/versions.ts";
import { anyOf, described, type Schema, schemaOf } from "./code.ts";
import { unitsSchema, variantsSchema } from "./enums.ts";
import { fieldSchema, structSchema } from "./struct.ts";

/** A union may ask more of its members than they do themselves: their tag, or no unknown keys. */
export function unionSchema(
  union: UnionType,
  { denyUnknownFields }: TypeOptions,
  site: Site,
): Schema {
  const members = membersOf(union, site);
  const tag = ownTagOf(members, site);
  if (!tag && !denyUnknownFields)
    return anyOf(union.members.map((member) => schemaOf(member, site)));
  const memberSchema = (member: Type): Schema => {
    const keys = denyUnknownFields ? keysOf(member, site) : undefined;
    const name = tag?.names.get(member);
    const rules = {
      ...(keys &&
        !keys.rest && { propertyNames: keys.names.length > 0 ? { enum: keys.names } : anyOf([]) }),
      ...(name !== undefined && {
        properties: { [tag!.key]: { const: name } },
        required: [tag!.key],
      }),
    };
    const schema = schemaOf(member, site);
    return Object.keys(rules).length > 0 ? { type: "object", allOf: [schema], ...rules } : schema;
  };
  return anyOf(members.map(memberSchema));
}

export function formSchema(form: Form, site: Site): Schema {
  switch (form.kind) {
    case "converted":
      return form.wire ? schemaOf(form.wire, site) : {};
    case "transparent":
      return fieldSchema(form.field);
    case "struct":
      return structSchema(form.struct, site);
    case "units":
      return unitsSchema(form.variants);
    case "flags":
      return { type: "integer", minimum: 0, maximum: quote.expression`(${form.mask}) >>> 0` };
    case "variants":
      return variantsSchema(form, site, structSchema);
    case "alias":
      return form.options.denyUnknownFields && form.type.kind === "union"
        ? unionSchema(form.type, form.options, site)
        : schemaOf(form.type, site);
  }
}

/** Only the current version is described, since a migration is code. */
function versioned(definition: DeriveInput, form: Form, site: Site): Schema {
  const version = checkedVersioning(definition, form, site)?.version;
  if (version === undefined) return formSchema(form, site);
  const key = { [VERSION_KEY]: { type: "integer", const: version } };
  if (form.kind === "struct") return structSchema(form.struct, site, key);
  const inner =
    form.kind === "variants"
      ? variantsSchema({ ...form, beside: [VERSION_KEY] }, site, structSchema)
      : formSchema(form, site);
  return { type: "object", properties: key, required: [VERSION_KEY], allOf: [inner] };
}

/** A reference to a declared type, which defines it on first use. */
export function definitionSchema(
  definition: DeriveInput,
  outer: Site,
  owner: Expression,
  args: Expression[],
): Expression {
  const site = withConverters(definition, outer);
  const form = formOf(definition, site);
  const schema = described(versioned(definition, form, site), definition.docs);
  return quote.expression`${runtime("defineSchema")}(defs, ${owner}, ${definition.name}, ${args}, () => ${schema})`;
}
