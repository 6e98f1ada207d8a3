// The subset of JSON Schema that language models take for structured output.
import { asList, type Refuse } from "./dialects.ts";
import type { Schema } from "./types.ts";

type Resolve = (ref: string) => Schema | undefined;

const isNever = ({ not }: Schema): boolean => not !== undefined && Object.keys(not).length === 0;

/** The keys of both. Where both have one, the first has the narrower schema: it is a tag. */
function joined(first: Schema, second: Schema): Schema {
  const { title: _, description: _docs, not: _not, ...rest } = second;
  const isOpen = (each: Schema): boolean => typeof each.additionalProperties === "object";
  return {
    ...rest,
    ...first,
    properties: { ...first.properties, ...second.properties, ...first.properties },
    allOf: [...(second.allOf ?? []), ...(first.allOf ?? [])],
    additionalProperties: [first, second].find(isOpen)?.additionalProperties,
  };
}

/** An object with the parts of its `allOf` worked in, since a closed part would refuse the others' keys. */
export function merged(schema: Schema, resolve: Resolve, refuse: Refuse): Schema {
  if (!schema.allOf) return schema;
  const {
    allOf: [part, ...others],
    ...own
  } = schema;
  if (!part) return own;
  if (own.type !== "object")
    refuse("it has two rules of one kind, or rules on a type parameter, and there is no `allOf`");
  const withPart = (each: Schema): Schema => ({ ...own, allOf: [each, ...others] });
  const named = part.$ref === undefined ? undefined : resolve(part.$ref);
  if (named) return merged(withPart(named), resolve, refuse);
  if (part.anyOf) {
    const { title, description } = own;
    const branches = part.anyOf.filter(({ type }) => type !== "null").map(withPart);
    return {
      ...(title !== undefined && { title }),
      ...(description !== undefined && { description }),
      anyOf: branches.map(({ title: _, description: _docs, ...branch }) => branch),
    };
  }
  // A `not` forbids the keys of a flattened field that is absent, as closing the object does.
  if (part.type !== "object" && !part.not)
    refuse("its keys are not all known, or it has an alias and was compiled by an earlier release");
  return merged(joined({ ...own, allOf: others }, part), resolve, refuse);
}

/** One schema, without its parts, by the rules of strict mode. */
export function closed({ default: _, ...schema }: Schema, refuse: Refuse): Schema {
  const { type, anyOf, properties } = schema;
  if (anyOf) return { ...schema, anyOf: anyOf.filter((each) => !isNever(each)) };
  if (!type && !schema.$ref && !schema.enum && !("const" in schema))
    refuse(schema.not ? "it has no values" : "it takes any JSON; give it a type");
  if (type === "array" && !schema.items && !schema.prefixItems && schema.maxItems !== 0)
    refuse("its items may be any JSON; give them a type");
  if (type !== "object") return asList(schema, refuse);
  if (typeof schema.additionalProperties === "object" || schema.patternProperties)
    refuse("its keys are open, and every object must be closed; make it a list of entries");
  // An optional field is nullable already. One with a default is not, as reading would refuse that.
  const entries = Object.entries(properties ?? {}).filter(([, each]) => !isNever(each));
  return {
    ...schema,
    properties: Object.fromEntries(entries),
    required: entries.map(([name]) => name),
    additionalProperties: false,
  };
}
