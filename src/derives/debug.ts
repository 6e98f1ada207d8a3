import {
  attr,
  defineAttribute,
  defineDerive,
  defineMacro,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  isSkipped,
  type MacroContext,
  type ObjectType,
  objectOf,
  primitiveOf,
  quote,
  type Statement,
  type Type,
  type UnionType,
  type Variant,
} from "../toolkit/index.ts";
import { isNoObject, runtime, THIS } from "./shared/code.ts";
import { needsGuard } from "./shared/cycles.ts";
import { alwaysHasRest, classKeys, knownKeys, ownMethodTest } from "./shared/rest.ts";
import {
  lineageOf,
  rootStrategy,
  type Strategy,
  strategyOf,
  type Structure,
} from "./shared/strategy.ts";
import { asTuple, eachElement, isOptionalAt } from "./shared/tuples.ts";
import { dispatch, distinctVariants } from "./shared/unions.ts";

const debug = defineAttribute("debug", {
  field: attr.object({ redact: attr.flag().conflicts("with"), with: attr.function().optional() }),
});

const VALUE = quote.expression`value`;

const labelOf = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$|^\d+$/u.test(name) ? name : JSON.stringify(name);

const nameSwitch = (value: Expression, variants: readonly Variant[]): Statement =>
  quote.switch(
    value,
    distinctVariants(variants).map((variant) => ({
      values: [variant.value],
      body: quote.statements`return ${variant.name};`,
    })),
  );

function onOneLine(name: string, parts: Expression[]): Expression {
  if (parts.length === 0) return quote.text([name || "{}"]);
  return quote.text([
    name ? `${name} { ` : "{ ",
    ...parts.flatMap((part) => [", ", part]).slice(1),
    " }",
  ]);
}

/** Writes the text of `value`. The generated code has `options` in scope. */
class Formatter {
  constructor(
    readonly cx: MacroContext,
    readonly value: Expression = VALUE,
  ) {}

  /** A part of a template literal. */
  part(type: Type, value: Expression): Expression {
    const strategy = strategyOf(type, "Debug", this.cx);
    if (strategy.kind === "derived" && strategy.definition.isClass)
      return quote.expression`${value} && ${value}.toDebugString(options)`;
    const definition =
      strategy.kind === "derived"
        ? strategy.definition
        : strategy.kind === "primitive"
          ? strategy.derived
          : undefined;
    if (definition) return definition.call(value, "toDebugString", quote.expression`options`);
    if (
      strategy.kind === "primitive" &&
      !namesIn(strategy) &&
      /^(number|boolean)$/.test(primitiveOf(type) ?? "")
    )
      return value;
    const hasParts = strategy.kind !== "primitive" && strategy.kind !== "date";
    return quote.expression`${this.formatter(strategy)}(${value}, ...${hasParts ? [quote.expression`options`] : []})`;
  }

  /** A function of a value and the options. */
  formatter(strategy: Strategy): Expression {
    const helper = (key: Type, body: (inner: Formatter) => Statement[]): Expression =>
      this.cx.helper(
        "debug",
        key,
        () => quote.expression`function (value, options) { ${body(new Formatter(this.cx))}; }`,
      );
    const viaPart = (key: Type): Expression =>
      helper(key, (inner) => quote.statements`return ${quote.text([inner.part(key, VALUE)])};`);
    switch (strategy.kind) {
      case "primitive": {
        if (strategy.derived) return viaPart(strategy.key);
        const names = namesIn(strategy);
        if (names) return helper(strategy.key, (inner) => inner.named(names));
        return runtime(primitiveOf(strategy.type) === "string" ? "debugString" : "debugValue");
      }
      case "singletons":
        return helper(strategy.definition.type, (inner) =>
          inner.named(strategy.definition.variants),
        );
      case "date":
        return runtime("debugDate");
      case "derived":
        return viaPart(strategy.definition.type);
      case "structure":
        return helper(strategy.key, (inner) => inner.body(strategy.type, strategy.key, true));
      case "dynamic":
        return runtime("debugValue");
    }
  }

  callback(type: Type): Expression {
    return this.formatter(strategyOf(type, "Debug", this.cx));
  }

  get dynamic(): Expression {
    return quote.expression`${runtime("debugValue")}(${this.value}, options)`;
  }

  named(variants: readonly Pick<Variant, "name" | "value" | "discriminant">[]): Statement[] {
    return quote.statements`${nameSwitch(this.value, variants as Variant[])}; return ${this.dynamic};`;
  }

