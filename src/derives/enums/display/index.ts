import {
  attr,
  defineAttribute,
  defineDerive,
  type DeriveInput,
  type Expression,
  isNullish,
  isPrimitive,
  leavesOf,
  lineageOf,
  type MacroContext,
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
} from "../../../toolkit/index.ts";
import { debugFormatter } from "../../debug.ts";
import { readField } from "../../reflection/fields.ts";
import { switchOnVariant } from "../lookup.ts";
import { parseFormat, type Placeholder } from "./format.ts";
import { follow, type Reached } from "./paths.ts";

const FORMAT = attr.string().spanned().optional();
const display = defineAttribute("display", { type: FORMAT, variant: FORMAT });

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

/** The `T` of `T | null`. */
function presentType(type: Type): Type {
  const present = type.kind === "union" ? type.members.filter((each) => !isNullish(each)) : [];
  return present.length === 1 ? present[0]! : type;
}

/** A function that writes a value of a type which has no `toString` of its own to do that. */
function writerOf(written: Type, cx: MacroContext): Expression | undefined {
  const type = presentType(written);
  if (type.kind === "array") {
    const item = writerOf(type.element, cx);
    return (
      item &&
      cx.helper(
        "display",
        type,
        () =>
          quote.expression`function (value) { return value ? value.map(${item}).join(",") : String(value); }`,
      )
    );
  }
  if (type.kind !== "named" || type.definition.isClass) return undefined;
  const { definition } = type;
  const isDerived = definition.derives.includes("Display") && definition.reference;
  if (!isDerived && definition.shape !== "enum" && !formatOf([definition], cx))
    return definition.body.kind === "named" ? writerOf(definition.body, cx) : undefined;
  return cx.helper(
    "display",
    type,
    () => quote.expression`function (value) {
    if (value == null) return String(value);
    ${isDerived ? quote.statements`return ${definition.call(VALUE, "toString")};` : new Writer(definition, VALUE, cx).body()};
  }`,
  );
}

/** Writes the code that gives the text of `self`, a value of the type `input`. */
class Writer {
  #printsObjects = false;

  constructor(
    readonly input: DeriveInput,
    readonly self: Expression,
    readonly cx: MacroContext,
  ) {}

  #plain({ value, type }: Reached): Expression {
    const writer = type && writerOf(type, this.cx);
    if (!type || !isPrimitive(type)) this.#printsObjects = true;
    if (writer) return quote.expression`${writer}(${value})`;
    const fitsTemplate =
      type && isPrimitive(type) && leavesOf(type).every((leaf) => resolve(leaf).kind !== "symbol");
    return fitsTemplate ? value : quote.expression`${runtime("displayValue")}(${value})`;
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
    const hasWriter = !isNumeric && type && writerOf(type, this.cx);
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

  body(): Statement[] {
    const { input, self, cx } = this;
    const format = formatOf(lineageOf(input), cx);
    if (input.shape === "enum")
      return quote.statements`
        ${switchOnVariant(input, self, (variant) => quote.statements`return ${this.#guarded(() => this.#variant(variant, format))};`)};
        return ${this.#otherwise(format)};
      `;
    if (format) return quote.statements`return ${this.#guarded(() => this.#text(format))};`;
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

export const Display = defineDerive({
  name: "Display",
  description: 'toString(): from @display("({x}, {y})"), or the name of the variant',
  attributes: [display],
  expand: (input, cx) => quote.members`
    /** The value as text for people. */
    toString(): string { ${new Writer(input, THIS, cx).body()}; }
  `,
});
