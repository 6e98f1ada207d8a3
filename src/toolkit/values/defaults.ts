// The value that a field gets when none is given, for Default and for the derives that lean on it.
import { leavesOf, objectOf, resolve } from "../../model/types/factory.ts";
import type { Field, NamedType, ObjectType, Type, Variant } from "../../model/types/model.ts";
import type { Place } from "../../syntax/diagnostics.ts";
import { attr } from "../attr.ts";
import { defineAttribute, type MacroContext } from "../define.ts";
import { type Expression, type Identifier, quote } from "../quote.ts";
import { defineWalker, type Walk } from "../walker/walker.ts";
import { newCollection } from "./code.ts";
import { isClassVariant } from "./enums.ts";

export const defaultAttribute = defineAttribute(
  "default",
  { field: attr.expression().optional(), variant: attr.flag() },
  { shared: true },
);

/** The variant tagged `@default`, if there is one. */
export function defaultVariant(
  variants: readonly Variant[],
  cx: MacroContext,
): Variant | undefined {
  const [first, ...others] = variants.filter((variant) => cx.attribute(defaultAttribute, variant));
  // A member whose tag has several values is several variants, which share its comment.
  const second = others.find(({ node }) => node !== first!.node);
  if (second)
    cx.error(second, `\`${first!.name}\` and \`${second.name}\` are both tagged \`@default\``, {
      help: "keep one of the tags",
    });
  return first;
}

/** The initialiser, else the `@default` tag, else the type's empty value. `undefined` for an optional field with neither. */
export function fieldDefault(
  field: Field,
  instance: Expression,
  cx: MacroContext,
): Expression | undefined {
  return field.initializer?.(instance) ?? declaredDefault(field, cx, field);
}

function declaredDefault(field: Field, cx: MacroContext, place: Place): Expression | undefined {
  return (
    cx.attribute(defaultAttribute, field) ??
    (field.optional ? undefined : emptyValue(field.type, cx, place))
  );
}

export function emptyObject(
  { fields }: ObjectType,
  cx: MacroContext,
  place?: Place,
  tag?: { name: string; variant: Variant },
): Expression {
  const entries = fields.flatMap((field) => {
    const value =
      field.name === tag?.name
        ? quote.expression`${tag.variant.discriminant}`
        : declaredDefault(field, cx, place ?? field);
    return value ? [[field.name, value]] : [];
  });
  return quote.expression`${Object.fromEntries(entries)}`;
}

/** A variant, with the defaults of its fields. */
export function variantValue(
  variant: Variant,
  tag: string | undefined,
  cx: MacroContext,
  place?: Place,
): Expression {
  if (isClassVariant(variant)) return emptyValue(variant.type, cx, place ?? variant);
  return variant.value ?? emptyObject(objectOf(variant.type)!, cx, place, { name: tag!, variant });
}

/** A variant with those of its fields that have a default. */
export function partialDefault(variant: Variant, tag: string, cx: MacroContext): Expression {
  const hasDefault = (field: Field): boolean => {
    let isRefused = false;
    const trial: MacroContext = {
      ...cx,
      error: () => (isRefused = true),
      helper: (_name, _key, build) => build() as Identifier,
    };
    declaredDefault(field, trial, field);
    return !isRefused;
  };
  const object = objectOf(variant.type)!;
  const fields = object.fields.filter((field) => field.name === tag || hasDefault(field));
  return emptyObject({ ...object, fields }, cx, undefined, { name: tag, variant });
}

/** Whether making the default of a type would need that same default again. */
function needsItself(root: Type, cx: MacroContext): boolean {
  const parts = (type: Type): readonly Type[] => {
    if (type.kind === "named")
      return type.definition.isClass && type.definition.shape === "enum"
        ? []
        : [type.definition.body];
    if (type.kind === "tuple")
      return type.elements
        .filter(({ optional, rest }) => !optional && !rest)
        .map((element) => element.type);
    if (type.kind === "union")
      return type.variants ? [defaultVariant(type.variants, cx)?.type ?? []].flat() : [];
    if (type.kind !== "object") return [];
    return type.fields
      .filter(
        (field) =>
          !field.optional &&
          !field.initializer &&
          !field.attributes.some(({ name }) => name === "default"),
      )
      .map((field) => field.type);
  };
  const reached = new Map(parts(root).map((type) => [type.id, type]));
  for (const type of reached.values()) for (const part of parts(type)) reached.set(part.id, part);
  return reached.has(root.id);
}

