import {
  alwaysHasRest,
  attr,
  classKeys,
  defineAttribute,
  defineDerive,
  defineValueWalker,
  type DeriveInput,
  discriminant,
  discriminantField,
  eachElement,
  type Expression,
  type Field,
  hasMember,
  hasOnlyPublicState,
  isPrimitive,
  isSkipped,
  knownKeys,
  lineageOf,
  type MacroContext,
  type MapType,
  type Member,
  positionOf,
  type Primitive,
  primitiveOf,
  quote,
  runtime,
  type SetType,
  type Statement,
  THIS,
  type Type,
  type ValueWalk,
  type ValueWalker,
} from "../toolkit/index.ts";
import { eq, equalitySkips, hasOwnEquality } from "./partial-eq.ts";

const ord = defineAttribute("ord", {
  field: attr.object({ reverse: attr.flag(), with: attr.function().optional() }),
});

const OTHER = quote.expression`other`;

const isNumeric = (values: readonly Primitive[]): boolean =>
  values.every(
    (value) => typeof value === "number" || typeof value === "bigint" || value === undefined,
  );

const byValue = (a: Expression, b: Expression): Expression =>
  quote.expression`${runtime("comparePrimitives")}(${a}, ${b})`;

const orNullish = (present: Expression, a: Expression, b: Expression): Expression =>
  quote.expression`${a} != null && ${b} != null ? ${present} : ${byValue(a, b)}`;

function byPosition(
  key: Type,
  values: readonly Primitive[],
  cx: MacroContext,
  a: Expression,
  b: Expression,
): Expression {
  const order = cx.helper("orderOf", [key, values.join()], () => quote.expression`${values}`);
  return quote.expression`${runtime("comparePositions")}(${order}, ${a}, ${b})`;
}

function byVariant(
  definition: DeriveInput,
  cx: MacroContext,
  a: Expression,
  b: Expression,
): Expression {
  const position = byValue(positionOf(definition, a, cx), positionOf(definition, b, cx));
  const field = discriminantField(definition, cx);
  // Outside its class a `#private` discriminant cannot be read, and strings say nothing of order.
  if (!field || (field.private && a !== THIS) || primitiveOf(field.type) === "string")
    return position;
  const order = byValue(field.access(a), field.access(b));
  return primitiveOf(field.type)
    ? quote.expression`${order} || ${position}`
    : quote.expression`(typeof ${field.access(a)} === "number" && ${order}) || ${position}`;
}

const step = (order: Expression): Statement[] =>
  quote.statements`if ((order = ${order}) !== 0) return order;`;

function stepInto(type: Type, walk: ValueWalk, a: Expression, b: Expression): Statement[] {
  const order = walk.into(type, a, b);
  return isPrimitive(type)
    ? quote.statements`if (${a} !== ${b} && (order = ${order}) !== 0) return order;`
    : step(order);
}

const stepwise = (steps: Statement[], end: unknown): Statement[] =>
  quote.statements`${steps.length > 0 && quote.statements`let order;`}; ${steps}; return ${end};`;

const isLeftOut = (field: Field): boolean =>
  isSkipped(field, "Ord", "PartialOrd") || equalitySkips(field);

function fieldStep(
  field: Field,
  walk: ValueWalk,
  left: Expression,
  right: Expression,
): Statement[] {
  const { reverse, with: custom } = walk.cx.attribute(ord, field);
  if (isLeftOut(field)) return [];
  const [a, b] = (reverse ? [right, left] : [left, right]).map(field.access) as [
    Expression,
    Expression,
  ];
  if (custom) {
    const order = quote.expression`${runtime("orderOf")}(${custom}(${a}, ${b}))`;
    return step(walk.derive === "Ord" ? quote.expression`${order} ?? 0` : order);
  }
  const standard = stepInto(field.type, walk.at(field), a, b);
  const equal = walk.cx.attribute(eq, field).with;
  if (!equal) return standard;
  walk.warn(
    field,
    `\`${field.name}\` has an equality of its own and the standard order, so sorting by it may be inconsistent`,
    { help: "give it a matching `@ord({ with })`" },
  );
  return quote.statements`if (!${equal}(${field.access(left)}, ${field.access(right)})) ${standard};`;
}

