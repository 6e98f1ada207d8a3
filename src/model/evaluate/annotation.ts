// Type annotations, in TypeScript or Flow, to the model's types.
import type * as t from "@babel/types";
import { typeArgumentsOf } from "../../syntax/compat.ts";
import { intersect } from "../types/intersections.ts";
import { isAny, keysOf, blocked } from "../types/operators.ts";
import { readConditional } from "./conditional.ts";
import { readMapped } from "./mapped.ts";
import { readFunction, readMembers } from "./members.ts";
import { readImportType, readReference } from "./reference.ts";
import { readIndexed, readTypeof } from "./typeof.ts";
import { templateOf } from "../types/templates.ts";
import { leavesOf, orCircular, type Origin, resolve } from "../types/factory.ts";
import type { KeywordType, TupleElement, Type } from "../types/model.ts";
import { type Context, garbled, keyIn, originOf, readOperand, readType } from "./context.ts";
import { elementSyntax, inferredName, templateSyntax } from "./type-syntax.ts";
import { withAnswer } from "../checker/convert.ts";
import { asReadonly } from "../types/brands.ts";

const KEYWORDS: Record<string, KeywordType["kind"]> = {
  TSStringKeyword: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSBigIntKeyword: "bigint",
  TSSymbolKeyword: "symbol",
  TSNullKeyword: "null",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "undefined",
  TSNeverKeyword: "never",
  TSTypePredicate: "boolean",
  StringTypeAnnotation: "string",
  NumberTypeAnnotation: "number",
  BooleanTypeAnnotation: "boolean",
  BigIntTypeAnnotation: "bigint",
  SymbolTypeAnnotation: "symbol",
  NullLiteralTypeAnnotation: "null",
  VoidTypeAnnotation: "undefined",
  EmptyTypeAnnotation: "never",
};

export function evaluateType(node: t.Node, context: Context): Type {
  const { types, limits, handover } = context.reader;
  const { scope, generics, alias } = context;
  const origin = originOf(node, context);
  const read = (): Type => {
    const answer = handover.answer(node);
    const self = alias?.typeAnnotation === node ? alias : undefined;
    return withAnswer(answer, origin, context, self, () => readSyntax(node, origin, context));
  };
  const type =
    limits.nested(() => orCircular(types, origin, read)) ??
    types.unreadable(origin, "working it out goes too deep, and may never end");
  // Inside an instance of a generic type, the checker is asked about the instance.
  if (generics.size === 0 || [...generics.values()].every(({ kind }) => kind === "parameter"))
    handover.note(type, { node, module: scope.module, parameters: generics });
  return type;
}

