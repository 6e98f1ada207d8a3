import {
  type Construction,
  defaultAttribute,
  defineDerive,
  defineWalker,
  type DeriveInput,
  type Expression,
  type FieldValue,
  leavesOf,
  type MapType,
  type NamedType,
  objectOf,
  quote,
  runtime,
  type SetType,
  type Statement,
  templatePattern,
  type Type,
  type TypeNode,
} from "../../toolkit/index.ts";
import { check, holdsTags, type Rule } from "../check/index.ts";
import { typeArguments } from "../serde/generics.ts";
import {
  anyOf,
  DEPTH,
  entries,
  lists,
  type Making,
  RESULT,
  structs,
  tuples,
  unions,
} from "./objects.ts";
import { bigints, builtins, numbers, strings } from "./scalars.ts";
import {
  arbitrary,
  type Case,
  heightOf,
  inDefinition,
  nameOf,
  obeying,
  type Site,
  type State,
  stateKey,
} from "./site.ts";

/** How many times a value may choose to hold more of its own type. */
const MAX_DEPTH = 4;

function refuse(type: Type, site: Site, reason: string, remedy = ""): Expression {
  site.cx.error(site.place, `\`${nameOf(type, site)}\` cannot be generated: ${reason}`, {
    help: `${remedy}give the field an arbitrary with \`@arbitrary({ with: (fc) => ... })\`, or its default with \`@skip("Arbitrary")\``,
  });
  return quote.expression`undefined`;
}

/** A companion is called only where it would know all that its holder does. */
function classify(type: Type, { state }: Site): Case {
  if (type.kind !== "named") return type;
  const { definition } = type;
  const needsHolder =
    state.rules.length > 0 || type.arguments.length > 0 || (state.readsTags && holdsTags(type));
  const isCalled =
    definition.reference &&
    definition.derives.includes("Arbitrary") &&
    (definition.isClass || !needsHolder);
  return { kind: isCalled ? "derived" : "declared", type, definition };
}

/** The members of an enum that its type does not list: instances, computed values and flags. */
function enumValues({ variants, tag, isClass, derives }: DeriveInput): Expression | undefined {
  const values = variants.map(({ value }) => value);
  if (tag !== undefined || values.length === 0) return undefined;
  if (derives.includes("Bitflags"))
    return typeof variants[0]!.discriminant === "bigint"
      ? quote.expression`fc.subarray(${values}).map((flags) => flags.reduce((a, b) => a | b, 0n))`
      : quote.expression`fc.subarray(${values}).map((flags) => flags.reduce((a, b) => a | b, 0) >>> 0)`;
  const isListed = !isClass && variants.every(({ discriminant }) => discriminant !== undefined);
  return isListed ? undefined : quote.expression`fc.constantFrom(...${values})`;
}

function declared(type: NamedType, outer: Site, making: Making = {}): Expression {
  const site = inDefinition(type, outer);
  const { definition } = type;
  const { body, isClass } = definition;
  const values = isClass && !definition.reference ? undefined : enumValues(definition);
  if (values) return obeying(values, type, site);
  if (isClass && !making.instance)
    return refuse(
      type,
      site,
      `the class \`${type.name}\` does not derive \`Arbitrary\``,
      "derive it there, or ",
    );
  if (!making.overrides) return anyOf(body, site);
  // The fields of a union's variants can be overridden too.
  const open = (part: Type, inner: Site, depth?: Expression): Expression => {
    if (part.kind === "union") return unions(part, inner, open);
    if (part.kind === "object" && (isClass || part.methods.length === 0))
      return structs(part, inner, making);
    const isPlain = part.kind === "named" && !part.definition.isClass && objectOf(part);
    return isPlain
      ? open(part.definition.body, inDefinition(part, inner))
      : anyOf(part, inner, depth);
  };
  return open(body, site);
}

const plain =
  (write: (rules: readonly Rule[], name: string) => Expression) =>
  (type: Type, site: Site): Expression =>
    obeying(write(site.state.rules, nameOf(type, site)), type, site);

const once = (made: Expression, site: Site): Statement[] => quote.statements`
  return ${runtime("madeOnce")}(fc, ${[site.self, DEPTH, ...site.handed]}, () => ${made});
`;

function collection(type: SetType | MapType, items: Expression, site: Site): Statement[] {
  const name = type.kind === "set" ? "Set" : "Map";
  const made = type.hashed ? runtime(`Hash${name}`) : quote.global(name);
  return once(
    obeying(quote.expression`${items}.map((items) => new ${made}(items))`, type, site),
    site,
  );
}

