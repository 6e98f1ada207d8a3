// The types that come from values: `typeof x`, and the ways to use it as an enum.
import type * as t from "@babel/types";
import { annotationOf, dottedName, typeArgumentsOf } from "../../syntax/compat.ts";
import { textOf } from "../../syntax/source.ts";
import { hasRules } from "../types/narrowing.ts";
import { indexInto, literalsOf, orUndefined } from "../types/operators.ts";
import { type Declaration, declarationOf } from "../requests/targets.ts";
import { leavesOf, objectOf, type Origin, retyped, type TypeFactory } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import {
  type Context,
  garbled,
  parameterName,
  readOperand,
  readType,
  typeOfValue,
} from "./context.ts";
import { asReadonly, refinementOf } from "../types/brands.ts";

/** The name that `typeof x` is about, if the node is such a query. */
function queriedName(node: t.Node | undefined): string[] | undefined {
  if (node?.type === "TSParenthesizedType") return queriedName(node.typeAnnotation);
  if (node?.type === "TSTypeQuery") return dottedName(node.exprName);
  if (node?.type !== "TypeofTypeAnnotation") return undefined;
  return dottedName((node.argument as t.GenericTypeAnnotation).id ?? node.argument);
}

export function readTypeof(node: t.Node, origin: Origin, context: Context): Type {
  const names = queriedName(node);
  if (names && typeArgumentsOf(node).length > 0)
    return readInstantiation(node, names, origin, context);
  return names
    ? typeOfName(names, origin, context)
    : context.reader.types.unreadable(origin, "`typeof` needs the name of a constant");
}

/** `typeof wrap<Pet>`. */
function readInstantiation(node: t.Node, names: string[], origin: Origin, context: Context): Type {
  const { reader, scope } = context;
  const plain = typeOfName(names, origin, context);
  const found = reader.project.find(scope, names, "value");
  const [first, overload] = found.kind === "binding" ? found.binding.nodes : [];
  const declaration =
    first?.type === "VariableDeclarator" && !annotationOf(first.id) ? first.init : first;
  if (plain.kind === "unreadable") return plain;
  if (found.kind !== "binding" || overload || !/Function/.test(declaration?.type ?? ""))
    return reader.types.unreadable(origin, `\`${origin.text}\` cannot be worked out`);
  const args = typeArgumentsOf(node).map((each) => readType(each, context));
  const { parameters, returns } = reader.evaluate.signature(
    declaration!,
    reader.context(found.binding.scope),
    args,
  );
  return reader.types.function(origin, parameters, returns);
}

/** The type of a variable, of an enum's member, or of a property inside either. */
export function typeOfName(names: string[], origin: Origin, context: Context): Type {
  const { reader, scope } = context;
  const { types, project } = reader;
  const local = names.length === 1 && context.locals?.get(names[0]!)?.();
  if (local) return local;
  const found = project.find(scope, names, "value");
  if (found.kind === "global" && found.name.startsWith("Symbol."))
    return types.keyword(origin, "symbol");
  if (found.kind === "missing" && names.length > 2) {
    const owner = typeOfName(names.slice(0, -1), origin, context);
    return indexInto(types, origin, owner, types.literal({ span: origin.span }, names.at(-1)!));
  }
  const refusal =
    "binding" in found &&
    scope.module === project.current &&
    reader.refusal(names.join("."), found.binding.scope.module.source);
  if (refusal) return types.unreadable(origin, refusal);
  return types.at(origin, certain(types, typeOfValue(found, origin, context)));
}

/** A field with no annotation may hold anything, but a constant has a type, whether we see it or not. */
function certain(types: TypeFactory, type: Type): Type {
  const { span } = type;
  // What has a node of its own kind was written as a type, and needs no second look.
  if (type.node && /^TS|Annotation$/.test(type.node.type)) return type;
  switch (type.kind) {
    case "unknown": {
      const reason = `the type of \`${textOf(span)}\` cannot be worked out without an annotation`;
      return type.implicit ? types.unreadable({ span }, reason) : type;
    }
    case "literal":
      return garbled(type, types) ?? type;
    case "array":
      return types.array(type, certain(types, type.element));
    case "tuple":
      return asReadonly(
        types.tuple(
          type,
          type.elements.map((element) => ({ ...element, type: certain(types, element.type) })),
        ),
        refinementOf(type).readonly,
      );
    case "object": {
      const fields = type.fields.map((field) => retyped(field, () => certain(types, field.type)));
      return types.object(type, ["certain", type], { ...type, fields });
    }
    default:
      return type;
  }
}

/** The enum, object or class that `typeof x` is about, as a named type. */
export function queriedDeclaration(
  node: t.Node | undefined,
  kinds: Declaration["kind"][],
  origin: Origin,
  context: Context,
): Type | undefined {
  const { reader, scope } = context;
  const names = queriedName(node);
  const found = names && reader.project.find(scope, names, "value");
  const declaration = found?.kind === "binding" ? declarationOf(found.binding) : undefined;
  if (!declaration || !kinds.includes(declaration.kind)) return undefined;
  const args = typeArgumentsOf(node!).map((each) => readType(each, context));
  return reader.named(declaration, args, origin);
}

export function readIndexed(
  origin: Origin,
  objectNode: t.Node,
  indexNode: t.Node,
  context: Context,
): Type {
  const [object, index] = [readOperand(objectNode, context), readOperand(indexNode, context)];
  // As in TypeScript, an option that the constraint allows and the argument lacks is `unknown`.
  const bound = context.constraints?.get(parameterName(objectNode, context) ?? "");
  const lacks = (type: Type): boolean | undefined =>
    index.kind === "literal" && objectOf(type)?.fields.every(({ name }) => name !== index.value);
  if (
    bound &&
    lacks(object) &&
    !objectOf(object)!.index &&
    lacks(readType(bound, context)) === false
  )
    return context.reader.types.unknown(origin);
  const values = indexInto(context.reader.types, origin, object, index);
  // Under a mapped type's `T[K]`, the new field has the rules already.
  const field =
    indexNode.type === "TSLiteralType" && index.kind === "literal"
      ? objectOf(object)?.fields.find(({ name }) => name === `${index.value}`)
      : undefined;
  if (field && hasRules(field) && values.kind !== "unreadable") {
    const { types } = context.reader;
    const type = types.analysis.narrower(origin, field.type, field);
    return orUndefined(types, { type, optional: field.optional });
  }
  // `(typeof Status)[keyof typeof Status]` is how an `as const` object is used as an enum.
  const isWhole =
    queriedName(objectNode) &&
    leavesOf(index).length === objectOf(object)?.fields.length &&
    literalsOf(values);
  const whole = isWhole && queriedDeclaration(objectNode, ["object", "enum"], origin, context);
  return whole && literalsOf(whole) ? whole : values;
}
