// Copies generated code into its final form, giving each name the meaning that it had where it was
// written, and leaving out the types, since the file may be JavaScript.
import * as t from "@babel/types";
import { type Mark, markOf, RUNTIME, type UserMark } from "../../model/marks.ts";
import { remember } from "../../syntax/lazy.ts";
import { freeNames, isVariable, scopeNames, TYPE_KEYS } from "../../syntax/names.ts";
import {
  bindsThis,
  identifier,
  isThisMember,
  member,
  memberName,
  unwrap,
} from "../../syntax/nodes.ts";
import { type PartMaker, rebuild } from "../../syntax/rebuild.ts";
import { positionOf } from "../../syntax/source.ts";
import { declareAfterClass, insertConstant } from "./constants.ts";
import { bridgeCall, privateAccess } from "../classes/expose.ts";
import { constant, type Helper } from "../emit/output.ts";
import { reach } from "./outer-names.ts";
import type { Destination } from "../file-expansion.ts";

/** For a companion, where `this` is the first parameter or the companion itself. */
export interface Receiver {
  value: t.Expression;
  /** The instance members, whose calls on `this` become calls on the companion. */
  siblings?: {
    companion: t.Expression;
    kinds: Map<string, "method" | "get">;
    /** The value may have members of these names itself, as an instance of a class does. */
    hasOwnMethods: boolean;
  };
}

interface State {
  /** The template's own variables that are in scope. */
  bound: readonly string[];
  receiver: Receiver | undefined;
  /** Set inside the user's code. */
  user?: { mark: UserMark; free: Set<t.Node>; outer: State };
}

const DROPPED = new Set([
  ...TYPE_KEYS,
  "start",
  "end",
  "loc",
  "range",
  "extra",
  "leadingComments",
  "trailingComments",
  "innerComments",
  "accessibility",
  "definite",
  "readonly",
  "override",
]);

const TYPE_DECLARATIONS = new Set([
  "TSDeclareMethod",
  "TSDeclareFunction",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSIndexSignature",
]);

const isTypeOnly = (node: t.Node): boolean =>
  node.type === "Identifier"
    ? node.name === "this"
    : TYPE_DECLARATIONS.has(node.type) || (node as t.ClassProperty).declare === true;

const placedName = (name: string, loc: t.SourceLocation | undefined): t.Identifier => ({
  type: "Identifier",
  name,
  loc,
});

/** `undefined` for what has only a type, such as an overload. */
export function link<T extends t.Node>(
  node: T,
  destination: Destination,
  receiver?: Receiver,
): T | undefined {
  if (isTypeOnly(node)) return undefined;
  const pending: Helper[] = [];
  const linked = new Linker(destination, pending).run(node, receiver) as T;
  // A queue, not recursion, since helpers may call each other in chains of any length.
  for (const helper of pending) declareHelper(helper, destination, pending);
  return linked;
}

function declareHelper(helper: Helper, from: Destination, pending: Helper[]): void {
  const { block, name, value } = helper;
  if (!value) return;
  const linker = new Linker({ ...from, scope: block.scope, block, inside: undefined }, pending);
  const linked = linker.run(value) as t.Expression;
  const anchor = block === from.block ? from.anchor : undefined;
  const { output } = from.unit;
  const isFunction = linked.type === "FunctionExpression" && !linked.id;
  const declaration: t.Statement = isFunction
    ? { ...linked, type: "FunctionDeclaration", id: identifier(name!) }
    : { ...constant(name!, linked), loc: linked.loc };
  for (const used of linker.helpers) remember(output.helperUsers, used, () => []).push(declaration);
  if (isFunction) {
    (anchor ? remember(block.after, anchor, () => []) : block.top).push(declaration);
    return;
  }
  const className = t.isClass(from.self?.node) && from.self.name;
  if (anchor && className && declareAfterClass(declaration, className, from)) return;
  const list = linker.usesUserCode && anchor ? remember(block.before, anchor, () => []) : block.top;
  insertConstant(list, declaration, output);
}

class Linker {
  usesUserCode = false;
  /** The names of the helpers that the code uses. */
  readonly helpers = new Set<string>();
  /** Names that mean something outside the generated code, which its variables must not hide. */
  readonly #outside = new Set<string>();
  /** Every use of each variable, by its name in the template or by its mark. */
  readonly #variables = new Map<string | Mark, t.Identifier[]>();
  readonly #loc: t.SourceLocation;

