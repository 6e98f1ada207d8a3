// Written by `derive-macro types`, which will replace any edits. Commit it.
/* eslint-disable */
export {};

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
    const _standard: import("derive.macro/runtime").StandardSchema<Line>;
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
    const _standard: import("derive.macro/runtime").StandardSchema<Order>;
    // @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.
    export { _standard as "~standard" };
  }
}
