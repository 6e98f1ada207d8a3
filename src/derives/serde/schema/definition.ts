// Schemas for declared types, by their wire form.
import {
  type DeriveInput,
  type Expression,
  quote,
  runtime,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import { type Rule, typeRules } from "../../check/index.ts";
import { type TypeOptions, typeOptions } from "../format/attributes.ts";
import { withConverters } from "../format/converters.ts";
import { type Form, formOf } from "../format/forms.ts";
import { checkedVersioning, keysOf } from "../format/keys.ts";
import { membersOf } from "../format/kinds.ts";
import { quietly, type Site } from "../format/site.ts";
import { ownTagOf } from "../format/unions.ts";
import { VERSION_KEY } from "../format/versions.ts";
import { described } from "./annotations.ts";
import { anyOf, ifCanonical, ifOutput, type Schema, schemaOf } from "./code.ts";
import { unitsSchema, variantsSchema } from "./enums.ts";
import { isDescribable, returnSchema } from "./output.ts";
import { fieldSchema, structSchema } from "./struct.ts";

/** A union may ask more of its members than they do themselves: their tag, or no unknown keys. */
export function unionSchema(
  union: UnionType,
  { denyUnknownFields }: TypeOptions,
  site: Site,
  rules: readonly Rule[],
): Schema {
  const members = membersOf(union, site);
  const tag = ownTagOf(members, site);
  if (!tag && !denyUnknownFields)
    return anyOf(union.members.map((member) => schemaOf(member, site, rules)));
  const memberSchema = (member: Type): Schema => {
    const keys = denyUnknownFields ? keysOf(member, site) : undefined;
    const name = tag?.names.get(member);
    const more = {
      ...(keys &&
        !keys.rest && {
          propertyNames: ifCanonical(
            undefined,
            keys.names.length > 0 ? { enum: keys.names } : anyOf([]),
          ),
        }),
      ...(name !== undefined && {
        properties: { [tag!.key]: { const: name } },
        required: [tag!.key],
      }),
    };
    const schema = schemaOf(member, site, rules);
    return Object.keys(more).length > 0 ? { type: "object", allOf: [schema], ...more } : schema;
  };
  return anyOf(members.map(memberSchema));
}

export function formSchema(form: Form, site: Site, rules: readonly Rule[]): Schema {
  switch (form.kind) {
    case "converted":
      return form.wire ? schemaOf(form.wire, site) : {};
    case "transparent":
      return fieldSchema(form.field, form.field.store ? rules : [], false);
    case "struct":
      return structSchema(form.struct, site, {}, rules);
    case "units":
      return unitsSchema(form.variants, site);
    case "flags":
      return { type: "integer", minimum: 0, maximum: quote.expression`(${form.mask}) >>> 0` };
    case "variants":
      return variantsSchema(form, site, structSchema);
    case "alias":
      return form.options.denyUnknownFields && form.type.kind === "union"
        ? unionSchema(form.type, form.options, site, rules)
        : schemaOf(form.type, site, rules);
  }
}

/** Only the current version is described, since a migration is code. */
function versioned(
  definition: DeriveInput,
  form: Form,
  site: Site,
  rules: readonly Rule[],
): Schema {
  const version = checkedVersioning(definition, form, site)?.version;
  if (version === undefined) return formSchema(form, site, rules);
  const key = { [VERSION_KEY]: { type: "integer", const: version } };
  if (form.kind === "struct") return structSchema(form.struct, site, key);
  const inner =
    form.kind === "variants"
      ? variantsSchema({ ...form, beside: [VERSION_KEY] }, site, structSchema)
      : formSchema(form, site, rules);
  return { type: "object", properties: key, required: [VERSION_KEY], allOf: [inner] };
}

/** What a type writes, if that is not the form that it reads. */
function otherOutput(
  definition: DeriveInput,
  site: Site,
  rules: readonly Rule[],
): Schema | undefined {
  const { from, into } = typeOptions(definition, site.cx);
  if (into) return returnSchema(into, site);
  const own = definition.methods.find(
    ({ name, static: isStatic }) => name === "toJSON" && !isStatic,
  );
  if (own && definition.isClass && !definition.derives.includes("Serialize")) return {};
  if (!from) return undefined;
  const parts = definition.isClass ? definition.fields.map(({ type }) => type) : [definition.body];
  if (!parts.every((part) => isDescribable(part, site))) return {};
  const writing = quietly(site).withState({ ...site.state, direction: "Serialize" });
  return versioned(definition, formOf(definition, writing), site, rules);
}

/** A declared type spelt out. `more` are rules that its holder puts on it. */
export function bodySchema(
  definition: DeriveInput,
  outer: Site,
  more: readonly Rule[] = [],
): Schema {
  const site = withConverters(definition, outer);
  const rules = [...typeRules(definition.type, outer), ...more];
  const input = versioned(definition, formOf(definition, site), site, rules);
  return described(
    ifOutput(otherOutput(definition, site, rules) ?? input, input),
    definition,
    site,
  );
}

/** A reference to a declared type, which defines it on first use. */
export function definitionSchema(
  definition: DeriveInput,
  site: Site,
  owner: Expression,
  args: Expression[],
): Expression {
  const schema = bodySchema(definition, site);
  return quote.expression`${runtime("defineSchema")}(defs, ${owner}, ${definition.name}, ${args}, () => ${schema})`;
}