  guarded(type: Type, code: Statement[]): Statement[] {
    return needsGuard(type, true)
      ? quote.statements`
          const stub = ${runtime("enterDebug")}(${this.value});
          if (stub) return stub;
          try { ${code}; } finally { ${runtime("leaveDebug")}(); }
        `
      : code;
  }

  /** `finish` gets the parts, such as `a: 1`. Calls are made first, as a part may be written twice. */
  fields(fields: readonly Field[], finish: (parts: Expression[]) => Statement[]): Statement[] {
    const calls: Statement[] = [];
    const parts = fields
      .filter((field) => !isSkipped(field, "Debug"))
      .map((field) => {
        const { redact, with: custom } = this.cx.attribute(debug, field);
        const label = `${labelOf(field.name)}: `;
        if (redact) return quote.text([label, "<redacted>"]);
        const value = field.access(this.value);
        const text = custom ? quote.expression`${custom}(${value})` : this.part(field.type, value);
        if (text === value) return quote.text([label, value]);
        const variable = quote.local(field.name);
        calls.push(...quote.statements`const ${variable} = ${text};`);
        return quote.text([label, variable]);
      });
    return [...calls, ...finish(parts)];
  }

  object(type: ObjectType, name: string, tag?: string): Statement[] {
    const { index, fields } = type;
    const finish = (parts: Expression[]): Statement[] => {
      if (index) {
        const entries = quote.expression`${runtime("debugEntries")}(${this.value}, ${this.callback(index.value)}, options, ${knownKeys(type, fields, this.cx)})`;
        return quote.statements`return ${runtime("debugFields")}(${fields.length > 0 ? name : ""}, [...${parts}, ...${entries}], options);`;
      }
      return quote.statements`
        ${parts.length > 0 && quote.statements`if (options?.pretty) return ${runtime("debugFields")}(${name}, ${parts}, options);`};
        return ${onOneLine(name, parts)};
      `;
    };
    return this.guarded(
      type,
      this.fields(
        fields.filter((field) => field.name !== tag),
        finish,
      ),
    );
  }

  union(type: UnionType): Statement[] {
    const { value, dynamic } = this;
    const viaPart = (member: Type): Statement[] =>
      quote.statements`return ${quote.text([this.part(member, value)])};`;
    if (type.tag === undefined) {
      const named = type.members.flatMap(
        (member) => namesIn(strategyOf(member, "Debug", this.cx)) ?? [],
      );
      return quote.statements`
        if (${isNoObject(value)}) ${named.length > 0 ? this.named(named) : quote.statements`return ${dynamic};`};
        ${dispatch(type, value, { branch: viaPart, otherwise: dynamic })};
      `;
    }
    const cases = type.variants!.map((variant) => {
      const isClass = variant.type.kind === "named" && variant.type.definition.isClass;
      return {
        values: [variant.discriminant],
        body: isClass
          ? viaPart(variant.type)
          : this.object(objectOf(variant.type)!, variant.name, type.tag),
      };
    });
    return quote.statements`${quote.switch(quote.expression`${value}?.${type.tag}`, cases)}; return ${dynamic};`;
  }

  body(type: Structure, key: Type, isNested: boolean): Statement[] {
    if (type.kind === "union") return this.union(type);
    const hasOwn = isNested && ownMethodTest(type, [this.value], "toDebugString");
    return quote.statements`
      if (${quote.join("||", [quote.expression`!${this.value}`, ...(hasOwn ? [hasOwn] : [])], false)}) return ${this.dynamic};
      ${type.kind === "object" ? this.object(type, key.kind === "named" ? key.name : "") : this.guarded(type, this.collection(type))};
    `;
  }

  collection(type: Exclude<Structure, { kind: "object" | "union" }>): Statement[] {
    const { value } = this;
    if (type.kind === "set")
      return quote.statements`return ${runtime("debugSet")}(${value}, ${this.callback(type.element)}, options);`;
    if (type.kind === "map")
      return quote.statements`return ${runtime("debugMap")}(${value}, ${this.callback(type.key)}, ${this.callback(type.value)}, options);`;
    const tuple = asTuple(type);
    const steps = eachElement(tuple, quote.expression`${value}.length`, (element, index) => {
      const text = quote.expression`text += ${quote.text([quote.expression`text && comma`, this.part(element, quote.expression`${value}[${index}]`)])}`;
      return isOptionalAt(tuple, index)
        ? quote.statements`if (${value}.length > ${index}) ${text};`
        : quote.statements`${text};`;
    });
    return quote.statements`
      const comma = options?.pretty ? ",\\n" : ", ";
      let text = "";
      ${steps};
      return ${runtime("debugItems")}(text, options);
    `;
  }
}

