export { schemaComponents } from "./documents.ts";
export type { ComponentOptions, JsonSchemaOptions, StandardJsonSchema } from "./types.ts";

// The rest is for generated code.
export * from "./builtins.ts";
export { defineSchema, optionalSchema } from "./definitions.ts";
export { jsonSchemaOf, schemaDocument, withJsonSchema } from "./documents.ts";
