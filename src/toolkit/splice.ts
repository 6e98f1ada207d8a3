// What a spliced value becomes, by the place that it is spliced into.
import * as t from "@babel/types";
import type { Field, Type } from "../model/types/model.ts";
import {
  isIdentifierName,
  isNode,
  literal,
  member,
  type Primitive,
  property,
  propertyKey,
} from "../syntax/nodes.ts";

/** A mistake in a template, which is the derive's fault and not the user's. */
export class QuoteError extends Error {
  override name = "QuoteError";
  /** Lines from the start of the template, leaving out its splices, and some text of that line. */
  spot?: { line: number; text: string };
}

export const isNothing = (value: unknown): boolean => value == null || value === false;

const NODE_KEYS = /^(type|start|end|loc|range|extra|\w+Comments)$/;

type NodeField = { optional?: boolean; default?: unknown };

/** What Babel says of one type of node, gathered once since every splice asks. */
interface Form {
  children: readonly string[];
  fields: ReadonlySet<string>;
  required: readonly string[];
  isValue: boolean;
}

const forms = new Map<string, Form>();

function formOf(type: string): Form | undefined {
  let form = forms.get(type);
  if (form || !Object.hasOwn(t.VISITOR_KEYS, type)) return form;
  const fields = Object.entries(t.NODE_FIELDS[type] as Record<string, NodeField>);
  const node = { type } as t.Node;
  form = {
    children: t.VISITOR_KEYS[type]!,
    fields: new Set(fields.map(([key]) => key)),
    required: fields.flatMap(([key, field]) =>
      field.optional || field.default !== null ? [] : key,
    ),
    isValue: t.isExpression(node) || t.isPatternLike(node) || t.isSpreadElement(node),
  };
  forms.set(type, form);
  return form;
}

/** Plain data may have a `type` too, and one that holds the name of a user's type, such as `File`. */
export function isAst(value: unknown): value is t.Node {
  if (!isNode(value)) return false;
  const form = formOf(value.type);
  if (!form) return false;
  if (value.extra || value.loc) return true;
  const parts = value as unknown as Record<string, unknown>;
  const keys = Object.keys(value);
  if (keys[0] !== "type") return false;
  for (const key of form.children) if (isNode(parts[key])) return true;
  return (
    keys.every((key) => form.fields.has(key) || NODE_KEYS.test(key)) &&
    form.required.every((key) => key in parts) &&
    (value.type !== "Identifier" || isIdentifierName(value.name))
  );
}

const isField = (value: unknown): value is Field => (value as Field | undefined)?.role === "field";
const isType = (value: unknown): value is Type =>
  typeof value === "object" &&
  value !== null &&
  "kind" in value &&
  "id" in value &&
  "span" in value;

/** Such an object holds the whole of a source file, which is never meant as data. */
const hasSpan = (value: object): boolean => (value as Partial<Field>).span?.source !== undefined;
const isModel = (value: object): value is Field => hasSpan(value) && "role" in value;
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function describe(value: unknown): [what: string, advice?: string] {
  if (isAst(value)) return [`a ${value.type} node`];
  if (isType(value)) return [`the type \`${value.text}\``, "for its source, splice its `text`"];
  if (value == null || typeof value === "boolean") return [`\`${String(value)}\``];
  if (typeof value === "string")
    return ["a string", "text is never code, so write it in a `quote` template"];
  if (typeof value === "function")
    return ["a function", "it exists only while compiling, so write it with `quote.expression`"];
  if (typeof value !== "object") return [`a ${typeof value}`];
  if (isModel(value))
    return [`the ${value.role} \`${value.name}\``, "for its name, splice its `name`"];
  if (hasSpan(value))
    return ["an object with a span", `splice its \`${"node" in value ? "node" : "value"}\``];
  if (classOf(value) === "Promise")
    return ["a promise", "Babel cannot wait, so `expand` cannot be async"];
  return [`an instance of \`${value.constructor?.name ?? "Object"}\``];
}

