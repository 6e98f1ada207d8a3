// What a class's text says of its instances: where each property comes from, and what building one does.
import * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { remember } from "../../syntax/lazy.ts";
import { freeNames, patternNames, scopeNames } from "../../syntax/names.ts";
import {
  bindsThis,
  contains,
  forEachChild,
  isThisMember,
  keyName,
  memberName,
  unwrap,
  usesThis,
} from "../../syntax/nodes.ts";
import type { Method } from "../types/model.ts";
import { runeIn } from "./runes.ts";

export type Property = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

/** A constructor's argument, or one key of it. */
export interface ArgumentSource {
  index: number;
  key?: string;
  /** What is used when the argument is left out. */
  fallback?: t.Expression;
}

/** `this.name = value` in the constructor. */
export interface Assignment {
  name: string;
  target: t.MemberExpression;
  value: t.Expression | undefined;
  /** The constructor's own statement that it makes up, if it is one, and so always runs. */
  statement: t.Statement | undefined;
}

export interface ClassSyntax {
  node: t.Class;
  constructor: t.ClassMethod | undefined;
  properties: Property[];
  assignments: Assignment[];
  /** The constructor's parameters and variables. */
  locals: Set<string>;
  /** The parameters that are never reassigned. */
  arguments: Map<string, ArgumentSource>;
  superArguments: t.Node[] | undefined;
  /** The constructor hands `this` to other code, which may put anything on it. */
  leaksThis: boolean;
  /** The variables that the constructor copies with `Object.assign(this, variable)`. */
  spread: Set<string>;
  /** The methods that the constructor calls on `this`. */
  calls: Set<string>;
  /** The calls that make `this` observable for MobX, by the method that has them, or "constructor". */
  observers: Map<string, t.Node>;
  /** Where building an instance stores state under `this` as a key, as in a `WeakMap`. */
  outsideState: t.Node | undefined;
  /** `freeze`, `seal` or `preventExtensions`, if the constructor does that to `this`. */
  lock: string | undefined;
  /** The statement that does. */
  locking?: t.Statement;
  /** It may do that, on a condition or through a helper such as `deepFreeze`. */
  mayLock: boolean;
}

const isProperty = (node: t.Node): node is Property =>
  /^Class(Private|Accessor)?Property$/.test(node.type);

const cache = new WeakMap<t.Class, ClassSyntax>();

/** Read once, so that what the emitter adds to the class later is never taken for the user's. */
export const classSyntax = (node: t.Class): ClassSyntax =>
  remember(cache, node, () => readClass(node));

function readClass(node: t.Class): ClassSyntax {
  const constructor = node.body.body.find(
    (member): member is t.ClassMethod =>
      member.type === "ClassMethod" && member.kind === "constructor",
  );
  const syntax: ClassSyntax = {
    node,
    constructor,
    properties: node.body.body.filter(isProperty).filter((property) => !property.static),
    assignments: [],
    locals: new Set(
      constructor &&
        [...scopeNames(constructor)!, ...scopeNames(constructor.body)!].map(({ name }) => name),
    ),
    arguments: new Map(),
    superArguments: undefined,
    leaksThis: false,
    spread: new Set(),
    calls: new Set(),
    observers: new Map(
      node.body.body.flatMap((each) => {
        const call = t.isMethod(each) && findCall(each.body, /^make(Auto)?Observable$/);
        return call ? [[keyName(each) ?? "", call]] : [];
      }),
    ),
    outsideState: constructor && findCall(constructor.body, /^set$/, 2),
    lock: undefined,
    mayLock: false,
  };
  if (!constructor) return syntax;
  constructor.params.forEach((parameter, index) => readParameter(parameter, { index }, syntax));
  for (const statement of constructor.body.body) {
    const expression =
      statement.type === "ExpressionStatement" || statement.type === "ReturnStatement"
        ? statement.type === "ReturnStatement"
          ? statement.argument
          : statement.expression
        : undefined;
    const lock = expression && lockOf(unwrap(expression));
    if (lock) Object.assign(syntax, { lock, locking: syntax.locking ?? statement });
    else scan(statement, syntax, statement.type === "ExpressionStatement" ? statement : undefined);
  }
  return syntax;
}

function readParameter(node: t.Node, source: ArgumentSource, syntax: ClassSyntax): void {
  if (node.type === "TSParameterProperty") readParameter(node.parameter, source, syntax);
  else if (node.type === "Identifier") syntax.arguments.set(node.name, source);
  else if (node.type === "AssignmentPattern")
    readParameter(node.left, { ...source, fallback: node.right }, syntax);
  else if (node.type === "ObjectPattern" && source.key === undefined) {
    for (const part of node.properties) {
      const key = part.type === "ObjectProperty" ? keyName(part) : undefined;
      if (key !== undefined)
        readParameter((part as t.ObjectProperty).value, { index: source.index, key }, syntax);
    }
  }
}

