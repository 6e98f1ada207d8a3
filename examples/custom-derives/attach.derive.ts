import { attr, defineAttribute, defineDerive, quote } from "derive.macro/toolkit";

/** `@attach(foo(SomeType, OtherType), bar())`, any number of times. */
export const attach = defineAttribute("attach", {
  type: attr.record(attr.list(attr.identifier()).repeated()),
});

export const Attach = defineDerive({
  name: "Attach",
  attributes: [attach],
  expand(input, cx) {
    const attachments = [...cx.attribute(attach, input)].flatMap(([name, lists]) =>
      lists.map((types) => ({ name, types })),
    );
    return quote.members`
      static attachments(): { name: string; types: string[] }[] { return ${attachments}; }
    `;
  },
});
