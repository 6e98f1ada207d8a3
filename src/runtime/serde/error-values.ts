// Reads a field whose type is `Error`, or another of the built-in error classes.
import { type Bag, setOwn } from "../values.ts";
import { expected, expectedAt, FAIL, fail } from "./failure.ts";
import { hasKeys, isRecord, readJson } from "./read.ts";

const CLASSES = /^(Type|Range|Syntax|Reference|Eval|URI)Error$/;

/** A cause with a name and a message was an error when it was written. */
const isError = (json: unknown): json is Bag =>
  isRecord(json) && typeof json.name === "string" && typeof json.message === "string";

function errorOf({ name, message, cause, ...data }: Bag, Type: ErrorConstructor): Error {
  const isBuiltIn = Type === Error && CLASSES.test(name as string);
  const Class = isBuiltIn ? ((globalThis as Bag)[name as string] as ErrorConstructor) : Type;
  const error = Object.setPrototypeOf(new Error(message as string), Class.prototype) as Error;
  const hide = (key: string, value: unknown): unknown =>
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  if (name !== undefined && name !== error.name) hide("name", name);
  if (cause !== undefined) hide("cause", isError(cause) ? errorOf(cause, Error) : cause);
  for (const key of Object.keys(data)) if (key !== "stack") setOwn(error, key, data[key]);
  return error;
}

export function readError(json: unknown, depth: number, Type: ErrorConstructor): unknown {
  if (!hasKeys(json)) return expected("object", json);
  const { name, message } = json;
  if (typeof message !== "string") return fail(expectedAt(undefined, "message", "string", message));
  if (name !== undefined && typeof name !== "string")
    return fail(expectedAt(undefined, "name", "string", name));
  const copy = readJson({ ...json, name, message }, depth);
  return copy === FAIL ? FAIL : errorOf(copy as Bag, Type);
}
