import {
  attr,
  defineAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  isSkipped,
  type MacroContext,
  type ObjectType,
  type Primitive,
  primitiveOf,
  quote,
  type Statement,
  type Type,
} from "../toolkit/index.ts";
import { eq, equalitySkips } from "./partial-eq.ts";
import { isNoObject, runtime, THIS } from "./shared/code.ts";
import { isBranching, memberAsFunction, needsRoom, withinRoom } from "./shared/cycles.ts";
import { discriminant, discriminantField, positionOf } from "./shared/enums.ts";
import { alwaysHasRest, classKeys, knownKeys, ownMethodTest } from "./shared/rest.ts";
import {
  lineageOf,
  rootStrategy,
  type Strategy,
  strategyOf,
  type Structure,
} from "./shared/strategy.ts";
import { asTuple, eachElement } from "./shared/tuples.ts";
import { dispatch } from "./shared/unions.ts";

const ord = defineAttribute("ord", {
  field: attr.object({ reverse: attr.flag(), with: attr.function().optional() }),
});

/** The two orders differ only in what they make of `NaN`. */
const TOTAL = {
  derive: "Ord",
  method: "compareTo",
  helper: "compare",
  primitives: "comparePrimitives",
  values: "compareValues",
} as const;
const PARTIAL = {
  derive: "PartialOrd",
  method: "partialCompareTo",
  helper: "partialCompare",
  primitives: "partialComparePrimitives",
  values: "partialCompareValues",
} as const;
type Order = typeof TOTAL | typeof PARTIAL;

const [A, B] = [quote.expression`a`, quote.expression`b`];
const isNumeric = (values: readonly Primitive[]): boolean =>
  values.every(
    (value) => typeof value === "number" || typeof value === "bigint" || value === undefined,
  );

const step = (order: Expression): Statement[] =>
  quote.statements`if ((order = ${order}) !== 0) return order;`;
const stepwise = (steps: Statement[], end: Statement[]): Statement[] =>
  steps.length > 0 ? quote.statements`let order; ${steps}; ${end};` : end;

/** Writes the order of `a` and `b`. */
class Comparer {
  constructor(
    readonly cx: MacroContext,
    readonly order: Order,
    /** The function that is being written, where there is one. */
    readonly again?: Expression,
    readonly a: Expression = A,
    readonly b: Expression = B,
  ) {}

  compare(strategy: Strategy, a: Expression, b: Expression): Expression {
    const { primitives, method } = this.order;
    const orNullish = (present: Expression): Expression =>
      quote.expression`${a} != null && ${b} != null ? ${present} : ${runtime("comparePrimitives")}(${a}, ${b})`;
    switch (strategy.kind) {
      case "primitive":
        return this.primitive(strategy, a, b);
      case "singletons":
        return orNullish(this.singletons(strategy.definition, a, b));
      case "date":
        return orNullish(quote.expression`${runtime(primitives)}(${a}.getTime(), ${b}.getTime())`);
      case "derived":
        return strategy.definition.isClass
          ? orNullish(strategy.definition.call(a, method, b))
          : strategy.definition.call(a, method, b);
      default: {
        const call = quote.expression`${this.comparator(strategy)}(${a}, ${b})`;
        return strategy.kind === "structure" && isBranching(strategy.type)
          ? quote.expression`${a}?.length === 0 && ${b}?.length === 0 ? 0 : ${call}`
          : call;
      }
    }
  }

  primitive(
    { type, key, derived }: Strategy & { kind: "primitive" },
    a: Expression,
    b: Expression,
  ): Expression {
    const values =
      type.kind === "union" ? type.variants?.map((variant) => variant.discriminant) : undefined;
    if (values && !isNumeric(values))
      return derived ? derived.call(a, this.order.method, b) : this.byPosition(key, values, a, b);
    const isOrdered = /^(number|string|boolean|bigint)$/.test(primitiveOf(type) ?? "");
    return quote.expression`${runtime(isOrdered ? this.order.primitives : this.order.values)}(${a}, ${b})`;
  }

  byPosition(key: Type, values: readonly Primitive[], a: Expression, b: Expression): Expression {
    const order = this.cx.helper("orderOf", key, () => quote.expression`${values}`);
    return quote.expression`${runtime("comparePositions")}(${order}, ${a}, ${b})`;
  }

