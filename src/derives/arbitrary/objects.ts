// Arbitraries of values that hold others. Each choice that may recur uses up a level of `depth`.
import {
  type Construction,
  type Expression,
  type Field,
  fieldDefault,
  type FieldValue,
  type Identifier,
  isSkipped,
  type MapType,
  type ObjectType,
  quote,
  resolve,
  runtime,
  type Statement,
  type TupleType,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import { aliasRules, allOf, countsOf, kindOf, meetsAll, typeRules } from "../check/index.ts";
import { given } from "./scalars.ts";
import {
  arbitrary,
  heightOf,
  inField,
  inItems,
  mayRecur,
  obeying,
  type Site,
  withRules,
} from "./site.ts";

export const [FC, DEPTH] = [quote.expression`fc`, quote.expression`depth`];
const LOWER = quote.expression`depth - 1`;
export const RESULT = quote.local("result");

export const anyOf = (type: Type, site: Site, depth = DEPTH): Expression =>
  site.into(type, FC, depth);

/** `item` is of `types`: one of them or, for an entry, a key and a value. */
export function lists(types: Type[], site: Site, unique?: "items" | "keys", least = 0): Expression {
  const { rules } = site.state;
  const siteOf = (index: number): Site =>
    index < types.length - 1 ? withRules(site, []) : inItems(site);
  if (types.some((type, index) => heightOf(type, siteOf(index)) === Infinity))
    return quote.expression`fc.tuple()`;
  const recurs = types.some((type) => mayRecur(type, site));
  const parts = types.map((type, index) => anyOf(type, siteOf(index), recurs ? LOWER : DEPTH));
  const { low, high } = countsOf(rules, "Items");
  const options = given({
    minLength: low && Math.max(Number(low.value) - least, 0),
    maxLength: high && Math.max(Number(high.value) - least, 0),
    depth: recurs ? DEPTH : undefined,
    unique: unique ?? (rules.some(({ key }) => key === "uniqueItems") ? "items" : undefined),
  });
  const item = parts.length > 1 ? quote.expression`fc.tuple(...${parts})` : parts[0];
  return quote.expression`${runtime("listsOf")}(fc, () => ${item}, ${options})`;
}

export const entries = (
  { key, value }: Pick<MapType, "key" | "value">,
  site: Site,
  least = 0,
): Expression => lists([key, value], site, "keys", least);

function optional(type: Type, site: Site): Expression {
  const absent = quote.expression`fc.constant(undefined)`;
  if (heightOf(type, site) === Infinity) return absent;
  const present = mayRecur(type, site)
    ? quote.expression`depth > 0 && ${anyOf(type, site, LOWER)}`
    : anyOf(type, site);
  return quote.expression`${runtime("anyAmong")}(fc, ${absent}, ${present})`;
}

export function tuples({ elements }: TupleType, site: Site): Expression {
  const least = elements.filter((each) => !each.optional && !each.rest).length;
  const parts = elements.map(({ type, optional: isOptional, rest }) =>
    rest
      ? lists([type], site, undefined, least)
      : (isOptional ? optional : anyOf)(type, inItems(site)),
  );
  const whole = quote.expression`fc.tuple(...${parts})`;
  if (least === elements.length) return whole;
  const kinds = elements.map(({ optional: isOptional, rest }) =>
    rest ? "..." : isOptional ? "?" : "",
  );
  return quote.expression`${whole}.map((parts) => ${runtime("tupleOf")}(parts, ${kinds}))`;
}

/** `write` gives a member's arbitrary. */
export function unions(type: UnionType, site: Site, write = anyOf): Expression {
  const { rules } = site.state;
  // A test may rule out a whole member, and a bound a whole literal, so those filter the union.
  const inner = withRules(
    site,
    rules.filter(({ key }) => key !== "test"),
  );
  const literals = type.members.flatMap((each) => (each.kind === "literal" ? [each.value] : []));
  const others = type.members
    .filter(({ kind }) => kind !== "literal")
    .map((member) => ({ member, height: heightOf(member, inner) }))
    .filter(({ height }) => height < Infinity)
    .sort((a, b) => a.height - b.height);
  const least = literals.length > 0 ? 0 : others[0]?.height;
  const choices = [
    ...(literals.length > 0 ? [quote.expression`fc.constantFrom(...${literals})`] : []),
    ...others.map(({ member, height }) => {
      const choice = write(member, inner, mayRecur(member, site) ? LOWER : DEPTH);
      return height === least || !mayRecur(member, site)
        ? choice
        : quote.expression`depth > 0 && ${choice}`;
    }),
  ];
  const any =
    choices.length === 1
      ? choices[0]!
      : quote.expression`${runtime("anyAmong")}(fc, ...${choices})`;
  return obeying(
    any,
    type,
    site,
    literals.length > 0 ? rules : rules.filter(({ key }) => key === "test"),
  );
}

export interface Making {
  /** The caller's arbitraries for fields. */
  overrides?: Expression;
  /** For a class: its own type, and what builds an instance. */
  instance?: { type: Type & { kind: "named" }; construct(values: FieldValue[]): Construction };
}

interface Slot {
  field: Field;
  site: Site;
  variable: Identifier;
}

function fieldSource({ field, site }: Slot): Expression {
  const custom = site.cx.attribute(arbitrary, field).with;
  if (custom) return quote.expression`${custom}(fc)`;
  if (isSkipped(field, "Arbitrary")) return quote.expression`fc.constant(undefined)`;
  return (field.optional ? optional : anyOf)(field.type, site);
}

function fieldValue({ field, site, variable }: Slot): FieldValue {
  const isLeftOut = isSkipped(field, "Arbitrary") && !site.cx.attribute(arbitrary, field).with;
  const fallback = isLeftOut ? fieldDefault(field, RESULT, site.cx) : undefined;
  if (fallback)
    return {
      field,
      value: quote.expression`${variable} === undefined ? ${fallback} : ${variable}`,
    };
  return {
    field,
    value: variable,
    when: field.optional ? quote.expression`${variable} !== undefined` : undefined,
  };
}

/**
 * Two random strings are never equal, as a password and its confirmation must be. So the strings
 * or numbers that one test names are, half the time, copies of the one with the most rules.
 */
function ties(slots: Slot[], site: Site, overrides: Expression | undefined): Statement[] {
  const rulesOf = (slot: Slot): Site["state"]["rules"] => [
    ...aliasRules(slot.field.type, slot.site),
    ...slot.site.state.rules,
  ];
  const isOverridden = ({ field }: Slot): Expression[] =>
    overrides ? [quote.expression`${runtime("getOwn")}(${overrides}, ${field.name})`] : [];
  return site.state.rules.flatMap((rule) => {
    const named = slots
      .filter(({ field }) => rule.key === "test" && rule.fields?.includes(field.name))
      .filter(({ field }) => /^(string|number)$/.test(resolve(field.type).kind) && !field.optional)
      .sort((a, b) => rulesOf(b).length - rulesOf(a).length);
    const [source, ...copies] = named.filter(
      ({ field }) => kindOf(field.type) === kindOf(named[0]!.field.type),
    );
    return copies.flatMap((copy) => {
      const fits = meetsAll(rulesOf(copy), {
        value: source!.variable,
        types: [copy.field.type],
        cx: site.cx,
      });
      const isFree = isOverridden(copy).map((test) => quote.expression`!${test}`);
      return quote.statements`if (${allOf([quote.expression`isTied`, ...isFree, ...(rulesOf(copy).length > 0 ? [fits] : [])])}) ${copy.variable} = ${source!.variable};`;
    });
  });
}

function plainObject(values: FieldValue[]): Construction {
  const always = values.filter(({ when }) => !when).map(({ field, value }) => [field.name, value]);
  const assign = values.flatMap(({ field, value, when }) =>
    when
      ? quote.statements`if (${when}) ${runtime("setOwn")}(${RESULT}, ${field.name}, ${value});`
      : [],
  );
  return { create: quote.expression`${Object.fromEntries(always)}`, assign, lock: [] };
}

export function structs(
  object: ObjectType,
  outer: Site,
  { overrides, instance }: Making = {},
): Expression {
  const site = instance
    ? outer
    : withRules(outer, [...typeRules(object, outer), ...outer.state.rules]);
  const items = kindOf(object) === "record" ? inItems(site).state.rules : [];
  const slots = object.fields.map((field): Slot => {
    const inner = inField(field, site);
    return {
      field,
      site: withRules(inner, [...inner.state.rules, ...items]),
      variable: quote.local(field.name),
    };
  });
  const sources = slots.map((slot) =>
    overrides
      ? quote.expression`${runtime("getOwn")}(${overrides}, ${slot.field.name}) ?? ${fieldSource(slot)}`
      : fieldSource(slot),
  );
  const copies = ties(slots, site, overrides);
  const contents = instance?.type.definition.contents;
  const keywords = withRules(
    site,
    site.state.rules.filter(({ key }) => key !== "test"),
  );
  const more = [
    copies.length > 0 && [quote.expression`isTied`, quote.expression`fc.boolean()`],
    object.index && [
      quote.expression`others`,
      entries(object.index.signatures?.[0] ?? object.index, site, slots.length),
    ],
    contents && [quote.expression`contents`, anyOf(contents, keywords)],
  ].filter((each) => Array.isArray(each));
  const { create, assign, lock } = (instance?.construct ?? plainObject)(slots.map(fieldValue));
  const names = [...slots.map(({ variable }) => variable), ...more.map(([name]) => name)];
  const made = quote.expression`fc.tuple(...${[...sources, ...more.map(([, source]) => source)]}).map(([...${names}]) => {
    ${copies};
    const ${RESULT} = ${create};
    ${assign};
    ${object.index && quote.statements`for (const [key, item] of others) if (!${object.fields.map(({ name }) => name)}.includes(key)) ${runtime("setOwn")}(${RESULT}, key, item);`};
    ${contents && quote.statements`${runtime("fillContents")}(${RESULT}, contents);`};
    ${lock};
    return ${RESULT};
  })`;
  return obeying(made, instance?.type ?? object, site);
}
