// Writes the text of a value, from a format or from its type.
import {
  attr,
  defineAttribute,
  defineWalker,
  type DeriveInput,
  dispatch,
  type Expression,
  isPrimitive,
  leavesOf,
  lineageOf,
  type MacroContext,
  mergeMembers,
  type NamedCase,
  primitiveOf,
  quote,
  reachOf,
  resolve,
  runtime,
  type Spanned,
  type Statement,
  THIS,
  type Type,
  type Variant,
  type Walk,
  type Walker,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { debugFormatter } from "../../debug.ts";
import { readField } from "../../reflection/fields.ts";
import { switchOnVariant } from "../lookup.ts";
import { parseFormat, type Placeholder } from "./format.ts";
import { follow, type Reached } from "./paths.ts";

const FORMAT = attr.string().spanned().optional();
export const display = defineAttribute("display", { type: FORMAT, variant: FORMAT });

const VALUE = quote.expression`value`;
const VARIANT = "_variant";

function formatOf(
  owners: (DeriveInput | Variant)[],
  cx: MacroContext,
): Spanned<string> | undefined {
  return owners
    .map((owner) => cx.attribute(display, owner))
    .find((format) => format?.value !== undefined);
}

const fitsTemplate = (type: Type): boolean =>
  isPrimitive(type) && leavesOf(type).every((leaf) => resolve(leaf).kind !== "symbol");

const byValue = (_: unknown, _walk: Walk, value: Expression): Expression =>
  quote.expression`${runtime("displayValue")}(${value})`;

/** What would say `[object Object]` prints as `Debug` does, which knows what the type redacts. */
const orDebug = (type: Type, walk: Walk, value: Expression): Expression =>
  quote.expression`${runtime("displayOr")}(${value}, ${debugFormatter(type, walk.cx)})`;

/** Whether a type that is no class says how it is displayed. */
function hasText(type: Type, cx: MacroContext): boolean {
  if (type.kind !== "named" || type.definition.isClass) return false;
  const { derives, reference, shape, body } = type.definition;
  return (
    Boolean(
      (derives.includes("Display") && reference) ||
      shape === "enum" ||
      formatOf([type.definition], cx),
    ) || hasText(body, cx)
  );
}

function namedText(
  { kind, type, definition }: NamedCase<string>,
  walk: Walk,
  value: Expression,
): Expression | undefined {
  if (definition.isClass)
    return type.arguments.length > 0 && kind === "class"
      ? orDebug(type, walk, value)
      : byValue(type, walk, value);
  if (kind === "alias" && definition.shape !== "enum" && !formatOf([definition], walk.cx))
    return definition.body.kind === "object" ? orDebug(type, walk, value) : undefined;
  const helper = walk.cx.helper(
    "display",
    type,
    () => quote.expression`function (value) {
      if (value == null) return String(value);
      ${kind === "derived" ? quote.statements`return ${definition.call(VALUE, "toString")};` : new Writer(definition, VALUE, walk.cx).body()};
    }`,
  );
  return quote.expression`${helper}(${value})`;
}

const listText = (element: Type, walk: Walk, value: Expression): Statement[] =>
  quote.statements`return ${runtime("displayList")}(${value}, (item) => ${walk.into(element, quote.expression`item`)});`;

/** Each member that has a text of its own is told from the rest: by its value, or else by its kind and tags. */
function unionText(
  members: readonly Type[],
  whole: Type,
  walk: Walk,
  value: Expression,
): Statement[] {
  const own = members.filter((member) => hasText(member, walk.cx));
  const ownerOf = (leaf: Type): Type =>
    own.find((member) => leavesOf(member).some(({ id }) => id === leaf.id)) ?? leaf;
  const literals = own.flatMap((member) => {
    const values = leavesOf(member)
      .map(resolve)
      .flatMap((leaf) => (leaf.kind === "literal" ? [leaf.value] : []));
    return values.length > 0
      ? quote.statements`if (${values}.includes(${value})) return ${walk.into(member, value)};`
      : [];
  });
  const rest = members
    .flatMap((member) => leavesOf(member))
    .filter((leaf) => resolve(leaf).kind !== "literal");
  const otherwise = quote.statements`return ${orDebug(whole, walk, value)};`;
  return [
    ...literals,
    ...dispatch(rest, value, {
      otherwise,
      members(alike) {
        const [only, second] = new Set(alike.map(ownerOf));
        const areLists = alike.every((each) => resolve(each).kind === "array");
        if (second && !areLists) return otherwise;
        return quote.statements`return ${walk.into(second ? mergeMembers(alike) : only!, value)};`;
      },
    }),
  ];
}

const texts: Walker = defineWalker({
  derive: "Display",
  name: "display",
  operands: ["value"],
  inline: {
    primitive: ({ type }, walk, value) => (fitsTemplate(type) ? value : byValue(type, walk, value)),
    nullable: ({ present }, walk, value) => walk.into(present, value),
    derived: namedText,
    class: namedText,
    alias: namedText,
    array: (type, walk, value) =>
      isPrimitive(type.element) && !hasText(type.element, walk.cx)
        ? byValue(type, walk, value)
        : undefined,
    object: orDebug,
    map: orDebug,
    set: orDebug,
    builtin: byValue,
    function: byValue,
    parameter: byValue,
    unknown: byValue,
    unreadable: byValue,
  },
  functions: {
    array: ({ element }, walk, value) => listText(element, walk, value),
    tuple: ({ elements }, walk, value) => {
      const rest = elements.findIndex((element) => element.rest);
      const text = elements.reduceRight<Expression>(
        (other, { type }, index) => {
          const item = walk.into(type, quote.expression`item`);
          const after = elements.length - index;
          const test =
            rest < 0 || index < rest
              ? quote.expression`index === ${index}`
              : quote.expression`index <= ${value}.length - ${after}`;
          return quote.expression`${test} ? ${item} : ${other}`;
        },
        quote.expression`${runtime("displayValue")}(item)`,
      );
      return quote.statements`return ${runtime("displayList")}(${value}, (item, index) => ${text});`;
    },
    union: (type, walk, value) => unionText(type.members, type, walk, value),
  },
});

/** Writes the code that gives the text of `self`, a value of the type `input`. */
class Writer {
  #printsObjects = false;

  constructor(
    readonly input: DeriveInput,
    readonly self: Expression,
    readonly cx: MacroContext,
  ) {}

  #plain({ value, type }: Reached): Expression {
    if (!type || !isPrimitive(type)) this.#printsObjects = true;
    if (!type) return quote.expression`${runtime("displayValue")}(${value})`;
    const walk = texts(this.cx, this.input);
    const text = walk.into(type, value);
    // The value decides for a type parameter, so the walk's functions are handed nothing for it.
    const hasFunction = /^(array|tuple|union)$/.test(resolve(withoutNullish(type)).kind);
    const unused = hasFunction ? walk.parametersIn(type) : [];
    return unused.length > 0 ? quote.expression`((...${unused}) => ${text})()` : text;
  }

  #formatted(reached: Reached, { spec, span }: Placeholder): Expression {
    const { value, type } = reached;
    const withSpec = (subject: Expression, rest: object): Expression =>
      Object.keys(rest).length > 0
        ? quote.expression`${runtime("displayWith")}(${subject}, ${rest})`
        : subject;
    if (spec.style === "?") {
      const { style: _style, alternate, ...rest } = spec;
      const format = type ? debugFormatter(type, this.cx) : runtime("debugValue");
      return withSpec(
        quote.expression`${format}(${value}, ...${alternate ? [{ pretty: true }] : []})`,
        rest,
      );
    }
    if (Object.keys(spec).length === 0) return this.#plain(reached);
    const isNumeric = spec.style || spec.plus || spec.zero;
    const kinds = type
      ? leavesOf(type).map((leaf) => primitiveOf(leaf) ?? resolve(leaf).kind)
      : ["unknown"];
    if (
      isNumeric &&
      !kinds.some((kind) => /^(number|bigint|unknown|parameter|unreadable)$/.test(kind))
    )
      this.cx.error(span, `this format is for numbers, and the value is \`${type!.text}\``);
    // A number must stay one to be rounded and aligned.
    const hasWriter =
      !isNumeric &&
      type &&
      (hasText(withoutNullish(type), this.cx) ||
        !leavesOf(type).some(
          (leaf) =>
            isPrimitive(leaf) || /^(unknown|parameter|unreadable)$/.test(resolve(leaf).kind),
        ));
    const plain = this.#plain(reached);
    return withSpec(hasWriter ? plain : value, spec);
  }

  /** What `{}` stands for: the only field, or the value itself. */
  #whole(variant: Variant | undefined): Reached | undefined {
    const { input, self } = this;
    if (input.shape === "alias") return { value: self, type: input.body };
    if (input.shape === "enum" && !input.isClass && input.tag === undefined)
      return { value: self, type: variant?.type };
    const [field, second] = variant && !input.isClass ? variant.fields : input.fields;
    return field && !second ? { value: readField(self, field), type: field.type } : undefined;
  }

  #text(format: Spanned<string>, variant?: Variant, variantText?: Expression): Expression {
    const { input, self, cx } = this;
    const root = { value: self, type: input.isClass ? input.type : (variant?.type ?? input.body) };
    const parts = parseFormat(format, cx).map((part) => {
      if (typeof part === "string") return part;
      const { path, spec, span } = part;
      if (variantText && path.length === 1 && path[0]!.value === VARIANT)
        return Object.keys(spec).length > 0
          ? quote.expression`${runtime("displayWith")}(${variantText}, ${spec})`
          : variantText;
      const reached = path.length > 0 ? follow(root, path, input, cx) : this.#whole(variant);
      if (!reached && path.length === 0)
        cx.error(
          span,
          `\`{}\` stands for the only field, and \`${(input.isClass ? input : (variant ?? input)).name}\` does not have just one`,
          {
            help: "name a field, as in `{name}`; for the braces themselves, write `{{}}`",
          },
        );
      return reached ? this.#formatted(reached, part) : "";
    });
    return quote.text(parts);
  }

  #variant(variant: Variant, shared: Spanned<string> | undefined): Expression {
    const own = formatOf([variant], this.cx);
    const name = quote.expression`${variant.name}`;
    const isDisplayed =
      variant.type.kind === "named" &&
      this.input.tag !== undefined &&
      variant.type.definition.isClass &&
      variant.type.definition.derives.includes("Display");
    const text =
      isDisplayed && !variant.attributes.some((each) => each.name === "display" && !each.borrowed)
        ? quote.expression`String(${this.self})`
        : own && this.#text(own, variant, name);
    const wraps =
      shared &&
      parseFormat(shared, this.cx).some(
        (part) => typeof part !== "string" && part.path[0]?.value === VARIANT,
      );
    return shared && (wraps || !text) ? this.#text(shared, variant, text ?? name) : (text ?? name);
  }

  #otherwise(format: Spanned<string> | undefined): Expression {
    const { input, self } = this;
    if (input.derives.includes("Bitflags") && input.reference)
      return quote.expression`${input.reference}.format(${self})`;
    if (!input.isClass) return quote.expression`${runtime("displayValue")}(${self})`;
    const name = quote.expression`${input.name}`;
    return format ? this.#text(format, undefined, name) : name;
  }

  text(format: Spanned<string>): Expression {
    return this.#guarded(() => this.#text(format));
  }

  body(): Statement[] {
    const { input, self, cx } = this;
    const format = formatOf(lineageOf(input), cx);
    if (input.shape === "enum")
      return quote.statements`
        ${switchOnVariant(input, self, (variant) => quote.statements`return ${this.#guarded(() => this.#variant(variant, format))};`)};
        return ${this.#otherwise(format)};
      `;
    if (format) return quote.statements`return ${this.text(format)};`;
    const whole = this.#whole(undefined);
    if (!whole && input.fields.length > 0)
      cx.error(
        input,
        `\`Display\` needs a format for \`${input.name}\`, which has several fields`,
        {
          help: `add one such as \`@display("${input.fields
            .slice(0, 2)
            .map(({ name }) => `{${name}}`)
            .join(" ")}")\``,
        },
      );
    return quote.statements`return ${this.#guarded(() => quote.text([whole ? this.#plain(whole) : input.name]))};`;
  }

  /** Guards a text that prints an object, which may print this one again. */
  #guarded(write: () => Expression): Expression {
    this.#printsObjects = false;
    const text = write();
    const { recursive, open } = reachOf(this.input.type);
    // An alias hands on the very object, whose own guard would take that for a cycle.
    return this.#printsObjects && (recursive || open) && this.input.shape !== "alias"
      ? quote.expression`${runtime("displayCyclic")}(${this.self}, () => ${text})`
      : text;
  }
}

/** The body of `toString`. */
export const displayBody = (input: DeriveInput, cx: MacroContext): Statement[] =>
  new Writer(input, THIS, cx).body();

/** The text that a format gives for `this`. */
export const formatText = (
  format: Spanned<string>,
  input: DeriveInput,
  cx: MacroContext,
): Expression => new Writer(input, THIS, cx).text(format);
