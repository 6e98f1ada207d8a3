import { defineDerive, quote } from "derive.macro/toolkit";

export default defineDerive({
  name: "Stored",
  requires: ["FromStrings"],
  expand: (input) => quote.members`static table(): string { return ${input.name}; }`,
});
