// Type annotations, in TypeScript or Flow, to the model's types.
import * as t from "@babel/types";
import {
  annotationOf,
  dottedName,
  importTypeSourceOf,
  mappedKeyOf,
  typeArgumentsOf,
  typeParametersOf,
} from "../syntax/compat.ts";
import { didYouMean } from "../syntax/diagnostics.ts";
import { GLOBAL_TYPES, globalType } from "./globals.ts";
import { typeOfValue } from "./infer.ts";
import { blocked, indexInto, intersect, isAssignable, keysOf, literalsOf } from "./operators.ts";
import type { Found } from "./project.ts";
import { readFunction, readMembers } from "./read-members.ts";
import type { Context } from "./reader.ts";
import { declarationOf } from "./targets.ts";
import { leavesOf, makeField, objectOf, type Origin, resolve, retyped } from "./type-factory.ts";
import type { KeywordType, TupleElement, Type } from "./types.ts";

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

export const originOf = (node: t.Node, { scope }: Context): Origin => ({
  span: scope.module.span(node),
  text: scope.module.text(node),
  node,
  scope,
});

/** What makes an anonymous type the one it is: its place, and the type arguments in force there. */
export const keyIn = (node: t.Node, context: Context): (string | Type)[] => [
  context.reader.types.keyOf(node),
  ...context.generics.values(),
];

export function withGenerics(context: Context, entries: [string, Type][]): Context {
  return entries.length === 0
    ? context
    : { ...context, generics: new Map([...context.generics, ...entries]) };
}

/** For a function or method, whose own type parameters may be anything. */
export function withOpenGenerics(node: t.Node, context: Context): Context {
  const open = typeParametersOf(node).map(({ name, node: at }): [string, Type] => [
    name,
    context.reader.types.unknown(originOf(at, context)),
  ]);
  return withGenerics(context, open);
}

export function readType(node: t.Node, context: Context): Type {
  const { types, constants } = context.reader;
  const origin = originOf(node, context);
  const inner = { span: origin.span };
  const read = (part: t.Node): Type => readType(part, context);
  if (KEYWORDS[node.type]) return types.keyword(origin, KEYWORDS[node.type]!);
  switch (node.type) {
    case "TSAnyKeyword":
    case "TSUnknownKeyword":
    case "AnyTypeAnnotation":
    case "MixedTypeAnnotation":
    case "ExistsTypeAnnotation":
      return types.unknown(origin);
    case "TSObjectKeyword":
      return types.unknown(origin, { objectOnly: true });
    case "TSParenthesizedType":
      return types.at(origin, read(node.typeAnnotation));
    case "TSLiteralType": {
      if (node.literal.type === "TemplateLiteral")
        return readTemplate(origin, node.literal.quasis, node.literal.expressions, context);
      return types.literal(origin, constants.evaluate(node.literal, context.scope)!.value!);
    }
    case "TSTemplateLiteralType":
      return readTemplate(origin, node.quasis, node.types, context);
    case "StringLiteralTypeAnnotation":
    case "NumberLiteralTypeAnnotation":
    case "BooleanLiteralTypeAnnotation":
      return types.literal(origin, node.value);
    case "TSArrayType":
    case "ArrayTypeAnnotation":
      return types.array(origin, read(node.elementType));
    case "TSTupleType":
    case "TupleTypeAnnotation": {
      const written = (node as t.TSTupleType).elementTypes ?? (node as t.TupleTypeAnnotation).types;
      return types.tuple(
        origin,
        written.flatMap((element) => readTupleElement(element, context)),
      );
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
        node.types.map(read).reduce((left, right) => intersect(types, origin, left, right)),
      );
    case "TSTypeLiteral":
    case "ObjectTypeAnnotation":
      return types.object(origin, keyIn(node, context), readMembers(node, context));
    case "TSFunctionType":
    case "TSConstructorType":
    case "FunctionTypeAnnotation": {
      const { parameters, returns } = readFunction(node, context);
      return types.function(origin, parameters, returns);
    }
    case "TSTypeOperator":
      if (node.operator === "keyof") return keysOf(types, origin, read(node.typeAnnotation));
      return types.at(origin, read(node.typeAnnotation));
    case "TSIndexedAccessType":
    case "IndexedAccessType":
      return readIndexed(origin, node.objectType, node.indexType, context);
    case "TSTypeQuery":
    case "TypeofTypeAnnotation": {
      const found = findQueried(node, context);
      const source =
        found &&
        "binding" in found &&
        context.scope.module === context.reader.project.current &&
        found.binding.scope.module.source;
      const refusal = source && context.reader.refusal(origin.text!, source);
      if (refusal) return types.unreadable(origin, refusal);
      return found
        ? types.at(origin, typeOfValue(found, origin, context))
        : types.unreadable(origin, "`typeof` needs a name");
    }
    case "TSThisType":
    case "ThisTypeAnnotation":
      return context.self ? types.at(origin, context.self) : types.unknown(origin);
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
    default:
      return types.unreadable(
        origin,
        `\`${origin.text}\` is a kind of type that cannot be worked out`,
      );
  }
}

