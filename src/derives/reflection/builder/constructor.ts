// What a class's constructor does with its arguments, as far as a builder must know it.
import type { DeriveInput, Expression } from "../../../toolkit/index.ts";
import { lineageOf } from "../../shared/strategy.ts";

type Node = DeriveInput["node"];

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

/** A node and those inside it, short of the functions and classes that it holds. */
function* nodesIn(node: Node): Generator<Node> {
  yield node;
  for (const child of Object.values(node).flat())
    if (isNode(child) && !/Function|Class|ObjectMethod/.test(child.type)) yield* nodesIn(child);
}

function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "StringLiteral") return key.value;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

function targetsOf(node: Node): string[] {
  if (node.type === "MemberExpression")
    return node.object.type === "ThisExpression"
      ? [keyName(node.property, node.computed) ?? []].flat()
      : [];
  return /Pattern$/.test(node.type) ? [...nodesIn(node)].slice(1).flatMap(targetsOf) : [];
}

/** The `name` of `Object.name(this, ...)`. */
const objectCallOnThis = (node: Node): string | undefined =>
  node.type === "CallExpression" &&
  node.arguments[0]?.type === "ThisExpression" &&
  node.callee.type === "MemberExpression" &&
  keyName(node.callee.object, false) === "Object"
    ? keyName(node.callee.property, node.callee.computed)
    : undefined;

export interface ConstructorFacts {
  /** The fields that it assigns, with `#` before a private one. */
  assigned: Set<string>;
  /** The parameters that it copies with `Object.assign(this, parameter)`. */
  spread: Set<string>;
  /** For each parameter that is an object pattern: its keys, and whether each has a default. */
  patterns: (Map<string, boolean> | undefined)[];
  freezes: boolean;
}

function patternKeys(parameter: Node): Map<string, boolean> | undefined {
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  if (pattern.type !== "ObjectPattern") return undefined;
  const keys = new Map<string, boolean>();
  for (const part of pattern.properties) {
    if (part.type !== "ObjectProperty") continue;
    const key = keyName(part.key, part.computed);
    if (key !== undefined) keys.set(key, part.value.type === "AssignmentPattern");
  }
  return keys;
}

const membersOf = (input: DeriveInput): Node[] =>
  lineageOf(input).flatMap(({ node }) =>
    node.type === "ClassDeclaration" || node.type === "ClassExpression" ? node.body.body : [],
  );

export const hasPrivateNames = (input: DeriveInput): boolean =>
  membersOf(input).some((each) => "key" in each && each.key.type === "PrivateName");

export function readConstructor(input: DeriveInput): ConstructorFacts {
  const constructors = membersOf(input).flatMap((each) =>
    each.type === "ClassMethod" && each.kind === "constructor" ? [each] : [],
  );
  const facts: ConstructorFacts = {
    assigned: new Set(),
    spread: new Set(),
    patterns: constructors[0]?.params.map(patternKeys) ?? [],
    freezes: false,
  };
  for (const { body, params } of constructors) {
    for (const each of params) {
      if (each.type !== "TSParameterProperty") continue;
      const { parameter } = each;
      facts.assigned.add(keyName("left" in parameter ? parameter.left : parameter, false)!);
    }
    for (const node of nodesIn(body)) {
      if (node.type === "AssignmentExpression")
        for (const name of targetsOf(node.left)) facts.assigned.add(name);
      const method = objectCallOnThis(node);
      if (method === "freeze") facts.freezes = true;
      if (method !== "assign" || node.type !== "CallExpression") continue;
      for (const source of node.arguments)
        if (source.type === "Identifier") facts.spread.add(source.name);
    }
  }
  return facts;
}

/** Whether a parameter's default can be worked out before the constructor runs. */
export const isIndependent = (value: Expression, { parameters }: DeriveInput): boolean =>
  [...nodesIn(value)].every(
    (node) =>
      node.type !== "ThisExpression" &&
      !(node.type === "Identifier" && parameters.some(({ name }) => name === node.name)),
  );
