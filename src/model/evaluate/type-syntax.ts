// The parts of type nodes, whichever version of Babel made them.
import type * as t from "@babel/types";

/** The texts and the type nodes of a template literal type, in turn. */
export function templateSyntax(node: t.Node): (string | t.Node)[] | undefined {
  const template = node.type === "TSLiteralType" ? node.literal : node;
  if (template.type !== "TemplateLiteral" && template.type !== "TSTemplateLiteralType")
    return undefined;
  const holes = template.type === "TemplateLiteral" ? template.expressions : template.types;
  return template.quasis.flatMap(({ value }, index) => [
    value.cooked ?? "",
    ...holes.slice(index, index + 1),
  ]);
}

/** The name after `infer`, which Babel 7 keeps as a string and Babel 8 as an identifier. */
export function inferredName({ typeParameter }: t.TSInferType): string {
  const name = typeParameter.name as string | t.Identifier;
  return typeof name === "string" ? name : name.name;
}

/** An element of a tuple type, without its label. */
export function elementSyntax(node: t.Node): { node: t.Node; optional: boolean; rest: boolean } {
  if (node.type === "TSNamedTupleMember")
    return { ...elementSyntax(node.elementType), optional: node.optional };
  if (node.type === "TSOptionalType")
    return { ...elementSyntax(node.typeAnnotation), optional: true };
  if (node.type === "TSRestType") return { ...elementSyntax(node.typeAnnotation), rest: true };
  return { node, optional: false, rest: false };
}
