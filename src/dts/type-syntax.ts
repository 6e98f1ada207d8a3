// Prints type syntax for another file than the one that it was written in.
import { generate } from "@babel/generator";
import * as t from "@babel/types";
import type { Meaning } from "../model/modules/scope.ts";
import type { Type } from "../model/types/model.ts";
import { importTypeSourceOf, mappedKeyOf, typeParametersOf } from "../syntax/compat.ts";
import { isIdentifierName } from "../syntax/nodes.ts";

/** What to write for each thing in a type that depends on where it stands. */
export interface Translation {
  name(id: t.Identifier, meanings: Meaning[]): string;
  specifier(source: string): string;
  /** A type of the model, which a template has spliced in. */
  spliced?(type: Type): string;
  /** What stands for `this`, where that is no type. */
  self?: { type: string; value: string };
}

export const keyText = (name: string): string =>
  isIdentifierName(name) ? name : JSON.stringify(name);

export const withArguments = (name: string, args: readonly string[]): string =>
  args.length > 0 ? `${name}<${args.join(", ")}>` : name;

/** The printer writes an identifier's name as it is. */
const verbatim = (name: string): t.Identifier => ({ type: "Identifier", name });
const verbatimType = (text: string): t.TSType => ({
  type: "TSTypeReference",
  typeName: verbatim(text),
});

/** Brackets a type that would otherwise come apart before `[]` or inside a union. */
export function grouped(text: string): string {
  let flat = text.replace(/"(?:\\.|[^"\\])*"/g, "_").replaceAll("=>", " ");
  for (let last = ""; last !== flat;)
    [last, flat] = [flat, flat.replace(/<[^<>]*>|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]/g, "_")];
  return /\s/.test(flat) ? `(${text})` : text;
}

const TIGHT = /^TS(ArrayType|IntersectionType|TypeOperator|OptionalType|RestType)$/;

function namesBoundBy(node: t.Node): string[] {
  const declares = t.isTSTypeParameterDeclaration((node as t.TSFunctionType).typeParameters);
  const names = declares ? typeParametersOf(node).map(({ name }) => name) : [];
  if (node.type === "TSMappedType") names.push(mappedKeyOf(node).name);
  if (node.type === "TSConditionalType") {
    t.traverseFast(node.extendsType, (inner) => {
      if (inner.type === "TSInferType") names.push(inner.typeParameter.name);
    });
  }
  return names;
}

function translate(root: t.Node, translation: Translation, outer: readonly string[]): t.Node {
  const entity = (node: t.Node, meanings: Meaning[], bound: readonly string[]): t.Node => {
    if (node.type === "Identifier")
      return verbatim(bound.includes(node.name) ? node.name : translation.name(node, meanings));
    const owners: Meaning[] = meanings[0] === "value" ? meanings : ["namespace", "value"];
    if (node.type === "TSQualifiedName")
      return { ...node, left: entity(node.left, owners, bound) } as t.Node;
    if (node.type === "MemberExpression")
      return { ...node, object: entity(node.object, owners, bound) } as t.Node;
    return node;
  };
  const copy = (node: t.Node, around: readonly string[], parent?: t.Node): t.Node => {
    const { self, spliced } = translation;
    const build = node.extra?.deferredType as (() => t.Node) | undefined;
    if (build) return copy(build(), around, parent);
    const type = node.extra?.deriveType as Type | undefined;
    if (type && spliced) {
      const text = spliced(type);
      const isTight =
        TIGHT.test(parent?.type ?? "") ||
        (t.isTSIndexedAccessType(parent) && parent.objectType === node) ||
        (/^TS(Union|Conditional)Type$/.test(parent?.type ?? "") && /=>| extends /.test(text));
      return verbatimType(isTight ? grouped(text) : text);
    }
    if (node.type === "TSThisType" && self)
      return t.isTSTypePredicate(parent) ? verbatim(self.value) : verbatimType(grouped(self.type));
    const bound = [...around, ...namesBoundBy(node)];
    const parts: Record<string, unknown> = { ...node, loc: null, start: null, end: null };
    for (const key of t.VISITOR_KEYS[node.type] ?? []) {
      const child = parts[key] as t.Node | (t.Node | null)[] | null | undefined;
      if (Array.isArray(child)) parts[key] = child.map((item) => item && copy(item, bound, node));
      else if (child) parts[key] = copy(child, bound, node);
    }
    if (node.type === "TSTypeReference") parts.typeName = entity(node.typeName, ["type"], bound);
    else if (node.type === "TSExpressionWithTypeArguments")
      parts.expression = entity(node.expression, ["type"], bound);
    else if (node.type === "TSTypeQuery")
      parts.exprName = entity(parts.exprName as t.Node, ["value"], bound);
    else if (node.type === "TSImportType")
      parts.argument = t.stringLiteral(translation.specifier(importTypeSourceOf(node)));
    else if ("computed" in node && node.computed && "key" in node)
      parts.key = entity(node.key, ["value"], bound);
    else if (node.type === "StringLiteral") parts.extra = undefined;
    // The printer brackets only the types that were bracketed in the source.
    const isLoose = /^TS(Union|Intersection|Function|Conditional)Type$/.test(node.type);
    return isLoose && TIGHT.test(parent?.type ?? "")
      ? t.tsParenthesizedType(parts as unknown as t.TSType)
      : (parts as unknown as t.Node);
  };
  return copy(root, outer);
}

/** On one line. `bound` has the type parameters that are in scope. */
export function printSyntax(
  node: t.Node,
  translation: Translation,
  bound: readonly string[],
): string {
  const { code } = generate(translate(node, translation, bound), {
    comments: false,
    jsescOption: { minimal: true },
  });
  return code.replace(/;\n *\}/g, " }").replace(/\n */g, " ");
}
