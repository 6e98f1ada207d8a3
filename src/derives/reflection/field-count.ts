import { defineDerive, quote } from "../../toolkit/index.ts";
import { checkHasFields, namedFields } from "./fields.ts";

export const FieldCount = defineDerive({
  name: "FieldCount",
  description: "static fieldCount(): the number of fields",
  listsFieldsIn: "fieldCount",
  supports: ["struct", "enum"],
  expand(input, cx) {
    checkHasFields(input, "FieldCount", cx);
    return quote.members`
      /** The number of fields, inherited ones included. */
      static fieldCount(): number { return ${namedFields(input.fields, "FieldCount").size}; }
    `;
  },
});