function readTemplate(
  origin: Origin,
  quasis: t.TemplateElement[],
  holes: t.Node[],
  context: Context,
): Type {
  const { types } = context.reader;
  const parts = quasis.flatMap(({ value }, index) => [
    value.cooked ?? "",
    ...(holes[index] ? [readType(holes[index], context)] : []),
  ]);
  // With only literals in it, it is a union of literals, and so can be an enum or a record's keys.
  let texts = [""];
  for (const part of parts) {
    const choices =
      typeof part === "string" ? [part] : literalsOf(part)?.map(({ value }) => String(value));
    if (!choices || choices.length * texts.length > 1000) return types.template(origin, parts);
    texts = texts.flatMap((text) => choices.map((choice) => text + choice));
  }
  return types.union(
    origin,
    texts.map((text) => types.literal({ span: origin.span }, text)),
  );
}

function readTupleElement(node: t.Node, context: Context, optional = false): TupleElement[] {
  if (node.type === "TSNamedTupleMember")
    return readTupleElement(node.elementType, context, node.optional);
  if (node.type === "TSOptionalType") return readTupleElement(node.typeAnnotation, context, true);
  if (node.type !== "TSRestType") return [{ type: readType(node, context), optional, rest: false }];
  const written = readTupleElement(node.typeAnnotation, context)[0]!.type;
  const spread = resolve(written);
  if (spread.kind === "tuple") return [...spread.elements];
  const type =
    spread.kind === "array"
      ? spread.element
      : blocked(context.reader.types, originOf(node, context), written, "an array type");
  return [{ type, optional: false, rest: true }];
}

/** What `typeof x` is about, if the node is such a query. */
function findQueried(node: t.Node, { reader, scope }: Context): Found | undefined {
  if (node.type === "TSParenthesizedType")
    return findQueried(node.typeAnnotation, { reader, scope } as Context);
  const flowSubject =
    node.type === "TypeofTypeAnnotation"
      ? ((node.argument as t.GenericTypeAnnotation).id ?? node.argument)
      : undefined;
  const subject = node.type === "TSTypeQuery" ? node.exprName : flowSubject;
  const names = subject && dottedName(subject);
  return names && reader.project.find(scope, names, "value");
}

/** The enum or class that `typeof x` is about. */
function queriedDeclaration(
  node: t.Node | undefined,
  kinds: string[],
  origin: Origin,
  context: Context,
): Type | undefined {
  const found = node && findQueried(node, context);
  const declaration = found?.kind === "binding" ? declarationOf(found.binding) : undefined;
  return declaration && kinds.includes(declaration.kind)
    ? context.reader.named(declaration, [], origin)
    : undefined;
}

function readIndexed(
  origin: Origin,
  objectNode: t.Node,
  indexNode: t.Node,
  context: Context,
): Type {
  const { types } = context.reader;
  const [object, index] = [readType(objectNode, context), readType(indexNode, context)];
  // `(typeof Status)[keyof typeof Status]` is how an `as const` object is used as an enum.
  const whole = queriedDeclaration(objectNode, ["object", "enum"], origin, context);
  const values = indexInto(types, origin, object, index);
  const isWhole =
    whole && literalsOf(values) && leavesOf(index).length === objectOf(object)?.fields.length;
  return isWhole ? whole : values;
}

function readMapped(node: t.TSMappedType, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const { name, constraint } = mappedKeyOf(node);
  const over =
    constraint.type === "TSTypeOperator" && constraint.operator === "keyof"
      ? readType(constraint.typeAnnotation, context)
      : undefined;
  const source = over && resolve(over);
  const valueFor = (key: Type, at = context): Type =>
    node.typeAnnotation
      ? readType(node.typeAnnotation, withGenerics(at, [[name, key]]))
      : types.unknown(origin);
  if (source && (constraint as t.TSTypeOperator).typeAnnotation.type === "TSTypeReference") {
    if (source.kind === "array")
      return types.array(origin, valueFor(types.keyword(origin, "number")));
    if (/^(string|number|boolean|bigint|null|undefined|literal|template)$/.test(source.kind))
      return over;
    if (source.kind === "union")
      return types.unreadable(origin, "a mapped type over a union cannot be worked out");
  }
  const keys = leavesOf(readType(constraint, context)).map(resolve);
  const broken = keys.find(({ kind }) => kind === "unreadable" || kind === "parameter");
  if (broken) return blocked(types, origin, broken, "a known set of keys");
  const wide = keys.find(({ kind }) => kind !== "literal");
  const fields = [];
  for (const key of keys) {
    if (key.kind !== "literal") continue;
    const renamed = node.nameType
      ? literalsOf(readType(node.nameType, withGenerics(context, [[name, key]])))
      : [key];
    if (!renamed)
      return types.unreadable(
        origin,
        "the `as` clause of the mapped type does not give literal keys",
      );
    const original =
      over && objectOf(over)?.fields.find((field) => field.name === String(key.value));
    const optional = node.optional === "-" ? false : Boolean(node.optional || original?.optional);
    const type = (): Type => {
      const value = valueFor(key);
      // Indexing an optional field adds `undefined`, which `optional` says already or `-?` takes away.
      return original?.optional && value.kind === "union"
        ? types.union(
            { span: value.span },
            value.members.filter(({ kind }) => kind !== "undefined"),
          )
        : value;
    };
    for (const { value } of renamed) {
      const parts = { name: String(value), optional, initializer: undefined };
      fields.push(
        original && !node.nameType
          ? retyped(original, type, parts)
          : makeField({ ...parts, span: origin.span, node }, type),
      );
    }
  }
  return types.object(origin, keyIn(node, context), {
    fields,
    index: wide && { key: wide, value: valueFor(wide) },
  });
}

