// What a field is when nobody gives it a value, as code that can run outside the constructor.
import * as t from "@babel/types";
import { freeNames, patternNames } from "../../syntax/names.ts";
import {
  bindsThis,
  contains,
  forEachChild,
  isThisMember,
  literal,
  memberName,
  unwrap,
  usesThis,
} from "../../syntax/nodes.ts";
import type { Slot } from "./class-slots.ts";
import { type ClassSyntax, isClosure, isMovable } from "./class-syntax.ts";
import { MACRO, marked, markOf, type UserMark } from "../marks.ts";
import type { Module, Scope } from "../modules/scope.ts";
import type { Field } from "../types/model.ts";
import { withoutRune } from "./runes.ts";

type Initializer = Field["initializer"];

/**
 * The value of `x` in `this.x = this.y = value`, without the assignment, which would undo a change
 * to `y`. Where `value` may make an object the two must share it, so `x` reads `y`.
 */
function withoutChain(value: t.Expression | undefined): t.Expression | undefined {
  const node = value && unwrap(value);
  if (node?.type !== "AssignmentExpression" || node.operator !== "=") return value;
  const target = unwrap(node.left);
  if (!isThisMember(target)) return value;
  const last = withoutChain(node.right)!;
  return /^(Identifier|UnaryExpression|(Numeric|String|Boolean|Null|BigInt)Literal)$/.test(
    last.type,
  )
    ? last
    : target;
}

/** Whether another file could evaluate the expression, given imports; or with `from`, code in that scope. */
export function isPortable(node: t.Node, { scope, parameters }: UserMark, from?: Scope): boolean {
  const assigned = new Set<string>();
  const isTied = contains(node, (part) => {
    const target =
      part.type === "AssignmentExpression"
        ? part.left
        : part.type === "UpdateExpression"
          ? part.argument
          : undefined;
    for (const { name } of patternNames(target)) assigned.add(name);
    return part.type === "PrivateName" || t.isJSX(part);
  });
  return (
    !isTied &&
    freeNames(node).every(({ name }) => {
      const binding = parameters?.has(name) ? undefined : scope.lookup(name, "value");
      if (binding?.import) return binding.import.source !== MACRO;
      return (
        !binding ||
        from?.isWithin(binding.scope) ||
        (!binding.scope.parent &&
          !assigned.has(name) &&
          scope.module.exportedName(name) !== undefined)
      );
    })
  );
}

/** `this.x.bind(this)` with the property's own initialiser for `this.x`, if it reads that just once. */
function withEarlierValue(
  assigned: t.Expression,
  name: string,
  earlier: t.Expression,
): t.Expression {
  const reads: t.Node[] = [];
  const visit = (node: t.Node): void => {
    if (isThisMember(node) && memberName(node) === name) reads.push(node);
    else if (!t.isFunction(node) && !bindsThis(node)) forEachChild(node, visit);
  };
  visit(assigned);
  const replace = (node: t.Node): t.Node => {
    if (node === reads[0]) return earlier;
    const copy: Record<string, unknown> = { ...node };
    forEachChild(node, (child, key) => {
      if (!contains(child, (part) => part === reads[0])) return;
      const list = copy[key];
      copy[key] = Array.isArray(list)
        ? list.with(list.indexOf(child), replace(child))
        : replace(child);
    });
    return copy as unknown as t.Node;
  };
  return reads.length === 1 ? (replace(assigned) as t.Expression) : assigned;
}

export class Initializers {
  /** The constructor's parameters that are stored unchanged, each with the key of its field. */
  readonly #stored = new Map<string, string>();
  readonly #resolving = new Set<string>();

  constructor(
    readonly syntax: ClassSyntax,
    readonly scope: Scope,
    readonly fields: Map<string, Field>,
  ) {}

  /** From now on, the parameter that `source` names is read from the field. */
  store(key: string, source: Slot["source"]): void {
    for (const [name, argument] of source?.unchanged ? this.syntax.arguments : [])
      if (argument.index === source!.index && argument.key === source!.key)
        this.#stored.set(name, key);
  }

  ofSlot({ name, source, assignments, value: written }: Slot): Initializer {
    const value = withoutRune(written);
    const assigned = source
      ? source.fallback
      : withoutChain(assignments.find(({ statement }) => statement)?.value);
    // In `this.x = x ?? this.x`, it is the property's initialiser that counts.
    const isKept =
      assigned &&
      isThisMember(unwrap(assigned)) &&
      memberName(unwrap(assigned) as t.MemberExpression) === name;
    const isPlain = value && freeNames(value).every((each) => !this.syntax.locals.has(each.name));
    const whole = assigned && isPlain ? withEarlierValue(assigned, name, value) : assigned;
    return (isKept ? undefined : this.inConstructor(whole)) ?? this.#moved(value, new Map());
  }

  inConstructor(value: t.Expression | null | undefined): Initializer {
    if (!value) return undefined;
    const used = new Map<string, NonNullable<Initializer>>();
    for (const { name } of freeNames(value)) {
      if (!this.syntax.locals.has(name)) continue;
      const parameter = this.#parameter(name, value);
      if (!parameter) return undefined;
      used.set(name, parameter);
    }
    return this.#moved(value, used);
  }

  /** What a parameter is in `user`: the field that stores it, else what it is when left out. */
  #parameter(name: string, user: t.Expression): Initializer {
    const key = this.#stored.get(name);
    if (key) return (instance) => this.fields.get(key)!.access(instance);
    const source = this.syntax.arguments.get(name);
    // A function goes on using the argument that was given, which a copy does not know.
    if (!source || isClosure(user) || this.#resolving.has(name)) return undefined;
    if (!source.fallback) {
      const isTested =
        user.type === "ConditionalExpression" &&
        freeNames(user.test).some((each) => each.name === name);
      const isOptional = (this.syntax.constructor!.params[source.index] as t.Identifier).optional;
      return isOptional || (isTested && !this.scope.module.isTypeScript)
        ? () => literal(undefined)
        : undefined;
    }
    this.#resolving.add(name);
    const fallback = this.inConstructor(source.fallback);
    this.#resolving.delete(name);
    return fallback;
  }

  #moved(
    value: t.Expression | null | undefined,
    used: Map<string, NonNullable<Initializer>>,
  ): Initializer {
    if (!value || !isMovable(value)) return undefined;
    const isDependent = used.size > 0 || usesThis(value);
    return (instance) => {
      const parameters = new Map(Array.from(used, ([name, read]) => [name, read(instance)]));
      return marked(value, {
        kind: "user",
        scope: this.scope,
        owner: this.syntax.node,
        ...(isDependent && { instance, parameters }),
      });
    };
  }
}

/** Whether a field's initialiser needs no instance, and names only what `module` can reach. */
export function standsAlone({ initializer }: Field, module: Module): boolean {
  const value = initializer?.({ type: "ThisExpression" });
  const mark = value && markOf(value);
  if (mark?.kind !== "user" || mark.instance) return false;
  return isPortable(value!, mark, mark.scope.module === module ? mark.scope : undefined);
}
