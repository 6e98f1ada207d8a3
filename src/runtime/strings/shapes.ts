// What generated code says of a type, so that each text can be read as what is due there.
import { hasMethod } from "../values.ts";

/** "text" is passed on without the spaces around it, and "any" as it is, lists and nested keys too. */
export type Scalar = "string" | "text" | "number" | "bigint" | "boolean" | "date" | "file";

export interface ListShape {
  /** A tuple's leading items. */
  first?: Shape[];
  items: Shape;
}

/** A "tag" tells a variant from the others. */
export type FieldShape = [
  names: string[],
  shape: Shape,
  role?: "required" | "tag" | "defaulted",
  separator?: string,
];

export interface ObjectShape {
  fields: FieldShape[];
  /** Types whose keys stand among these. */
  flattened?: Shape[];
  rest?: Shape;
  /** Text is taken to be of the current version, unless it says otherwise. */
  version?: number;
}

export type Resolved =
  Scalar | "any" | { values: unknown[] } | ListShape | ObjectShape | { among: Shape[] };

/** A function stands for a type that has a name, and so may hold itself. */
export type Shape = Resolved | (() => Shape);

export const resolve = (shape: Shape): Resolved =>
  typeof shape === "function" ? resolve(shape()) : shape;

interface Known {
  next: Map<unknown, Known>;
  shape?: Shape;
}

const known = /* @__PURE__ */ new WeakMap<object, Known>();

/** One shape for each type and its arguments, which is built when it is first needed. */
export function namedShape(owner: object, args: Shape[], build: () => Shape): Shape {
  if (!known.has(owner)) known.set(owner, { next: new Map() });
  let entry = known.get(owner)!;
  for (const each of args) {
    if (!entry.next.has(each)) entry.next.set(each, { next: new Map() });
    entry = entry.next.get(each)!;
  }
  let built: Shape | undefined;
  return (entry.shape ??= () => (built ??= build()));
}

/** The shape of a type argument, from the reader that was passed for it. */
export function shapeFor(given: unknown): Shape | undefined {
  if (!given) return undefined;
  if (hasMethod(given, "~strings")) return given["~strings"]();
  const type = [String, Number, Boolean, BigInt, Date].find((each) => each === given);
  return type ? (type.name.toLowerCase() as Scalar) : "any";
}