function misplaced(value: unknown, place: string): QuoteError {
  const [what, advice] = describe(value);
  return new QuoteError(`${what} cannot go where ${place} is needed${advice ? `; ${advice}` : ""}`);
}

const isPlain = (value: object): boolean =>
  !hasSpan(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);

/** The literal that would evaluate to `value`. `inner` makes the parts of arrays and objects. */
export function asData(
  value: unknown,
  inner: (part: unknown) => t.Expression = asData,
): t.Expression {
  if (typeof value === "function" || typeof value === "symbol")
    throw misplaced(value, "an expression");
  if (typeof value !== "object" || value === null) return literal(value as Primitive);
  if (Array.isArray(value))
    return { type: "ArrayExpression", elements: Array.from(value, (each) => inner(each)) };
  if (classOf(value) === "RegExp")
    return {
      type: "RegExpLiteral",
      pattern: (value as RegExp).source,
      flags: (value as RegExp).flags,
    };
  if (!isPlain(value)) throw misplaced(value, "an expression");
  const properties = Object.entries(value).map(([key, each]) => property(key, inner(each)));
  return { type: "ObjectExpression", properties };
}

/** The names that templates and the model give all say where they are from. */
function asPart(value: unknown): t.Expression {
  if (isAst(value) && value.type === "Identifier" && Object.keys(value).length === 2)
    throw new QuoteError(
      `\`{ type: "Identifier", name: "${value.name}" }\` may be data or a node; use \`quote.literal\` for data, and \`quote.global\` or \`quote.local\` for a variable`,
    );
  return asValue(value);
}

/** Nodes go in as they are; anything else becomes the literal that would evaluate to it. */
export function asValue(value: unknown): t.Expression {
  if (!isAst(value)) return asData(value, asPart);
  if (formOf(value.type)!.isValue) return value as t.Expression;
  throw misplaced(value, "an expression");
}

const FITS = {
  statement: t.isStatement,
  member: (node: t.Node) =>
    /^(Class\w*(Method|Property)|TSDeclareMethod|StaticBlock)$/.test(node.type),
  property: (node: t.Node) => t.isObjectMember(node) || t.isSpreadElement(node),
  "type member": t.isTSTypeElement,
};

export function asList(value: unknown, kind: keyof typeof FITS, into: t.Node[] = []): t.Node[] {
  if (Array.isArray(value)) for (const each of value) asList(each, kind, into);
  else if (!isNothing(value)) for (const item of itemsOf(value, kind)) into.push(item);
  return into;
}

function itemsOf(value: unknown, kind: keyof typeof FITS): t.Node[] {
  if (isAst(value)) {
    if (kind === "statement" && t.isExpression(value))
      return [{ type: "ExpressionStatement", expression: value }];
    if (kind === "property" && value.type === "Identifier") return [property(value.name, value)];
    if (kind === "property" && value.type === "ObjectExpression") return value.properties;
    if (kind === "type member" && value.type === "TSTypeLiteral") return value.members;
    if (FITS[kind](value)) return [value];
  } else if (typeof value === "object" && isPlain(value!)) {
    if (kind === "property") return asList(asValue(value), kind);
    if (kind === "type member") return asList(asType(value), kind);
  }
  throw misplaced(value, `a ${kind}`);
}

export function asText(value: unknown): string {
  if (isType(value)) return value.text;
  if (/^(string|number|bigint)$/.test(typeof value)) return String(value);
  throw misplaced(value, "text for a name, a string or a comment");
}

export function asKey(value: unknown): { key: t.Expression; computed: boolean } {
  if (isAst(value) && value.type !== "StringLiteral")
    return { key: asValue(value), computed: true };
  const name = isField(value)
    ? value.name
    : asText(isAst(value) ? (value as t.StringLiteral).value : value);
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
  if (typeof value === "object" && isModel(value)) throw misplaced(value, "a type");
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
  throw misplaced(value, "a type");
}