const generators = defineWalker<State, Expression, Case>({
  derive: "Arbitrary",
  name: "any",
  operands: ["fc", "depth"],
  classify,
  stateKey,
  inline: {
    string: plain(strings),
    number: plain(numbers),
    bigint: plain(bigints),
    boolean: plain(() => quote.expression`fc.boolean()`),
    null: () => quote.expression`fc.constant(null)`,
    undefined: () => quote.expression`fc.constant(undefined)`,
    // Only a type with no value gets here, and that has its own error.
    never: () => quote.expression`undefined`,
    literal: (type, site) => obeying(quote.expression`fc.constant(${type.value})`, type, site),
    template(type, site) {
      const pattern = templatePattern(type.parts);
      if (pattern === undefined) return refuse(type, site, `\`${type.text}\` is too intricate`);
      const rule = {
        key: "pattern",
        value: new RegExp(pattern),
        message: undefined,
        span: type.span,
      } as const;
      const rules = [rule, ...site.state.rules];
      return obeying(strings(rules, nameOf(type, site)), type, site, rules);
    },
    builtin(type, site) {
      const source = builtins(type.name, site.state.rules);
      return source
        ? obeying(source, type, site)
        : refuse(type, site, `\`${type.text}\` is no data`);
    },
    unknown(type, site, _fc, depth) {
      if (type.hint && !/^(null|undefined)$/.test(type.hint.kind))
        return anyOf(type.hint, site, depth);
      if (type.implicit && /\.[cm]?tsx?$/.test(type.span.source.path))
        return refuse(type, site, "its type is not written down", "annotate it, or ");
      const json = quote.expression`fc.json({ maxDepth: 2 }).map((text) => JSON.parse(text))`;
      return obeying(
        type.objectOnly ? quote.expression`${json}.map((value) => ({ value }))` : json,
        type,
        site,
      );
    },
    symbol: (type, site) => refuse(type, site, "a symbol is no data"),
    function: (type, site) => refuse(type, site, "a function is no data"),
    unreadable: (type, site) => refuse(type, site, type.reason),
    parameter: (type, site, fc, depth) =>
      obeying(quote.expression`${site.parameter(type.name)}(${fc}, ${depth})`, type, site),
    derived({ type, definition: { reference } }, site, fc, depth) {
      const handed = type.arguments.map((each) =>
        site.withState({ ...site.state, rules: [] }).callback(each),
      );
      const make = quote.expression`${reference}["~arbitrary"](${fc}, ${depth}, {}, ...${handed})`;
      return obeying(
        quote.expression`${runtime("madeOnce")}(${fc}, ${[reference, depth, ...handed]}, () => ${make})`,
        type,
        site,
      );
    },
  },
  functions: {
    declared: ({ type }, site) => once(declared(type, site), site),
    object: (type, site) =>
      once(
        type.methods.length > 0
          ? refuse(type, site, `\`${type.text}\` has the method \`${type.methods[0]!.name}\``)
          : structs(type, site),
        site,
      ),
    union: (type, site) => once(unions(type, site), site),
    tuple: (type, site) => once(obeying(tuples(type, site), type, site), site),
    array: (type, site) => once(obeying(lists([type.element], site), type, site), site),
    set: (type, site) => collection(type, lists([type.element], site, "items"), site),
    map: (type, site) => collection(type, entries(type, site), site),
  },
});

export const Arbitrary = defineDerive({
  name: "Arbitrary",
  description: "static arbitrary(fc): a fast-check arbitrary of valid values, for property tests",
  attributes: [arbitrary, check, defaultAttribute],
  constructs: true,
  listsFieldsIn: "arbitrary",
  yields: true,
  expand(input, cx) {
    const { type, generics } = input;
    const site = generators(cx, input, { rules: [] });
    if (input.abstract)
      return cx.error(input, `\`${input.name}\` is abstract, so there is no instance to generate`, {
        help: "derive `Arbitrary` on its subclasses",
      });
    if (heightOf(type, site) === Infinity)
      return cx.error(input, `\`${input.name}\` has no finite value`, {
        note: "each value would have to hold another without end, or a `never`",
        help: "make the field that leads back optional, nullable or a list that may be empty",
      });
    const fields = [input, ...leavesOf(input.body).map((leaf) => objectOf(leaf))].flatMap(
      (each) => each?.fields ?? [],
    );
    const arbitraryOf = (value: unknown): TypeNode =>
      quote.type`import("fast-check").Arbitrary<${value}>`;
    const { names, parameters } = typeArguments(
      input,
      (name) => arbitraryOf(quote.global(name)),
      true,
    );
    const handed = generics.map(({ name, default: fallback, constraint }, index) => {
      const usual = fallback ?? constraint;
      const standard =
        usual && site.parametersIn(usual).length === 0
          ? anyOf(usual, site)
          : quote.expression`${runtime("needsArbitrary")}(${input.name}, ${name})`;
      return quote.expression`(fc, depth) => ${names[index]} ?? ${standard}`;
    });
    // Through a parameter, the mapped type is made for each member of a union.
    const overrides = quote.type`${type} extends infer Each ? { [Key in keyof Each]?: import("fast-check").Arbitrary<Each[Key]> } : never`;
    const construct = (values: FieldValue[]): Construction => cx.construct(RESULT, values);
    const making = {
      overrides: quote.expression`overrides`,
      instance: input.isClass ? { type, construct } : undefined,
    };
    return quote.members`
      /** A fast-check arbitrary of valid values. \`overrides\` has an arbitrary for any field. */
      static arbitrary(
        fc: { oneof: unknown },
        overrides?: ${overrides},
        ...${parameters}
      ): ${arbitraryOf(type)} {
        const own = ${runtime("fastCheckFor")}(fc, overrides, ${input.name}, ${[...new Set(fields.map(({ name }) => name))]});
        return ${cx.self}["~arbitrary"](own, ${MAX_DEPTH}, overrides ?? {}, ...${handed});
      }
      /** @internal */
      static "~arbitrary"(fc, depth, overrides, ...${generics.map(({ name }) => site.parameter(name))}) {
        return ${declared(type, site, making)};
      }
    `;
  },
});
