import {
  defaultAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Identifier,
  isPrimitive,
  leavesOf,
  lineageOf,
  MAX_INLINE_TESTS,
  type Member,
  type Place,
  quote,
  readsInstance,
  resolve,
  runtime,
  type Statement,
  THIS,
  type Type,
  type TypeNode,
} from "../../../toolkit/index.ts";
import { readField, writeField } from "../fields.ts";
import { type Collection, collectionFor } from "./collections.ts";
import { type Argument, type Plan, planBuilder } from "./plan.ts";
import { builder, type Slot } from "./slots.ts";

/** Where the builder object keeps a slot. `items` are those that the `each` setter added. */
interface Store {
  whole: string;
  items?: { key: string; collection: Collection };
}

interface Setter {
  name: string;
  place: Place;
  signature: TypeNode;
  member: Member[];
}

function holdsPrimitives(type: Type | undefined): boolean {
  const resolved = type && resolve(type);
  return resolved?.kind === "array" && isPrimitive(resolved.element);
}

/** Writes a builder: a class of setters, and the code that makes a value of what they stored. */
class BuilderWriter {
  readonly #stores = new Map<Slot, Store>();
  /** Only code inside a class can use its `#private` names, so there `builder()` hands over a function. */
  readonly #isInside: boolean;
  /** Where the builder object keeps that function, or else the class to make. */
  readonly #maker: string;
  readonly #state: Expression;
  readonly #instance: Identifier;

  constructor(
    readonly input: DeriveInput,
    readonly plan: Plan,
    readonly cx: DeriveContext,
  ) {
    this.#instance = quote.local(input.isClass ? "instance" : "value");
    const taken = new Set([
      "__proto__",
      ...plan.slots.flatMap(({ setter, each }) => [setter, each?.value]),
    ]);
    const unique = (name: string): string =>
      taken.has(name) || name in Object.prototype ? unique(`${name}_`) : (taken.add(name), name);
    this.#isInside = input.behaviour?.hasPrivateNames ?? false;
    this.#maker = unique(this.#isInside ? "_finish" : "_Class");
    this.#state = this.#isInside ? quote.local("state") : THIS;
    for (const slot of plan.slots.filter(({ setter }) => setter !== undefined)) {
      const collection = collectionFor(slot, cx);
      const items = collection && { key: unique(`_${slot.setter}Items`), collection };
      this.#stores.set(slot, { whole: unique(`_${slot.setter}`), items });
    }
  }

