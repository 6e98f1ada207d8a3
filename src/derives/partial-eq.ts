import {
  attr,
  defineAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  isSkipped,
  leavesOf,
  type MacroContext,
  type ObjectType,
  quote,
  resolve,
  type Statement,
  type Type,
} from "../toolkit/index.ts";
import { isNoObject, not, runtime, THIS } from "./shared/code.ts";
import { isBranching, memberAsFunction, needsRoom, withinRoom } from "./shared/cycles.ts";
import { classKeys, knownKeys, ownMethodTest, whenRest } from "./shared/rest.ts";
import {
  isClosed,
  rootStrategy,
  type Strategy,
  strategyOf,
  type Structure,
} from "./shared/strategy.ts";
import { asTuple, eachElement } from "./shared/tuples.ts";
import { dispatch } from "./shared/unions.ts";

export const eq = defineAttribute("eq", {
  field: attr.object({ with: attr.function().optional() }),
});

export const equalitySkips = (field: Field): boolean => isSkipped(field, "PartialEq", "Eq");

const [A, B] = [quote.expression`a`, quote.expression`b`];

const failUnless = (test: Expression): Statement[] =>
  quote.statements`if (${not(test)}) return false;`;

/** Writes the comparison of `a` and `b`. */
class Equality {
  constructor(
    readonly cx: MacroContext,
    /** The function that is being written. */
    readonly again: Expression,
    readonly a: Expression = A,
    readonly b: Expression = B,
  ) {}

  same(strategy: Strategy, a: Expression, b: Expression): Expression {
    switch (strategy.kind) {
      case "primitive": {
        const mayBeNaN = leavesOf(strategy.type).some((leaf) => resolve(leaf).kind === "number");
        return mayBeNaN
          ? quote.expression`${a} === ${b} || Object.is(${a}, ${b})`
          : quote.expression`${a} === ${b}`;
      }
      case "singletons":
        return quote.expression`${a} === ${b}`;
      case "date":
        return quote.expression`${a} === ${b} || (${a} && Object.is(${a}.getTime(), ${b}?.getTime()))`;
      case "derived":
        return strategy.definition.isClass
          ? quote.expression`${a} === ${b} || ${a}?.equals(${b})`
          : strategy.definition.call(a, "equals", b);
      case "structure": {
        const call = quote.expression`${this.helper(strategy.key, (inner) => inner.body(strategy.type, true))}(${a}, ${b})`;
        return isBranching(strategy.type)
          ? quote.expression`(${a}?.length === 0 && ${b}?.length === 0) || ${call}`
          : call;
      }
      case "dynamic":
        return quote.expression`${this.dynamic(strategy.type)}(${a}, ${b})`;
    }
  }

  dynamic(type: Type): Expression {
    if (type.kind === "named" && isClosed(type.definition, "equals", "PartialEq"))
      this.cx.warn(
        type,
        `\`${type.name}\` has \`#private\` fields and no \`equals\`, so it is compared by identity`,
        {
          help: `derive \`PartialEq\` on \`${type.name}\`, or say how to compare it with \`@eq({ with })\``,
        },
      );
    return runtime("equalValues");
  }

  sameAs(type: Type, a: Expression, b: Expression): Expression {
    return this.same(strategyOf(type, "PartialEq", this.cx), a, b);
  }

  helper(key: Type, body: (inner: Equality) => Statement[]): Expression {
    const helper: Expression = this.cx.helper(
      "equal",
      key,
      () => quote.expression`function (a, b) { ${body(new Equality(this.cx, helper))}; }`,
    );
    return helper;
  }

  /** The comparison as a function, for the runtime to call. */
  callback(type: Type): Expression {
    const strategy = strategyOf(type, "PartialEq", this.cx);
    if (strategy.kind === "primitive") return runtime("equalPrimitives");
    if (strategy.kind === "dynamic") return this.dynamic(strategy.type);
    if (strategy.kind === "structure")
      return this.helper(strategy.key, (inner) => inner.body(strategy.type, true));
    return this.helper(type, () => quote.statements`return ${this.same(strategy, A, B)};`);
  }

  guarded(type: Type, code: Statement[]): Statement[] {
    return needsRoom(type, false)
      ? withinRoom(
          "equalRoom",
          quote.expression`${runtime("equalGuarded")}(${this.a}, ${this.b}, ${this.again})`,
          code,
        )
      : code;
  }

