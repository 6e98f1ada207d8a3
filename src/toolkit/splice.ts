// What a spliced value becomes, by the place that it is spliced into.
import * as t from "@babel/types";
import type { Field, Type } from "../model/types.ts";
import { isNode, literal, member, type Primitive, property, propertyKey } from "../syntax/nodes.ts";

/** A mistake in a template, which is the derive's fault and not the user's. */
export class QuoteError extends Error {
  override name = "QuoteError";
  /** Lines from the start of the template, leaving out its splices, and some text of that line. */
  spot?: { line: number; text: string };
}

export const isNothing = (value: unknown): boolean => value == null || value === false;

/** Plain data may have a `type` too, as `{ type: "counter" }`. */
const isAst = (value: unknown): value is t.Node =>
  isNode(value) && Object.hasOwn(t.VISITOR_KEYS, value.type);

const isField = (value: unknown): value is Field => (value as Field | undefined)?.role === "field";
const isType = (value: unknown): value is Type =>
  typeof value === "object" &&
  value !== null &&
  "kind" in value &&
  "id" in value &&
  "span" in value;

function describe(value: unknown): string {
  if (isAst(value)) return `a ${value.type} node`;
  if (isType(value)) return `the type \`${value.text}\``;
  if (typeof value === "object" && value !== null && "role" in value && "name" in value)
    return `the ${String(value.role)} \`${String(value.name)}\``;
  return value == null
    ? String(value)
    : Array.isArray(value)
      ? "an array"
      : `a value of type ${typeof value}`;
}

/** Nodes go in as they are; anything else becomes the literal that would evaluate to it. */
export function asValue(value: unknown): t.Expression {
  if (typeof value === "function" || typeof value === "symbol") {
    throw new QuoteError(
      `a ${typeof value} exists only while compiling, and cannot be spliced; write it with \`quote.expression\``,
    );
  }
  if (typeof value !== "object" || value === null) return literal(value as Primitive);
  if (isAst(value)) {
    if (t.isExpression(value) || t.isPatternLike(value) || t.isSpreadElement(value))
      return value as t.Expression;
  } else if (Array.isArray(value)) return { type: "ArrayExpression", elements: value.map(asValue) };
  else if (Object.prototype.toString.call(value) === "[object RegExp]") {
    return {
      type: "RegExpLiteral",
      pattern: (value as RegExp).source,
      flags: (value as RegExp).flags,
    };
  } else if (
    !("span" in value && ("role" in value || isType(value))) &&
    !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)
  ) {
    return {
      type: "ObjectExpression",
      properties: Object.entries(value).map(([key, each]) => property(key, asValue(each))),
    };
  }
  throw new QuoteError(`${describe(value)} cannot be spliced where an expression is needed`);
}

export function asList(value: unknown, kind: "statement" | "member" | "property"): t.Node[] {
  if (isNothing(value)) return [];
  if (Array.isArray(value)) return value.flatMap((each) => asList(each, kind));
  if (kind === "property" && !isAst(value) && typeof value === "object")
    return (asValue(value) as t.ObjectExpression).properties;
  if (isAst(value)) {
    if (kind === "statement" && t.isExpression(value))
      return [{ type: "ExpressionStatement", expression: value }];
    if (kind === "property" && value.type === "Identifier") return [property(value.name, value)];
    if (kind === "property" && value.type === "ObjectExpression") return value.properties;
    const fits = {
      statement: t.isStatement(value),
      member: /^(Class\w*(Method|Property)|TSDeclareMethod|StaticBlock)$/.test(value.type),
      property: t.isObjectMember(value) || t.isSpreadElement(value),
    };
    if (fits[kind]) return [value];
  }
  throw new QuoteError(`${describe(value)} cannot be spliced where a ${kind} is needed`);
}

export function asText(value: unknown): string {
  if (isType(value)) return value.text;
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new QuoteError(`${describe(value)} cannot be spliced into a name, a string or a comment`);
}

export function asKey(value: unknown): { key: t.Expression; computed: boolean } {
  if (isAst(value)) return { key: asValue(value), computed: value.type !== "StringLiteral" };
  const name = isField(value) ? value.name : asText(value);
  // Unless it is computed, a member of this name would be the class's constructor.
  return name === "constructor" ? { key: literal(name), computed: true } : propertyKey(name);
}

/** `object.${name}`. `optional` is set inside an optional chain. */
export function asMemberAccess(
  object: t.Expression,
  name: unknown,
  optional: boolean | undefined,
): t.Expression {
  const computed = (key: t.Node): t.MemberExpression => ({
    type: "MemberExpression",
    object,
    property: asValue(key),
    computed: true,
  });
  const access = isField(name)
    ? name.access(object)
    : isAst(name)
      ? computed(name)
      : member(object, typeof name === "number" ? name : asText(name));
  return optional === undefined
    ? access
    : ({ ...access, type: "OptionalMemberExpression", optional } as t.Expression);
}

/** A model type is kept beside its text, for whoever prints declarations. An array is a union. */
export function asType(value: unknown): t.TSType {
  if (isType(value))
    return {
      type: "TSTypeReference",
      typeName: { type: "Identifier", name: value.text },
      extra: { deriveType: value },
    };
  if (Array.isArray(value)) {
    const types = value.map(asType);
    return types.length > 1
      ? { type: "TSUnionType", types }
      : (types[0] ?? { type: "TSNeverKeyword" });
  }
  if (value == null) return { type: value === null ? "TSNullKeyword" : "TSUndefinedKeyword" };
  if (isAst(value) && t.isTSType(value)) return value;
  if (isAst(value) && value.type === "Identifier")
    return { type: "TSTypeReference", typeName: value };
  if (typeof value === "object" && !isAst(value)) {
    const members = Object.entries(value).map(([name, type]): t.TSPropertySignature => ({
      type: "TSPropertySignature",
      ...propertyKey(name),
      typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: asType(type) },
    }));
    return { type: "TSTypeLiteral", members };
  }
  const node = asValue(value);
  if (/^(String|Numeric|Boolean|BigInt)Literal$|^UnaryExpression$/.test(node.type))
    return { type: "TSLiteralType", literal: node as t.StringLiteral };
  throw new QuoteError(`${describe(value)} cannot be spliced where a type is needed`);
}
