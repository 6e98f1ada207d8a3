import { defineDerive, quote } from "../../../toolkit/index.ts";
import { display, displayBody } from "./writer.ts";

export const Display = defineDerive({
  name: "Display",
  description: 'toString(): from @display("({x}, {y})"), or the name of the variant',
  attributes: [display],
  expand: (input, cx) => quote.members`
    /** The value as text for people. */
    toString(): string { ${displayBody(input, cx)}; }
  `,
});
