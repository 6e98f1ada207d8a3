// The pieces that every schema is made of.
import { type Expression, quote, type Type } from "../../../toolkit/index.ts";
import { type Rule, subjectsIn } from "../../check/index.ts";
import type { Site, State } from "../format/site.ts";

/** Plain data, which may hold expressions or be one. */
export type Schema = object;

export const DEFS = quote.expression`defs`;
export const NULL = { type: "null" };

interface SchemaState extends State {
  /** The rules that the field or the types around put on the type at hand. */
  readonly rules?: readonly Rule[];
}

export const rulesAt = (site: Site): readonly Rule[] => (site.state as SchemaState).rules ?? [];

export const rulesKey = ({ rules = [] }: SchemaState): string =>
  rules.map(({ key, span }) => ` ${key} ${span.start} ${span.source.path}`).join("");

/** The schema of the values of a type that meet the rules. A `test` is code, which no schema can say. */
export function schemaOf(type: Type, site: Site, given: readonly Rule[] = []): Schema {
  const rules = given.filter((rule) => rule.key !== "test" && subjectsIn(rule, [type]).length > 0);
  const state: SchemaState = { ...site.state, direction: "JsonSchema", rules };
  return site.withState(state).into(type, DEFS);
}

const isExpression = (schema: Schema): schema is Expression =>
  "type" in schema && /^[A-Z]/.test(schema.type as string);

/** A schema with more keywords. */
export function extended(schema: Schema, more: object): Schema {
  if (Object.keys(more).length === 0) return schema;
  return isExpression(schema)
    ? quote.expression`{ ...${schema}, ${more} }`
    : { ...schema, ...more };
}

export const anyOf = (schemas: Schema[]): Schema =>
  schemas.length === 1 ? schemas[0]! : schemas.length > 0 ? { anyOf: schemas } : { not: {} };

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  if (isExpression(a) || isExpression(b)) return false;
  const [first, second] = [Object.entries(a), Object.entries(b)];
  return (
    first.length === second.length &&
    first.every(([key, value], at) => key === second[at]![0] && isSame(value, second[at]![1]))
  );
}

const choice =
  (option: string) =>
  <T>(then: T, otherwise: T): T | Expression =>
    isSame(then, otherwise)
      ? then
      : quote.expression`defs.${option} ? ${quote.expression`${then}`} : ${quote.expression`${otherwise}`}`;

// One `"~schema"` serves every option, and chooses where they differ. `undefined` leaves a key out.
export const ifOutput = choice("output");
export const ifStrict = choice("strict");
/** On the output side and in strict mode, which both leave out what reading merely tolerates. */
export const ifCanonical = choice("canonical");

/** An object without the keys that have no value on any side. */
export const keywords = (all: object): Schema =>
  Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));

export const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
