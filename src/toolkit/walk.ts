import { typeofOf, isNullish } from "../model/types/operators.ts";
import { factoryOf, leavesOf, resolve, retyped } from "../model/types/factory.ts";
import type { Field, ObjectType, Type } from "../model/types/model.ts";
import { isIdentifierName } from "../syntax/nodes.ts";

/** The types that a type is written with. A named type's are its arguments, not its fields. */
export function childTypes(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
    case "set":
      return [type.element];
    case "tuple":
      return type.elements.map((element) => element.type);
    case "map":
      return [type.key, type.value];
    case "object":
      return [
        ...type.fields.map((field) => field.type),
        ...(type.index ? [type.index.key, type.index.value] : []),
      ];
    case "union":
      return type.members;
    case "template":
      return type.parts.filter((part) => typeof part !== "string");
    case "function":
      return [...type.parameters.map((parameter) => parameter.type), type.returns];
    case "builtin":
    case "named":
      return type.arguments;
    default:
      return [];
  }
}

/** Visits a type and those that it is written with. Return `false` to pass over a type's children. */
export function walkType(root: Type, visit: (type: Type) => boolean | void): void {
  const open = new Set<string>();
  const walk = (type: Type): void => {
    if (open.has(type.id) || visit(type) === false) return;
    open.add(type.id);
    childTypes(type).forEach(walk);
    open.delete(type.id);
  };
  walk(root);
}

function objectText(fields: readonly Field[], index: ObjectType["index"]): string {
  const members = fields.map(
    ({ name, optional, type }) =>
      `${isIdentifierName(name) ? name : JSON.stringify(name)}${optional ? "?" : ""}: ${type.text}`,
  );
  if (index) members.push(`[key: ${index.key.text}]: ${index.value.text}`);
  return `{ ${members.join("; ")} }`;
}

/** A type with parts replaced. Where `replace` gives `undefined`, the part's own children are tried. */
export function mapType(type: Type, replace: (type: Type) => Type | undefined): Type {
  const replaced = replace(type);
  if (replaced) return replaced;
  const types = factoryOf(type);
  const origin = { span: type.span };
  const map = (child: Type): Type => mapType(child, replace);
  let affected = false;
  walkType(type, (part) => !(affected ||= part !== type && replace(part) !== undefined));
  if (!affected) return type;
  switch (type.kind) {
    case "array":
      return types.array(origin, map(type.element));
    case "set":
      return types.set(origin, map(type.element), type.hashed);
    case "tuple":
      return types.tuple(
        origin,
        type.elements.map((element) => ({ ...element, type: map(element.type) })),
      );
    case "map":
      return types.map(origin, map(type.key), map(type.value), type.hashed);
    case "union":
      return types.union(origin, type.members.map(map));
    case "template":
      return types.template(
        origin,
        type.parts.map((part) => (typeof part === "string" ? part : map(part))),
      );
    case "function":
      return types.function(
        origin,
        type.parameters.map((parameter) => ({ ...parameter, type: map(parameter.type) })),
        map(type.returns),
      );
    case "builtin":
      return types.builtin(origin, type.name, type.arguments.map(map));
    case "named":
      return types.analysis.reapply(type, type.arguments.map(map));
    case "object": {
      const fields = type.fields.map((field) => retyped(field, () => map(field.type)));
      const index = type.index && { key: map(type.index.key), value: map(type.index.value) };
      return types.object(
        { ...origin, text: objectText(fields, index) },
        [types.keyOf(replace), type],
        {
          fields,
          index,
          methods: type.methods,
        },
      );
    }
    default:
      return type;
  }
}

/** Whether all of a type's values are primitives, `null` and `undefined` included. */
export const isPrimitive = (type: Type): boolean =>
  leavesOf(type)
    .map(resolve)
    .every((leaf) => typeofOf(leaf) !== undefined || isNullish(leaf));

/** The one `typeof` that a type's values have, leaving aside `null` and `undefined`. */
export function primitiveOf(type: Type): string | undefined {
  const kinds = new Set(
    leavesOf(type)
      .map(resolve)
      .filter((leaf) => !isNullish(leaf))
      .map(typeofOf),
  );
  return kinds.size === 1 ? [...kinds][0] : undefined;
}