/** Warns of a class that says nothing of its order, under any name that the runtime looks for. */
function checkOrdered(type: Type, walk: ValueWalk): void {
  if (type.kind !== "named" || !type.definition.isClass || type.definition.shape === "enum") return;
  const { definition, name } = type;
  const hasOrder =
    ["compareTo", "partialCompareTo", "comparedTo", "cmp"].some((each) =>
      hasMember(definition, each, "PartialOrd"),
    ) ||
    definition.methods.some((method) =>
      method.static
        ? method.name === "compare"
        : method.name === "valueOf" &&
          !/^(string|boolean)$/.test(primitiveOf(method.returns) ?? ""),
    );
  // What it inherits from a class that cannot be read may be an order.
  if (hasOrder || lineageOf(definition).at(-1)!.superclass) return;
  walk.warn(
    type,
    `\`${name}\` has no order of its own, so it is sorted by its properties in alphabetical order`,
    {
      help: `derive \`Ord\` on \`${name}\`, give it a \`compareTo\`, or say how to order it with \`@ord({ with })\``,
    },
  );
}

/** The two orders differ only in what they make of `NaN`. */
function defineOrder(isTotal: boolean): ValueWalker {
  const method = isTotal ? "compareTo" : "partialCompareTo";
  const primitives = runtime(isTotal ? "comparePrimitives" : "partialComparePrimitives");
  const values = runtime(isTotal ? "compareValues" : "partialCompareValues");

  function unordered(
    type: SetType | MapType,
    walk: ValueWalk,
    a: Expression,
    b: Expression,
  ): Statement[] {
    const entries = (callback: (part: Type) => Expression): Expression =>
      type.kind === "set"
        ? callback(type.element)
        : quote.expression`${runtime("entryOrder")}(${callback(type.key)}, ${callback(type.value)})`;
    // A handed order is a partial one, and the best that there is for sorting.
    const sort = entries((part) =>
      isTotal || walk.parametersIn(part).length > 0
        ? walk.callback(part)
        : total.callback(part, walk.cx),
    );
    return quote.statements`return ${runtime("compareSets")}(${a}, ${b}, ${entries((part) => walk.callback(part))}, ${sort});`;
  }

  return defineValueWalker({
    derive: isTotal ? "Ord" : "PartialOrd",
    method,
    name: isTotal ? "compare" : "partialCompare",
    operands: ["a", "b"],
    isMarked: (field) =>
      hasOwnEquality(field) ||
      isLeftOut(field) ||
      field.attributes.some(({ name }) => name === "ord"),
    ownMethods: ["equals", "compareTo"],
    cycles: { budget: "compareRoom", slowPath: "compareGuarded", throughUnknown: true },
    missesContents: isTotal,
    empty: 0,
    absent: (a, b) => quote.statements`if (${a} == null || ${b} == null) return ${byValue(a, b)};`,
    differ(left, right, { union, answers }, { cx }) {
      if (!answers) return quote.expression`${left} ? -1 : 1`;
      return isNumeric(answers)
        ? byValue(left, right)
        : byPosition(union, answers, cx, left, right);
    },
    primitive({ type, named, derived }, { cx }, a, b) {
      const variants = type.kind === "union" && type.tag === undefined ? type.variants : undefined;
      const discriminants = variants?.map((variant) => variant.discriminant);
      if (discriminants && !isNumeric(discriminants))
        return derived
          ? named!.definition.call(a, method, b)
          : byPosition(named ?? type, discriminants, cx, a, b);
      const isOrdered = /^(number|string|boolean|bigint)$/.test(primitiveOf(type) ?? "");
      return quote.expression`${isOrdered ? primitives : values}(${a}, ${b})`;
    },
    enumClass: ({ definition }, { cx }, a, b) => orNullish(byVariant(definition, cx, a, b), a, b),
    date: (_, _walk, a, b) =>
      orNullish(quote.expression`${primitives}(${a}.getTime(), ${b}.getTime())`, a, b),
    derived: ({ type, call }, _walk, a, b) =>
      type.definition.isClass ? orNullish(call(a, b), a, b) : call(a, b),
    dynamic({ members }, walk, a, b) {
      for (const member of members) checkOrdered(member, walk);
      return quote.expression`${values}(${a}, ${b})`;
    },
    tuple(type, walk, a, b) {
      const byLength = quote.expression`Math.sign(${a}.length - ${b}.length)`;
      // Elements after a rest element line up only in tuples of one length.
      const hasTail = type.elements.slice(0, -1).some(({ rest }) => rest);
      const steps = eachElement(type, quote.expression`length`, (element, index) =>
        stepInto(element, walk, quote.expression`${a}[${index}]`, quote.expression`${b}[${index}]`),
      );
      return quote.statements`
        ${hasTail && quote.statements`if (${a}.length !== ${b}.length) return ${byLength};`};
        ${type.elements.some(({ rest }) => rest) && quote.statements`const length = Math.min(${a}.length, ${b}.length);`};
        ${stepwise(steps, byLength)};
      `;
    },
    set: unordered,
    map: unordered,
    struct({ body, fields, entries, isInstance }, walk, a, b) {
      const rest = isInstance
        ? quote.expression`${runtime("compareRest")}(${a}, ${b}, ${knownKeys(body, body.fields, walk.cx)}, ${values})`
        : entries &&
          quote.expression`${runtime("compareRecords")}(...${entries.holders}, ${entries.each}, ...${entries.options})`;
      return stepwise(
        fields.flatMap((field) => fieldStep(field, walk, a, b)),
        rest ?? 0,
      );
    },
    class({ input, cx, guarded }, walk) {
      // Siblings are ordered by the fields that they share, and then by class.
      const isInherited = lineageOf(input)
        .slice(1)
        .some(({ derives }) => derives.includes(walk.derive));
      const stranger = isInherited
        ? quote.expression`super.${method}(other)`
        : quote.expression`${runtime("compareClasses")}(this, other)`;
      const check = quote.statements`if (!(other instanceof ${cx.self})) return ${stranger};`;
      if (input.shape === "enum")
        return quote.statements`${check}; return ${byVariant(input, cx, THIS, OTHER)};`;
      const rest = quote.expression`${runtime("compareRest")}(this, other, ${classKeys(input, cx)}, ${values}, ${cx.self}, ${hasOnlyPublicState(input)})`;
      const end = alwaysHasRest(input)
        ? rest
        : quote.expression`this.constructor === ${cx.self} && other.constructor === ${cx.self} ? 0 : ${rest}`;
      const steps = input.fields.flatMap((field) => fieldStep(field, walk, THIS, OTHER));
      return [...check, ...guarded(stepwise(steps, end))];
    },
  });
}

