import {
  type Branch,
  type DeriveContext,
  type DeriveInput,
  defineDerive,
  type Expression,
  type Field,
  isSkipped,
  loopsUnnamed,
  type Place,
  quote,
  type Type,
} from "derive.macro/toolkit";

const SLOT = 8;
const ITEM = quote.expression`item`;

/** An expression for the bytes that the input's value holds: 8 a slot, and 2 a character. */
function measure(input: DeriveInput, cx: DeriveContext): Expression {
  const sum = (sizes: Expression[]): Expression => quote.join("+", sizes, 0);

  // A helper can call itself, as a recursive type needs.
  function viaHelper(type: Type, value: Expression, size: () => Expression): Expression {
    const build = (): Expression => quote.expression`function (item, sizeOf) { return ${size()}; }`;
    return quote.expression`${cx.helper("sizeOf", type, build)}(${value}, sizeOf)`;
  }

  function ofFields(fields: readonly Field[], owner: Expression): Expression {
    const sizes = fields
      .filter((field) => !isSkipped(field, "HeapSize"))
      .map((field) => {
        const value = field.access(owner);
        const size = of(field.type, value, field);
        return field.optional ? quote.expression`${value} === undefined ? 0 : ${size}` : size;
      });
    return sum(sizes);
  }

  const ofEach = (type: Type, items: Expression, place: Place): Expression =>
    quote.expression`[...${items}].reduce((total, item) => total + ${SLOT} + ${of(type, ITEM, place)}, 0)`;

  function ofBranches(
    [first, ...rest]: readonly Branch[],
    value: Expression,
    place: Place,
  ): Expression {
    const size = of(first!.type, value, place);
    if (rest.length === 0) return size;
    return quote.expression`${first!.test(value)} ? ${size} : ${ofBranches(rest, value, place)}`;
  }

  function of(type: Type, value: Expression, place: Place): Expression {
    switch (type.kind) {
      case "number":
      case "boolean":
      case "literal":
      case "null":
      case "undefined":
        return quote.literal(0);
      case "string":
      case "template":
        return quote.expression`2 * ${value}.length`;
      case "array":
      case "set":
        return ofEach(type.element, value, place);
      case "map":
        return sum([
          ofEach(type.key, quote.expression`${value}.keys()`, place),
          ofEach(type.value, quote.expression`${value}.values()`, place),
        ]);
      case "object":
        if (type.index) break;
        return loopsUnnamed(type)
          ? viaHelper(type, value, () => ofFields(type.fields, ITEM))
          : ofFields(type.fields, value);
      case "union":
        return ofBranches(type.branches, value, place);
      case "parameter":
        return quote.expression`sizeOf[${input.generics.findIndex(({ name }) => name === type.name)}](${value})`;
      case "named": {
        const { definition } = type;
        if (definition.derives.includes("HeapSize")) {
          const sizeOf = type.arguments.map(
            (each) => quote.expression`(item) => ${of(each, ITEM, place)}`,
          );
          return definition.call(value, "heapSize", ...sizeOf);
        }
        if (definition.isClass) break;
        return viaHelper(type, value, () => of(definition.body, ITEM, place));
      }
    }
    cx.error(place, `\`HeapSize\` cannot measure \`${type.text}\``, {
      help: 'derive `HeapSize` on it, or leave the field out with `@skip("HeapSize")`',
    });
    return quote.literal(0);
  }

  return of(input.body, quote.expression`this`, input);
}

export const HeapSize = defineDerive({
  name: "HeapSize",
  expand(input, cx) {
    const measurers = input.type.arguments.map((type) => quote.type`(value: ${type}) => number`);
    return quote.members`
      /** The bytes that it holds on the heap. A generic type takes a measurer for each parameter. */
      heapSize(...sizeOf: [...${measurers}]): number { return ${measure(input, cx)}; }
    `;
  },
});