const calleeName = ({ callee }: t.CallExpression): string => dottedName(callee)?.at(-1) ?? "";

/** A call of such a name whose first argument is `this`. */
export function findCall(node: t.Node, name: RegExp, argumentCount?: number): t.Node | undefined {
  if (t.isCallExpression(node) && name.test(calleeName(node))) {
    const [first] = node.arguments;
    const fits = argumentCount === undefined || node.arguments.length === argumentCount;
    if (first && fits && t.isThisExpression(unwrap(first))) return node;
  }
  let found: t.Node | undefined;
  forEachChild(
    node,
    (child) => (found ??= bindsThis(child) ? undefined : findCall(child, name, argumentCount)),
  );
  return found;
}

export const isInitMethod = (method: Method): boolean =>
  !method.static &&
  method.kind === "method" &&
  method.attributes.some(
    ({ name, args, loose }) =>
      name === "init" &&
      !loose &&
      !args?.some((each) => each.kind === "literal" && each.value === false),
  ) &&
  method.parameters.every(({ optional, rest }) => optional || rest);

/** `this.__proto__ = ...` and `this.constructor = ...` mend a subclass that is compiled down, and store no data. */
const setsClass = (name: string | undefined, node: t.Class): boolean =>
  name === "constructor" ||
  (name === "__proto__" &&
    !node.body.body.some((each) => isProperty(each) && keyName(each) === name));

function lockOf(node: t.Node): string | undefined {
  if (
    node.type !== "CallExpression" ||
    !node.arguments[0] ||
    unwrap(node.arguments[0]).type !== "ThisExpression"
  )
    return undefined;
  return /^Object\.(freeze|seal|preventExtensions)$/.exec(
    dottedName(node.callee)?.join(".") ?? "",
  )?.[1];
}

/** `statement` is passed down only as far as code is sure to run. */
function scan(node: t.Node, syntax: ClassSyntax, statement: t.Statement | undefined): void {
  if (bindsThis(node) || node.type === "ArrowFunctionExpression") return;
  if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
    const target = node.type === "UpdateExpression" ? node.argument : node.left;
    for (const { name } of patternNames(target)) syntax.arguments.delete(name);
    const value =
      node.type === "AssignmentExpression" && node.operator === "=" && isThisMember(unwrap(target))
        ? node.right
        : undefined;
    for (const member of assignedMembers(target)) {
      const name = memberName(member);
      if (name === undefined) syntax.leaksThis = true;
      else if (!setsClass(name, syntax.node))
        syntax.assignments.push({ name, target: member, value, statement });
    }
  } else if (node.type === "CallExpression") {
    if (node.callee.type === "Super") syntax.superArguments = statement && node.arguments;
    const isBinding = node.callee.type === "MemberExpression" && memberName(node.callee) === "bind";
    const passesThis = node.arguments.some(
      (argument) => unwrap(argument).type === "ThisExpression",
    );
    if (passesThis && t.matchesPattern(node.callee, "Object.assign"))
      for (const source of node.arguments)
        if (t.isIdentifier(source)) syntax.spread.add(source.name);
    const method = isThisMember(node.callee) ? memberName(node.callee) : undefined;
    if (method !== undefined) syntax.calls.add(method);
    else if (isThisMember(node.callee)) syntax.leaksThis = true;
    // What MobX puts on an object belongs to that object alone, and must not be copied.
    const isObserver = syntax.observers.get("constructor") === node;
    if (passesThis && !isBinding && !isObserver) syntax.leaksThis = true;
    if (passesThis && /freeze|seal|harden|preventExtensions|immutable/i.test(calleeName(node)))
      syntax.mayLock = true;
  }
  const isSure =
    /^(ExpressionStatement|SequenceExpression|AssignmentExpression|ParenthesizedExpression)$/.test(
      node.type,
    );
  forEachChild(node, (child) => scan(child, syntax, isSure ? statement : undefined));
}

function assignedMembers(pattern: t.Node | null): t.MemberExpression[] {
  const node = pattern && unwrap(pattern);
  if (!node) return [];
  if (isThisMember(node)) return [node];
  if (node.type === "ObjectPattern") return node.properties.flatMap(assignedMembers);
  if (node.type === "ArrayPattern") return node.elements.flatMap(assignedMembers);
  if (node.type === "ObjectProperty") return assignedMembers(node.value);
  if (node.type === "AssignmentPattern") return assignedMembers(node.left);
  return node.type === "RestElement" ? assignedMembers(node.argument) : [];
}