  singletons(definition: DeriveInput, a: Expression, b: Expression): Expression {
    const compare = runtime("comparePrimitives");
    const byPosition = quote.expression`${compare}(${positionOf(definition, a, this.cx)}, ${positionOf(definition, b, this.cx)})`;
    const field = discriminantField(definition, this.cx);
    // Outside its class a `#private` discriminant cannot be read, and strings say nothing of order.
    if (!field || (field.private && a !== THIS) || primitiveOf(field.type) === "string")
      return byPosition;
    const [left, right] = [field.access(a), field.access(b)];
    if (primitiveOf(field.type))
      return quote.expression`${compare}(${left}, ${right}) || ${byPosition}`;
    return quote.expression`(typeof ${left} === "number" && ${compare}(${left}, ${right})) || ${byPosition}`;
  }

  comparator(strategy: Strategy & { kind: "dynamic" | "structure" }): Expression {
    if (strategy.kind === "dynamic") return runtime(this.order.values);
    const helper: Expression = this.cx.helper(
      this.order.helper,
      strategy.key,
      () =>
        quote.expression`function (a, b) { ${new Comparer(this.cx, this.order, helper).body(strategy.type, true)}; }`,
    );
    return helper;
  }

  /** The order as a function, for the runtime to call. */
  callback(type: Type): Expression {
    const strategy = strategyOf(type, this.order.derive, this.cx);
    if (strategy.kind === "dynamic" || strategy.kind === "structure")
      return this.comparator(strategy);
    return this.cx.helper(
      this.order.helper,
      type,
      () => quote.expression`function (a, b) { return ${this.compare(strategy, A, B)}; }`,
    );
  }

  step(type: Type, a: Expression, b: Expression, reverse = false): Statement[] {
    const strategy = strategyOf(type, this.order.derive, this.cx);
    const order = reverse ? this.compare(strategy, b, a) : this.compare(strategy, a, b);
    return strategy.kind === "primitive"
      ? quote.statements`if (${a} !== ${b} && (order = ${order}) !== 0) return order;`
      : step(order);
  }

  field(field: Field): Statement[] {
    const { reverse, with: custom } = this.cx.attribute(ord, field);
    if (isSkipped(field, "Ord", "PartialOrd") || equalitySkips(field)) return [];
    const [a, b] = [field.access(this.a), field.access(this.b)];
    if (custom) {
      const order = quote.expression`${runtime("orderOf")}(${custom}(...${reverse ? [b, a] : [a, b]}))`;
      return step(this.order === TOTAL ? quote.expression`${order} ?? 0` : order);
    }
    const equal = this.cx.attribute(eq, field).with;
    if (!equal) return this.step(field.type, a, b, reverse);
    this.cx.warn(
      field,
      `\`${field.name}\` has an equality of its own and the standard order, so sorting by it may be inconsistent`,
      { help: "give it a matching `@ord({ with })`" },
    );
    return quote.statements`if (!${equal}(${a}, ${b})) ${this.step(field.type, a, b, reverse)};`;
  }

  guarded(type: Type, code: Statement[]): Statement[] {
    return needsRoom(type, true)
      ? withinRoom(
          "compareRoom",
          quote.expression`${runtime("compareGuarded")}(${this.a}, ${this.b}, ${this.again})`,
          code,
        )
      : code;
  }

  object(type: ObjectType, tag?: string): Statement[] {
    const known =
      type.fields.length > 0 && type.index ? [knownKeys(type, type.fields, this.cx)] : [];
    const rest =
      type.index &&
      quote.expression`${runtime("compareRecords")}(${this.a}, ${this.b}, ${this.callback(type.index.value)}, ...${known})`;
    const steps = type.fields
      .filter(({ name }) => name !== tag)
      .flatMap((field) => this.field(field));
    return this.guarded(type, stepwise(steps, quote.statements`return ${rest ?? 0};`));
  }

  body(type: Structure, isNested: boolean): Statement[] {
    const { a, b } = this;
    const dynamic = quote.expression`${runtime(this.order.values)}(${a}, ${b})`;
    if (type.kind === "union") {
      const between = (left: Expression, right: Expression, tags?: Primitive[]): Expression => {
        if (!tags) return quote.expression`${left} ? -1 : 1`;
        return isNumeric(tags)
          ? quote.expression`${runtime("comparePrimitives")}(${left}, ${right})`
          : this.byPosition(type, tags, left, right);
      };
      return quote.statements`
        if (${isNoObject(a)} || ${isNoObject(b)}) return ${dynamic};
        ${dispatch(type, a, {
          agree: (probe, tags) =>
            quote.statements`if (${probe(a)} !== ${probe(b)}) return ${between(probe(a), probe(b), tags)};`,
          branch: (member, tagged) =>
            member.kind === "object" && tagged
              ? this.object(member, tagged.tag)
              : quote.statements`return ${this.compare(strategyOf(member, this.order.derive, this.cx), a, b)};`,
          otherwise: dynamic,
        })};
      `;
    }
    const hasOwn = isNested
      ? ["equals", "compareTo"].flatMap((method) => ownMethodTest(type, [a, b], method) ?? [])
      : [];
    return quote.statements`
      if (${quote.join("||", [quote.expression`${a} == null || ${b} == null`, ...hasOwn], false)}) return ${dynamic};
      ${type.kind === "object" ? this.object(type) : this.guarded(type, this.collection(type))};
    `;
  }

