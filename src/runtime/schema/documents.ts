// Whole documents: a type's own, Standard JSON Schema, and OpenAPI's components.
import type { JsonSchema } from "../serde/types.ts";
import { hasMethod, isObject } from "../values.ts";
import { Conversion } from "./conversion.ts";
import {
  argumentSchema,
  definitionsFor,
  type Describable,
  referenceTo,
  unusedName,
} from "./definitions.ts";
import type { ComponentOptions, JsonSchemaOptions, Schema, StandardJsonSchema } from "./types.ts";

const CHOICES: Record<string, unknown[] | undefined> = {
  target: ["draft-2020-12", "draft-07", "openapi-3.0"],
  side: ["input", "output"],
  strict: [true, false],
};

const isOption = (key: string): boolean => Object.hasOwn(CHOICES, key);

function checkOptions(options: object): void {
  for (const [key, value] of Object.entries(options)) {
    if (!isOption(key))
      throw new TypeError(`a schema has no option \`${key}\`; there are target, side and strict`);
    if (value !== undefined && !CHOICES[key]!.includes(value))
      throw new TypeError(
        `a schema's \`${key}\` is one of ${CHOICES[key]!.join(", ")}, not \`${value}\``,
      );
  }
}

function documentOf(type: Describable, args: unknown[], options: JsonSchemaOptions): JsonSchema {
  checkOptions(options);
  const defs = definitionsFor(options);
  const schemas = args.map((given) => argumentSchema(given, defs));
  const root: Schema = {};
  defs.root = { owner: type, schema: root };
  const reference = type["~schema"](defs, ...schemas);
  // Unless an argument has defined it already, the root is spelt out in place.
  if (defs.root) Object.assign(root, reference);

  const isDraft7 = options.target === "draft-07";
  const rename = (ref: string): string =>
    isDraft7 ? ref.replace("#/$defs/", "#/definitions/") : ref;
  // A Schema Object of OpenAPI 3.0 has no place for definitions.
  const isInlined = options.target === "openapi-3.0";
  const conversion = new Conversion(defs.schemas, root, options, isInlined ? undefined : rename);
  const converted = conversion.define("#", `${root.title ?? "the type"}`);
  if (isInlined) return converted as JsonSchema;
  const used = conversion.definitions();
  return {
    $schema: isDraft7
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema",
    ...converted,
    ...(used.length > 0 && { [isDraft7 ? "definitions" : "$defs"]: Object.fromEntries(used) }),
  } as JsonSchema;
}

/** A whole document, with `type` as its root. */
export const schemaDocument = (type: Describable, ...args: unknown[]): JsonSchema =>
  documentOf(type, args, {});

/** As `schemaDocument`. The options may also take the place of type arguments that are left out. */
export function jsonSchemaOf(type: Describable, options: unknown, ...args: unknown[]): JsonSchema {
  const areOptions = (given: unknown): boolean =>
    isObject(given) && Object.keys(given).length > 0 && Object.keys(given).every(isOption);
  const at = args.findIndex(areOptions);
  return at < 0
    ? documentOf(type, args, isObject(options) ? options : {})
    : documentOf(type, args.slice(0, at), args[at] as JsonSchemaOptions);
}

export function withJsonSchema<Standard>(
  standard: Standard,
  type: Describable,
): Standard & StandardJsonSchema {
  const converter =
    (side: JsonSchemaOptions["side"]): StandardJsonSchema["jsonSchema"]["input"] =>
    (options) =>
      jsonSchemaOf(type, {
        side,
        target: options?.target,
        strict: options?.libraryOptions?.strict,
      });
  return { ...standard, jsonSchema: { input: converter("input"), output: converter("output") } };
}

type HasSchema = { jsonSchema(): unknown };

/**
 * The `components.schemas` of an OpenAPI document: each type under its key, and those that they
 * name. A generic type comes in a list with its arguments: `{ Order, OrderPage: [Page, Order] }`.
 */
export function schemaComponents(
  types: Record<string, HasSchema | readonly [HasSchema, ...unknown[]]>,
  { suffix = "", ...options }: ComponentOptions = {},
): Record<string, JsonSchema> {
  checkOptions(options);
  if (Array.isArray(types))
    throw new TypeError("`schemaComponents` takes the types by name, as in `{ Order, Customer }`");
  const defs = definitionsFor(options);
  const roots = Object.entries(types).map(([key, given]) => {
    const [type, ...args] = (Array.isArray(given) ? given : [given]) as unknown[];
    if (!type || !hasMethod(type, "~schema"))
      throw new TypeError(`\`${key}\` does not derive \`JsonSchema\``);
    const schemas = args.map((each) => argumentSchema(each, defs));
    return { key, ref: (type as Describable)["~schema"](defs, ...schemas).$ref! };
  });

  const names = new Map<string, string>();
  const taken = new Set(roots.map(({ key }) => key));
  for (const { key, ref } of roots) if (!names.has(ref)) names.set(ref, key);
  for (const name of Object.keys(defs.schemas)) {
    if (names.has(referenceTo(name))) continue;
    // OpenAPI allows no other characters in a component's name.
    const unique = unusedName(name.replace(/[^\w.-]/g, "_"), (each) => taken.has(each));
    taken.add(unique);
    names.set(referenceTo(name), unique);
  }
  const nameOf = (ref: string): string => names.get(ref)! + suffix;
  const rename = (ref: string): string => `#/components/schemas/${encodeURIComponent(nameOf(ref))}`;

  const conversion = new Conversion(defs.schemas, undefined, options, rename);
  const listed = roots.map(({ key, ref }) => [
    key + suffix,
    names.get(ref) === key ? conversion.define(ref, key) : { $ref: rename(ref) },
  ]);
  const named = conversion.definitions().map(([name, each]) => [nameOf(referenceTo(name)), each]);
  return Object.fromEntries([...listed, ...named]) as Record<string, JsonSchema>;
}
