import {
  alwaysHasRest,
  attr,
  classKeys,
  defineAttribute,
  defineDerive,
  defineMacro,
  defineValueWalker,
  type DeriveInput,
  distinctVariants,
  eachElement,
  type Expression,
  type Field,
  isOptionalAt,
  isSkipped,
  knownKeys,
  lineageOf,
  type MacroContext,
  needsGuard,
  primitiveOf,
  quote,
  runtime,
  type Statement,
  THIS,
  type Type,
  type ValueWalk,
  type Variant,
} from "../toolkit/index.ts";

const debug = defineAttribute("debug", {
  field: attr.object({ redact: attr.flag().conflicts("with"), with: attr.function().optional() }),
});

const OPTIONS = quote.expression`options`;

type Name = Pick<Variant, "name" | "value" | "discriminant">;

/** The names that a type's primitives print as: those of an enum, or of its members. */
function namesIn(type: Type, isNamed: boolean): readonly Name[] {
  if (type.kind === "literal" && type.name)
    return [{ name: type.name, value: quote.literal(type.value), discriminant: type.value }];
  if (type.kind === "named")
    return type.definition.isClass ? [] : namesIn(type.definition.body, true);
  if (type.kind !== "union") return [];
  if (type.variants && isNamed) return type.tag === undefined ? type.variants : [];
  return type.members.flatMap((member) => namesIn(member, false));
}

const nameSwitch = (value: Expression, names: readonly Name[]): Statement =>
  quote.switch(
    value,
    distinctVariants(names).map(({ name, value }) => ({
      values: [value],
      body: quote.statements`return ${name};`,
    })),
  );

function byName(
  type: Type,
  names: readonly Name[],
  { cx }: ValueWalk,
  value: Expression,
): Expression {
  const build = (): Expression => quote.expression`function (value) {
    ${nameSwitch(quote.expression`value`, names)};
    return ${runtime("debugValue")}(value);
  }`;
  return quote.expression`${cx.helper("nameOf", type, build)}(${value})`;
}

const labelOf = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$|^\d+$/u.test(name) ? name : JSON.stringify(name);

const onOneLine = (name: string, parts: Expression[]): Expression =>
  quote.text(
    parts.length === 0
      ? [name || "{}"]
      : [name ? `${name} { ` : "{ ", ...parts.flatMap((part) => [", ", part]).slice(1), " }"],
  );

/** A field that stands for several is masked if any of them is, even by a `with` that it lost. */
function isRedacted(field: Field, cx: MacroContext): boolean {
  const { with: shared } = cx.attribute(debug, field);
  return (field.merged ?? [field]).some((each) => {
    const { redact, with: custom } = cx.attribute(debug, each);
    return redact || (custom && !shared) || isSkipped(each, "Debug");
  });
}

/** `finish` gets the parts, such as `a: 1`. Calls are made first, as a part may be written twice. */
function withParts(
  fields: readonly Field[],
  walk: ValueWalk,
  holder: Expression,
  finish: (parts: Expression[]) => Statement[],
): Statement[] {
  const calls: Statement[] = [];
  const parts = walk.fields({ fields }).map((field) => {
    const label = `${labelOf(field.name)}: `;
    if (isRedacted(field, walk.cx)) return quote.text([label, "<redacted>"]);
    const custom = walk.cx.attribute(debug, field).with;
    const value = field.access(holder);
    const text = custom
      ? quote.expression`${custom}(${value})`
      : walk.at(field).into(field.type, value, OPTIONS);
    if (text === value) return quote.text([label, value]);
    const variable = quote.local(field.name);
    calls.push(...quote.statements`const ${variable} = ${text};`);
    return quote.text([label, variable]);
  });
  return [...calls, ...finish(parts)];
}

/** The options for code that does not know a value's type: it masks the keys that the type has attributes on. */
function optionsFor(type: Type, { state, cx }: ValueWalk): Expression {
  const keys = state
    .marksOf(type)
    .fields.filter((field) => isRedacted(field, cx) || cx.attribute(debug, field).with);
  if (keys.length === 0) return OPTIONS;
  return quote.expression`${runtime("redacting")}(options, ${[...new Set(keys.map(({ name }) => name))]})`;
}