  setters(): Setter[] {
    return [...this.#stores].flatMap(([slot, { whole, items }]) => {
      const { setter, each, place, annotation, required } = slot;
      const all: Setter = {
        name: setter!,
        place,
        signature: quote.type`[value: ${required ? annotation : [annotation, undefined]}]`,
        member: quote.members`${setter}(value) {
          this.${whole} = value;
          ${items && quote.statements`this.${items.key} = [];`};
          return this;
        }`,
      };
      if (!items) return [all];
      const { keyed, signature } = items.collection;
      const member = keyed
        ? quote.members`${each!.value}(key, value) { this.${items.key}.push([key, value]); return this; }`
        : quote.members`${each!.value}(item) { this.${items.key}.push(item); return this; }`;
      const one: Setter = { name: each!.value, place: each!, signature, member };
      return one.name === all.name ? [one] : [all, one];
    });
  }

  #builderClass(setters: Setter[]): Expression {
    const fields = [...this.#stores.values()].flatMap(
      ({ whole, items }) => quote.statements`
        this.${whole} = undefined;
        ${items && quote.statements`this.${items.key} = [];`};
      `,
    );
    const maker = quote.expression`this.${this.#maker}`;
    const parameter = quote.local(this.#isInside ? "finish" : "Class");
    return quote.expression`class {
      ${
        this.input.isClass
          ? quote.members`constructor(${parameter}) { ${maker} = ${parameter}; ${fields}; }`
          : quote.members`constructor() { ${fields}; }`
      };
      ${setters.map(({ member }) => member)};
      build() { ${this.#isInside ? quote.statements`return ${maker}(this);` : this.#build(maker)}; }
    }`;
  }

  /** The body of `builder()`. */
  start(setters: Setter[]): Statement[] {
    const { input, cx } = this;
    const builderClass = cx.helper("BuilderOf", input.type, () => this.#builderClass(setters));
    if (!input.isClass) return quote.statements`return new ${builderClass}();`;
    const Class = quote.local("Class");
    const maker = this.#isInside
      ? quote.expression`(${this.#state}) => { ${this.#build(Class)}; }`
      : Class;
    return quote.statements`
      const ${Class} = this === ${cx.self} ? this : ${runtime("builderClass")}(this, ${cx.self});
      return new ${builderClass}(${maker});
    `;
  }

  /** Builds share no data, so what may hold some is copied. */
  #copied({ type, shallow }: Slot, value: Expression): Expression {
    const isShared =
      shallow ||
      (type &&
        leavesOf(type).every(
          (leaf) => isPrimitive(leaf) || /^(named|function)$/.test(resolve(leaf).kind),
        ));
    if (isShared) return value;
    return holdsPrimitives(type)
      ? quote.expression`${value}?.slice()`
      : quote.expression`${runtime("copyData")}(${value})`;
  }

  /** A slot's value, and the test for whether it has one, where it may have none. */
  #valueOf(slot: Slot, initial?: Expression): { value: Expression; when?: Expression } | undefined {
    const store = this.#stores.get(slot);
    if (!store) return slot.fallback && { value: slot.fallback };
    const whole = quote.expression`${this.#state}.${store.whole}`;
    const [copy, isSet] = [this.#copied(slot, whole), quote.expression`${whole} !== undefined`];
    if (store.items) {
      const items = quote.expression`${this.#state}.${store.items.key}`;
      const start = slot.fallback ?? initial;
      const base = start ? quote.expression`${whole} ?? ${start}` : whole;
      const extended = store.items.collection.extend(base, items);
      const value = holdsPrimitives(slot.type) ? extended : this.#copied(slot, extended);
      const mayStay = slot.isFilled && !slot.fallback;
      return {
        value,
        when: mayStay ? quote.expression`${isSet} || ${items}.length > 0` : undefined,
      };
    }
    if (slot.fallback) return { value: quote.expression`${isSet} ? ${copy} : ${slot.fallback}` };
    return { value: copy, when: slot.required ? undefined : isSet };
  }

  #passed(slot: Slot): { value: Expression; when?: Expression } | undefined {
    const initial = slot.each && slot.field!.initializer?.(this.#instance);
    return this.#valueOf(slot, initial && !readsInstance(initial) ? initial : undefined);
  }

  #object(slots: Iterable<[string, Slot]>): Expression {
    const properties = [...slots].flatMap(([key, slot]) => {
      const given = this.#passed(slot);
      if (!given) return [];
      const entry = quote.expression`${{ [key]: given.value }}`;
      return given.when ? quote.expression`{ ...(${given.when} && ${entry}) }` : entry;
    });
    return quote.expression`{ ${properties} }`;
  }

  #argument(argument: Argument): unknown {
    if (argument.kind === "options") return this.#object(argument.slots);
    const { value, when } = this.#passed(argument.slot) ?? {};
    if (argument.kind === "rest")
      return { type: "SpreadElement", argument: quote.expression`${value} ?? []` };
    return when && argument.slot.each ? quote.expression`${when} ? ${value} : undefined` : value;
  }

  #construct(Class: Expression): Statement[] {
    const instance = this.#instance;
    if (!this.input.isClass)
      return quote.statements`const ${instance} = ${this.#object(this.plan.slots.map((slot) => [slot.name, slot]))};`;
    const assignments = this.plan.later.flatMap((slot) => {
      const given = this.#valueOf(slot, slot.each && readField(instance, slot.field!));
      const store = given ? writeField(instance, slot.field!, given.value) : [];
      return given?.when ? quote.statements`if (${given.when}) ${store};` : store;
    });
    return quote.statements`
      const ${instance} = new ${Class}(...${this.plan.arguments.map((each) => this.#argument(each))});
      ${assignments};
      ${this.cx.init(instance, assignments.length > 0)};
    `;
  }

  #build(Class: Expression): Statement[] {
    const { input, cx } = this;
    const required = [...this.#stores].filter(([slot]) => slot.required);
    const values = required.map(([, { whole }]) => quote.expression`${this.#state}.${whole}`);
    const check = quote.statements`${runtime("checkRequired")}(${input.name}, ${required.map(([slot]) => slot.setter)}, ${values});`;
    const isMissing = quote.join(
      "||",
      values.map((value) => quote.expression`${value} === undefined`),
      false,
    );
    const validate = lineageOf(input)
      .map((each) => cx.attribute(builder, each).validate)
      .find(Boolean);
    return quote.statements`
      ${values.length > MAX_INLINE_TESTS ? check : values.length > 0 && quote.statements`if (${isMissing}) ${check};`};
      ${this.#construct(Class)};
      ${validate && quote.statements`if (${validate}(${this.#instance}) === false) throw new TypeError(${`\`${input.name}\` cannot be built: \`validate\` returned false`});`};
      return ${this.#instance};
    `;
  }
}

function checkSetters(setters: Setter[], input: DeriveInput, cx: DeriveContext): void {
  const seen = new Set<string>();
  for (const { name, place } of setters) {
    if (name === "build" || seen.has(name))
      cx.error(place, `the builder of \`${input.name}\` would have two methods named \`${name}\``, {
        help: 'give the setter another name with `@builder({ rename: "..." })`',
      });
    seen.add(name);
  }
}

export const Builder = defineDerive({
  name: "Builder",
  description: "static builder(): a setter for each field, and build()",
  supports: ["struct"],
  attributes: [builder, defaultAttribute],
  expand(input, cx) {
    const plan = planBuilder(input, cx);
    const writer = new BuilderWriter(input, plan, cx);
    const setters = writer.setters();
    checkSetters(setters, input, cx);
    const signatures = Object.fromEntries(setters.map(({ name, signature }) => [name, signature]));
    const required = plan.slots.filter((slot) => slot.required).map(({ setter }) => setter);
    return quote.members`
      /** A builder, whose \`build()\` can be called once the required fields are set. */
      static builder(): import("derive.macro/runtime").Builder<${input.type}, ${signatures}, ${required}> {
        ${writer.start(setters)};
      }
    `;
  },
});
