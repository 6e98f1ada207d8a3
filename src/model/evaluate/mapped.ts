// Mapped types: `{ [K in Keys]: Value }`.
import type * as t from "@babel/types";
import { mappedKeyOf } from "../../syntax/compat.ts";
import { indexFor, joinIndexes } from "../types/index-signatures.ts";
import { dataFields, distinctKeys, mapLeaves, methodsOf } from "../types/mapping.ts";
import {
  blocked,
  fieldFor,
  isAny,
  keyTypeOf,
  methodFields,
  unclearPart,
  withoutUndefined,
} from "../types/operators.ts";
import { leavesOf, objectOf, type Origin, resolve, retyped } from "../types/factory.ts";
import type { Attribute, Field, Meta, ObjectType, Type } from "../types/model.ts";
import {
  type Context,
  keyIn,
  parameterName,
  readOperand,
  readType,
  withGenerics,
} from "./context.ts";
import { asReadonly, refinementOf } from "../types/brands.ts";

const keyofOperand = (node: t.Node | undefined): t.Node | undefined =>
  node?.type === "TSTypeOperator" && node.operator === "keyof" ? node.typeAnnotation : undefined;

export function readMapped(node: t.TSMappedType, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const { constraint } = mappedKeyOf(node);
  const operand = keyofOperand(constraint);
  const parameter = operand && parameterName(operand, context);
  if (parameter) {
    return mapLeaves(types, origin, readOperand(operand, context), (leaf, place) =>
      mapOver(node, leaf, place, withGenerics(context, [[parameter, leaf]])),
    );
  }
  const source = operand && readOperand(operand, context);
  if (source && objectOf(source)) return mapOver(node, source, origin, context);
  const keys = readOperand(constraint, context);
  const unclear = unclearPart(keys);
  if (unclear) return blocked(types, origin, unclear, "a known set of keys");
  // With `K extends keyof T`, as in `Pick`, each key keeps the modifiers that it has in `T`.
  const bound = keyofOperand(context.constraints?.get(parameterName(constraint, context) ?? ""));
  const originals = (bound && objectOf(readType(bound, context))?.fields) ?? [];
  // `keyof T & string` keeps no modifiers, but its values are still those of `T`'s fields.
  const part =
    constraint.type === "TSIntersectionType"
      ? constraint.types.map(keyofOperand).find(Boolean)
      : undefined;
  const sources = (part && objectOf(readType(part, context))?.fields) ?? [];
  const entries = distinctKeys(keys).map((key): Entry => {
    const literal = resolve(key);
    const name = literal.kind === "literal" ? String(literal.value) : undefined;
    const isNamed = (field: Field): boolean => field.name === name;
    return { key, original: originals.find(isNamed), source: sources.find(isNamed) };
  });
  return build(node, entries, [], origin, context);
}

function valueFor(node: t.TSMappedType, key: Type, context: Context): Type {
  return node.typeAnnotation
    ? readType(node.typeAnnotation, withGenerics(context, [[mappedKeyOf(node).name, key]]))
    : context.reader.types.unknown({ span: key.span }, { any: true });
}

const isOptional = (node: t.TSMappedType, before = false): boolean =>
  node.optional !== "-" && (Boolean(node.optional) || before);

/** The value for the items of an array or a record, which have `undefined` in place of a `?`. */
function itemFor(node: t.TSMappedType, key: Type, context: Context): Type {
  const { types } = context.reader;
  const value = valueFor(node, key, context);
  const origin = { span: value.span };
  if (node.optional === "-") return withoutUndefined(types, value);
  return node.optional ? types.union(origin, [value, types.keyword(origin, "undefined")]) : value;
}

/** Indexing an optional member adds `undefined`, which its `?` says already or `-?` takes away. */
function memberFor(node: t.TSMappedType, key: Type, wasOptional: boolean, context: Context): Type {
  const value = valueFor(node, key, context);
  return wasOptional ? withoutUndefined(context.reader.types, value) : value;
}