/** An arrow function or a bound method, debounced or not: behaviour that each instance holds. */
export function isClosure(value: t.Node | null | undefined): boolean {
  const node = value && unwrap(value);
  if (node?.type !== "CallExpression") return node?.type === "ArrowFunctionExpression";
  if (runeIn(node, "$derived")) return true;
  if (/debounce|throttle|memoize|^once$/i.test(calleeName(node))) return usesThis(node);
  return (
    node.callee.type === "MemberExpression" && memberName(node.callee) === "bind" && usesThis(node)
  );
}

/** The function in `computed(() => this.x)`, which the callee may keep. */
export function functionHoldingThis(value: t.Node | null | undefined): t.Node | undefined {
  const node = value && unwrap(value);
  const isCall = t.isCallExpression(node) || t.isNewExpression(node);
  // A method such as `map`, and a promise, are done with the function before long.
  if (!isCall || !t.isIdentifier(node.callee) || node.callee.name === "Promise") return undefined;
  return node.arguments.find((each) => t.isArrowFunctionExpression(each) && usesThis(each));
}

/** The properties that any of a class's code stores on `this`. `undefined` stands for any at all. */
export function storedNames(node: t.Class): (string | undefined)[] {
  const names: (string | undefined)[] = [];
  const visit = (part: t.Node): void => {
    if (part.type === "AssignmentExpression")
      for (const member of assignedMembers(part.left))
        if (member.property.type !== "PrivateName" && !setsClass(memberName(member), node))
          names.push(memberName(member));
    const isAlias =
      part.type === "VariableDeclarator" &&
      t.isIdentifier(part.id) &&
      t.isThisExpression(part.init);
    const isMerge =
      part.type === "CallExpression" &&
      t.matchesPattern(part.callee, "Object.assign") &&
      t.isThisExpression(part.arguments[0]);
    if (isAlias || isMerge) names.push(undefined);
    forEachChild(part, (child) => bindsThis(child) || visit(child));
  };
  for (const member of node.body.body)
    if (!(member as Property).static && member.type !== "StaticBlock") visit(member);
  return names;
}

/** Whether code from a class body means the same outside it, given its variables. */
export function isMovable(node: t.Node): boolean {
  const isTied = (part: t.Node): boolean =>
    part.type === "Super" || (part.type === "MetaProperty" && part.meta.name === "new");
  return !contains(node, isTied) && freeNames(node).every(({ name }) => name !== "arguments");
}

/** The argument that a value is, as `x` or `options.x`, or that it falls back from, as `x ?? 0`. */
export function argumentOf(
  value: t.Node,
  syntax: ClassSyntax,
): (ArgumentSource & { unchanged: boolean }) | undefined {
  const node = unwrap(value);
  if (node.type === "LogicalExpression" && node.operator !== "&&") {
    const source = argumentOf(node.left, syntax);
    return source && { ...source, fallback: source.fallback ?? node.right, unchanged: false };
  }
  if (node.type === "Identifier") {
    const source = syntax.arguments.get(node.name);
    return source && { ...source, unchanged: true };
  }
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression")
    return undefined;
  const [owner, key] = [argumentOf(node.object, syntax), memberName(node)];
  return owner?.unchanged && owner.key === undefined && key !== undefined && key !== "length"
    ? { index: owner.index, key, unchanged: true }
    : undefined;
}

const QUIET_CLASSES = /^(Map|Set|WeakMap|WeakSet|Date)$/;

/** Whether an expression can neither throw nor be noticed, whatever the constructor's arguments are. */
export function isQuiet(value: t.Node | null | undefined, locals: Set<string>): boolean {
  if (!value) return true;
  const node = unwrap(value);
  const all = (parts: (t.Node | null)[]): boolean => parts.every((part) => isQuiet(part, locals));
  const isClosed = (): boolean => freeNames(node).every(({ name }) => !locals.has(name));
  switch (node.type) {
    case "Identifier":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "MemberExpression":
      // `Color.Red`, by its capital; `config.port` may be a getter, or not there yet.
      return /^[A-Z][\w$]*\.[\w$]+$/.test(dottedName(node)?.join(".") ?? "") && isClosed();
    case "CallExpression":
      return runeIn(node, "$state") ? all(node.arguments) : Boolean(runeIn(node, "$derived"));
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return node.operator !== "delete" && all([node.argument]) && isClosed();
    case "BinaryExpression":
      return all([node.left, node.right]) && isClosed();
    case "LogicalExpression":
      return all([node.left, node.right]);
    case "ArrayExpression":
      return all(node.elements);
    case "ObjectExpression":
      return node.properties.every(
        (part) => part.type === "ObjectProperty" && !part.computed && all([part.value]),
      );
    case "NewExpression":
      return (
        t.isIdentifier(node.callee) &&
        QUIET_CLASSES.test(node.callee.name) &&
        node.arguments.every((argument) => t.isLiteral(argument) && all([argument]))
      );
    default:
      return t.isLiteral(node);
  }
}
