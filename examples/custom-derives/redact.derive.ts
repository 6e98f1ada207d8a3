import {
  attr,
  defineAttribute,
  defineCopier,
  defineDerive,
  emptyValue,
  type Field,
  primitiveOf,
  quote,
} from "derive.macro/toolkit";

export const secret = defineAttribute("secret", { field: attr.flag() });

const isSecret = (field: Field): boolean => field.attributes.some(({ name }) => name === "secret");

const redactedCopy = defineCopier({
  derive: "Redact",
  method: "redacted",
  isMarked: isSecret,
  field(field, _value, cx) {
    // Where a union's members look alike, one field stands for those of them all.
    const found = (field.merged ?? [field]).find((each) => cx.attribute(secret, each));
    if (!found) return undefined;
    return primitiveOf(found.type) === "string"
      ? quote.literal("***")
      : emptyValue(found.type, cx, found);
  },
});

export const Redact = defineDerive({
  name: "Redact",
  attributes: [secret],
  constructs: true,
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** A deep copy, with each \`@secret\` field masked. */
    redacted(): this { ${redactedCopy(input, cx)}; }
  `,
});
