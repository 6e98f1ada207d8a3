import {
  attr,
  defineAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  type MacroContext,
  type ObjectType,
  quote,
  type Statement,
  type Type,
} from "../toolkit/index.ts";
import { isNoObject, runtime, THIS } from "./shared/code.ts";
import { needsGuard } from "./shared/cycles.ts";
import { carriedFields, isLeftBehind, presenceIn } from "./shared/instances.ts";
import { alwaysHasRest, classKeys, knownKeys, whenRest } from "./shared/rest.ts";
import {
  hasMember,
  isClosed,
  rootStrategy,
  type Strategy,
  strategyOf,
  type Structure,
} from "./shared/strategy.ts";
import { eachElement } from "./shared/tuples.ts";
import { dispatch } from "./shared/unions.ts";

const clone = defineAttribute("clone", {
  field: attr.object({ shallow: attr.flag().conflicts("with"), with: attr.function().optional() }),
});

const VALUE = quote.expression`value`;
const CLONE = quote.local("clone");

/** Values that are their own clones. */
function isKept(strategy: Strategy): boolean {
  if (strategy.kind === "primitive" || strategy.kind === "singletons") return true;
  const definition =
    strategy.kind === "derived"
      ? strategy.definition
      : strategy.kind === "dynamic" && strategy.type.kind === "named"
        ? strategy.type.definition
        : undefined;
  return definition
    ? definition.isClass && definition.shape === "enum"
    : strategy.kind === "dynamic" && strategy.type.kind === "function";
}

/** Writes the clone of `value`. */
class Cloner {
  constructor(
    readonly cx: MacroContext,
    readonly value: Expression = VALUE,
  ) {}

  strategy(type: Type): Strategy {
    const strategy = strategyOf(type, "Clone", this.cx);
    if (strategy.kind === "dynamic" && strategy.type.kind === "named" && !isKept(strategy))
      this.checkReachable(strategy.type.definition, type);
    return strategy;
  }

  checkReachable(definition: DeriveInput, place: Type): void {
    if (hasMember(definition, "clone", "Clone")) return;
    const arrow = definition.closures.find(({ bound, node }) => bound && "value" in node);
    if (arrow)
      this.cx.warn(
        place,
        `\`${definition.name}\` has no \`clone\`, so \`${arrow.name}\` in a clone of it stays bound to the original`,
        { help: `derive \`Clone\` on \`${definition.name}\`` },
      );
    if (!isClosed(definition, "clone", "Clone")) return;
    this.cx.error(
      place,
      `\`${definition.name}\` has \`#private\` fields and no \`clone\`, so it cannot be cloned`,
      {
        help: `derive \`Clone\` on \`${definition.name}\`, or share it with \`@clone({ shallow: true })\``,
      },
    );
  }

  /** `value` itself, where a clone would be no different. */
  cloned(strategy: Strategy, value: Expression): Expression {
    if (isKept(strategy)) return value;
    if (strategy.kind === "date") return quote.expression`${value} && new Date(${value}.getTime())`;
    if (strategy.kind === "derived") {
      const call = strategy.definition.call(value, "clone");
      return strategy.definition.isClass ? quote.expression`${value} && ${call}` : call;
    }
    const isFlat =
      strategy.kind === "structure" &&
      strategy.type.kind === "array" &&
      isKept(this.strategy(strategy.type.element));
    return isFlat
      ? quote.expression`${value} && ${value}.slice()`
      : quote.expression`${this.cloner(strategy)}(${value})`;
  }

  cloner(strategy: Strategy): Expression {
    if (strategy.kind !== "structure") return runtime("cloneValue");
    return this.cx.helper(
      "clone",
      strategy.key,
      () => quote.expression`function (value) { ${new Cloner(this.cx).body(strategy.type)}; }`,
    );
  }

  /** The clone as a function, or `undefined` where there is nothing to do. */
  callback(type: Type): Expression | undefined {
    const strategy = this.strategy(type);
    if (isKept(strategy)) return undefined;
    if (strategy.kind === "structure" || strategy.kind === "dynamic") return this.cloner(strategy);
    return this.cx.helper(
      "clone",
      type,
      () => quote.expression`function (value) { return ${this.cloned(strategy, VALUE)}; }`,
    );
  }

  field(field: Field, value: Expression): Expression {
    const { shallow, with: custom } = this.cx.attribute(clone, field);
    if (custom)
      return field.optional
        ? quote.expression`${value} === undefined ? undefined : ${custom}(${value})`
        : quote.expression`${custom}(${value})`;
    return shallow ? value : this.cloned(this.strategy(field.type), value);
  }

  /** Makes `clone` with `create`, completes it with `fill`, and returns it. */
  build(type: Type, create: Expression, fill: Statement[]): Statement[] {
    if (fill.length === 0) return quote.statements`return ${create};`;
    if (!needsGuard(type, true))
      return quote.statements`const ${CLONE} = ${create}; ${fill}; return ${CLONE};`;
    return quote.statements`return ${runtime("cloneCyclic")}(${this.value}, () => ${create}, (${CLONE}) => { ${fill}; });`;
  }

