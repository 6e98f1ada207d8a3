// JSON Schema, as data with expressions for the named types in it.
import {
  type DeriveInput,
  type Expression,
  loopsUnnamed,
  type MapType,
  type ObjectType,
  quote,
  type TupleType,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import type { TypeOptions } from "./attributes.ts";
import { structOf } from "./fields.ts";
import { type Form, formOf, inlineForm, isCustomised } from "./forms.ts";
import { keysOf } from "./keys.ts";
import { allows, formIn, hasOpenKeys, keyKindOf, membersOf, ownTagOf } from "./outline.ts";
import { lengthsOf } from "./read-collections.ts";
import { unitsSchema, variantsSchema } from "./schema-enum.ts";
import { fieldSchema, structSchema } from "./schema-struct.ts";
import { helperFor, parameterOf, parametersIn, type Site } from "./site.ts";
import { wireOf } from "./wire.ts";

/** Plain data, which may hold expressions or be one. */
export type Schema = object;

export const DEFS = quote.expression`defs`;
export const NULL = { type: "null" };

const isExpression = (schema: Schema): schema is Expression =>
  "type" in schema && /^[A-Z]/.test(schema.type as string);

/** A schema with more keywords. */
export const extended = (schema: Schema, more: object): Schema =>
  isExpression(schema) ? quote.expression`{ ...${schema}, ${more} }` : { ...schema, ...more };

export const described = (schema: Schema, docs: string): Schema =>
  docs ? extended(schema, { description: docs }) : schema;

export const anyOf = (schemas: Schema[]): Schema =>
  schemas.length === 1 ? schemas[0]! : schemas.length > 0 ? { anyOf: schemas } : { not: {} };

function tupleSchema(type: TupleType, site: Site): Schema {
  const { least, most } = lengthsOf(type);
  const restAt = type.elements.findIndex(({ rest }) => rest);
  const item = ({ type: element, optional }: TupleType["elements"][number]): Schema =>
    optional && !allows(element, "null")
      ? anyOf([schemaOf(element, site), NULL])
      : schemaOf(element, site);
  const leading = (restAt < 0 ? type.elements : type.elements.slice(0, restAt)).map(item);
  // A schema cannot count from the end, so what follows a rest element may stand anywhere in it.
  const tail =
    restAt < 0 ? { maxItems: most } : { items: anyOf(type.elements.slice(restAt).map(item)) };
  return {
    type: "array",
    ...(leading.length > 0 && { prefixItems: leading }),
    minItems: least,
    ...tail,
  };
}

/** The `propertyNames` of an object whose keys have a type. */
export function keyRules({ key }: Pick<MapType, "key">, site: Site): Schema | undefined {
  const kind = keyKindOf({ key }, site);
  if (key.kind === "string" || kind === undefined) return undefined;
  if (kind === "string") return schemaOf(key, site);
  const form = formIn(key, site);
  const names =
    form?.kind === "units" && !form.variants.some(({ options }) => options.other)
      ? form.variants.filter(({ isUsed }) => isUsed).map(({ names: [name] }) => name)
      : undefined;
  return names?.every((name) => typeof name === "number")
    ? { enum: [...new Set(names.map(String))] }
    : { pattern: "^(0|-?(0\\.\\d*[1-9]|[1-9]\\d*(\\.\\d*[1-9])?(e[+-]\\d+)?))$" };
}

function mapSchema(type: MapType, site: Site): Schema {
  const value = schemaOf(type.value, site);
  const propertyNames = keyRules(type, site);
  const object = {
    type: "object",
    ...(propertyNames && { propertyNames }),
    additionalProperties: value,
  };
  if (keyKindOf(type, site)) return object;
  const pair = {
    type: "array",
    prefixItems: [schemaOf(type.key, site), value],
    minItems: 2,
    maxItems: 2,
  };
  return anyOf([...(hasOpenKeys(type) ? [object] : []), { type: "array", items: pair }]);
}

const MAX_INLINE_FIELDS = 8;

/** A large computed type, such as `A & B`, may be reached by many ways, and is defined once for all of them. */
const isRepeatable = ({ node, fields }: ObjectType): boolean =>
  fields.length > MAX_INLINE_FIELDS &&
  !/^(TSTypeLiteral|ObjectTypeAnnotation)$/.test(node?.type ?? "");

export function schemaOf(type: Type, site: Site): Schema {
  const wire = wireOf(type, site);
  switch (wire.kind) {
    case "undefined":
      return NULL;
    case "never":
      return anyOf([]);
    case "literal":
      return { const: typeof wire.value === "bigint" ? `${wire.value}` : wire.value };
    case "member":
      return unitsSchema([wire.variant]);
    case "pattern":
      return { type: "string", pattern: wire.pattern };
    case "builtin":
      return wire.builtin.schema(site.zone);
    case "any":
      return wire.objectOnly ? anyOf([{ type: "object" }, { type: "array" }]) : {};
    case "manual":
      return {};
    case "parameter":
      return parameterOf(site, wire.name);
    case "derived":
      return quote.expression`${wire.definition.reference}["~schema"](defs, ...${wire.type.arguments.map((each) => schemaOf(each, site))})`;
    case "declared": {
      const { definition } = wire;
      if (
        definition.shape === "alias" &&
        !isCustomised(wire.type) &&
        /^(string|number|boolean|builtin|bigint)$/.test(definition.body.kind)
      )
        return described(schemaOf(definition.body, site), definition.docs);
      const inner = definition.shape === "alias" ? site : { ...site, zone: undefined };
      return helperFor(
        type,
        inner,
        [DEFS],
        (self) =>
          quote.statements`return ${definitionSchema(definition, inner, self, parametersIn(type, site))};`,
      )(DEFS);
    }
    case "array":
    case "set":
      return { type: "array", items: schemaOf(wire.element, site) };
    case "tuple":
      return tupleSchema(wire, site);
    case "map":
      return mapSchema(wire, site);
    case "object": {
      const schema = (): Schema => structSchema(structOf(wire, {}, site), site);
      if (!isRepeatable(wire) && !loopsUnnamed(wire)) return schema();
      const name = wire.text.match(/\w+/g)?.slice(0, 4).join("") ?? "Object";
      const define = (self: Expression): unknown =>
        quote.statements`return ${runtime("defineSchema")}(defs, ${self}, ${name}, ${parametersIn(wire, site)}, () => ${schema()});`;
      return helperFor(wire, site, [DEFS], define)(DEFS);
    }
    case "union": {
      const form = inlineForm(wire, site);
      return form ? formSchema(form, site) : unionSchema(wire, {}, site);
    }
    default:
      return { type: wire.kind };
  }
}

/** A union may ask more of its members than they do themselves: their tag, or no unknown keys. */
function unionSchema(union: UnionType, { denyUnknownFields }: TypeOptions, site: Site): Schema {
  const members = membersOf(union);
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

function formSchema(form: Form, site: Site): Schema {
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
      return variantsSchema(form, site);
    case "alias":
      return form.options.denyUnknownFields && form.type.kind === "union"
        ? unionSchema(form.type, form.options, site)
        : schemaOf(form.type, site);
  }
}

/** A reference to a declared type, which defines it on first use. */
export function definitionSchema(
  definition: DeriveInput,
  site: Site,
  owner: Expression,
  args: Expression[],
): Expression {
  const schema = described(formSchema(formOf(definition, site), site), definition.docs);
  return quote.expression`${runtime("defineSchema")}(defs, ${owner}, ${definition.name}, ${args}, () => ${schema})`;
}
