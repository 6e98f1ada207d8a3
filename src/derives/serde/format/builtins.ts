// The wire forms of built-in types.
import { type Expression, quote, runtime, type RuntimeName } from "../../../toolkit/index.ts";
import type { Builtin } from "./site.ts";

const reader = (name: RuntimeName) => (json: Expression) =>
  quote.expression`${runtime(name)}(${json})`;
const writer =
  (name: RuntimeName, ...more: string[]) =>
  (value: Expression, key: Expression) =>
    quote.expression`${runtime(name)}(${value}, ${key}, ...${more})`;

const DAY = "^(\\d{4}|[+-]\\d{6})-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])";
const TIME =
  "[Tt ]([01]\\d|2[0-3]):([0-5]\\d:[0-5]\\d|(14|29|44|59):60)(\\.\\d+)?([Zz]|[+-]([01]\\d|2[0-3])(:?[0-5]\\d)?)";
const BASE64 = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?$";

const integers = (minimum: number, maximum: number): object => ({
  type: "integer",
  minimum,
  maximum,
});

export const BIGINT: Builtin = {
  kinds: ["string", "number", "native"],
  read: reader("readBigInt"),
  write: writer("writeBigInt"),
  schema: () => ({
    anyOf: [
      { type: "string", pattern: "^-?\\d+$" },
      integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    ],
  }),
};

const DATE: Builtin = {
  kinds: ["string", "native"],
  read: (json, _depth, zone) =>
    zone
      ? quote.expression`${runtime("readZonedDate")}(${json}, ${zone})`
      : reader("readDate")(json),
  write: writer("writeDate"),
  schema: (zone) => ({
    type: "string",
    anyOf: [
      zone ? { pattern: `${DAY}${TIME}?$` } : { format: "date-time", pattern: `${DAY}${TIME}$` },
      { format: "date", pattern: `${DAY}$` },
    ],
  }),
};

const text = (name: string, read: RuntimeName, more: object): Builtin => ({
  kinds: ["string", "native"],
  read: reader(read),
  write: writer("writeAsText", name),
  schema: () => ({ type: "string", ...more }),
});

const bytes = (wrap?: () => Expression): Builtin => ({
  kinds: ["string", "array", "native"],
  read: wrap
    ? (json) => quote.expression`${runtime("readBytesAs")}(${json}, ${wrap()})`
    : reader("readBytes"),
  write: writer("writeBytes"),
  schema: () => ({
    anyOf: [
      { type: "string", contentEncoding: "base64", pattern: BASE64 },
      { type: "array", items: integers(0, 255) },
    ],
  }),
});

function typedArray(name: string): Builtin {
  const bits = Number(/\d+/.exec(name)![0]);
  const isBig = name.startsWith("Big");
  const range = name.startsWith("Uint")
    ? integers(0, 2 ** bits - 1)
    : integers(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1);
  return {
    kinds: ["array", "native"],
    read: (json) =>
      quote.expression`${runtime("readTypedArray")}(${json}, ${quote.global(name)}, ${runtime(isBig ? "readBigInt" : "readNumber")})`,
    write: writer("writeTypedArray", name),
    schema: () => ({
      type: "array",
      items: isBig
        ? BIGINT.schema(undefined)
        : name.startsWith("Float")
          ? { type: "number" }
          : range,
    }),
  };
}

const error = (name: string): Builtin => ({
  kinds: ["object"],
  read: (json, depth) =>
    quote.expression`${runtime("readError")}(${json}, ${depth}, ${quote.global(name)})`,
  write: (value, key, depth) =>
    quote.expression`${runtime("writeError")}(${value}, ${key}, ${depth})`,
  schema: () => ({
    type: "object",
    properties: { name: { type: "string" }, message: { type: "string" } },
    required: ["message"],
  }),
});

const BUILTINS: Record<string, Builtin> = {
  Date: DATE,
  URL: text("URL", "readUrl", { format: "uri" }),
  URLSearchParams: text("URLSearchParams", "readSearchParams", {}),
  RegExp: text("RegExp", "readRegExp", { format: "regex" }),
  Uint8Array: bytes(),
  ArrayBuffer: bytes(() => quote.expression`(buffer) => buffer`),
  DataView: bytes(() => quote.expression`(buffer) => new DataView(buffer)`),
  Buffer: bytes(() => quote.expression`(buffer) => Buffer.from(buffer)`),
};

export function builtinOf(name: string): Builtin | undefined {
  if (/^(|Type|Range|Syntax|Reference|Eval|URI|Aggregate)Error$/.test(name)) return error(name);
  return BUILTINS[name] ?? (/\d.*Array$/.test(name) ? typedArray(name) : undefined);
}
