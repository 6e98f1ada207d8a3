// The wire forms of built-in types.
import { type Expression, quote, runtime, type RuntimeName } from "../../../toolkit/index.ts";
import type { Builtin } from "./site.ts";

const reader = (name: RuntimeName) => (json: Expression) =>
  quote.expression`${runtime(name)}(${json})`;
const writer =
  (name: RuntimeName, ...more: string[]) =>
  (value: Expression, key: Expression) =>
    quote.expression`${runtime(name)}(${value}, ${key}, ...${more})`;

export const BIGINT: Builtin = {
  kinds: ["string", "number", "native"],
  read: reader("readBigInt"),
  write: writer("writeBigInt"),
};

const DATE: Builtin = {
  kinds: ["string", "native"],
  read: (json, _depth, zone) =>
    zone
      ? quote.expression`${runtime("readZonedDate")}(${json}, ${zone})`
      : reader("readDate")(json),
  write: writer("writeDate"),
};

const text = (name: string, read: RuntimeName): Builtin => ({
  kinds: ["string", "native"],
  read: reader(read),
  write: writer("writeAsText", name),
});

const bytes = (wrap?: () => Expression): Builtin => ({
  kinds: ["string", "array", "native"],
  read: wrap
    ? (json) => quote.expression`${runtime("readBytesAs")}(${json}, ${wrap()})`
    : reader("readBytes"),
  write: writer("writeBytes"),
});

function typedArray(name: string): Builtin {
  const isBig = name.startsWith("Big");
  return {
    kinds: ["array", "native"],
    read: (json) =>
      quote.expression`${runtime("readTypedArray")}(${json}, ${quote.global(name)}, ${runtime(isBig ? "readBigInt" : "readNumber")})`,
    write: writer("writeTypedArray", name),
  };
}

const error = (name: string): Builtin => ({
  kinds: ["object"],
  read: (json, depth) =>
    quote.expression`${runtime("readError")}(${json}, ${depth}, ${quote.global(name)})`,
  write: (value, key, depth) =>
    quote.expression`${runtime("writeError")}(${value}, ${key}, ${depth})`,
});

/** A `File` or a `Blob`, which only a form can hold. */
export const FILE: Builtin = {
  kinds: ["native"],
  read: reader("readFile"),
  write: () => quote.expression`undefined`,
};

const BUILTINS: Record<string, Builtin> = {
  Date: DATE,
  URL: text("URL", "readUrl"),
  URLSearchParams: text("URLSearchParams", "readSearchParams"),
  RegExp: text("RegExp", "readRegExp"),
  Uint8Array: bytes(),
  ArrayBuffer: bytes(() => quote.expression`(buffer) => buffer`),
  DataView: bytes(() => quote.expression`(buffer) => new DataView(buffer)`),
  Buffer: bytes(() => quote.expression`(buffer) => Buffer.from(buffer)`),
};

export function builtinOf(name: string): Builtin | undefined {
  if (/^(|Type|Range|Syntax|Reference|Eval|URI|Aggregate)Error$/.test(name)) return error(name);
  return BUILTINS[name] ?? (/\d.*Array$/.test(name) ? typedArray(name) : undefined);
}