function readSyntax(node: t.Node, origin: Origin, context: Context): Type {
  const { types, constants } = context.reader;
  const inner = { span: origin.span };
  const read = (part: t.Node): Type => readType(part, context);
  if (KEYWORDS[node.type]) return types.keyword(origin, KEYWORDS[node.type]!);
  // Babel's parser makes this node, and its types do not list it.
  if ((node.type as string) === "BigIntLiteralTypeAnnotation")
    return types.literal(origin, BigInt((node as t.BigIntLiteral).value));
  const template = templateSyntax(node);
  if (template) {
    const parts = template.map((part) => (typeof part === "string" ? part : read(part)));
    return templateOf(types, origin, parts);
  }
  switch (node.type) {
    case "TSAnyKeyword":
    case "AnyTypeAnnotation":
      return types.unknown(origin, { any: true });
    case "TSUnknownKeyword":
    case "MixedTypeAnnotation":
    case "ExistsTypeAnnotation":
      return types.unknown(origin);
    case "TSObjectKeyword":
      return types.unknown(origin, { objectOnly: true });
    case "TSParenthesizedType":
      return types.at(origin, read(node.typeAnnotation));
    case "TSLiteralType":
      return (
        garbled(origin, types) ??
        types.literal(origin, constants.evaluate(node.literal, context.scope)!.value!)
      );
    case "StringLiteralTypeAnnotation":
    case "NumberLiteralTypeAnnotation":
    case "BooleanLiteralTypeAnnotation":
      return garbled(origin, types) ?? types.literal(origin, node.value);
    case "TSArrayType":
    case "ArrayTypeAnnotation":
      return types.array(origin, read(node.elementType));
    case "TSTupleType":
    case "TupleTypeAnnotation": {
      const written = (node as t.TSTupleType).elementTypes ?? (node as t.TupleTypeAnnotation).types;
      return readTuple(written, origin, context);
    }
    case "TSUnionType":
    case "UnionTypeAnnotation":
      return types.union(origin, node.types.map(read));
    case "NullableTypeAnnotation":
      return types.union(origin, [
        read(node.typeAnnotation),
        types.keyword(inner, "null"),
        types.keyword(inner, "undefined"),
      ]);
    case "TSIntersectionType":
    case "IntersectionTypeAnnotation":
      return types.at(
        origin,
        node.types
          .map((part) => readOperand(part, context))
          .reduce((left, right) => intersect(types, origin, left, right)),
      );
    case "TSTypeLiteral":
    case "ObjectTypeAnnotation":
      return types.object(origin, keyIn(node, context), readMembers(node, context));
    case "InterfaceTypeAnnotation":
      if (node.extends?.length) break;
      return types.at(origin, read(node.body));
    case "TSFunctionType":
    case "TSConstructorType":
    case "FunctionTypeAnnotation": {
      const { parameters, returns } = readFunction(node, context);
      return types.function(origin, parameters, returns);
    }
    case "TSTypeOperator":
      if (node.operator === "keyof")
        return keysOf(types, origin, readOperand(node.typeAnnotation, context));
      return types.at(origin, asReadonly(read(node.typeAnnotation), node.operator === "readonly"));
    case "TSIndexedAccessType":
    case "IndexedAccessType":
      return readIndexed(origin, node.objectType, node.indexType, context);
    case "TSTypeQuery":
    case "TypeofTypeAnnotation":
      return readTypeof(node, origin, context);
    case "TSThisType":
    case "ThisTypeAnnotation":
      if (!context.self) break;
      return types.at(origin, context.self);
    case "TSInferType":
      return context.generics.get(inferredName(node)) ?? types.unknown(origin, { any: true });
    case "TSMappedType":
      return readMapped(node, origin, context);
    case "TSConditionalType":
      return readConditional(node, origin, context);
    case "TSImportType":
      return readImportType(node, origin, context);
    case "TSTypeReference":
      return readReference(node.typeName, typeArgumentsOf(node), origin, context);
    case "GenericTypeAnnotation":
      return readReference(node.id, typeArgumentsOf(node), origin, context);
  }
  return types.unreadable(origin, `\`${origin.text}\` is a kind of type that cannot be worked out`);
}

const MAX_ELEMENTS = 10_000;

function readTuple(written: t.Node[], origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const elements: TupleElement[] = [];
  for (const { node, optional, rest } of written.map(elementSyntax)) {
    const type = readType(node, context);
    const spread = rest ? resolve(context.reader.operand(type)) : undefined;
    if (!spread) elements.push({ type, optional, rest });
    else if (spread.kind === "tuple") elements.push(...spread.elements);
    else if (spread.kind === "array") elements.push({ type: spread.element, optional, rest });
    else if (isAny(spread)) elements.push({ type, optional, rest });
    else if (leavesOf(spread).length === 0) return spread;
    else return blocked(types, origin, spread, "one array type to spread");
  }
  if (elements.length > MAX_ELEMENTS)
    return types.unreadable(origin, `\`${origin.text}\` grows too long`);
  // From the first rest element to the last, positions say nothing about types.
  const first = elements.findIndex(({ rest }) => rest);
  const count = elements.findLastIndex(({ rest }) => rest) - first + 1;
  if (count > 1) {
    const mixed = elements.slice(first, first + count).map(({ type }) => type);
    const type = types.union({ span: origin.span }, mixed);
    elements.splice(first, count, { type, optional: false, rest: true });
  }
  return elements.length === 1 && first === 0
    ? types.array(origin, elements[0]!.type)
    : types.tuple(origin, elements);
}
