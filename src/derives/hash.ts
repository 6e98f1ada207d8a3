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
  primitiveOf,
  type RuntimeName,
  quote,
  type Statement,
  type Type,
} from "../toolkit/index.ts";
import { eq, equalitySkips } from "./partial-eq.ts";
import { isNoObject, runtime, THIS } from "./shared/code.ts";
import { isBranching, memberAsFunction, needsRoom, withinRoom } from "./shared/cycles.ts";
import { positionOf } from "./shared/enums.ts";
import { classKeys, knownKeys, ownMethodTest } from "./shared/rest.ts";
import { rootStrategy, type Strategy, strategyOf, type Structure } from "./shared/strategy.ts";
import { asTuple, eachElement } from "./shared/tuples.ts";
import { dispatch } from "./shared/unions.ts";

const hash = defineAttribute("hash", { field: attr.object({ with: attr.function().optional() }) });

const VALUE = quote.expression`value`;
const PRIMITIVE_HASHERS: Record<string, RuntimeName> = {
  number: "hashNumber",
  string: "hashString",
};

const mixIn = (code: Expression): Statement[] =>
  quote.statements`hash = ${runtime("mix")}(hash, ${code});`;
const folded = (seed: unknown, steps: Statement[]): Statement[] =>
  quote.statements`let hash = ${seed}; ${steps}; return hash;`;

/** Writes the hash of `value`. */
class Hasher {
  constructor(
    readonly cx: MacroContext,
    /** The function that is being written. */
    readonly again: Expression,
    readonly value: Expression = VALUE,
  ) {}

  code(strategy: Strategy, value: Expression): Expression {
    switch (strategy.kind) {
      case "singletons":
        return positionOf(strategy.definition, value, this.cx);
      case "date":
        return quote.expression`${runtime("hashNumber")}(${value}?.getTime())`;
      case "derived":
        return strategy.definition.isClass
          ? quote.expression`${value}?.hashCode() ?? 0`
          : strategy.definition.call(value, "hashCode");
      default:
        if (strategy.kind === "primitive" && primitiveOf(strategy.type) === "boolean")
          return quote.expression`${value} ? 1 : 0`;
        if (strategy.kind === "structure" && isBranching(strategy.type))
          return quote.expression`${value}?.length === 0 ? 0 : ${this.hasher(strategy)}(${value})`;
        return quote.expression`${this.hasher(strategy)}(${value})`;
    }
  }

  codeOf(type: Type, value: Expression): Expression {
    return this.code(strategyOf(type, "Hash", this.cx), value);
  }

  hasher(strategy: Strategy & { kind: "primitive" | "dynamic" | "structure" }): Expression {
    if (strategy.kind !== "structure")
      return runtime(PRIMITIVE_HASHERS[primitiveOf(strategy.type) ?? ""] ?? "hashValue");
    const helper: Expression = this.cx.helper(
      "hash",
      strategy.key,
      () =>
        quote.expression`function (value) { ${new Hasher(this.cx, helper).body(strategy.type, true)}; }`,
    );
    return helper;
  }

  guarded(type: Type, code: Statement[]): Statement[] {
    return needsRoom(type, false)
      ? withinRoom(
          "hashRoom",
          quote.expression`${runtime("hashGuarded")}(${this.value}, ${this.again})`,
          code,
        )
      : code;
  }

  /** The hash as a function, for the runtime to call. */
  callback(type: Type): Expression {
    const strategy = strategyOf(type, "Hash", this.cx);
    if (
      strategy.kind === "primitive" ||
      strategy.kind === "dynamic" ||
      strategy.kind === "structure"
    )
      return this.hasher(strategy);
    return this.cx.helper(
      "hash",
      type,
      () => quote.expression`function (value) { return ${this.code(strategy, VALUE)}; }`,
    );
  }

