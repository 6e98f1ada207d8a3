import {
  alwaysHasRest,
  attr,
  classKeys,
  defineAttribute,
  defineDerive,
  defineValueWalker,
  eachElement,
  type Expression,
  type Field,
  hasOnlyPublicState,
  isClosed,
  isSkipped,
  knownKeys,
  leavesOf,
  not,
  quote,
  resolve,
  runtime,
  type Statement,
  THIS,
  type ValueWalk,
  whenRest,
} from "../toolkit/index.ts";

export const eq = defineAttribute("eq", {
  field: attr.object({ with: attr.function().optional() }),
});

export const equalitySkips = (field: Field): boolean => isSkipped(field, "PartialEq", "Eq");

/** Whether equality treats a field in a way of its own, which hash and order must follow. */
export const hasOwnEquality = (field: Field): boolean =>
  equalitySkips(field) || field.attributes.some(({ name }) => name === "eq");

const failUnless = (test: Expression): Statement[] =>
  quote.statements`if (${not(test)}) return false;`;

const equalFields = (
  fields: readonly Field[],
  walk: ValueWalk,
  a: Expression,
  b: Expression,
): Statement[] =>
  fields
    .filter((field) => !equalitySkips(field))
    .flatMap((field) => {
      const custom = walk.cx.attribute(eq, field).with;
      return failUnless(
        custom
          ? quote.expression`${custom}(${field.access(a)}, ${field.access(b)})`
          : walk.field(field, a, b),
      );
    });

const equal = defineValueWalker({
  derive: "PartialEq",
  method: "equals",
  name: "equal",
  operands: ["a", "b"],
  isMarked: hasOwnEquality,
  ownMethods: ["equals"],
  cycles: { budget: "equalRoom", slowPath: "equalGuarded" },
  missesContents: true,
  empty: true,
  absent: (a, b) =>
    quote.statements`if (${a} === ${b} || ${a} == null || ${b} == null) return ${a} === ${b};`,
  differ: () => quote.literal(false),
  primitive({ type }, _walk, a, b) {
    const mayBeNaN = leavesOf(type).some((leaf) =>
      /^(number|unknown|parameter|unreadable)$/.test(resolve(leaf).kind),
    );
    return mayBeNaN
      ? quote.expression`${a} === ${b} || Object.is(${a}, ${b})`
      : quote.expression`${a} === ${b}`;
  },
  enumClass: (_, _walk, a, b) => quote.expression`${a} === ${b}`,
  date: (_, _walk, a, b) =>
    quote.expression`${a} === ${b} || (${a} != null && Object.is(${a}.getTime(), ${b}?.getTime()))`,
  derived: ({ type, call }, _walk, a, b) =>
    type.definition.isClass
      ? quote.expression`${a} === ${b} || (${a} != null && ${call(a, b)})`
      : call(a, b),
  dynamic({ members }, walk, a, b) {
    for (const type of members)
      if (type.kind === "named" && isClosed(type.definition, "equals", "PartialEq"))
        walk.warn(
          type,
          `\`${type.name}\` has \`#private\` fields and no \`equals\`, so it is compared by identity`,
          {
            help: `derive \`PartialEq\` on \`${type.name}\`, or say how to compare it with \`@eq({ with })\``,
          },
        );
    return quote.expression`${runtime("equalValues")}(${a}, ${b})`;
  },
  tuple: (type, walk, a, b) => quote.statements`
    if (${a}.length !== ${b}.length) return false;
    ${eachElement(type, quote.expression`${a}.length`, (element, index) =>
      failUnless(
        walk.into(element, quote.expression`${a}[${index}]`, quote.expression`${b}[${index}]`),
      ),
    )};
    return true;
  `,
  set: ({ element }, walk, a, b) =>
    quote.statements`return ${runtime("equalSets")}(${a}, ${b}, ${walk.callback(element)});`,
  map: ({ key, value }, walk, a, b) =>
    quote.statements`return ${runtime("equalMaps")}(${a}, ${b}, ${walk.callback(value)}, ${walk.callback(key)});`,
  struct({ body, fields, entries, isInstance }, walk, a, b) {
    const rest = isInstance
      ? quote.expression`${runtime("equalRest")}(${a}, ${b}, ${knownKeys(body, body.fields, walk.cx)})`
      : entries &&
        quote.expression`${runtime("equalRecords")}(...${entries.holders}, ${entries.each}, ...${entries.options})`;
    return quote.statements`
      ${isInstance && failUnless(quote.expression`${a}.constructor === ${b}.constructor`)};
      ${equalFields(fields, walk, a, b)};
      return ${rest ?? true};
    `;
  },
  class({ input, cx, guarded }, walk, _a, other) {
    if (input.shape === "enum") return quote.statements`return this === other;`;
    const rest = whenRest(
      input,
      cx,
      quote.statements`return ${runtime("equalRest")}(this, other, ${classKeys(input, cx)}, ${cx.self}, ${hasOnlyPublicState(input)});`,
    );
    const end = alwaysHasRest(input) ? rest : quote.statements`${rest}; return true;`;
    return quote.statements`
      if (other?.constructor !== this.constructor) return false;
      ${guarded([...equalFields(input.fields, walk, THIS, other), ...end])};
    `;
  },
});

export const PartialEq = defineDerive({
  name: "PartialEq",
  description: "equals(other): deep equality",
  attributes: [eq],
  followsSubclasses: true,
  expand(input, cx) {
    const isObject = !input.isClass && /^(object|array|tuple|set|map)$/.test(input.body.kind);
    return quote.members`
      /** Whether \`other\` is of the same type, with equal contents. */
      equals(other: unknown): boolean {
        ${isObject && quote.statements`if (typeof other !== "object") return this === other;`};
        ${equal.member(input, cx, quote.expression`other`)};
      }
    `;
  },
});

export const Eq = defineDerive({
  name: "Eq",
  description: "The same as PartialEq, whose equality is already total",
  requires: [PartialEq],
  expand: () => [],
});
