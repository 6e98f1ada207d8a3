import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  discriminant,
  discriminantField,
  distinctVariants,
  type Expression,
  type Field,
  isClassVariant,
  isPrimitive,
  leavesOf,
  listNames,
  not,
  positionOf,
  quote,
  resolve,
  runtime,
  type Statement,
  templatePattern,
  THIS,
  type Type,
  type TypeNode,
} from "../toolkit/index.ts";

const VALUE = quote.expression`value`;

/** A test for whether `value` belongs to a primitive type. With no annotation, any primitive does. */
function isValueOf(type: Type): Expression {
  const tests = leavesOf(type)
    .map(resolve)
    .map((leaf) => {
      if (leaf.kind === "unknown")
        return leaf.hint
          ? isValueOf(leaf.hint)
          : quote.expression`value != null && Object(value) !== value`;
      if (leaf.kind === "literal") return quote.expression`value === ${leaf.value}`;
      if (leaf.kind === "null" || leaf.kind === "undefined")
        return quote.expression`value === ${leaf.kind === "null" ? null : undefined}`;
      if (leaf.kind === "template")
        return quote.expression`typeof value === "string" && ${new RegExp(templatePattern(leaf.parts) ?? "")}.test(value)`;
      return quote.expression`typeof value === ${leaf.kind}`;
    });
  return quote.join("||", tests, false);
}

/** The one field of a struct that wraps a primitive. */
function wrappedField(input: DeriveInput, derive: string, cx: DeriveContext): Field | undefined {
  const [field, second] = input.fields;
  if (
    field &&
    !second &&
    (isPrimitive(field.type) || (field.type.kind === "unknown" && field.type.implicit))
  )
    return field;
  const found = !field
    ? "no fields"
    : second
      ? `the fields ${listNames(input.fields.map(({ name }) => name))}`
      : `a field of type \`${field.type.text}\``;
  cx.error(
    second ?? field ?? input,
    `\`${derive}\` needs an enum, or one primitive field to wrap, and \`${input.name}\` has ${found}`,
    {
      note: input.isClass
        ? "a class is an enum when it has two or more static instances or static constants"
        : undefined,
    },
  );
  return undefined;
}

function checkAlias(input: DeriveInput, derive: string, cx: DeriveContext): void {
  if (!isPrimitive(input.body))
    cx.error(
      input,
      `\`${derive}\` needs an enum or a primitive, and \`${input.name}\` is \`${input.body.text}\``,
    );
}

function variantLookup(input: DeriveInput, cx: DeriveContext): Statement[] {
  const field = input.isClass ? discriminantField(input, cx) : undefined;
  const cases = distinctVariants(input.variants).map((variant) => {
    if (variant.fields.some(({ optional }) => !optional)) {
      cx.error(variant, `\`FromPrimitive\` cannot make \`${variant.name}\`, which holds data`, {
        help: "it works on enums whose variants have no fields",
      });
    }
    if (isClassVariant(variant))
      cx.error(
        variant,
        `\`FromPrimitive\` cannot make \`${variant.name}\`, which is an instance of a class`,
        {
          help: "it works on unions of literals and of plain objects",
        },
      );
    const key = input.isClass
      ? (field?.access(variant.value!) ?? variant.index)
      : (variant.value ?? variant.discriminant);
    return {
      values: [key],
      body: quote.statements`return ${variant.value ?? { [input.tag!]: variant.discriminant }};`,
    };
  });
  return quote.statements`${quote.switch(VALUE, cases)}; return undefined;`;
}

/** Called on a subclass, `fromPrimitive` gives an instance of the subclass. */
function returnInstance(field: Field, cx: DeriveContext): Statement[] {
  const instance = quote.local("instance");
  const { create, assign, lock } = cx.construct(instance, [{ field, value: VALUE }]);
  return quote.statements`
    let ${instance} = ${create};
    ${assign};
    if (this !== ${cx.self}) ${instance} = ${runtime("asSubclass")}(this, ${instance}, "FromPrimitive", ${cx.isPlainClass});
    ${lock};
    return ${instance};
  `;
}

function fromPrimitiveBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  if (input.shape === "enum") return variantLookup(input, cx);
  if (input.shape === "alias") {
    checkAlias(input, "FromPrimitive", cx);
    return quote.statements`return ${isValueOf(input.body)} ? value : undefined;`;
  }
  const field = wrappedField(input, "FromPrimitive", cx);
  if (!field) return [];
  return quote.statements`
    if (${not(isValueOf(field.type))}) return undefined;
    ${input.isClass ? returnInstance(field, cx) : quote.statements`return ${{ [field.name]: VALUE }};`};
  `;
}

export const FromPrimitive = defineDerive({
  name: "FromPrimitive",
  description:
    "static fromPrimitive(value): the variant with that discriminant, or a wrapped primitive",
  staticsAreVariants: true,
  attributes: [discriminant],
  expand: (input, cx) => quote.members`
    /** What \`value\` stands for, or \`undefined\` if it stands for nothing. */
    static fromPrimitive(value: unknown): ${input.type} | undefined { ${fromPrimitiveBody(input, cx)}; }
  `,
});

function primitiveOfThis(
  input: DeriveInput,
  cx: DeriveContext,
): { value: Expression; type: Type | TypeNode } {
  if (input.shape === "alias") checkAlias(input, "ToPrimitive", cx);
  const field =
    input.shape === "struct"
      ? wrappedField(input, "ToPrimitive", cx)
      : input.isClass
        ? discriminantField(input, cx)
        : undefined;
  if (field) return { value: field.access(THIS), type: field.type };
  if (input.isClass) return { value: positionOf(input, THIS, cx), type: quote.type`number` };
  if (input.shape !== "enum") return { value: THIS, type: input.type };
  const type = quote.type`${distinctVariants(input.variants).map((variant) => variant.discriminant ?? quote.type`number`)}`;
  return { value: input.tag === undefined ? THIS : quote.expression`this.${input.tag}`, type };
}

export const ToPrimitive = defineDerive({
  name: "ToPrimitive",
  description: "toPrimitive(): the discriminant, or the wrapped primitive",
  staticsAreVariants: true,
  attributes: [discriminant],
  expand(input, cx) {
    const { value, type } = primitiveOfThis(input, cx);
    return quote.members`
      /** The primitive that stands for this value. */
      toPrimitive(): ${type} { return ${value}; }
    `;
  },
});
