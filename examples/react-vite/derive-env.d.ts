// Written by `derive-macro types`, which will replace any edits. Commit it.
/* eslint-disable */
/// <reference lib="esnext.disposable" />
export {};

// src/model.ts
declare module "./src/model.js" {
  interface Draft {
    /** A shallow copy, with `changes` applied. */
    copy(changes?: Partial<{ source: string; language: Language }>): this;
    /** Whether `other` is of the same type, with equal contents. */
    equals(other: unknown): boolean;
    /** Sends this to the other end of `port`. Its functions, promises and streams stay live. */
    send(port: import("derive.macro/runtime").KindPort): void;
    /** On a received value, frees the functions, promises and streams that the sender keeps for it. */
    [Symbol.dispose](): void;
  }
  namespace Draft {
    /** The next `Draft` that the other end of `port` sends. */
    export function receive(port: import("derive.macro/runtime").KindPort): Promise<Draft>;
  }
  interface Expander {
    /** Sends this to the other end of `port`. Its functions, promises and streams stay live. */
    send(port: import("derive.macro/runtime").KindPort): void;
    /** On a received value, frees the functions, promises and streams that the sender keeps for it. */
    [Symbol.dispose](): void;
  }
  namespace Expander {
    /** The next `Expander` that the other end of `port` sends. */
    export function receive(port: import("derive.macro/runtime").KindPort): Promise<Expander>;
  }
}