  constructor(
    readonly to: Destination,
    readonly pending: Helper[],
  ) {
    const { source, start, end } = to.span;
    const positionAt = (index: number): t.SourceLocation["start"] => {
      const { line, column } = positionOf(source, index);
      return { line, column, index };
    };
    this.#loc = { start: positionAt(start), end: positionAt(end) } as t.SourceLocation;
  }

  run(root: t.Node, receiver?: Receiver): t.Node {
    const state = { bound: [], receiver };
    const linked = t.isFunction(root) ? this.#copyParts(root, state) : this.#copy(root, state);
    const taken = new Set(this.#outside);
    const counts = new Map<string, number>();
    for (const key of this.#variables.keys()) if (typeof key === "string") taken.add(key);
    for (const [key, uses] of this.#variables) {
      const wanted = uses[0]!.name;
      if (typeof key === "string" && !this.#outside.has(key)) continue;
      let name = wanted;
      let count = counts.get(wanted) ?? 1;
      while (taken.has(name)) name = `${wanted}${++count}`;
      counts.set(wanted, count);
      taken.add(name);
      for (const use of uses) use.name = name;
    }
    return linked;
  }

  #copy(written: t.Node, state: State): t.Node {
    const mark = markOf(written);
    if (mark?.kind === "user" && state.user?.mark !== mark)
      return this.#copyUserCode(written, mark, state);
    if (mark?.kind === "argument") {
      const argument = mark.take();
      for (const { name } of freeNames(argument)) this.#outside.add(name);
      this.usesUserCode = true;
      return argument;
    }
    if (written.type === "Identifier") return this.#copyName(written, mark, state);
    const node = unwrap(written);
    if (node !== written) return this.#copy(node, state);
    if (node.type === "ThisExpression" && state.receiver)
      return this.#copy(
        state.receiver.value,
        state.user ? state.user.outer : { ...state, receiver: undefined },
      );
    if (mark?.kind === "private" && mark.owner !== this.to.inside)
      return this.#copy(privateAccess(node as t.MemberExpression, mark.owner, this.to), state);
    const sibling = state.receiver?.siblings && siblingCall(node, state.receiver);
    if (sibling) return this.#copy(sibling, state);
    return this.#copyParts(
      node,
      state.receiver && bindsThis(node) ? { ...state, receiver: undefined } : state,
    );
  }

  #copyParts(node: t.Node, outer: State): t.Node {
    const declared = outer.user
      ? undefined
      : scopeNames(node)?.filter((id) => markOf(id)?.kind === "template");
    const state = declared?.length
      ? { ...outer, bound: [...outer.bound, ...declared.map(({ name }) => name)] }
      : outer;
    const loc = this.#locOf(node, state);
    return rebuild(node, this.#copyPart, state, loc) ?? this.#copyKeys(node, state, loc);
  }