function readConditional(node: t.TSConditionalType, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const choose = (at: Context): Type => {
    const verdict = isAssignable(readType(node.checkType, at), readType(node.extendsType, at));
    if (verdict === undefined)
      return types.unreadable(origin, "the conditional type cannot be worked out");
    return readType(verdict ? node.trueType : node.falseType, at);
  };
  const name =
    node.checkType.type === "TSTypeReference"
      ? dottedName(node.checkType.typeName)?.join(".")
      : undefined;
  const subject = name && context.generics.get(name);
  if (!subject) return types.at(origin, choose(context));
  return types.union(
    origin,
    leavesOf(subject).map((leaf) => choose(withGenerics(context, [[name, leaf]]))),
  );
}

function readImportType(node: t.TSImportType, origin: Origin, context: Context): Type {
  const { project } = context.reader;
  const names = (node.qualifier && dottedName(node.qualifier)) ?? [];
  const found = project.findExport(importTypeSourceOf(node), names, context.scope.module);
  return typeOfFound(
    found,
    typeArgumentsOf(node).map((argument) => readType(argument, context)),
    origin,
    context,
  );
}

export function readReference(
  nameNode: t.Node,
  argumentNodes: t.Node[],
  origin: Origin,
  context: Context,
): Type {
  const { reader, scope } = context;
  const { types, project } = reader;
  const names = dottedName(nameNode);
  if (!names) return types.unreadable(origin, `\`${origin.text}\` is not a name`);
  const generic = names.length === 1 && context.generics.get(names[0]!);
  if (generic) return generic;
  let found = project.find(scope, names, "type");
  if (found.kind === "global" || found.kind === "missing") {
    const queried = { InstanceType: ["class"], $Values: ["object"] }[names.join(".")];
    const named =
      Array.isArray(queried) && queriedDeclaration(argumentNodes[0], queried, origin, context);
    if (named) return named;
    // `const Size = derive(class Size {})` declares no type, yet people mean the class by its name.
    const value = project.find(scope, names, "value");
    if (value.kind === "binding" && declarationOf(value.binding)) found = value;
  }
  return typeOfFound(
    found,
    argumentNodes.map((argument) => readType(argument, context)),
    origin,
    context,
  );
}

function typeOfFound(found: Found, args: Type[], origin: Origin, context: Context): Type {
  const { reader, scope } = context;
  const { types } = reader;
  switch (found.kind) {
    case "global": {
      if (found.name === "$Keys" && args[0]) return keysOf(types, origin, args[0]);
      if (found.name === "bigint") return types.keyword(origin, "bigint");
      const known = globalType(types, origin, found.name, args);
      return (
        known ??
        types.make(origin, [found.name], "unknown", {
          kind: "unreadable",
          // Suggestions cost time, and most derives never ask for the reason.
          get reason() {
            return `the type \`${found.name}\` cannot be found${didYouMean(found.name, [...scope.names("type"), ...GLOBAL_TYPES])}`;
          },
        } as never)
      );
    }
    case "missing":
      return types.unreadable(origin, found.reason);
    case "module":
      return types.unreadable(origin, `\`${origin.text}\` is a module, not a type`);
    case "member":
      return types.at(origin, typeOfValue(found, origin, context));
    case "binding": {
      const declaration = declarationOf(found.binding);
      if (declaration) return reader.named(declaration, args, origin);
      const isGeneric = /TypeParameter$/.test(found.binding.nodes[0]!.type);
      return isGeneric
        ? types.unknown(origin)
        : types.unreadable(origin, `\`${origin.text}\` is not declared in a way that can be read`);
    }
  }
}

/** The type that a node is annotated with, if it is. */
export function readAnnotation(node: t.Node, context: Context): Type | undefined {
  const annotation = annotationOf(node);
  return annotation && readType(annotation, context);
}
