import {
  attr,
  defineAttribute,
  defineCopier,
  defineDerive,
  hasMember,
  isClosed,
  quote,
} from "../toolkit/index.ts";

const clone = defineAttribute("clone", {
  field: attr.object({ shallow: attr.flag().conflicts("with"), with: attr.function().optional() }),
});

const cloneBody = defineCopier({
  derive: "Clone",
  method: "clone",
  isMarked: (field) => field.attributes.some(({ name }) => name === "clone"),
  field(field, value, cx) {
    const { shallow, with: custom } = cx.attribute(clone, field);
    return custom ? quote.expression`${custom}(${value})` : shallow ? value : undefined;
  },
  check(type, walk, isAmongOthers) {
    if (type.kind !== "named" || hasMember(type.definition, "clone", "Clone")) return;
    const { name, closures, methods } = type.definition;
    // The runtime binds a method again.
    const arrow = closures.find(
      (each) => each.bound && !methods.some((method) => method.name === each.name),
    );
    if (arrow)
      walk.warn(
        type,
        `\`${name}\` has no \`clone\`, so \`${arrow.name}\` in a clone of it stays bound to the original`,
        { help: `derive \`Clone\` on \`${name}\`` },
      );
    if (!isClosed(type.definition, "clone", "Clone")) return;
    const outcome = isAmongOthers ? "a clone shares it" : "it cannot be cloned";
    walk[isAmongOthers ? "warn" : "error"](
      type,
      `\`${name}\` has \`#private\` fields and no \`clone\`, so ${outcome}`,
      { help: `derive \`Clone\` on \`${name}\`, or share it with \`@clone({ shallow: true })\`` },
    );
  },
});

export const Clone = defineDerive({
  name: "Clone",
  description: "clone(): a deep copy",
  constructs: true,
  attributes: [clone],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** A deep copy, which shares nothing that can change. */
    clone(): this { ${cloneBody(input, cx)}; }
  `,
});
