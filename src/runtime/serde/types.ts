import type { DeserializeError, Issue } from "./errors.ts";

export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

export type DeserializeResult<T> = { ok: true; value: T } | { ok: false; error: DeserializeError };

/** `BigInt`, with a reader's parameter, or no arrow function would get a contextual type. Only a method allows it. */
type BigIntReader = { read(json: unknown): bigint }["read"] & { asIntN: unknown };

/** What reads a type argument: a type that derives Deserialize, or a function that throws on bad input. */
export type JsonReader<T> =
  // Only for inference. `Date()` gives a string, and of two unrelated candidates the first wins.
  // What `new Boolean()` gives is named so that it is no candidate.
  | {
      (json: unknown): never;
      new (time: number): T | BooleanConstructor["prototype"];
      UTC: unknown;
    }
  | { fromJSON(json: unknown): T }
  | ((json: unknown) => T)
  | (Date extends T ? DateConstructor : never)
  | (bigint extends T ? BigIntReader : never);

type AnyMethod = (...args: never) => unknown;

type InputFields<T> = {
  [
    Key in keyof T as T[Key] extends AnyMethod ? (unknown extends T[Key] ? Key : never) : Key
  ]: InputOf<T[Key]>;
};

type InputList<T, Item> = readonly Item[] extends T
  ? readonly InputOf<Item>[]
  : Item[] extends T
    ? InputOf<Item>[]
    : { [Index in keyof T]: InputOf<T[Index]> };

/** What has methods is a class, whose initialisers and getters its type does not tell from fields. */
type InputObject<T> = keyof T extends keyof InputFields<T>
  ? InputFields<T>
  : Partial<InputFields<T>>;

/** What `fromJSON` takes for a `T`, as far as the type alone shows: with no renaming, and no defaults. */
export type InputOf<T> = unknown extends T
  ? T
  : T extends string
    ? T extends object
      ? string
      : T | `${T}`
    : T extends number
      ? T extends object
        ? number
        : T
      : T extends bigint
        ? T | string | number
        : T extends boolean | null | undefined | { arrayBuffer(): unknown }
          ? T
          : T extends ArrayBuffer | ArrayBufferView
            ? T | string | (number | string)[]
            : T extends readonly (infer Item)[]
              ? InputList<T, Item>
              : T extends ReadonlyMap<infer Key, infer Value>
                ? T | { [key: string]: InputOf<Value> } | [InputOf<Key>, InputOf<Value>][]
                : T extends ReadonlySet<infer Item>
                  ? T | InputOf<Item>[]
                  : T extends { toJSON(): string } | RegExp | { getAll: AnyMethod }
                    ? T | string
                    : InputObject<T>;

/** Version 1 of the Standard Schema interface. */
export interface StandardSchema<T, Input = unknown> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    json: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: T };
}

/** A JSON Schema document. */
export type JsonSchema = JsonObject;
