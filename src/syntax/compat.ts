// Babel 7 and 8, TypeScript and Flow, keep the same things under different names.
import type * as t from "@babel/types";

type Loose = Record<string, unknown>;
const loose = (node: t.Node): Loose => node as unknown as Loose;
const paramsOf = (list: unknown): t.Node[] => (list as { params?: t.Node[] } | null)?.params ?? [];

export const typeArgumentsOf = (node: t.Node): t.Node[] =>
  paramsOf(loose(node).typeArguments ?? loose(node).typeParameters);

export const superTypeArgumentsOf = (node: t.Class): t.Node[] =>
  paramsOf(loose(node).superTypeArguments ?? loose(node).superTypeParameters);

export interface TypeParameterSyntax {
  name: string;
  node: t.Node;
  constraint: t.Node | undefined;
  default: t.Node | undefined;
}

export function typeParametersOf(node: t.Node): TypeParameterSyntax[] {
  return paramsOf(loose(node).typeParameters).map((parameter) => {
    const { name, constraint, bound, default: fallback } = loose(parameter);
    return {
      name: typeof name === "string" ? name : (name as t.Identifier).name,
      node: parameter,
      constraint: bareType(constraint ?? bound),
      default: bareType(fallback),
    };
  });
}

/** The type inside a `: Type` annotation. */
export function bareType(annotation: unknown): t.Node | undefined {
  const node = annotation as t.Node | null | undefined;
  const isWrapped = node?.type === "TSTypeAnnotation" || node?.type === "TypeAnnotation";
  return isWrapped ? node.typeAnnotation : (node ?? undefined);
}

export function annotationOf(node: t.Node): t.Node | undefined {
  if (node.type === "TSParameterProperty") return annotationOf(node.parameter);
  return bareType(loose(node.type === "AssignmentPattern" ? node.left : node).typeAnnotation);
}

export const parametersOf = (node: t.Node): t.Node[] =>
  (loose(node).params ?? loose(node).parameters ?? []) as t.Node[];

export const returnTypeOf = (node: t.Node): t.Node | undefined =>
  bareType(loose(node).returnType ?? loose(node).typeAnnotation);

export interface EnumMemberSyntax {
  node: t.Node;
  id: t.Identifier | t.StringLiteral;
  initializer: t.Expression | undefined;
}

export function enumMembersOf(node: t.TSEnumDeclaration | t.EnumDeclaration): EnumMemberSyntax[] {
  const body = loose(node).body as t.Node | undefined;
  const members = (loose(node).members ?? loose(body!).members) as t.Node[];
  return members.map((member) => {
    const { id, initializer, init } = loose(member);
    const name = id as t.Identifier;
    // A Flow enum member with no value is its own name.
    const implied = member.type === "EnumDefaultedMember" && {
      type: "StringLiteral",
      value: name.name,
    };
    return {
      node: member,
      id: name,
      initializer: (initializer ?? init ?? (implied || undefined)) as t.Expression,
    };
  });
}

export function mappedKeyOf(node: t.TSMappedType): { name: string; constraint: t.Node } {
  const { key, constraint, typeParameter } = loose(node);
  if (key) return { name: (key as t.Identifier).name, constraint: constraint as t.Node };
  const parameter = typeParameter as t.TSTypeParameter;
  return { name: parameter.name, constraint: parameter.constraint! };
}

export function importTypeSourceOf(node: t.TSImportType): string {
  const source = (loose(node).source ?? node.argument) as t.StringLiteral | t.TSLiteralType;
  return (source.type === "TSLiteralType" ? (source.literal as t.StringLiteral) : source).value;
}

/** `["A", "B"]` for `A.B`, as a type name or an expression; `undefined` for anything else. */
export function dottedName(node: t.Node): string[] | undefined {
  const join = (left: t.Node, right: string): string[] | undefined =>
    dottedName(left)?.concat(right);
  if (node.type === "Identifier") return [node.name];
  if (node.type === "TSQualifiedName") return join(node.left, node.right.name);
  if (node.type === "QualifiedTypeIdentifier") return join(node.qualification, node.id.name);
  if (node.type !== "MemberExpression") return undefined;
  if (node.property.type === "StringLiteral") return join(node.object, node.property.value);
  return !node.computed && node.property.type === "Identifier"
    ? join(node.object, node.property.name)
    : undefined;
}
