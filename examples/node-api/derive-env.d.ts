// Written by `derive-macro types`, which will replace any edits. Commit it.
/* eslint-disable */
export {};

// src/config.ts
declare module "./src/config.js" {
  namespace Config {
    /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
    export function fromJSON(json: unknown): Config;
    /** As `fromJSON`, with the error as a result. */
    export function tryFromJSON(json: unknown): import("derive.macro/runtime").DeserializeResult<Config>;
    /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
    export function parseJSON(text: string | ArrayBuffer | ArrayBufferView): Config;
    /** The Standard Schema interface, for libraries that take any validator. */
    const _standard: import("derive.macro/runtime").StandardSchema<Config, { PORT?: number | undefined; MAX_BODY_BYTES?: number | undefined; LOG_ORDERS?: boolean | undefined } | (Config) & ({ PORT?: undefined; MAX_BODY_BYTES?: undefined; LOG_ORDERS?: undefined })>;
    /** Reads each text by its field's type, and then as `fromJSON` does. It throws a `DeserializeError` with every fault. */
    export function fromStrings(input: import("derive.macro/runtime").Strings): Config;
    /** As `fromStrings`, with the error as a result. */
    export function tryFromStrings(input: import("derive.macro/runtime").Strings): import("derive.macro/runtime").DeserializeResult<Config>;
    // @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.
    export { _standard as "~standard" };
  }
}

// src/metrics.ts
declare module "./src/metrics.js" {
  interface Metrics {
    /** The metrics, in Prometheus's text format. */
    toPrometheus(): string;
  }
  namespace Metrics {
    /** The metrics of several instances, which their labels tell apart, as one family each. */
    export function toPrometheus(instances: Iterable<Metrics>): string;
  }
}

// src/openapi.ts
declare module "./src/openapi.js" {
  namespace Receipt {
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    export function jsonSchema(options?: import("derive.macro/runtime").JsonSchemaOptions): import("derive.macro/runtime").JsonSchema;
  }
  namespace Refusal {
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    export function jsonSchema(options?: import("derive.macro/runtime").JsonSchemaOptions): import("derive.macro/runtime").JsonSchema;
  }
}

// src/order.ts
declare module "./src/order.js" {
  interface Line {
    /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
    toDebugString(options?: { pretty?: boolean }): string;
    toString(): string;
    /** The value as plain JSON. It throws a `SerializeError` for what JSON cannot hold. */
    toJSON(): import("derive.macro/runtime").JsonObject;
  }
  namespace Line {
    /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
    export function fromJSON(json: unknown): Line;
    /** As `fromJSON`, with the error as a result. */
    export function tryFromJSON(json: unknown): import("derive.macro/runtime").DeserializeResult<Line>;
    /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
    export function parseJSON(text: string | ArrayBuffer | ArrayBufferView): Line;
    /** The Standard Schema interface, for libraries that take any validator. */
    const _standard: import("derive.macro/runtime").StandardSchema<Line, { sku: string; quantity?: number | undefined }> & import("derive.macro/runtime").StandardJsonSchema;
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    export function jsonSchema(options?: import("derive.macro/runtime").JsonSchemaOptions): import("derive.macro/runtime").JsonSchema;
    // @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.
    export { _standard as "~standard" };
  }
  interface Order {
    /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
    toDebugString(options?: { pretty?: boolean }): string;
    toString(): string;
    /** The value as plain JSON. It throws a `SerializeError` for what JSON cannot hold. */
    toJSON(): import("derive.macro/runtime").JsonObject;
  }
  namespace Order {
    /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
    export function fromJSON(json: unknown): Order;
    /** As `fromJSON`, with the error as a result. */
    export function tryFromJSON(json: unknown): import("derive.macro/runtime").DeserializeResult<Order>;
    /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
    export function parseJSON(text: string | ArrayBuffer | ArrayBufferView): Order;
    /** The Standard Schema interface, for libraries that take any validator. */
    const _standard: import("derive.macro/runtime").StandardSchema<Order, { lines: Array<{ sku: string; quantity?: number | undefined }>; ship_to: import("derive.macro/runtime").InputOf<Address>; deliver_after?: import("derive.macro/runtime").InputOf<Date> | undefined; payment_token: string } | (Order) & ({ ship_to?: undefined; deliver_after?: undefined; payment_token?: undefined })> & import("derive.macro/runtime").StandardJsonSchema;
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    export function jsonSchema(options?: import("derive.macro/runtime").JsonSchemaOptions): import("derive.macro/runtime").JsonSchema;
    // @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.
    export { _standard as "~standard" };
  }
}

// src/search.ts
declare module "./src/search.js" {
  namespace Search {
    /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
    export function fromJSON(json: unknown): Search;
    /** As `fromJSON`, with the error as a result. */
    export function tryFromJSON(json: unknown): import("derive.macro/runtime").DeserializeResult<Search>;
    /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
    export function parseJSON(text: string | ArrayBuffer | ArrayBufferView): Search;
    /** The Standard Schema interface, for libraries that take any validator. */
    const _standard: import("derive.macro/runtime").StandardSchema<Search, { city?: string | undefined; sku?: import("derive.macro/runtime").InputOf<string[]> | undefined; limit?: number | undefined } | (Search) & ({ sku?: undefined })> & import("derive.macro/runtime").StandardJsonSchema;
    /** Reads each text by its field's type, and then as `fromJSON` does. It throws a `DeserializeError` with every fault. */
    export function fromStrings(input: import("derive.macro/runtime").Strings): Search;
    /** As `fromStrings`, with the error as a result. */
    export function tryFromStrings(input: import("derive.macro/runtime").Strings): import("derive.macro/runtime").DeserializeResult<Search>;
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    export function jsonSchema(options?: import("derive.macro/runtime").JsonSchemaOptions): import("derive.macro/runtime").JsonSchema;
    // @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.
    export { _standard as "~standard" };
  }
}
