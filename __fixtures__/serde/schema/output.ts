import {
  defineSchema as _defineSchema,
  schemaDocument as _schemaDocument,
} from "derive.macro/runtime";

/** A node of an outline. */
interface Heading {
  /** As it is shown. */
  text: string;
  children: Heading[];
}

export const Heading = {
  /** A JSON Schema, of draft 2020-12, for what `fromJSON` accepts. */
  jsonSchema() {
    return _schemaDocument(Heading);
  },

  /** @internal */
  "~schema"(defs) {
    return _defineSchema(defs, Heading, "Heading", [], () => ({
      type: "object",
      properties: {
        text: {
          type: "string",
          description: "As it is shown."
        },
        children: {
          type: "array",
          items: Heading["~schema"](defs)
        }
      },
      required: ["text", "children"],
      description: "A node of an outline."
    }));
  }
};