  fields(fields: readonly Field[]): Statement[] {
    return fields.flatMap((field) => {
      const value = field.access(this.value);
      const custom = this.cx.attribute(hash, field).with;
      if (isSkipped(field, "Hash") || equalitySkips(field)) return [];
      if (custom) return mixIn(quote.expression`${runtime("hashValue")}(${custom}(${value}))`);
      // Nothing tells which values a custom equality takes as equal.
      return this.cx.attribute(eq, field).with ? [] : mixIn(this.codeOf(field.type, value));
    });
  }

  object(type: ObjectType, tagged?: { tag: string; index: number }): Statement[] {
    const known =
      type.fields.length > 0 && type.index ? [knownKeys(type, type.fields, this.cx)] : [];
    const rest = type.index
      ? mixIn(
          quote.expression`${runtime("hashRecord")}(${this.value}, ${this.callback(type.index.value)}, ...${known})`,
        )
      : [];
    const steps = [...this.fields(type.fields.filter(({ name }) => name !== tagged?.tag)), ...rest];
    return this.guarded(type, folded(seedFor(tagged?.index ?? 0), steps));
  }

  body(type: Structure, isNested: boolean): Statement[] {
    const { value } = this;
    const dynamic = quote.expression`${runtime("hashValue")}(${value})`;
    if (type.kind === "union") {
      return quote.statements`
        if (${isNoObject(value)}) return ${dynamic};
        ${dispatch(type, value, {
          branch: (member, tagged) =>
            member.kind === "object" && tagged
              ? this.object(member, tagged)
              : quote.statements`return ${this.codeOf(member, value)};`,
          otherwise: dynamic,
        })};
      `;
    }
    const hasOwn = isNested && ownMethodTest(type, [value], "equals");
    return quote.statements`
      if (${value} == null) return -1;
      ${hasOwn && quote.statements`if (${hasOwn}) return ${dynamic};`};
      ${type.kind === "object" ? this.object(type) : this.guarded(type, this.collection(type))};
    `;
  }

  collection(type: Exclude<Structure, { kind: "object" | "union" }>): Statement[] {
    const { value } = this;
    if (type.kind === "set")
      return quote.statements`return ${runtime("hashSet")}(${value}, ${this.callback(type.element)});`;
    if (type.kind === "map")
      return quote.statements`return ${runtime("hashMap")}(${value}, ${this.callback(type.value)}, ${this.callback(type.key)});`;
    const length = quote.expression`${value}.length`;
    return folded(
      length,
      eachElement(asTuple(type), length, (element, index) =>
        mixIn(this.codeOf(element, quote.expression`${value}[${index}]`)),
      ),
    );
  }
}

/** Far apart, since `mix` joins a seed and the first field by XOR, and small numbers would cancel. */
const seedFor = (index: number): number => Math.imul(index + 1, 0x2c9277b5) >>> 2;

function hashBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  const hasher = new Hasher(cx, memberAsFunction(cx.self, input.isClass, "hashCode", 1), THIS);
  if (input.isClass && input.shape === "struct") {
    // A subclass's fields are left out: it may have an equality of its own that ignores them.
    const rest = input.open
      ? mixIn(quote.expression`${runtime("hashRest")}(this, ${classKeys(input, cx)})`)
      : [];
    return hasher.guarded(
      input.type,
      folded(seedFor(0), [...hasher.fields(input.fields), ...rest]),
    );
  }
  const strategy: Strategy = input.isClass
    ? { kind: "singletons", definition: input }
    : rootStrategy(input, "Hash", cx);
  if (strategy.kind === "structure") return hasher.body(strategy.type, false);
  return quote.statements`return ${runtime("mix")}(${seedFor(0)}, ${hasher.code(strategy, THIS)});`;
}

export const Hash = defineDerive({
  name: "Hash",
  description: "hashCode(): a 32-bit hash that agrees with equals",
  attributes: [hash],
  followsSubclasses: true,
  expand: (input, cx) => quote.members`
    /** A 32-bit integer, the same for values that are equal. */
    hashCode(): number { ${hashBody(input, cx)}; }
  `,
});
