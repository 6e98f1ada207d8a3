// The pieces that every schema is made of.
import { type Expression, quote, type Type } from "../../../toolkit/index.ts";
import type { Site } from "../format/site.ts";

/** Plain data, which may hold expressions or be one. */
export type Schema = object;

export const DEFS = quote.expression`defs`;
export const NULL = { type: "null" };

export const schemaOf = (type: Type, site: Site): Schema => site.into(type, DEFS);

const isExpression = (schema: Schema): schema is Expression =>
  "type" in schema && /^[A-Z]/.test(schema.type as string);

/** A schema with more keywords. */
export const extended = (schema: Schema, more: object): Schema =>
  isExpression(schema) ? quote.expression`{ ...${schema}, ${more} }` : { ...schema, ...more };

export const described = (schema: Schema, docs: string): Schema =>
  docs ? extended(schema, { description: docs }) : schema;

export const anyOf = (schemas: Schema[]): Schema =>
  schemas.length === 1 ? schemas[0]! : schemas.length > 0 ? { anyOf: schemas } : { not: {} };
