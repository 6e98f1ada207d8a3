import type { JsonSchema } from "../serde/types.ts";

export interface JsonSchemaOptions {
  /** The dialect. It is draft 2020-12 by default, which OpenAPI 3.1 uses too. */
  target?: "draft-2020-12" | "draft-07" | "openapi-3.0";
  /** `"input"`, the default, is what `fromJSON` accepts, and `"output"` what `toJSON` writes. */
  side?: "input" | "output";
  /** For language models: every object closed, every key required, an optional one nullable. */
  strict?: boolean;
}

export interface ComponentOptions extends JsonSchemaOptions {
  /** Goes after every name, so that one document can hold both sides of a type. */
  suffix?: string;
}

type Converter = (options: {
  readonly target: string;
  /** It may have `strict`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => JsonSchema;

/** What version 1 of the Standard JSON Schema interface adds to a Standard Schema. */
export interface StandardJsonSchema {
  readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
}

/** A schema, while the runtime works on it. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  allOf?: Schema[];
  not?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  prefixItems?: Schema[];
  [keyword: string]: unknown;
}

/** What every `"~schema"` is handed. Classes that a release compiled know only the first three keys. */
export interface Definitions {
  schemas: Record<string, Schema>;
  /** For each type, its references by its type arguments. */
  references: Map<unknown, Map<string, string>>;
  /** The type that the document is for, until it is defined. */
  root?: { owner: unknown; schema: Schema };
  output?: boolean;
  strict?: boolean;
  /** Only the form that is written counts, and no alias or other spelling that is merely read. */
  canonical?: boolean;
}
