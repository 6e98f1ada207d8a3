// Whether the values that met a recorded set of `@check` rules meet today's.
import type { RecordedRules } from "../derives/serde/index.ts";
import { breaking, type Finding, MIGRATE, unsure } from "./findings.ts";

export type Rule = [key: string, limit: unknown];

/** A key that was given more than once has a list. */
export const rulesIn = (rules: RecordedRules): Rule[] =>
  Object.entries(rules).flatMap(([key, limits]) =>
    [limits].flat().map((limit): Rule => [key, limit]),
  );

/** The rules that `each` gives to the elements. */
export const rulesOfEach = (rules: Rule[]): Rule[] =>
  rules.flatMap(([key, inner]) => (key === "each" ? rulesIn(inner as RecordedRules) : []));

/** For each bound: which way is tighter, and the keys that bound the same thing that way. */
const BOUNDS: Record<string, [sign: 1 | -1, keys: string[]]> = {
  minimum: [1, ["minimum", "exclusiveMinimum"]],
  exclusiveMinimum: [1, ["minimum", "exclusiveMinimum"]],
  maximum: [-1, ["maximum", "exclusiveMaximum"]],
  exclusiveMaximum: [-1, ["maximum", "exclusiveMaximum"]],
  minLength: [1, ["minLength"]],
  maxLength: [-1, ["maxLength"]],
  minItems: [1, ["minItems"]],
  maxItems: [-1, ["maxItems"]],
};

/** A bigint is recorded as its digits, and a date in ISO 8601. */
function magnitudeOf(limit: unknown): number | bigint {
  if (typeof limit !== "string") return limit as number;
  return /^-?\d+$/.test(limit) ? BigInt(limit) : Date.parse(limit);
}

function implies([oldKey, oldLimit]: Rule, [key, limit]: Rule): boolean {
  if (oldKey === key && oldLimit === limit) return true;
  const [sign, keys] = BOUNDS[key] ?? [];
  if (key === "multipleOf") return oldKey === key && Number(oldLimit) % Number(limit) === 0;
  if (!keys?.includes(oldKey)) return false;
  const [low, high] = (sign === 1 ? [limit, oldLimit] : [oldLimit, limit]).map(magnitudeOf);
  const mayTouch = oldKey.startsWith("exclusive") || !key.startsWith("exclusive");
  return mayTouch ? low! <= high! : low! < high!;
}

const FUNCTIONS: Record<string, string> = {
  test: "a `test` decides what it takes",
  validate: "`validate` decides what it takes",
  from: "`from` converts it",
};

function bearsOn(key: string, kind: string): boolean {
  if (kind === "null") return false;
  if (kind === "any" || key in FUNCTIONS) return true;
  if (/Length$|^(pattern|format)$/.test(key)) return kind === "string";
  return /Items$/.test(key) ? /^(array|object)$/.test(kind) : /^(number|bigint|Date)$/.test(kind);
}

const zoneIn = (rules: Rule[]): unknown => rules.find(([key]) => key === "timeZone")?.[1];

/** With no zone, a plain date is read in UTC, and a time with no offset is refused. */
export function compareZones(recorded: Rule[], current: Rule[]): Finding[] {
  const [was, is] = [zoneIn(recorded), zoneIn(current)];
  if (was === is || (was === undefined && is === "+00:00")) return [];
  return breaking(
    `its \`timeZone\` went from ${was ?? "none"} to ${is ?? "none"}`,
    `undo that, or ${MIGRATE}; if every stored date has an offset, record it with \`--force\``,
  );
}

/** `kind` is that of the recorded values, since a rule passes over values of other kinds. */
export function compareRules(recorded: Rule[], current: Rule[], kind: string): Finding[] {
  return current.flatMap((rule) => {
    const [key, limit] = rule;
    if (
      /^(each|timeZone)$/.test(key) ||
      !bearsOn(key, kind) ||
      (/^min[LI]/.test(key) && limit === 0)
    )
      return [];
    if (key in FUNCTIONS) return unsure(FUNCTIONS[key]!);
    if (recorded.some((old) => implies(old, rule))) return [];
    const old = recorded.find(([oldKey]) => oldKey === key);
    if (old && key === "pattern") return unsure("its `pattern` has changed");
    const change = old
      ? `went from ${JSON.stringify(old[1])} to ${JSON.stringify(limit)}`
      : "was added";
    return breaking(`the constraint \`${key}\` ${change}`, `loosen it, or ${MIGRATE}`);
  });
}
