import type { DeserializeError, Issue } from "./errors.ts";

export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

export type DeserializeResult<T> = { ok: true; value: T } | { ok: false; error: DeserializeError };

/** What reads a type argument: a type that derives Deserialize, or a function that throws on bad input. */
export type JsonReader<T> =
  | { fromJSON(json: unknown): T }
  | ((json: unknown) => T)
  | (Date extends T ? DateConstructor : never)
  | (bigint extends T ? BigIntConstructor : never);

/** Version 1 of the Standard Schema interface. */
export interface StandardSchema<T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    json: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: unknown; readonly output: T };
}

/** A JSON Schema document. */
export type JsonSchema = JsonObject;