/** The names that a primitive type's values print as: those of an enum, or of its members. */
function namesIn(
  strategy: Strategy,
): readonly Pick<Variant, "name" | "value" | "discriminant">[] | undefined {
  if (strategy.kind !== "primitive") return undefined;
  const { type, key } = strategy;
  if (type.kind === "literal" && type.name)
    return [{ name: type.name, value: quote.expression`${type.value}`, discriminant: type.value }];
  if (type.kind !== "union") return undefined;
  if (type.variants && key.kind === "named") return type.variants;
  const named = type.members.flatMap((member) => {
    const body = member.kind === "named" ? member.definition.body : member;
    return namesIn({ kind: "primitive", type: body, key: member, derived: undefined }) ?? [];
  });
  return named.length > 0 ? named : undefined;
}

function debugBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  const formatter = new Formatter(cx, THIS);
  if (!input.isClass) {
    const strategy = rootStrategy(input, "Debug", cx);
    if (strategy.kind === "structure") return formatter.body(strategy.type, strategy.key, false);
    const names = namesIn(strategy);
    return names
      ? formatter.named(names)
      : quote.statements`return ${formatter.formatter(strategy)}(this, options);`;
  }
  const known = classKeys(input, cx);
  const finish = (parts: Expression[]): Statement[] => {
    if (alwaysHasRest(input)) {
      return quote.statements`
        const title = this.constructor === ${cx.self} ? ${input.name} : this.constructor.name;
        return ${runtime("debugFields")}(title, [...${parts}, ...${runtime("debugRest")}(this, ${known}, options)], options);
      `;
    }
    return quote.statements`
      if (!options?.pretty && this.constructor === ${cx.self}) return ${onOneLine(input.name, parts)};
      return ${runtime("debugInstance")}(this, ${cx.self}, ${input.name}, ${parts}, ${known}, options);
    `;
  };
  const variants = input.shape === "enum" ? [nameSwitch(THIS, input.variants)] : [];
  return [...variants, ...formatter.guarded(input.type, formatter.fields(input.fields, finish))];
}

function hasInspectHook({ node, span }: DeriveInput): boolean {
  const members =
    "body" in node && node.body && "body" in node.body && Array.isArray(node.body.body)
      ? node.body.body
      : [];
  return members.some(
    (each) =>
      "computed" in each &&
      each.computed &&
      /inspect/i.test(span.source.text.slice(each.key.start!, each.key.end!)),
  );
}

export const Debug = defineDerive({
  name: "Debug",
  description: "toDebugString({ pretty }): Rust's {:?} and {:#?}",
  attributes: [debug],
  // A minifier renames classes, so a subclass needs its name written out too.
  followsSubclasses: "always",
  expand(input, cx) {
    const hasToString = [
      ...input.methods.filter((method) => !method.static),
      ...input.fields,
      ...input.closures,
    ].some(({ name }) => name === "toString");
    const needsToString =
      input.isClass && !hasToString && !input.superclass && !input.derives.includes("Display");
    return quote.members`
      /** The value as Rust's \`{:?}\` prints it, or with \`pretty\` as \`{:#?}\` does. */
      toDebugString(options?: { pretty?: boolean }): string { ${debugBody(input, cx)}; }
      ${needsToString && quote.members`toString(): string { return this.toDebugString(); }`};
      ${
        input.isClass &&
        !lineageOf(input).some(
          (each) => hasInspectHook(each) || (each !== input && each.derives.includes("Debug")),
        ) &&
        quote.members`
        /** @internal */
        [Symbol.for("nodejs.util.inspect.custom")](): string { return this.toDebugString(); }
      `
      };
    `;
  },
});

/** A function of a value and the options, which gives its Debug text. */
export const debugFormatter = (type: Type, cx: MacroContext): Expression =>
  new Formatter(cx).callback(type);

export const dbg = defineMacro({
  name: "dbg",
  expand({ arguments: [argument, extra], span, location }, cx) {
    if (!argument || extra)
      return cx.error(extra ?? span, "`dbg` takes one expression", {
        help: "for several, write `dbg([a, b])`",
      });
    const format = argument.type ? [debugFormatter(argument.type, cx)] : [];
    return quote.expression`${runtime("dbg")}(${`[${location}] ${argument.text}`}, ${argument.node}, ...${format})`;
  },
});