  fields(fields: readonly Field[]): Statement[] {
    return fields
      .filter((field) => !equalitySkips(field))
      .flatMap((field) => {
        const [a, b] = [field.access(this.a), field.access(this.b)];
        const custom = this.cx.attribute(eq, field).with;
        return failUnless(
          custom ? quote.expression`${custom}(${a}, ${b})` : this.sameAs(field.type, a, b),
        );
      });
  }

  object(type: ObjectType, tag?: string): Statement[] {
    const known =
      type.fields.length > 0 && type.index ? [knownKeys(type, type.fields, this.cx)] : [];
    const rest =
      type.index &&
      quote.expression`${runtime("equalRecords")}(${this.a}, ${this.b}, ${this.callback(type.index.value)}, ...${known})`;
    return this.guarded(
      type,
      quote.statements`${this.fields(type.fields.filter(({ name }) => name !== tag))}; return ${rest ?? true};`,
    );
  }

  body(type: Structure, isNested: boolean): Statement[] {
    const { a, b } = this;
    const dynamic = quote.expression`${runtime("equalValues")}(${a}, ${b})`;
    if (type.kind === "union") {
      return quote.statements`
        if (${isNoObject(a)} || ${isNoObject(b)}) return ${runtime("equalPrimitives")}(${a}, ${b});
        ${dispatch(type, a, {
          agree: (probe) => failUnless(quote.expression`${probe(a)} === ${probe(b)}`),
          branch: (member, tagged) =>
            member.kind === "object" && tagged
              ? this.object(member, tagged.tag)
              : quote.statements`return ${this.sameAs(member, a, b)};`,
          otherwise: dynamic,
        })};
      `;
    }
    const hasOwn = isNested && ownMethodTest(type, [a, b], "equals");
    return quote.statements`
      if (${a} === ${b}) return true;
      if (${a} == null || ${isNested ? quote.expression`${b} == null` : isNoObject(b)}) return false;
      ${hasOwn && quote.statements`if (${hasOwn}) return ${dynamic};`};
      ${type.kind === "object" ? this.object(type) : this.guarded(type, this.collection(type))};
    `;
  }

  collection(type: Exclude<Structure, { kind: "object" | "union" }>): Statement[] {
    const { a, b } = this;
    if (type.kind === "set")
      return quote.statements`return ${runtime("equalSets")}(${a}, ${b}, ${this.callback(type.element)});`;
    if (type.kind === "map")
      return quote.statements`return ${runtime("equalMaps")}(${a}, ${b}, ${this.callback(type.value)}, ${this.callback(type.key)});`;
    return quote.statements`
      if (${a}.length !== ${b}.length) return false;
      ${eachElement(asTuple(type), quote.expression`${a}.length`, (element, index) => failUnless(this.sameAs(element, quote.expression`${a}[${index}]`, quote.expression`${b}[${index}]`)))};
      return true;
    `;
  }
}

function equalsBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  const other = quote.expression`other`;
  const equality = new Equality(
    cx,
    memberAsFunction(cx.self, input.isClass, "equals", 2),
    THIS,
    other,
  );
  if (!input.isClass) {
    const strategy = rootStrategy(input, "PartialEq", cx);
    if (strategy.kind === "structure") return equality.body(strategy.type, false);
    const same = equality.same(strategy, THIS, other);
    return quote.statements`return ${strategy.kind === "primitive" ? same : quote.expression`Boolean(${same})`};`;
  }
  if (input.shape === "enum") return quote.statements`return this === other;`;
  const rest = whenRest(
    input,
    cx,
    quote.statements`return ${runtime("equalRest")}(this, other, ${classKeys(input, cx)});`,
  );
  const end =
    rest.at(-1)?.type === "ReturnStatement" ? rest : quote.statements`${rest}; return true;`;
  return quote.statements`
    if (other?.constructor !== this.constructor) return false;
    ${equality.guarded(input.type, [...equality.fields(input.fields), ...end])};
  `;
}

export const PartialEq = defineDerive({
  name: "PartialEq",
  description: "equals(other): deep equality",
  attributes: [eq],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** Whether \`other\` is of the same type, with equal contents. */
    equals(other: unknown): boolean { ${equalsBody(input, cx)}; }
  `,
});

export const Eq = defineDerive({
  name: "Eq",
  description: "The same as PartialEq, whose equality is already total",
  requires: [PartialEq],
  expand: () => [],
});
