import {
  changeableFields,
  changesType,
  changeTo,
  defaultAttribute,
  defaultVariant,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  emptyObject,
  emptyValue,
  type Expression,
  type Field,
  fieldDefault,
  type FieldValue,
  isClassVariant,
  type NamedType,
  objectOf,
  partialDefault,
  quote,
  runtime,
  type Statement,
  type Variant,
  variantValue,
} from "../toolkit/index.ts";

const CHANGES = quote.expression`changes`;

/** The superclass may set an ambient field, so its value is kept, and a type with no default is no error. */
function ambientDefault(
  input: DeriveInput,
  field: Field,
  instance: Expression,
  cx: DeriveContext,
): Expression | undefined {
  const error = (_: unknown, message: string): void =>
    cx.warn(input, `\`${field.name}\` is left unset unless a superclass sets it: ${message}`);
  const fallback = fieldDefault(field, instance, { ...cx, error });
  if (!fallback || field.initializer) return fallback;
  return quote.expression`${field.access(instance)} === undefined ? ${fallback} : ${field.access(instance)}`;
}

function defaultInstance(input: DeriveInput, cx: DeriveContext): Statement[] {
  const changeable = changeableFields(input);
  const instance = quote.local("instance");
  const values = input.fields.flatMap((field): FieldValue[] => {
    const fallback = field.ambient
      ? ambientDefault(input, field, instance, cx)
      : fieldDefault(field, instance, cx);
    if (!changeable.has(field)) return fallback ? [{ field, value: fallback }] : [];
    const change = changeTo(CHANGES, field);
    if (!fallback)
      return [{ field, value: change, when: quote.expression`${change} !== undefined` }];
    const value = quote.expression`${change} === undefined ? ${fallback} : changes.${field.name}`;
    return [{ field, value }];
  });
  const { create, assign, lock } = cx.construct(instance, values);
  const done = [...changeable].map(({ name }) => name);
  const takesOthers =
    input.open || input.methods.some((method) => method.kind === "set" && !method.static);
  return quote.statements`
    const ${instance} = ${create};
    ${assign};
    if (this !== ${cx.self} && this?.prototype instanceof ${cx.self})
      return ${runtime("defaultOfSubclass")}(this, ${instance}, ${cx.isPlainClass}, changes);
    ${takesOthers && quote.statements`${runtime("applyChanges")}(${instance}, changes, ${done});`};
    ${lock};
    return ${instance};
  `;
}

/** Changes that name another variant start from what that variant has defaults for. */
function otherVariants({ variants, tag }: DeriveInput, cx: DeriveContext): Statement[] {
  const chosen = defaultVariant(variants, cx);
  const bodyOf = (variant: Variant): Statement[] => {
    if (!isClassVariant(variant))
      return quote.statements`return ${runtime("withChanges")}(${partialDefault(variant, tag!, cx)}, changes);`;
    const { name, derives, reference } = (variant.type as NamedType).definition;
    return derives.includes("Default") && reference
      ? quote.statements`return ${reference}.default(changes);`
      : quote.statements`throw new TypeError(${`\`${name}\` has no default; derive \`Default\` on it`});`;
  };
  const cases = variants
    .filter((variant) => variant !== chosen)
    .map((variant) => ({ values: [variant.discriminant], body: bodyOf(variant) }));
  return cases.length > 0 ? [quote.switch(quote.expression`changes?.${tag}`, cases)] : [];
}

function defaultValue(input: DeriveInput, cx: DeriveContext): Expression {
  if (input.shape === "struct") return emptyObject(objectOf(input.body)!, cx);
  if (input.shape === "alias") return emptyValue(input.body, cx, input);
  const variant = defaultVariant(input.variants, cx);
  if (variant) return variantValue(variant, input.tag, cx);
  cx.error(input, `\`${input.name}\` has no default variant`, {
    help: "tag one of its variants with `/** @default */`",
  });
  return quote.expression`undefined`;
}

export const Default = defineDerive({
  name: "Default",
  description: "static default(changes): a value made of initialisers and empty values",
  constructs: true,
  attributes: [defaultAttribute],
  followsSubclasses: "always",
  expand(input, cx) {
    if (input.shape !== "struct" && input.tag === undefined) {
      return quote.members`
        /** The default value. */
        static default(): ${input.type} { return ${defaultValue(input, cx)}; }
      `;
    }
    return quote.members`
      /** A new value made of the defaults, with \`changes\` applied. */
      static default(changes?: ${input.shape === "struct" ? changesType(input) : quote.type`Partial<${input.type}>`}): ${input.type} {
        ${input.isClass ? defaultInstance(input, cx) : quote.statements`${input.shape === "enum" && otherVariants(input, cx)}; return ${runtime("withChanges")}(${defaultValue(input, cx)}, changes);`};
      }
    `;
  },
});
