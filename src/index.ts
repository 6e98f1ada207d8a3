// What `derive.macro` is to TypeScript, and at run time, where it is only reached if Babel did not expand it.
import type * as options from "./api-types/attributes.ts";
import type { ClassMarker, FieldMarker, Marker, Unseen } from "./api-types/attributes.ts";
import type { Conditional, DeriveFunction, DeriveName, List } from "./api-types/derive.ts";
import { setUpAdvice } from "./set-up-advice.ts";

export type { Derived, DeriveName } from "./api-types/derive.ts";

// The declarations that tsc emits for what `derive` returns must be able to name these.
export type { Companion, DerivedClass, DerivedInstance } from "./api-types/derive.ts";
export type { Cloneable, Copyable } from "./api-types/members.ts";
export type { FieldsOf } from "./api-types/shapes.ts";

function unexpanded(name: string): never {
  const stub = (): never => {
    throw new Error(`\`${name}\` reached run time unexpanded. ${setUpAdvice()}`);
  };
  return stub as never;
}

/** Asks Babel to write members: `derive(Point, ["Debug"])`, `@derive("Debug")` or `derive<Shape>(["Debug"])`. */
export const derive: DeriveFunction = unexpanded("derive");
export default derive;

/** Keeps derives only when `feature` is in the `features` option, or is Babel's `envName`. */
export const cfg: <const Entries extends List>(
  feature: string,
  ...derives: Entries
) => Conditional<Entries> = unexpanded("cfg");

/** Prints an expression with its place and its value to standard error, and gives the value. */
export const dbg: <T>(value: T) => T = unexpanded("dbg");

/** Leaves a field out of the derives that are named, or else of all that compare, print or serialise. */
export const skip: ((...derives: (DeriveName | readonly DeriveName[])[]) => FieldMarker) &
  FieldMarker = unexpanded("@skip");

/** Marks a method that is called on each instance that a derive makes, once its fields are set. */
export const init: options.MethodMarker & (() => options.MethodMarker) = unexpanded("@init");

/** How `Debug` prints a field. */
export const debug: (options: options.DebugOptions<Unseen>) => FieldMarker = unexpanded("@debug");

/** How `Clone` copies a field. */
export const clone: (options: options.CloneOptions<Unseen>) => FieldMarker = unexpanded("@clone");

/** How `PartialEq` compares a field. */
export const eq: (options: options.EqOptions<Unseen>) => FieldMarker = unexpanded("@eq");

/** How `Hash` hashes a field. */
export const hash: (options: options.HashOptions<Unseen>) => FieldMarker = unexpanded("@hash");

/** How `Ord` and `PartialOrd` order a field. */
export const ord: (options: options.OrdOptions<Unseen>) => FieldMarker = unexpanded("@ord");

/** Marks the field that holds an enum class's discriminant. */
export const discriminant: FieldMarker & (() => FieldMarker) = unexpanded("@discriminant");

/** How a class, a variant or a field is written to JSON and read from it. */
export const serde: (
  options:
    | options.SerdeTypeOptions<Unseen>
    | options.SerdeVariantOptions
    | options.SerdeFieldOptions<Unseen>,
) => Marker = unexpanded("@serde");

/** Rules that a field's or a type's values must meet, in JSON Schema's words. It may be repeated. */
export const check: (rules: options.CheckTypeOptions<Unseen>) => Marker = unexpanded("@check");

/** How `Arbitrary` generates a field. */
export const arbitrary: (options: options.ArbitraryOptions) => FieldMarker =
  unexpanded("@arbitrary");

/** What `Display` writes for a class or a variant, with fields in braces: `"({x}, {y})"`. */
export const display: (format: string) => Marker = unexpanded("@display");

/** How `Builder` checks a value, or sets a field. */
export const builder: {
  (options: options.BuilderTypeOptions<Unseen>): ClassMarker;
  (options: options.BuilderFieldOptions): FieldMarker;
} = unexpanded("@builder");

/** The states that may follow this one, or the state that each event leads to, for `StateMachine`. */
export const transitions: (
  ...states: (string | readonly string[] | Record<string, string>)[]
) => FieldMarker = unexpanded("@transitions");

/** The function that gives a `StateMachine`'s next state. */
export const stateMachine: (options: options.StateMachineOptions<Unseen>) => ClassMarker =
  unexpanded("@stateMachine");

/** The message that `Error` gives, with fields in braces: `"no user {id}"`. */
export const error: (format: string) => ClassMarker = unexpanded("@error");

/** Marks the field that `Error` makes the `cause`. */
export const source: FieldMarker & (() => FieldMarker) = unexpanded("@source");

/** How `Metric` names and writes a class's metrics, or one of them. */
export const metric: {
  (options: options.MetricTypeOptions): ClassMarker;
  (options: options.MetricFieldOptions): FieldMarker;
} = unexpanded("@metric");

/** The form in which `Kind` sends a class or a field. */
export const kind: (options: options.KindOptions<Unseen>) => Marker = unexpanded("@kind");