const formatter = defineValueWalker({
  derive: "Debug",
  method: "toDebugString",
  name: "debug",
  operands: ["value"],
  extras: ["options"],
  isMarked: (field) =>
    isSkipped(field, "Debug") || field.attributes.some(({ name }) => name === "debug"),
  ownMethods: ["toDebugString"],
  namesVariants: true,
  cycles: (code, type, value) =>
    needsGuard(type, true)
      ? quote.statements`
          const stub = ${runtime("enterDebug")}(${value});
          if (stub) return stub;
          try { ${code}; } finally { ${runtime("leaveDebug")}(); }
        `
      : code,
  empty: "[]",
  whole: (code) => (code === THIS ? quote.text([code]) : code),
  absent: (value) => quote.statements`if (!${value}) return ${runtime("debugValue")}(${value});`,
  primitive({ type, named, derived }, walk, value) {
    if (derived) return named!.definition.call(value, "toDebugString", OPTIONS);
    const names = namesIn(type, named !== undefined);
    if (names.length > 0) return byName(named ?? type, names, walk, value);
    const kind = primitiveOf(type) ?? "";
    // Its caller puts it in a template.
    if (/^(number|boolean)$/.test(kind)) return value;
    return quote.expression`${runtime(kind === "string" ? "debugString" : "debugValue")}(${value})`;
  },
  enumClass: ({ definition }, walk, value) =>
    byName(definition.type, definition.variants, walk, value),
  date: (_, _walk, value) => quote.expression`${runtime("debugDate")}(${value})`,
  derived({ type, call }, walk, value) {
    // An override, or a class that an earlier version compiled, drops what a generic type is handed.
    const text = call(value, type.definition.isClass ? optionsFor(type, walk) : OPTIONS);
    return type.definition.isClass ? quote.expression`${value} ? ${text} : String(${value})` : text;
  },
  dynamic: ({ type }, walk, value) =>
    quote.expression`${runtime("debugValue")}(${value}, ${optionsFor(type, walk)})`,
  tuple(type, walk, value) {
    const steps = eachElement(type, quote.expression`${value}.length`, (element, index) => {
      const part = walk.into(element, quote.expression`${value}[${index}]`, OPTIONS);
      const append = quote.statements`text += (${index} > 0 ? comma : "") + ${part};`;
      return isOptionalAt(type, index)
        ? quote.statements`if (${value}.length > ${index}) ${append};`
        : append;
    });
    return quote.statements`
      const comma = options?.pretty ? ",\\n" : ", ";
      let text = "";
      ${steps};
      return ${runtime("debugItems")}(text, options);
    `;
  },
  set: ({ element }, walk, value) =>
    quote.statements`return ${runtime("debugSet")}(${value}, ${walk.callback(element)}, options);`,
  map: (type, walk, value) =>
    quote.statements`return ${runtime("debugMap")}(${value}, ${walk.callback(type.key)}, ${walk.callback(type.value)}, options);`,
  struct({ type, body, fields, variant, isInstance }, walk, value) {
    const name = variant?.name ?? (type.kind === "named" ? type.name : "");
    const known = (): Expression => knownKeys(body, body.fields, walk.cx);
    const withRest = (title: unknown, parts: Expression[], rest: Expression): Statement[] =>
      quote.statements`return ${runtime("debugFields")}(${title}, [...${parts}, ...${rest}], options);`;
    return withParts(fields, walk, value, (parts) => {
      if (isInstance) {
        const title = quote.expression`${runtime("isPlain")}(${value}) ? ${name} : ${value}.constructor.name`;
        return withRest(
          title,
          parts,
          quote.expression`${runtime("debugRest")}(${value}, ${known()}, ${optionsFor(type, walk)})`,
        );
      }
      if (body.index) {
        const entries = quote.expression`${runtime("debugEntries")}(${value}, ${walk.callback(body.index.value)}, options, ${known()})`;
        return withRest(body.fields.length > 0 ? name : "", parts, entries);
      }
      return quote.statements`
        ${parts.length > 0 && quote.statements`if (options?.pretty) return ${runtime("debugFields")}(${name}, ${parts}, options);`};
        return ${onOneLine(name, parts)};
      `;
    });
  },
  class({ input, cx, guarded }, walk) {
    const known = classKeys(input, cx);
    const finish = (parts: Expression[]): Statement[] =>
      alwaysHasRest(input)
        ? quote.statements`
            const title = this.constructor === ${cx.self} ? ${input.name} : this.constructor.name;
            return ${runtime("debugFields")}(title, [...${parts}, ...${runtime("debugRest")}(this, ${known}, ${input.contents ? optionsFor(input.contents, walk) : OPTIONS})], options);
          `
        : quote.statements`
            if (!options?.pretty && this.constructor === ${cx.self}) return ${onOneLine(input.name, parts)};
            return ${runtime("debugInstance")}(this, ${cx.self}, ${input.name}, ${parts}, ${known}, options);
          `;
    const variants = input.shape === "enum" ? [nameSwitch(THIS, input.variants)] : [];
    return [...variants, ...guarded(withParts(input.fields, walk, THIS, finish))];
  },
});

const hasInspectHook = ({ computedKeys }: DeriveInput): boolean =>
  computedKeys.some((key) => /inspect/i.test(key));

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
      toDebugString(options?: { pretty?: boolean }): string { ${formatter.member(input, cx, OPTIONS)}; }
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
  formatter.callback(type, cx);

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
