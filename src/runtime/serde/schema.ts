// Puts the schemas of named types together, from whichever files they come.
import { hasMethod, setOwn } from "../values.ts";
import type { JsonSchema } from "./types.ts";

export interface Definitions {
  schemas: Record<string, JsonSchema>;
  /** For each type, its references by its type arguments. */
  references: Map<unknown, Map<string, string>>;
  /** The type that the document is for, until it is defined. */
  root?: { owner: unknown; schema: JsonSchema };
}

/** A reference to a named type, whose schema is built once. `owner` tells apart types of one name. */
export function defineSchema(
  defs: Definitions,
  owner: unknown,
  name: string,
  args: JsonSchema[],
  build: () => JsonSchema,
): JsonSchema {
  const references = defs.references.get(owner) ?? new Map<string, string>();
  defs.references.set(owner, references);
  const key = JSON.stringify(args);
  if (!references.has(key)) {
    let unique = name;
    for (let count = 2; Object.hasOwn(defs.schemas, unique); count++) unique = `${name}${count}`;
    const isRoot = defs.root !== undefined && defs.root.owner === owner;
    const schema: JsonSchema = isRoot ? Object.assign(defs.root!.schema, { title: name }) : {};
    references.set(key, isRoot ? "#" : `#/$defs/${encodeURIComponent(unique)}`);
    if (isRoot) defs.root = undefined;
    else setOwn(defs.schemas, unique, schema);
    Object.assign(schema, build());
  }
  return { $ref: references.get(key)! };
}

function argumentSchema(given: unknown, defs: Definitions): JsonSchema | undefined {
  if (given == null) return undefined;
  if (hasMethod(given, "~schema")) return given["~schema"](defs);
  const type = [String, Number, Boolean].find((each) => each === given)?.name.toLowerCase();
  if (type || typeof given === "object") return type ? { type } : (given as JsonSchema);
  throw new TypeError("a type argument of `jsonSchema` must derive `JsonSchema`, or be a schema");
}

/** A whole document, with `type` as its root. */
export function schemaDocument(
  type: { "~schema"(defs: Definitions, ...args: unknown[]): JsonSchema },
  ...args: unknown[]
): JsonSchema {
  const defs: Definitions = { schemas: {}, references: new Map() };
  const schemas = args.map((given) => argumentSchema(given, defs));
  const root: JsonSchema = { $schema: "https://json-schema.org/draft/2020-12/schema" };
  defs.root = { owner: type, schema: root };
  const reference = type["~schema"](defs, ...schemas);
  // Unless an argument has defined it already, the root is spelt out in place.
  if (defs.root) Object.assign(root, reference);
  return Object.keys(defs.schemas).length > 0 ? { ...root, $defs: defs.schemas } : root;
}
