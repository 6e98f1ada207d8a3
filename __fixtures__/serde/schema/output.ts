import { defineSchema as _defineSchema, jsonSchemaOf as _jsonSchemaOf } from "derive.macro/runtime";

/** A node of an outline. */
interface Heading {
  /** As it is shown. */
  text: string;
  children: Heading[];
}

export const Heading = {
  /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
  jsonSchema(options) {
    return _jsonSchemaOf(Heading, options);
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