const total = defineOrder(true);
const partial = defineOrder(false);

/** Instances of different classes are ordered by their names, which a minifier would change. */
const sourceName = ({ name }: DeriveInput): Member[] => quote.members`
  /** @internal */
  static "~name"() { return ${name}; }
`;

export const PartialOrd = defineDerive({
  name: "PartialOrd",
  description: "partialCompareTo(other): an order that has no answer for NaN",
  attributes: [ord, discriminant],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** -1, 0 or 1, or \`undefined\` where \`NaN\` meets a number. */
    partialCompareTo(other: ${input.type}): -1 | 0 | 1 | undefined { ${partial.member(input, cx, OTHER)}; }
    ${input.isClass && sourceName(input)};
  `,
});

export const Ord = defineDerive({
  name: "Ord",
  description: "compareTo(other) and static compare(a, b): a total order, field by field",
  requires: [PartialOrd],
  attributes: [ord, discriminant],
  followsSubclasses: true,
  expand(input, cx) {
    const [a, b] = [quote.expression`a`, quote.expression`b`];
    const call = input.call(a, "compareTo", b);
    return quote.members`
      /** -1, 0 or 1, field by field. It is 0 exactly when the two are equal. */
      compareTo(other: ${input.type}): -1 | 0 | 1 { ${total.member(input, cx, OTHER)}; }
      /** The same order, to hand to \`sort\`. */
      static compare(a: ${input.type}, b: ${input.type}): -1 | 0 | 1 { return ${input.isClass ? orNullish(call, a, b) : call}; }
    `;
  },
});