  readonly #copyPart = ((part: t.Node | (t.Node | null)[], state, parent, key) => {
    if (!Array.isArray(part)) {
      const isWord = part.type === "Identifier" && !isVariable(parent, key);
      return isWord ? placedName(part.name, undefined) : this.#copy(part, state);
    }
    const items: (t.Node | null)[] = [];
    for (const item of part)
      if (!item || !isTypeOnly(item)) items.push(item && this.#copy(item, state));
    return items;
  }) as PartMaker<State>;

  #copyKeys(node: t.Node, state: State, loc: t.SourceLocation): t.Node {
    const source = node as unknown as Record<string, unknown>;
    const copy: Record<string, unknown> = { type: node.type, loc };
    const childKeys = t.VISITOR_KEYS[node.type] ?? [];
    for (const key in source) {
      if (DROPPED.has(key)) continue;
      const value = source[key];
      copy[key] =
        value && childKeys.includes(key) ? this.#copyPart(value, state, node, key) : value;
    }
    if (node.type === "BigIntLiteral")
      copy.value = this.to.unit.isBabel8 ? BigInt(node.value) : String(node.value);
    else if (node.type === "ObjectProperty")
      copy.shorthand &&= t.isIdentifier(copy.value as t.Node, {
        name: (copy.key as t.Identifier).name,
      });
    else if (node.type === "DirectiveLiteral" || node.type === "JSXText") copy.extra = node.extra;
    else if (node.type.startsWith("Class") && !state.user)
      Object.assign(copy, { leadingComments: node.leadingComments, optional: undefined });
    return copy as unknown as t.Node;
  }

  /** The user's own code maps back to itself, and the rest to the request. */
  #locOf(node: t.Node, { user }: State): t.SourceLocation {
    return (user?.mark.scope.module === this.to.unit.module && node.loc) || this.#loc;
  }

  #copyUserCode(node: t.Node, mark: UserMark, outer: State): t.Node {
    const bridged = bridgeCall(node, mark, this.to);
    if (bridged) return this.#copy(bridged, outer);
    const receiver = mark.instance && { value: mark.instance };
    return this.#copy(node, {
      bound: [],
      receiver,
      user: { mark, free: new Set(freeNames(node)), outer },
    });
  }

  #copyName(node: t.Identifier, mark: Mark | undefined, state: State): t.Node {
    const { output } = this.to.unit;
    const { name } = node;
    if (state.user?.free.has(node)) {
      const parameter = state.user.mark.parameters?.get(name);
      if (parameter) return this.#copy(parameter, state.user.outer);
      this.usesUserCode = true;
      return this.#external(
        reach(node, state.user.mark.scope, this.to) ?? this.#global(name),
        this.#locOf(node, state),
      );
    }
    if (state.user) return placedName(name, this.#locOf(node, state));
    switch (mark?.kind) {
      case "template":
        return state.bound.includes(name)
          ? this.#variable(name, name)
          : this.#external(this.#global(name));
      case "local":
        return this.#variable(mark, name);
      case "import":
        return this.#external(output.import(mark.source, mark.name));
      case "helper": {
        const helper = mark.helper as Helper;
        if (!helper.name) this.pending.push(helper);
        helper.name ??= output.uniqueName(helper.hint);
        this.helpers.add(helper.name);
        return this.#external(identifier(helper.name));
      }
      case "self":
        this.usesUserCode = true;
        return mark.node === this.to.self?.node || !mark.elsewhere
          ? this.#external(identifier(mark.node === this.to.self?.node ? this.to.self.name : name))
          : this.#copy(mark.elsewhere, state);
      default:
        this.#refuseData(name);
        this.usesUserCode = true;
        return this.#external(identifier(name));
    }
  }

  /** `{ type, name }` made from a field whose type is called `Identifier` looks just like a node. */
  #refuseData(name: string): void {
    const input = this.to.self?.input;
    const parts = input && [
      ...input.fields,
      ...input.variants.flatMap(({ fields }) => fields),
      ...input.parameters,
      ...input.methods.flatMap(({ parameters }) => parameters),
    ];
    if (parts?.some((part) => part.name === name && part.type.text === "Identifier"))
      this.to.unit.problems.error(
        this.to.span,
        `this derive spliced \`{ type: "Identifier", name: "${name}" }\`, which may be data or a node`,
        { help: "it should use `quote.literal` for data, and `quote.local` for a variable" },
      );
  }

  #variable(key: string | Mark, name: string): t.Identifier {
    const use = placedName(name, this.#loc);
    remember(this.#variables, key, () => []).push(use);
    return use;
  }

  #external(expression: t.Expression, loc = this.#loc): t.Expression {
    if (expression.type === "Identifier") {
      this.#outside.add(expression.name);
      return placedName(expression.name, loc);
    }
    for (const { name } of freeNames(expression)) this.#outside.add(name);
    expression.loc = loc;
    return expression;
  }

  #global(name: string): t.Expression {
    const { scope, unit } = this.to;
    const isHidden = (candidate: string): boolean => scope.lookup(candidate, "value") !== undefined;
    if (!isHidden(name)) return identifier(name);
    return member(
      isHidden("globalThis")
        ? unit.output.import(RUNTIME, "globalObject")
        : identifier("globalThis"),
      name,
    );
  }
}

/** `this.equals(other)` in a companion is `Shape.equals(self, other)`. */
function siblingCall(node: t.Node, { value, siblings }: Receiver): t.Expression | undefined {
  const isCall = node.type === "CallExpression" || node.type === "OptionalCallExpression";
  const access = isCall ? node.callee : node;
  if (!isThisMember(access)) return undefined;
  // Code that is written for any value means that value's own method, even when it is given `this`.
  if (siblings!.hasOwnMethods && markOf(access.object)?.kind === "value") return undefined;
  const name = memberName(access);
  if (name === undefined || siblings!.kinds.get(name) !== (access === node ? "get" : "method"))
    return undefined;
  const args = isCall ? node.arguments : [];
  return {
    type: "CallExpression",
    callee: member(siblings!.companion, name),
    arguments: [value, ...args],
  };
}
