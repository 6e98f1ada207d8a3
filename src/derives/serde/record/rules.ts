import type { Rule } from "../../check/index.ts";
import type { RecordedRules } from "./form.ts";

function limitOf(rule: Rule): unknown {
  const { key, value } = rule;
  if (key === "each") return recordedRules(value);
  if (key === "test") return true;
  if (value instanceof Date) return value.toISOString();
  return typeof value === "bigint" || value instanceof RegExp ? `${value}` : value;
}

/** In the order of their keys. A key that is given more than once has a list. */
export function recordedRules(rules: readonly Rule[]): RecordedRules {
  const keys = [...new Set(rules.map(({ key }) => key))].sort();
  return Object.fromEntries(
    keys.map((key) => {
      const limits = [...new Set(rules.filter((rule) => rule.key === key).map(limitOf))];
      return [key, limits.length === 1 ? limits[0] : limits];
    }),
  );
}