/** For `{ [K in keyof T]: ... }`, which keeps the form and the modifiers of `T`. */
function mapOver(node: t.TSMappedType, source: Type, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const inner = { span: origin.span };
  const [resolved, object] = [resolve(source), objectOf(source)];
  if (object) {
    const kept = new Set(methodsOf(source).map(({ name }) => name));
    const entryOf = (original: Field): Entry => ({ key: keyTypeOf(types, original), original });
    const methods = methodFields(types, object).map(entryOf);
    // A method or getter that is mapped to what it was stays one; mapped to anything else, it is data.
    const isMethod = ({ key, original }: Entry): boolean => {
      const before = leavesOf(original!.type).map(({ id }) => id);
      return leavesOf(valueFor(node, key, context)).some(
        (leaf) => resolve(leaf).kind === "function" || before.includes(leaf.id),
      );
    };
    const entries = [
      ...dataFields(object).map(entryOf),
      ...methods.filter((entry) => !isMethod(entry)),
      ...(object.index
        ? (object.index.signatures ?? [object.index]).map(({ key }) => ({ key }))
        : []),
    ];
    const staying = object.methods.filter(({ name }) => kept.has(name) && !node.nameType);
    return build(node, entries, staying, origin, context);
  }
  if (isAny(source))
    return build(node, [{ key: types.keyword(inner, "string") }], [], origin, context);
  const number = types.keyword(inner, "number");
  const isReadonly = node.readonly ? node.readonly !== "-" : refinementOf(source).readonly;
  if (resolved.kind === "array" && !node.nameType)
    return asReadonly(types.array(origin, itemFor(node, number, context)), isReadonly);
  if (resolved.kind === "tuple" && !node.nameType) {
    const elements = resolved.elements.map(({ optional, rest }, index) => {
      const key = types.literal(inner, String(index));
      return rest
        ? { type: itemFor(node, key, context), optional, rest }
        : {
            type: memberFor(node, key, optional, context),
            optional: isOptional(node, optional),
            rest,
          };
    });
    return asReadonly(types.tuple(origin, elements), isReadonly);
  }
  // `DeepReadonly<Date>` has the methods of a date, and people mean a date by it.
  const isKept = /^(builtin|map|set|function)$/.test(resolved.kind) && keepsValues(node, context);
  return isKept ? source : blocked(types, origin, source, "an object or array type");
}

/** Whether the mapped values are made of the source's, by a `T[K]`. */
function keepsValues(node: t.TSMappedType, context: Context): boolean {
  const indexing = new RegExp(`\\[\\s*${mappedKeyOf(node).name.replaceAll("$", "\\$")}\\s*\\]`);
  const value = node.typeAnnotation;
  return (
    value?.type !== "TSFunctionType" && indexing.test(context.scope.module.text(value ?? node))
  );
}

/** What an attribute says of a value follows it to a new key. What it says of the old key does not. */
function withoutNames(attribute: Attribute): Attribute {
  const keep = (metas: readonly Meta[]): Meta[] =>
    metas
      .filter((meta) => !("name" in meta && /^(rename|alias)$/.test(meta.name)))
      .map((meta) => (meta.kind === "object" ? { ...meta, items: keep(meta.items) } : meta));
  const args = { get: () => attribute.args && keep(attribute.args) };
  return Object.create(attribute, { args }) as Attribute;
}

interface Entry {
  key: Type;
  original?: Field;
  /** The field that its value comes from, where that passes on no modifiers. */
  source?: Field;
}

function build(
  node: t.TSMappedType,
  entries: Entry[],
  methods: ObjectType["methods"],
  origin: Origin,
  context: Context,
): Type {
  const { types } = context.reader;
  const fields = new Map<string, Field>();
  const indexes: ObjectType["index"][] = [];
  for (const { key, original, source = original } of entries) {
    const names = node.nameType
      ? readType(node.nameType, withGenerics(context, [[mappedKeyOf(node).name, key]]))
      : key;
    const unclear = unclearPart(names);
    if (unclear) return blocked(types, origin, unclear, "a known set of keys");
    const optional = isOptional(node, original?.optional);
    const type = (): Type => memberFor(node, key, original?.optional ?? false, context);
    for (const name of leavesOf(names).map(resolve)) {
      if (name.kind !== "literal") {
        indexes.push(indexFor(types, name, () => itemFor(node, key, context)));
        continue;
      }
      const field =
        original?.name === String(name.value)
          ? retyped(original, type, {
              optional,
              initializer: undefined,
              replaces: [original],
              through: optional && node.optional ? "Partial" : original.through,
            })
          : retyped(fieldFor(name, origin, type, optional), type, {
              attributes:
                source && keepsValues(node, context) ? source.attributes.map(withoutNames) : [],
            });
      const twin = fields.get(field.name);
      const both = (): Type => types.union({ span: field.span }, [twin!.type, field.type]);
      fields.set(field.name, twin ? retyped(twin, both) : field);
    }
  }
  return types.object(origin, keyIn(node, context), {
    fields: [...fields.values()],
    methods: methods.filter(({ name }) => !fields.has(name)),
    index: joinIndexes(types, indexes),
  });
}
