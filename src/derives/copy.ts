import {
  allowsUndefined,
  alwaysHasRest,
  carriedFields,
  changeableFields,
  changesType,
  changeTo,
  classKeys,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  type FieldValue,
  hasMember,
  hasOnlyPublicState,
  isClassVariant,
  type NamedType,
  presenceIn,
  quote,
  runtime,
  type Statement,
  THIS,
  whenRest,
} from "../toolkit/index.ts";

const CHANGES = quote.expression`changes`;

/** An `undefined` among the changes clears a field that may be `undefined`, and leaves any other. */
const mayBeCleared = (field: Field): boolean => field.optional || allowsUndefined(field.type);

function changedValue(field: Field): FieldValue {
  const [current, change] = [field.access(THIS), changeTo(CHANGES, field)];
  const isGiven: Expression = mayBeCleared(field)
    ? quote.expression`changes && ${field.name} in changes`
    : quote.expression`${change} !== undefined`;
  const present = presenceIn(THIS, field);
  return {
    field,
    value: quote.expression`${isGiven} ? changes.${field.name} : ${current}`,
    when: present && quote.expression`${present} || ${isGiven}`,
  };
}

function copyInstance(input: DeriveInput, cx: DeriveContext): Statement[] {
  const copy = quote.local("copy");
  const changeable = changeableFields(input);
  const carried = carriedFields(input, "Copy");
  const values = carried.map((field) =>
    changeable.has(field) ? changedValue(field) : { field, value: field.access(THIS) },
  );
  const { create, assign, lock } = cx.construct(copy, values, { source: THIS });
  const done = carried
    .filter((field) => changeable.has(field) && !field.ambient)
    .map(({ name }) => name);
  const rest = quote.statements`${runtime("copyRest")}(${copy}, this, ${classKeys(input, cx)}, changes, ${done}, undefined, ${hasOnlyPublicState(input)});`;
  const takesOthers =
    done.length < changeable.size ||
    input.methods.some((method) => method.kind === "set" && !method.static);
  const others = quote.statements`${runtime("applyChanges")}(${copy}, changes, ${done});`;
  return quote.statements`
    const ${copy} = ${create};
    ${assign};
    ${takesOthers && !alwaysHasRest(input) ? quote.statements`if (this.constructor !== ${cx.self}) ${rest}; else ${others};` : whenRest(input, cx, rest)};
    ${lock};
    return ${copy};
  `;
}

/** A spread would make a plain object of a variant that is an instance of a class. */
function copyClassVariants({ variants, tag }: DeriveInput, cx: DeriveContext): Statement[] {
  const values = variants.filter(isClassVariant).map((variant) => {
    const { definition } = variant.type as NamedType;
    if (!hasMember(definition, "copy", "Copy"))
      cx.error(variant, `\`Copy\` cannot copy \`${definition.name}\`, a class with no \`copy\``, {
        help: `derive \`Copy\` on \`${definition.name}\``,
      });
    return variant.discriminant;
  });
  const body = quote.statements`return ${THIS}.copy(changes);`;
  return values.length > 0 ? [quote.switch(quote.expression`this.${tag}`, [{ values, body }])] : [];
}

function copyObject({ fields }: DeriveInput): Statement[] {
  const kept = fields
    .filter((field) => !mayBeCleared(field))
    .flatMap(
      (field) => quote.statements`if (copy.${field} === undefined) copy.${field} = this.${field};`,
    );
  return kept.length > 0
    ? quote.statements`const copy = { ...this, ...changes }; ${kept}; return copy;`
    : quote.statements`return { ...this, ...changes };`;
}

export const Copy = defineDerive({
  name: "Copy",
  description: "copy(changes): a shallow copy, with changes applied",
  constructs: true,
  supports: ["struct", "enum"],
  followsSubclasses: true,
  expand(input, cx) {
    if (input.shape === "enum" && input.tag === undefined) {
      return quote.members`
        /** The variant itself, as there is only one of each. */
        copy(): this { return this; }
      `;
    }
    return quote.members`
      /** A shallow copy, with \`changes\` applied. */
      copy(changes?: ${input.shape === "enum" ? quote.type`Partial<${input.type}>` : changesType(input)}): this {
        ${input.isClass ? copyInstance(input, cx) : [copyClassVariants(input, cx), copyObject(input)]};
      }
    `;
  },
});
