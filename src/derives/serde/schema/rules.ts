// The rules of `@check`, as keywords.
import { boundsOf, countsOf, type Rule } from "../../check/index.ts";
import { keywords, type Schema, unlessEmpty } from "./code.ts";
import { patternOf } from "./patterns.ts";

type Rules = readonly Rule[];

const valuesOf = <Key extends Rule["key"]>(rules: Rules, key: Key) =>
  [...new Set(rules.flatMap((rule) => (rule.key === key ? [rule.value] : [])))] as (Rule & {
    key: Key;
  })["value"][];

/** A keyword can stand once in a schema, so its other values go into an `allOf`. */
function repeatable(type: string, lists: Record<string, unknown[]>): Schema {
  const entries = Object.entries(lists);
  const others = entries.flatMap(([key, list]) =>
    list.slice(1).map((value) => ({ type, [key]: value })),
  );
  const firsts = Object.fromEntries(entries.map(([key, [first]]) => [key, first]));
  return keywords({ ...firsts, allOf: unlessEmpty(others) });
}

export function numberKeywords(rules: Rules): Schema {
  const { low, high } = boundsOf(rules, false);
  // `integer` means a safe one.
  const isInteger = valuesOf(rules, "integer").length > 0;
  const bound = (limit: typeof low, key: string, exclusiveKey: string, sign: number): object => {
    const value = limit && Number(limit.value);
    if (isInteger && !(sign * value! <= Number.MAX_SAFE_INTEGER))
      return { [key]: sign * Number.MAX_SAFE_INTEGER };
    return Number.isFinite(value) ? { [limit!.isExclusive ? exclusiveKey : key]: value } : {};
  };
  return {
    ...(isInteger && { type: "integer" }),
    ...bound(low, "minimum", "exclusiveMinimum", -1),
    ...bound(high, "maximum", "exclusiveMaximum", 1),
    ...repeatable("number", { multipleOf: valuesOf(rules, "multipleOf").map(Number) }),
  };
}

function counts(rules: Rules, unit: "Length" | "Items", as: string = unit): Schema {
  const { low, high } = countsOf(
    rules.filter(({ key }) => key !== "format"),
    unit,
  );
  return keywords({ [`min${as}`]: low?.value, [`max${as}`]: high?.value });
}

export function stringKeywords(rules: Rules, own: string[] = []): Schema {
  const patterns = valuesOf(rules, "pattern").flatMap((each) => patternOf(each) ?? []);
  return {
    ...counts(rules, "Length"),
    ...repeatable("string", {
      pattern: [...new Set([...own, ...patterns])],
      format: valuesOf(rules, "format"),
    }),
  };
}

export const listKeywords = (rules: Rules): Schema => ({
  ...counts(rules, "Items"),
  ...(valuesOf(rules, "uniqueItems").length > 0 && { uniqueItems: true }),
});

export const recordKeywords = (rules: Rules): Schema => counts(rules, "Items", "Properties");

/** The rules for every element or value. */
export const itemRules = (rules: Rules): Rule[] => valuesOf(rules, "each").flat();

/** As in JSON Schema, each keyword passes over values of other kinds, so `type` has no place here. */
export function openKeywords(rules: Rules): Schema {
  const { type: _, ...forNumbers } = numberKeywords(rules) as { type?: string };
  return {
    ...forNumbers,
    ...stringKeywords(rules),
    ...listKeywords(rules),
    ...recordKeywords(rules),
  };
}
