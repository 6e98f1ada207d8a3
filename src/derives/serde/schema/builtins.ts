import { quote, runtime, type RuntimeName, type Type } from "../../../toolkit/index.ts";
import { nameOf } from "../format/converters.ts";
import type { Site } from "../format/site.ts";
import type { Schema } from "./code.ts";

const call = (name: RuntimeName, ...args: unknown[]): Schema =>
  quote.expression`${runtime(name)}(defs, ...${args})`;

export const bigintSchema = (low?: bigint, high?: bigint): Schema =>
  call(
    "bigintSchema",
    ...[low, high]
      .slice(0, high !== undefined ? 2 : low !== undefined ? 1 : 0)
      .map((each) => each?.toString()),
  );

function itemSchema(name: string): Schema {
  if (name.startsWith("Float")) return { type: "number" };
  const count = 2n ** BigInt(/\d+/.exec(name)![0]);
  const low = name.includes("Uint") ? 0n : -count / 2n;
  const high = low + count - 1n;
  return name.startsWith("Big")
    ? bigintSchema(low, high)
    : { type: "integer", minimum: Number(low), maximum: Number(high) };
}

export function builtinSchema(type: Type, { state }: Site): Schema {
  const name = nameOf(type)!;
  switch (name) {
    case "bigint":
      return bigintSchema();
    case "Date":
      return state.zone ? call("dateSchema", true) : call("dateSchema");
    case "URL":
      return call("urlSchema");
    case "URLSearchParams":
      return { type: "string" };
    case "RegExp":
      return { type: "string", format: "regex" };
    case "Uint8Array":
    case "ArrayBuffer":
    case "DataView":
    case "Buffer":
      return call("bytesSchema");
    case "File":
    case "Blob":
      // As OpenAPI describes a part of a multipart form.
      return { type: "string", format: "binary" };
  }
  if (name.endsWith("Array")) return { type: "array", items: itemSchema(name) };
  return {
    type: "object",
    properties: { name: { type: "string" }, message: { type: "string" } },
    required: ["message"],
  };
}
