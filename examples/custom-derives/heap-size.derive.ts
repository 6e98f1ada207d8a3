import {
  defineDerive,
  defineWalker,
  dispatch,
  type Expression,
  mergeMembers,
  quote,
  type Type,
  type Walk,
} from "derive.macro/toolkit";

const SLOT = 8;

const sum = (sizes: Expression[]): Expression => quote.join("+", sizes, 0);

const ofEach = (type: Type, walk: Walk, items: Expression): Expression =>
  quote.expression`[...${items}].reduce((total, item) => total + ${SLOT} + ${walk.into(type, quote.expression`item`)}, 0)`;

/** The bytes that a value holds: 8 a slot, and 2 a character. A kind with no case here is an error. */
const size = defineWalker({
  derive: "HeapSize",
  name: "sizeOf",
  operands: ["value"],
  inline: {
    primitive: ({ type }, _walk, value) =>
      type.kind === "literal"
        ? quote.literal(0)
        : quote.expression`typeof ${value} === "string" ? 2 * ${value}.length : 0`,
    array: ({ element }, walk, value) => ofEach(element, walk, value),
    set: ({ element }, walk, value) => ofEach(element, walk, value),
    map: (type, walk, value) =>
      sum([
        ofEach(type.key, walk, quote.expression`${value}.keys()`),
        ofEach(type.value, walk, quote.expression`${value}.values()`),
      ]),
    parameter: ({ name }, walk, value) => quote.expression`${walk.parameter(name)}(${value})`,
    derived: ({ type, definition }, walk, value) =>
      definition.call(value, "heapSize", ...type.arguments.map((each) => walk.callback(each))),
    object(type, walk, value) {
      if (type.index) walk.error(type, `\`HeapSize\` cannot measure the record \`${type.text}\``);
      const sizes = walk
        .fields(type)
        .map(
          (field) =>
            quote.expression`${field.access(value)} == null ? 0 : ${walk.field(field, value)}`,
        );
      return sum(sizes);
    },
  },
  functions: {
    union: (type, walk, value) =>
      dispatch(type, value, {
        members: (members) => quote.statements`return ${walk.into(mergeMembers(members), value)};`,
        otherwise: quote.statements`return 0;`,
      }),
  },
});

export const HeapSize = defineDerive({
  name: "HeapSize",
  expand(input, cx) {
    const walk = size(cx, input);
    const measurers = input.type.arguments.map((type) => quote.type`(value: ${type}) => number`);
    return quote.members`
      /** The bytes that it holds on the heap. A generic type takes a measurer for each parameter. */
      heapSize(...sizeOf: [...${measurers}]): number {
        ${input.generics.map(({ name }, index) => quote.statements`const ${walk.parameter(name)} = sizeOf[${index}];`)};
        ${walk.body(input.type, quote.expression`this`)};
      }
    `;
  },
});