  collection(type: Exclude<Structure, { kind: "object" | "union" }>): Statement[] {
    const { a, b } = this;
    if (type.kind === "set" || type.kind === "map") {
      const entries = (comparer: Comparer): Expression =>
        type.kind === "set"
          ? comparer.callback(type.element)
          : quote.expression`${runtime("entryOrder")}(${comparer.callback(type.key)}, ${comparer.callback(type.value)})`;
      return quote.statements`return ${runtime("compareSets")}(${a}, ${b}, ${entries(this)}, ${entries(new Comparer(this.cx, TOTAL))});`;
    }
    const tuple = asTuple(type);
    const byLength = quote.statements`return Math.sign(${a}.length - ${b}.length);`;
    // Elements after a rest element line up only in tuples of one length.
    const hasTail = tuple.elements.slice(0, -1).some(({ rest }) => rest);
    const steps = eachElement(tuple, quote.expression`length`, (element, index) =>
      this.step(element, quote.expression`${a}[${index}]`, quote.expression`${b}[${index}]`),
    );
    return quote.statements`
      ${hasTail && quote.statements`if (${a}.length !== ${b}.length) ${byLength};`};
      ${tuple.elements.some(({ rest }) => rest) && quote.statements`const length = Math.min(${a}.length, ${b}.length);`};
      ${stepwise(steps, byLength)};
    `;
  }
}

function compareBody(input: DeriveInput, cx: DeriveContext, order: Order): Statement[] {
  const other = quote.expression`other`;
  const comparer = new Comparer(
    cx,
    order,
    memberAsFunction(cx.self, input.isClass, order.method, 2),
    THIS,
    other,
  );
  if (!input.isClass) {
    const strategy = rootStrategy(input, order.derive, cx);
    return strategy.kind === "structure"
      ? comparer.body(strategy.type, false)
      : quote.statements`return ${comparer.compare(strategy, THIS, other)};`;
  }
  // Siblings are ordered by the fields that they share, and then by class.
  const isInherited = lineageOf(input)
    .slice(1)
    .some(({ derives }) => derives.includes(order.derive));
  const stranger = isInherited
    ? quote.expression`super.${order.method}(other)`
    : quote.expression`${runtime("compareClasses")}(this, other)`;
  const check = quote.statements`if (!(other instanceof ${cx.self})) return ${stranger};`;
  if (input.shape === "enum")
    return quote.statements`${check}; return ${comparer.singletons(input, THIS, other)};`;
  const rest = quote.expression`${runtime("compareRest")}(this, other, ${classKeys(input, cx)}, ${runtime(order.values)})`;
  const end = alwaysHasRest(input)
    ? rest
    : quote.expression`this.constructor === ${cx.self} && other.constructor === ${cx.self} ? 0 : ${rest}`;
  const steps = input.fields.flatMap((field) => comparer.field(field));
  return [
    ...check,
    ...comparer.guarded(input.type, stepwise(steps, quote.statements`return ${end};`)),
  ];
}

export const PartialOrd = defineDerive({
  name: "PartialOrd",
  description: "partialCompareTo(other): an order that has no answer for NaN",
  attributes: [ord, discriminant],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** -1, 0 or 1, or \`undefined\` where \`NaN\` meets a number. */
    partialCompareTo(other: ${input.type}): -1 | 0 | 1 | undefined { ${compareBody(input, cx, PARTIAL)}; }
  `,
});

export const Ord = defineDerive({
  name: "Ord",
  description: "compareTo(other) and static compare(a, b): a total order, field by field",
  requires: [PartialOrd],
  attributes: [ord, discriminant],
  followsSubclasses: true,
  expand(input, cx) {
    const strategy: Strategy = { kind: "derived", definition: input };
    return quote.members`
      /** -1, 0 or 1, field by field. It is 0 exactly when the two are equal. */
      compareTo(other: ${input.type}): -1 | 0 | 1 { ${compareBody(input, cx, TOTAL)}; }
      /** The same order, to hand to \`sort\`. */
      static compare(a: ${input.type}, b: ${input.type}): -1 | 0 | 1 { return ${new Comparer(cx, TOTAL).compare(strategy, A, B)}; }
    `;
  },
});
