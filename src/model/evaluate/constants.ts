import * as t from "@babel/types";
import { dottedName, enumMembersOf } from "../../syntax/compat.ts";
import { keyName, nameOf, type Primitive, unwrap } from "../../syntax/nodes.ts";
import type { Project } from "../modules/project.ts";
import type { Binding, Scope } from "../modules/scope.ts";
import { constInitializer, constObject } from "../modules/const-values.ts";

/** Boxed, so that a constant `undefined` differs from no constant. */
export type Constant = { value: Primitive } | undefined;

export interface EnumMember {
  name: string;
  id: t.Node;
  node: t.Node;
  constant: Constant;
}

const UNARY: Record<string, (value: number) => Primitive> = {
  "-": (value) => -value,
  "+": (value) => +value,
  "~": (value) => ~value,
  "!": (value) => !value,
};

const BINARY: Record<string, (a: number, b: number) => Primitive> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const GLOBALS = new Map([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

/** Works out constant expressions, as TypeScript does for enum members. */
export class Constants {
  readonly #enums = new Map<t.Node, EnumMember[]>();
  readonly #evaluating = new Set<t.Node>();

  constructor(readonly project: Project) {}

  evaluate(expression: t.Node, scope: Scope, siblings?: Map<string, Constant>): Constant {
    if (this.#evaluating.has(expression)) return undefined;
    this.#evaluating.add(expression);
    try {
      return this.#evaluate(unwrap(expression), scope, siblings);
    } finally {
      this.#evaluating.delete(expression);
    }
  }

  #evaluate(node: t.Node, scope: Scope, siblings?: Map<string, Constant>): Constant {
    const of = (inner: t.Node): Constant => this.evaluate(inner, scope, siblings);
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return { value: node.value };
      case "BigIntLiteral":
        return { value: BigInt(node.value) };
      case "NullLiteral":
        return { value: null };
      case "TemplateLiteral": {
        const parts = node.expressions.map(of);
        if (parts.includes(undefined)) return undefined;
        const texts = node.quasis.map(
          ({ value }, index) => value.cooked + (parts[index] ? String(parts[index].value) : ""),
        );
        return { value: texts.join("") };
      }
      case "UnaryExpression":
        return apply(UNARY[node.operator], of(node.argument));
      case "BinaryExpression":
        return apply(BINARY[node.operator], of(node.left), of(node.right));
      default: {
        const names = dottedName(node);
        if (names?.length === 1 && siblings?.has(names[0]!)) return siblings.get(names[0]!);
        return names && this.#named(names, scope);
      }
    }
  }

  #named(names: string[], scope: Scope): Constant {
    const found = this.project.find(scope, names, "value");
    if (found.kind === "global")
      return GLOBALS.has(found.name) ? { value: GLOBALS.get(found.name) } : undefined;
    if (found.kind === "member")
      return this.membersOf(found.binding)?.find(({ name }) => name === found.name)?.constant;
    const initializer = found.kind === "binding" && constInitializer(found.binding);
    return initializer ? this.evaluate(initializer, found.binding.scope) : undefined;
  }

  /** The members of an enum, the properties of a constant object, or a class's static properties. */
  membersOf(binding: Binding): EnumMember[] | undefined {
    const first = binding.nodes[0]!;
    if (this.#enums.has(first)) return this.#enums.get(first);
    const isEnum = first.type === "TSEnumDeclaration" || first.type === "EnumDeclaration";
    const entries = t.isClass(first) ? first.body.body : constObject(binding)?.properties;
    if (!isEnum && !entries) return undefined;
    // Stored before it is full, so that a member can name earlier ones through the enum.
    const members: EnumMember[] = [];
    this.#enums.set(first, members);
    if (isEnum) this.#readEnum(binding, members);
    for (const node of entries ?? []) {
      if (node.type !== "ObjectProperty" && !(node.type === "ClassProperty" && node.static))
        continue;
      const name = keyName(node);
      if (name === undefined || !node.value) continue;
      members.push({
        name,
        id: node.key,
        node,
        constant: this.evaluate(node.value, binding.scope),
      });
    }
    return members;
  }

  #readEnum(binding: Binding, members: EnumMember[]): void {
    const siblings = new Map<string, Constant>();
    for (const declaration of binding.nodes as t.TSEnumDeclaration[]) {
      let next: Constant = { value: 0 };
      for (const { node, id, initializer } of enumMembersOf(declaration)) {
        const constant: Constant = initializer
          ? this.evaluate(initializer, binding.scope, siblings)
          : next;
        next = typeof constant?.value === "number" ? { value: constant.value + 1 } : undefined;
        siblings.set(nameOf(id), constant);
        members.push({ name: nameOf(id), id, node, constant });
      }
    }
  }
}

function apply(
  operator: ((...values: number[]) => Primitive) | undefined,
  ...operands: Constant[]
): Constant {
  if (!operator || operands.includes(undefined)) return undefined;
  try {
    return { value: operator(...operands.map((operand) => operand!.value as number)) };
  } catch {
    // Such as a bigint plus a number, which is no constant: it throws at run time too.
    return undefined;
  }
}
