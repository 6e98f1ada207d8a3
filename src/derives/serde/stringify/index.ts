// JSON text, written directly. What has no quick way goes through `toJSON`'s own writers.
import {
  defineDerive,
  defineWalker,
  type DeriveInput,
  type Expression,
  quote,
  reachOf,
  runtime,
  type Statement,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { isRename, SERDE_ATTRIBUTES } from "../format/attributes.ts";
import { nameOf, withConverters } from "../format/converters.ts";
import { isDictionary, type Struct } from "../format/fields.ts";
import { type Form, formOf, type Variants } from "../format/forms.ts";
import { allows, formIn } from "../format/kinds.ts";
import { isUnit, payloadOf } from "../format/payload.ts";
import { type Site, type State, stateKey, type Wire, type WireVariant } from "../format/site.ts";
import { versioningOf } from "../format/versions.ts";
import { wireOf } from "../format/wire.ts";
import { deeper, NO_KEY, write } from "../serialize/code.ts";
import { leadingKeys } from "../serialize/definition.ts";
import { distinct } from "../serialize/enums.ts";
import { Serialize } from "../serialize/index.ts";
import { hasFixedKeys, mayWriteNothing, structText, throughWriter } from "./struct.ts";

const GIVE_UP = quote.expression`${runtime("giveUp")}()`;

const quoted = (inner: Expression): Expression => quote.text(['"', inner, '"']);

/** The runtime's limit, which also ends a cycle. */
const limitDepth = (type: Type, depth: Expression): Statement[] =>
  reachOf(type).recursive ? quote.statements`if (${depth} > 1000) ${GIVE_UP};` : [];

const written = ({ type }: Wire, site: Site, value: Expression, depth: Expression): Expression =>
  throughWriter((writer) => write(type, writer, value, undefined, depth), site);

function itemText(type: Type, site: Site, item: Expression, depth: Expression): Expression {
  const text = site.into(type, item, deeper(depth));
  return mayWriteNothing(type, site) ? quote.expression`${text} ?? "null"` : text;
}

const isConstant = ({ names: [name] }: WireVariant): boolean => typeof name !== "object";

function variantsText(
  form: Variants,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] | undefined {
  const { tagging } = form;
  if (tagging.style !== "internal" || !form.variants.every(isConstant)) return undefined;
  const cases = distinct(form.variants)
    .filter(({ isUsed }) => isUsed)
    .map((each) => {
      const payload = payloadOf(form, each, site);
      const first = { [tagging.tag]: each.names[0] };
      const body = isUnit(each)
        ? quote.statements`return ${JSON.stringify(first)};`
        : payload.kind === "named"
          ? payload.isWhole && quote.statements`return ${site.into(payload.type, value, depth)};`
          : hasFixedKeys(payload.struct) && [
              ...limitDepth(payload.struct.type, depth),
              ...structText(payload.struct, value, depth, first, false),
            ];
      return body && { values: [each.variant.discriminant], body };
    });
  if (cases.includes(false)) return undefined;
  return quote.statements`${quote.switch(
    quote.expression`${value}.${form.tag}`,
    cases.flatMap((each) => each || []),
  )}; ${GIVE_UP};`;
}

function recordText(
  { type }: Struct,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] | undefined {
  const { key, value: item } = type.index!;
  if (type.index!.signatures) return undefined;
  if (key.kind !== "string" || allows(item, "undefined") || mayWriteNothing(item, site))
    return undefined;
  const entry = [
    quote.expression`text && ","`,
    quoted(quote.expression`${runtime("escaped")}(name)`),
    ":",
    site.into(item, quote.expression`${value}[name]`, deeper(depth)),
  ];
  return quote.statements`
    if (!${runtime("isDictionary")}(${value})) ${GIVE_UP};
    ${limitDepth(type, depth)};
    let text = "";
    for (const name of Object.keys(${value})) text += ${quote.text(entry)};
    return ${quote.text(["{", quote.expression`text`, "}"])};
  `;
}

/** `undefined` for a form that has no quick way. */
function formText(
  form: Form | undefined,
  site: Site,
  value: Expression,
  depth: Expression,
  definition?: DeriveInput,
): Statement[] | undefined {
  const versioning = definition && versioningOf(definition, site);
  if (form?.kind === "struct") {
    const { struct } = form;
    const first = definition ? leadingKeys(struct, versioning) : {};
    if (isDictionary(struct.type) && !definition?.isClass && Object.keys(first).length === 0)
      return recordText(struct, site, value, depth);
    if (!hasFixedKeys(struct)) return undefined;
    return quote.statements`
      ${!definition?.isClass && quote.statements`if (!${runtime("isRecord")}(${value})) ${GIVE_UP};`};
      ${limitDepth(struct.type, depth)};
      ${structText(struct, value, depth, first, Boolean(definition?.isClass))};
    `;
  }
  if (versioning) return undefined;
  if (form?.kind === "alias")
    return quote.statements`return ${site.into(form.type, value, depth)};`;
  if (form?.kind === "variants") return variantsText(form, site, value, depth);
  if (form?.kind !== "units" || !form.variants.every(isConstant)) return undefined;
  const cases = distinct(form.variants)
    .filter(({ isUsed }) => isUsed)
    .map(({ variant, names }) => ({
      values: [variant.value],
      body: quote.statements`return ${JSON.stringify(names[0])};`,
    }));
  return quote.statements`${quote.switch(value, cases)}; ${GIVE_UP};`;
}

function definitionText(
  definition: DeriveInput,
  outer: Site,
  value: Expression,
  depth: Expression,
): Statement[] | undefined {
  const site = withConverters(definition, outer);
  return formText(formOf(definition, site), site, value, depth, definition);
}

const orWritten = (
  body: Statement[] | undefined,
  wire: Wire,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] => body ?? quote.statements`return ${written(wire, site, value, depth)};`;

const unnamedText = (wire: Wire, site: Site, value: Expression, depth: Expression): Statement[] =>
  orWritten(formText(formIn(wire.type, site), site, value, depth), wire, site, value, depth);

const stringifier = defineWalker<State, Expression, Wire>({
  derive: "Stringify",
  name: "stringify",
  operands: ["value", "depth"],
  classify: wireOf,
  stateKey,
  inline: {
    string: (_, _site, value) => quoted(quote.expression`${runtime("escaped")}(${value})`),
    number: (_, _site, value) => quote.text([quote.expression`${runtime("finite")}(${value})`]),
    boolean: (_, _site, value) => quote.expression`${runtime("booleanText")}(${value})`,
    literal: (wire, site, value, depth) =>
      typeof wire.value === "bigint"
        ? written(wire, site, value, depth)
        : quote.expression`${value} === ${wire.value} ? ${JSON.stringify(wire.value)} : ${GIVE_UP}`,
    builtin: (wire, site, value, depth) =>
      /^(Date|bigint)$/.test(nameOf(wire.type) ?? "") && wire.type.kind !== "named"
        ? quoted(wire.builtin.write(value, NO_KEY, depth))
        : written(wire, site, value, depth),
    derived(wire, site, value, depth) {
      const { type, definition } = wire;
      const isDirect = definition.derives.includes("Stringify") && type.arguments.length === 0;
      return isDirect ? definition.call(value, "~text", depth) : written(wire, site, value, depth);
    },
    declared: ({ type, definition }, site, value, depth) =>
      isRename(type) ? site.into(definition.body, value, depth) : undefined,
    union({ type }, site, value, depth) {
      const present = withoutNullish(type);
      return present === type
        ? undefined
        : quote.expression`${value} == null ? "null" : ${site.into(present, value, depth)}`;
    },
    null: written,
    undefined: written,
    never: written,
    pattern: written,
    member: written,
    any: written,
    converted: written,
    manual: written,
    tuple: written,
    set: written,
    map: written,
  },
  functions: {
    declared: (wire, site, value, depth) =>
      orWritten(definitionText(wire.definition, site, value, depth), wire, site, value, depth),
    object: unnamedText,
    union: unnamedText,
    array: ({ type }, site, value, depth) => quote.statements`
      if (!Array.isArray(${value})) ${GIVE_UP};
      ${limitDepth(type, depth)};
      let text = "[";
      for (let index = 0; index < ${value}.length; index++) {
        if (index > 0) text += ",";
        text += ${itemText(type.element, site, quote.expression`${value}[index]`, depth)};
      }
      return text + "]";
    `,
  },
});

export const Stringify = defineDerive({
  name: "Stringify",
  description: "stringify(): the text that JSON.stringify gives, written directly",
  requires: [Serialize],
  attributes: SERDE_ATTRIBUTES,
  yields: true,
  expand(input, cx) {
    const site = stringifier(cx, input, { direction: "Serialize" });
    const [value, depth] = [quote.expression`this`, quote.expression`depth`];
    const indirect = quote.statements`return JSON.stringify(this.toJSON(undefined, undefined, depth));`;
    const direct =
      input.generics.length === 0 ? definitionText(input, site, value, depth) : undefined;
    return quote.members`
      /** The text that \`JSON.stringify\` gives for the value's JSON. It throws what \`toJSON\` throws. */
      stringify(): string {
        try {
          return this["~text"](1);
        } catch {
          return JSON.stringify(this.toJSON());
        }
      }
      /** @internal */
      "~text"(depth) {
        ${direct && input.isClass && quote.statements`if (this.toJSON !== ${cx.self}.prototype.toJSON) ${indirect};`};
        ${direct ?? indirect};
      }
    `;
  },
});