  object(type: ObjectType): Statement[] {
    const { value } = this;
    const assignments = type.fields.flatMap((field) => {
      if (isLeftBehind(field, "Clone")) return quote.statements`delete ${CLONE}.${field};`;
      const source = field.access(value);
      const cloned = this.field(field, source);
      if (cloned === source) return [];
      const assignment = quote.statements`${CLONE}.${field} = ${cloned};`;
      return field.optional
        ? quote.statements`if (${source} !== undefined) ${assignment};`
        : assignment;
    });
    return this.build(type, quote.expression`{ ...${value} }`, [
      ...assignments,
      ...this.undeclared(type),
    ]);
  }

  /** An object may have more keys than its type lists, and a clone shares none of their values. */
  undeclared(type: ObjectType): Statement[] {
    const each = type.index ? this.callback(type.index.value) : runtime("cloneValue");
    if (!each) return [];
    const others = quote.statements`${runtime("cloneOthers")}(${CLONE}, ${knownKeys(type, type.fields, this.cx)}, ${each});`;
    if (type.index) return others;
    const optional = type.fields
      .filter((field) => field.optional)
      .map((field) => quote.expression`${field.access(this.value)} === undefined ? 0 : 1`);
    const count = quote.expression`${type.fields.length - optional.length}`;
    // A sum of very many terms would nest too deep to compile.
    const declared = optional.length > 50 ? count : quote.join("+", [count, ...optional], 0);
    return quote.statements`if (${runtime("countKeys")}(${CLONE}) > ${declared}) ${others};`;
  }

  /** Anything but an instance of `expected` itself, such as a subclass's, is left to the runtime. */
  only(expected: Expression, code: Statement[]): Statement[] {
    return quote.statements`if (${this.value}?.constructor !== ${expected}) return ${runtime("cloneValue")}(${this.value}); ${code};`;
  }

  body(type: Structure): Statement[] {
    const { value } = this;
    switch (type.kind) {
      case "union":
        return quote.statements`
          if (${isNoObject(value)}) return ${value};
          ${dispatch(type, value, {
            branch: (member, tagged) =>
              member.kind === "object" && tagged
                ? this.body(member)
                : quote.statements`return ${this.cloned(this.strategy(member), value)};`,
            otherwise: quote.expression`${runtime("cloneValue")}(${value})`,
          })};
        `;
      case "object":
        return this.only(quote.expression`Object`, this.object(type));
      case "set": {
        const each = this.callback(type.element);
        const fill = each
          ? quote.statements`${runtime("fillSet")}(${CLONE}, ${value}, ${each});`
          : [];
        return this.only(
          quote.expression`Set`,
          this.build(type, quote.expression`new Set(...${each ? [] : [value]})`, fill),
        );
      }
      case "map": {
        const [each, key] = [this.callback(type.value), this.callback(type.key)];
        const fill =
          each || key
            ? quote.statements`${runtime("fillMap")}(${CLONE}, ${value}, ${each}, ...${key ? [key] : []});`
            : [];
        return this.only(
          quote.expression`Map`,
          this.build(type, quote.expression`new Map(...${each || key ? [] : [value]})`, fill),
        );
      }
      default:
        return quote.statements`if (!${value}) return ${value}; ${this.list(type)};`;
    }
  }

  list(type: Structure & { kind: "array" | "tuple" }): Statement[] {
    const { value } = this;
    const slice = quote.expression`${value}.slice()`;
    if (type.kind === "array") {
      const item = quote.expression`item`;
      const cloned = this.cloned(this.strategy(type.element), item);
      // Written in place, since engines inline that more readily than a function by its name.
      if (cloned !== item && !needsGuard(type, true))
        return quote.statements`return ${value}.map((item) => ${cloned});`;
      return this.build(
        type,
        slice,
        cloned !== item
          ? quote.statements`${value}.forEach((item, index) => { ${CLONE}[index] = ${cloned}; });`
          : [],
      );
    }
    const fill = eachElement(type, quote.expression`${value}.length`, (element, index) => {
      const source = quote.expression`${value}[${index}]`;
      const cloned = this.cloned(this.strategy(element), source);
      return cloned === source
        ? []
        : quote.statements`if (${source}) ${CLONE}[${index}] = ${cloned};`;
    });
    return this.build(type, slice, fill);
  }
}

function cloneBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  const cloner = new Cloner(cx, THIS);
  if (!input.isClass) {
    const strategy = rootStrategy(input, "Clone", cx);
    return strategy.kind === "structure"
      ? cloner.body(strategy.type)
      : quote.statements`return ${cloner.cloned(strategy, THIS)};`;
  }
  if (input.shape === "enum") return quote.statements`return this;`;
  const values = carriedFields(input, "Clone").map((field) => ({
    field,
    value: cloner.field(field, field.access(THIS)),
    when: presenceIn(THIS, field),
  }));
  const isGuarded = needsGuard(input.type, true);
  const { create, assign, lock } = cx.construct(CLONE, values, { empty: isGuarded, source: THIS });
  const completed = quote.expression`${runtime("cloneRest")}(${CLONE}, this, ${classKeys(input, cx)})`;
  // With no guard of its own, this may be a second clone of the object, and the first one counts.
  const rest = isGuarded
    ? quote.statements`${completed};`
    : lock.length === 0 && !alwaysHasRest(input)
      ? quote.statements`return ${completed};`
      : quote.statements`const first = ${completed}; if (first !== ${CLONE}) return first;`;
  return cloner.build(input.type, create, [...assign, ...whenRest(input, cx, rest), ...lock]);
}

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
