// Puts the schemas of named types together, from whichever files they come.
import { hasMethod, setOwn } from "../values.ts";
import type { Definitions, JsonSchemaOptions, Schema } from "./types.ts";

export interface Describable {
  "~schema"(defs: Definitions, ...args: unknown[]): Schema;
}

export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let unique = name;
  for (let count = 2; isTaken(unique); count++) unique = `${name}${count}`;
  return unique;
}

export const referenceTo = (name: string): string => `#/$defs/${encodeURIComponent(name)}`;

/** A reference to a named type, whose schema is built once. `owner` tells apart types of one name. */
export function defineSchema(
  defs: Definitions,
  owner: unknown,
  name: string,
  args: Schema[],
  build: () => Schema,
): Schema {
  const references = defs.references.get(owner) ?? new Map<string, string>();
  defs.references.set(owner, references);
  const key = JSON.stringify(args);
  if (!references.has(key)) {
    const unique = unusedName(name, (each) => Object.hasOwn(defs.schemas, each));
    const isRoot = defs.root !== undefined && defs.root.owner === owner;
    const schema = isRoot ? Object.assign(defs.root!.schema, { title: name }) : {};
    references.set(key, isRoot ? "#" : referenceTo(unique));
    if (isRoot) defs.root = undefined;
    else setOwn(defs.schemas, unique, schema);
    // What belongs to the other side is `undefined`, and JSON drops it.
    Object.assign(schema, JSON.parse(JSON.stringify(build())));
  }
  return { $ref: references.get(key)! };
}

/** A field that is left out when absent. Reading takes `null` for that, and strict mode has no other way. */
export const optionalSchema = (defs: Definitions, schema: Schema): Schema =>
  defs.output && !defs.strict ? schema : { anyOf: [schema, { type: "null" }] };

export const definitionsFor = ({ side, strict }: JsonSchemaOptions): Definitions => ({
  schemas: {},
  references: new Map(),
  output: side === "output",
  strict,
  canonical: strict || side === "output",
});

export function argumentSchema(given: unknown, defs: Definitions): Schema | undefined {
  if (given == null) return undefined;
  if (hasMethod(given, "~schema")) return given["~schema"](defs);
  const type = [String, Number, Boolean].find((each) => each === given)?.name.toLowerCase();
  if (type || typeof given === "object") return type ? { type } : (given as Schema);
  throw new TypeError("a type argument of `jsonSchema` must derive `JsonSchema`, or be a schema");
}
