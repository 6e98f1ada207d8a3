import { defineDerive, quote } from "derive.macro/toolkit";

export default defineDerive({
  name: "FieldList",
  expand: (input) => quote.members`
    /** The names of the fields. */
    static fieldList() { return ${input.fields.map((field) => field.name)}; }
    describe(prefix = "") { return prefix + ${input.name}; }
    first(): ${input.fields[0]!.type} { return this.${input.fields[0]}; }
    get width(): number { return ${input.fields.length}; }
    async pipe<Result>(step: (value: this) => Result): Promise<Result> { return step(this); }
    /** @internal */
    hidden(): void {}
  `,
});

export const Loud = defineDerive({
  name: "Loud",
  expand: () => quote.members`shout(): string { return String(this).toUpperCase(); }`,
});
