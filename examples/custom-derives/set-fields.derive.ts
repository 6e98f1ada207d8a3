import { attr, defineAttribute, defineDerive, type Field, quote } from "derive.macro/toolkit";

/** `@settable(7)` gives a field its id, and a bare `@settable` its position. Without, it has none. */
export const settable = defineAttribute("settable", { field: attr.number().override().spanned() });

export const SetFields = defineDerive({
  name: "SetFields",
  supports: ["struct"],
  attributes: [settable],
  expand(input, cx) {
    const fields = new Map<number, Field>();
    input.fields.forEach((field, position) => {
      const { value: given, span } = cx.attribute(settable, field);
      if (given.kind === "absent") return;
      const id = given.kind === "bare" ? position : given.value;
      const other = fields.get(id);
      if (other) cx.error(span, `\`${other.name}\` has the id ${id} already`);
      fields.set(id, field);
    });
    const pairs = [...fields].map(([id, { type }]) => quote.type`[id: ${id}, value: ${type}]`);
    const cases = [...fields].map(([id, field]) => ({
      values: [id],
      body: quote.statements`this.${field} = value; return;`,
    }));
    return quote.members`
      setField(...[id, value]: ${pairs}): void {
        ${quote.switch(quote.expression`id`, cases)};
        throw new RangeError("${input.name} has no field with the id " + id);
      }
    `;
  },
});
