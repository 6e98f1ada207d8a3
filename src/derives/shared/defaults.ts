// The value that a field gets when none is given, for Default and for the derives that lean on it.
import {
  attr,
  defineAttribute,
  type Expression,
  type Field,
  type Identifier,
  leavesOf,
  type MacroContext,
  objectOf,
  type ObjectType,
  type Place,
  quote,
  resolve,
  type Type,
  type Variant,
} from "../../toolkit/index.ts";
import { newCollection } from "./code.ts";

export const defaultAttribute = defineAttribute(
  "default",
  { field: attr.expression().optional(), variant: attr.flag() },
  { shared: true },
);

const EMPTY_PRIMITIVES: Record<string, unknown> = {
  string: "",
  number: 0,
  boolean: false,
  bigint: 0n,
  null: null,
  undefined,
};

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

export const isClassVariant = ({ value, type }: Variant): boolean =>
  !value && type.kind === "named" && type.definition.isClass;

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

/** Errors go to `place`, as the type that has no default may be in a file that the user cannot edit. */
export function emptyValue(type: Type, cx: MacroContext, place: Place): Expression {
  const refuse = (
    reason: string,
    help = "give the field an initialiser or a `@default` tag, or make it optional",
  ): Expression => {
    cx.error(place, reason, { help });
    return quote.expression`undefined`;
  };
  if (Object.hasOwn(EMPTY_PRIMITIVES, type.kind))
    return quote.expression`${EMPTY_PRIMITIVES[type.kind]}`;
  switch (type.kind) {
    case "unknown":
      if (type.hint) return emptyValue(type.hint, cx, place);
      return type.objectOnly ? quote.expression`{}` : quote.expression`undefined`;
    case "literal":
      return quote.expression`${type.value}`;
    case "array":
      return quote.expression`[]`;
    case "tuple":
      return quote.expression`${type.elements.filter(({ optional, rest }) => !optional && !rest).map((element) => emptyValue(element.type, cx, place))}`;
    case "set":
    case "map":
      return newCollection(type);
    case "object":
      if (needsItself(type, cx))
        return refuse(`the default of \`${type.text}\` would contain itself without end`);
      return type.methods.length > 0
        ? refuse(`\`${type.text}\` has methods, so it has no default`)
        : emptyObject(type, cx, place);
    case "builtin":
      if (type.name === "Buffer") return quote.expression`Buffer.alloc(0)`;
      if (type.name === "RegExp") return quote.expression`/(?:)/`;
      if (/^Date$|Array$|ArrayBuffer$/.test(type.name))
        return quote.expression`new ${quote.global(type.name)}(0)`;
      if (/^(URLSearchParams|WeakMap|WeakSet)$/.test(type.name))
        return quote.expression`new ${quote.global(type.name)}()`;
      break;
    case "union": {
      const kinds = leavesOf(type).map((leaf) => resolve(leaf).kind);
      const variant = type.variants && defaultVariant(type.variants, cx);
      if (variant) return variantValue(variant, type.tag, cx, place);
      if (kinds.includes("null") || kinds.includes("undefined"))
        return quote.expression`${kinds.includes("null") ? null : undefined}`;
      if (type.variants)
        return refuse(
          `\`${type.text}\` has no default variant`,
          "tag one of its variants with `/** @default */`, or give the field an initialiser",
        );
      break;
    }
    case "named": {
      const { definition } = type;
      if (needsItself(type, cx))
        return refuse(`the default of \`${type.name}\` would contain itself without end`);
      const hasDefault =
        definition.derives.includes("Default") ||
        definition.methods.some((method) => method.static && method.name === "default");
      if (hasDefault && definition.reference && (definition.isClass || type.arguments.length === 0))
        return quote.expression`${definition.reference}.default()`;
      const variant = defaultVariant(definition.variants, cx);
      if (definition.shape === "enum" && !variant) {
        return refuse(
          `\`${type.name}\` has no default variant`,
          "tag one of its variants with `/** @default */`, or give the field an initialiser",
        );
      }
      if (variant?.value) return variant.value;
      if (definition.isClass)
        return refuse(
          `\`${type.name}\` has no default`,
          `derive \`Default\` on \`${type.name}\`, or give the field an initialiser`,
        );
      if (!/^(object|tuple)$/.test(definition.body.kind))
        return emptyValue(definition.body, cx, place);
      return quote.expression`${cx.helper("default", type, () => quote.expression`function () { return ${emptyValue(definition.body, cx, place)}; }`)}()`;
    }
    case "unreadable":
      return refuse(`\`${type.text}\` has no known default: ${type.reason}`);
  }
  return refuse(`\`${type.text}\` has no default`);
}
