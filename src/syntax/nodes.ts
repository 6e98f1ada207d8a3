import * as t from "@babel/types";

export type Primitive = string | number | boolean | bigint | null | undefined;

export const identifier = (name: string): t.Identifier => ({ type: "Identifier", name });

export const isIdentifierName = (name: string): boolean =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);

/** As Babel's, which is slow for the many names that are fine as they are. */
export const toIdentifier = (name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) && t.isValidIdentifier(name) ? name : t.toIdentifier(name);

export function literal(value: Primitive): t.Expression {
  if (value === null) return { type: "NullLiteral" };
  if (typeof value === "string") return { type: "StringLiteral", value };
  if (typeof value === "boolean") return { type: "BooleanLiteral", value };
  if (value === undefined) return globalName("undefined");
  if (value < 0 || Object.is(value, -0)) {
    return { type: "UnaryExpression", operator: "-", prefix: true, argument: literal(-value) };
  }
  if (typeof value === "bigint") return { type: "BigIntLiteral", value: String(value) };
  return Number.isFinite(value) ? { type: "NumericLiteral", value } : globalName(String(value));
}

/** A name as a template writes it: a local of the generated code, or else the global. */
export const globalName = (name: string): t.Identifier => ({
  type: "Identifier",
  name,
  extra: TEMPLATE_NAME,
});

export const TEMPLATE_NAME = Object.freeze({ derive: Object.freeze({ kind: "template" }) });

/** `object.name`, or `object["a-b"]` where a dot will not do. */
export function member(object: t.Expression, name: string | number): t.MemberExpression {
  const computed = typeof name === "number" || !isIdentifierName(name);
  const property = computed ? literal(name) : identifier(name);
  return { type: "MemberExpression", object, property, computed };
}

export const call = (callee: t.Expression, ...args: t.Expression[]): t.CallExpression => ({
  type: "CallExpression",
  callee,
  arguments: args,
});

/** The key of a property or class member. `__proto__` is computed, so that it is a key like any. */
export function propertyKey(name: string): { key: t.Expression; computed: boolean } {
  const computed = name === "__proto__";
  return { key: isIdentifierName(name) && !computed ? identifier(name) : literal(name), computed };
}

export const property = (name: string, value: t.Expression): t.ObjectProperty => ({
  type: "ObjectProperty",
  ...propertyKey(name),
  value,
  shorthand: value.type === "Identifier" && value.name === name && name !== "__proto__",
});

/** The name that a key spells out, when it is not computed at run time. */
export function keyName(owner: { key: t.Node; computed?: boolean | null }): string | undefined {
  const { key } = owner;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (owner.computed) return undefined;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" ? key.name : undefined;
}

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

const WRAPPERS = new Set([
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "TypeCastExpression",
  "ParenthesizedExpression",
]);

/** An expression without the casts and brackets around it. */
export function unwrap<T extends t.Node>(node: T): T | t.Expression {
  let inner: t.Node = node;
  while (WRAPPERS.has(inner.type)) inner = (inner as t.TSAsExpression).expression;
  return inner as T;
}

export const isNode = (value: unknown): value is t.Node =>
  typeof value === "object" && value !== null && typeof (value as t.Node).type === "string";

const SIGNATURE_KEYS = ["params", "returnType"];

/** Where Babel 8 keeps children under keys that Babel 7's table lacks. */
const BABEL_8_KEYS: Record<string, string[]> = {
  ClassDeclaration: ["superTypeArguments"],
  ClassExpression: ["superTypeArguments"],
  TaggedTemplateExpression: ["typeArguments"],
  TSCallSignatureDeclaration: SIGNATURE_KEYS,
  TSClassImplements: ["expression", "typeArguments"],
  TSConstructorType: SIGNATURE_KEYS,
  TSConstructSignatureDeclaration: SIGNATURE_KEYS,
  TSEnumDeclaration: ["body"],
  TSFunctionType: SIGNATURE_KEYS,
  TSImportType: ["source", "typeArguments"],
  TSInstantiationExpression: ["typeArguments"],
  TSInterfaceHeritage: ["expression", "typeArguments"],
  TSMappedType: ["key", "constraint"],
  TSMethodSignature: SIGNATURE_KEYS,
  TSTypeQuery: ["typeArguments"],
  TSTypeReference: ["typeArguments"],
};

const CHILD_KEYS = new Map(Object.entries(t.VISITOR_KEYS));
for (const [type, keys] of Object.entries(BABEL_8_KEYS))
  CHILD_KEYS.set(type, [...(CHILD_KEYS.get(type) ?? []), ...keys]);

/** Calls `visit` for each direct child, in a tree of Babel 7 or 8. */
export function forEachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  for (const key of CHILD_KEYS.get(node.type) ?? []) {
    const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item, key);
    } else if (child) visit(child, key);
  }
}

/** Whether a node has a `this` of its own. */
export const bindsThis = (node: t.Node): boolean =>
  node.type === "ClassBody" || (t.isFunction(node) && node.type !== "ArrowFunctionExpression");

/** Whether code mentions the `this` around it, in an arrow function or not. */
export function usesThis(node: t.Node): boolean {
  if (node.type === "ThisExpression" || node.type === "Super") return true;
  let found = false;
  if (!bindsThis(node)) forEachChild(node, (child) => (found ||= usesThis(child)));
  return found;
}

export function contains(node: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = test(node);
  forEachChild(node, (child) => (found ||= contains(child, test)));
  return found;
}

export const isThisMember = (node: t.Node): node is t.MemberExpression =>
  node.type === "MemberExpression" && unwrap(node.object).type === "ThisExpression";

export const memberName = (
  node: t.MemberExpression | t.OptionalMemberExpression,
): string | undefined => keyName({ key: node.property, computed: node.computed });