type DefaultWalk = Walk<Place, Expression, Type>;

function refuse(
  { cx, state }: DefaultWalk,
  reason: string,
  help = "give the field an initialiser or a `@default` tag, or make it optional",
): Expression {
  cx.error(state, reason, { help });
  return quote.expression`undefined`;
}

const hasNone = (type: Type, walk: DefaultWalk): Expression =>
  refuse(walk, `\`${type.text}\` has no default`);

const hasNoVariant = (name: string, walk: DefaultWalk): Expression =>
  refuse(
    walk,
    `\`${name}\` has no default variant`,
    "tag one of its variants with `/** @default */`, or give the field an initialiser",
  );

const isEndless = (name: string, walk: DefaultWalk): Expression =>
  refuse(walk, `the default of \`${name}\` would contain itself without end`);

function named(type: NamedType, walk: DefaultWalk): Expression {
  const { definition, name } = type;
  if (needsItself(type, walk.cx)) return isEndless(name, walk);
  const hasDefault =
    definition.derives.includes("Default") ||
    definition.methods.some((method) => method.static && method.name === "default");
  if (hasDefault && definition.reference && (definition.isClass || type.arguments.length === 0))
    return quote.expression`${definition.reference}.default()`;
  const variant = defaultVariant(definition.variants, walk.cx);
  if (definition.shape === "enum" && !variant) return hasNoVariant(name, walk);
  if (variant?.value) return variant.value;
  if (definition.isClass)
    return refuse(
      walk,
      `\`${name}\` has no default`,
      `derive \`Default\` on \`${name}\`, or give the field an initialiser`,
    );
  if (!/^(object|tuple)$/.test(definition.body.kind)) return walk.into(definition.body);
  const build = (): Expression =>
    quote.expression`function () { return ${walk.into(definition.body)}; }`;
  return quote.expression`${walk.cx.helper("default", type, build)}()`;
}

const empty = defineWalker<Place, Expression, Type>({
  derive: "Default",
  name: "default",
  operands: [],
  classify: (type) => type,
  inline: {
    string: () => quote.literal(""),
    number: () => quote.literal(0),
    boolean: () => quote.literal(false),
    bigint: () => quote.literal(0n),
    null: () => quote.literal(null),
    undefined: () => quote.literal(undefined),
    literal: ({ value }) => quote.literal(value),
    unknown: ({ hint, objectOnly }, walk) =>
      hint ? walk.into(hint) : quote.literal(objectOnly ? {} : undefined),
    array: () => quote.literal([]),
    tuple: ({ elements }, walk) =>
      quote.expression`${elements.filter(({ optional, rest }) => !optional && !rest).map(({ type }) => walk.into(type))}`,
    set: newCollection,
    map: newCollection,
    object(type, walk) {
      if (needsItself(type, walk.cx)) return isEndless(type.text, walk);
      return type.methods.length > 0
        ? refuse(walk, `\`${type.text}\` has methods, so it has no default`)
        : emptyObject(type, walk.cx, walk.state);
    },
    builtin(type, walk) {
      if (type.name === "Buffer") return quote.expression`Buffer.alloc(0)`;
      if (type.name === "RegExp") return quote.expression`/(?:)/`;
      if (/^Date$|Array$|ArrayBuffer$/.test(type.name))
        return quote.expression`new ${quote.global(type.name)}(0)`;
      return /^(URLSearchParams|WeakMap|WeakSet)$/.test(type.name)
        ? quote.expression`new ${quote.global(type.name)}()`
        : hasNone(type, walk);
    },
    union(type, walk) {
      const kinds = leavesOf(type).map((leaf) => resolve(leaf).kind);
      const variant = type.variants && defaultVariant(type.variants, walk.cx);
      if (variant) return variantValue(variant, type.tag, walk.cx, walk.state);
      if (kinds.includes("null")) return quote.literal(null);
      if (kinds.includes("undefined")) return quote.literal(undefined);
      return type.variants ? hasNoVariant(type.text, walk) : hasNone(type, walk);
    },
    named,
    unreadable: ({ text, reason }, walk) =>
      refuse(walk, `\`${text}\` has no known default: ${reason}`),
    symbol: hasNone,
    never: hasNone,
    template: hasNone,
    function: hasNone,
    parameter: hasNone,
  },
});

/** Errors go to `place`, as the type that has no default may be in a file that the user cannot edit. */
export const emptyValue = (type: Type, cx: MacroContext, place: Place): Expression =>
  empty(cx, type, place).into(type);
