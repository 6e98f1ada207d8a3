import {
  attr,
  changeCase,
  defineAttribute,
  defineDerive,
  listNames,
  quote,
} from "derive.macro/toolkit";

export const physical = defineAttribute("physical", { variant: attr.flag() });
export const personal = defineAttribute("personal", { variant: attr.flag() });
export const operational = defineAttribute("operational", { variant: attr.flag() });
const GROUPS = [physical, personal, operational];

export const ElementKind = defineDerive({
  name: "ElementKind",
  supports: ["enum"],
  attributes: GROUPS,
  expand: (input, cx) =>
    GROUPS.flatMap((group) => {
      const variants = input.variants.filter((variant) => cx.attribute(group, variant));
      const names = listNames(
        variants.map(({ name }) => name),
        "or",
      );
      const tests = variants.map((variant) => variant.test(quote.expression`this`));
      return quote.members`
        /** Whether it is ${group.name}: ${names || "no variant is"}. */
        is${changeCase(group.name, "PascalCase")}(): boolean { return ${quote.join("||", tests, false)}; }
      `;
    }),
});
