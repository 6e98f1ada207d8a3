import { changeCase, defineDerive, quote, type Type } from "derive.macro/toolkit";

/** `string` gives `getFieldString`, and `Date[]` gives `getFieldDateList`. */
const getterOf = (type: Type): string =>
  type.kind === "array"
    ? `${getterOf(type.element)}List`
    : `getField${changeCase(type.text, "PascalCase")}`;

export const AutoStruct = defineDerive({
  name: "AutoStruct",
  supports: ["struct"],
  expand(input, cx) {
    for (const { name, type } of input.fields)
      if (type.kind === "unknown")
        cx.error(type, `\`${name}\` needs a type, to name the method that reads it`);
    const getters = input.fields.map(({ type }) => [
      getterOf(type),
      quote.type`(name: string) => ${type}`,
    ]);
    const values = input.fields.map((field) => ({
      field,
      value: quote.expression`layer.${getterOf(field.type)}(${field.name})`,
    }));
    const made = quote.local("made");
    const { create, assign, lock } = cx.construct(made, values);
    return quote.members`
      /** Reads each field from the layer, by its name. */
      static generate(layer: ${Object.fromEntries(getters)}): ${input.type} {
        const ${made} = ${create};
        ${assign};
        ${lock};
        return ${made};
      }
    `;
  },
});
