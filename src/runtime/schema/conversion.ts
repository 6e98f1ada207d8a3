// Turns the draft 2020-12 that generated code writes into what was asked for.
import { isObject } from "../values.ts";
import { referenceTo } from "./definitions.ts";
import { type Refuse, toDraft7, toOpenApi30, withType } from "./dialects.ts";
import { closed, merged } from "./strict.ts";
import type { JsonSchemaOptions, Schema } from "./types.ts";

const SUBSCHEMAS = /^(anyOf|allOf|oneOf|not|propertyNames|items|prefixItems|additionalProperties)$/;

/** Definitions are converted where they are first named, so an error has a field to point at. */
export class Conversion {
  readonly #sources = new Map<string, Schema>();
  /** `undefined` while it is under way. */
  readonly #results = new Map<string, Schema | undefined>();

  /** Without `rename`, each definition stands in the place of its references. */
  constructor(
    readonly schemas: Record<string, Schema>,
    root: Schema | undefined,
    readonly options: JsonSchemaOptions,
    readonly rename: ((ref: string) => string) | undefined,
  ) {
    if (root) this.#sources.set("#", root);
    for (const [name, schema] of Object.entries(schemas))
      this.#sources.set(referenceTo(name), schema);
  }

  /** The definition that `ref` names, or `undefined` from inside it. */
  define(ref: string, path: string): Schema | undefined {
    if (!this.#results.has(ref)) {
      this.#results.set(ref, undefined);
      this.#results.set(ref, this.#convert(this.#sources.get(ref)!, path));
    }
    return this.#results.get(ref);
  }

  /** Those that something names. */
  definitions(): [name: string, schema: Schema][] {
    return Object.keys(this.schemas).flatMap((name) => {
      const schema = this.#results.get(referenceTo(name));
      return schema ? [[name, schema] as [string, Schema]] : [];
    });
  }

  #convert(source: Schema, path: string): Schema {
    if (!isObject(source)) return source;
    const { target, strict } = this.options;
    const refusal =
      (what: string): Refuse =>
      (reason) => {
        throw new TypeError(`${what} cannot describe \`${path}\`: ${reason}`);
      };
    const refuseStrict = refusal("a strict schema");
    const resolve = (ref: string): Schema | undefined => this.#sources.get(ref);
    const shaped = strict ? closed(merged(source, resolve, refuseStrict), refuseStrict) : source;
    const schema = this.#withParts(withType(shaped), path);

    const refuseOpenApi = refusal("OpenAPI 3.0");
    const { $ref, ...beside } = schema;
    const inDialect = (each: Schema): Schema =>
      target === "openapi-3.0"
        ? toOpenApi30(each, refuseOpenApi)
        : target === "draft-07"
          ? toDraft7(each)
          : each;
    if ($ref === undefined || !this.#sources.has($ref)) return inDialect(schema);

    const definition = this.define($ref, path);
    if (!this.rename && !definition)
      refuseOpenApi("it holds itself, and so needs a name; use `schemaComponents`");
    const named = this.rename ? { $ref: this.rename($ref) } : definition!;
    if (Object.keys(beside).length === 0) return named;
    if (!this.rename) return { ...named, ...inDialect(beside) };
    // Only draft 2020-12 reads the keywords beside a `$ref`.
    if (strict) return inDialect({ anyOf: [named], ...beside });
    return !target || target === "draft-2020-12"
      ? { ...named, ...beside }
      : inDialect({ ...beside, allOf: [named, ...(beside.allOf ?? [])] });
  }

  #withParts(schema: Schema, path: string): Schema {
    const partOf = (keyword: string, value: unknown): unknown => {
      if (keyword === "properties" || keyword === "patternProperties")
        return Object.fromEntries(
          Object.entries(value as Record<string, Schema>).map(([name, each]) => [
            name,
            this.#convert(each, `${path}.${name}`),
          ]),
        );
      if (!SUBSCHEMAS.test(keyword)) return value;
      const inner = /tems$|^additional/.test(keyword) ? `${path}[]` : path;
      return Array.isArray(value)
        ? value.map((each: Schema) => this.#convert(each, inner))
        : this.#convert(value as Schema, inner);
    };
    return Object.fromEntries(
      Object.entries(schema).map(([keyword, value]) => [keyword, partOf(keyword, value)]),
    );
  }
}
