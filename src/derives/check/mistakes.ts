// The compile errors of rules: those that do not fit their type, and those that no value meets.
import {
  didYouMean,
  leavesOf,
  listNames,
  type MacroContext,
  objectOf,
  resolve,
  type Type,
} from "../../toolkit/index.ts";
import { boundsOf, countsOf, multiplesOf, type Range } from "./ranges.ts";
import { itemsOf, kindsIn, type Rule, subjectsIn, subjectsOf, type TestRule } from "./rule.ts";

const NOUNS: Record<string, string> = {
  number: "a number or a bigint",
  Date: "a `Date`",
  string: "a string",
  array: "an array, a set, a map or a record",
};

/** What people write for each other, having the words of another library in mind. */
const TWINS = [
  ["minimum", "minLength", "minItems"],
  ["maximum", "maxLength", "maxItems"],
] as const;

function reportMisfit(rule: Rule, types: readonly Type[], cx: MacroContext): void {
  const fits = (other: Rule, holders = types): boolean => subjectsIn(other, holders).length > 0;
  const twin = TWINS.find((keys) => keys.some((key) => key === rule.key))?.find((key) =>
    fits({ ...rule, key } as Rule),
  );
  const text = types.map((type) => type.text).join(" | ");
  const ofItems = fits(rule, itemsOf(types)) && `\`each: { ${rule.key} }\` for its items`;
  const remedies = [twin && `\`${twin}\``, ofItems].filter(Boolean).join(", or ");
  cx.error(rule, `\`${rule.key}\` is a rule for ${NOUNS[subjectsOf(rule)[0]!]}, not \`${text}\``, {
    help: remedies ? `write ${remedies}` : "remove it, or write a `test`",
  });
}

function namesFields(rule: TestRule, types: readonly Type[], cx: MacroContext): boolean {
  const members = types.flatMap((type) => leavesOf(type));
  const [known = [], ...others] = members
    .filter((member) => !/^(null|undefined)$/.test(resolve(member).kind))
    .map((member) => objectOf(member)?.fields.map(({ name }) => name) ?? []);
  const common = known.filter((name) => others.every((names) => names.includes(name)));
  const stray = rule.fields!.find((name) => !common.includes(name));
  if (stray !== undefined) {
    const hint = didYouMean(stray, common);
    cx.error(
      rule,
      `\`fields\` names \`${stray}\`, which \`${types[0]!.text}\` does not have${hint}`,
    );
  } else if (rule.fields!.length === 0) cx.error(rule, "`fields` needs at least one name");
  return stray === undefined && rule.fields!.length > 0;
}

/** The rules that fit the types. The others are reported. */
export function fitted(
  rules: readonly Rule[],
  types: readonly Type[],
  cx: MacroContext,
  isOnType: boolean,
): Rule[] {
  const kinds = kindsIn(types);
  const isDate =
    kinds.has("Date") && !(kinds.has("number") || kinds.has("bigint") || kinds.has("open"));
  return rules.flatMap((rule): Rule[] => {
    if (rule.key === "test") {
      if (!rule.fields) return [rule];
      if (isOnType) return namesFields(rule, types, cx) ? [rule] : [];
      cx.error(rule, "`fields` goes on a type, not on a field or in `each`", {
        help: "put this `@check` on the class, interface or alias that has the fields",
      });
      return [];
    }
    if (isDate && /imum$/.test(rule.key) && typeof rule.value === "number")
      return [{ ...rule, value: new Date(rule.value) } as Rule];
    if (kinds.size === 0) return [];
    if (subjectsIn(rule, types).length > 0)
      return rule.key === "each"
        ? [{ ...rule, value: fitted(rule.value, itemsOf(types), cx, false) }]
        : [rule];
    // Schema generators have this said of a `Date`, which is its wire form already.
    if (!(isDate && rule.key === "format" && /^date/.test(rule.value)))
      reportMisfit(rule, types, cx);
    return [];
  });
}

const isEmpty = ({ low, high }: Range): boolean =>
  low !== undefined &&
  high !== undefined &&
  (low.value > high.value || (low.value == high.value && (low.isExclusive || high.isExclusive)));

/** Reports rules that no value meets together. `own` are those that the user can be pointed to. */
export function checkRanges(
  rules: readonly Rule[],
  own: readonly Rule[],
  types: readonly Type[],
  cx: MacroContext,
): void {
  const report = (rivals: (Rule | undefined)[], more = ""): void => {
    const present = rivals.filter((rule) => rule !== undefined);
    const place = present.findLast((rule) => own.includes(rule));
    const keys = listNames([...new Set(present.map(({ key }) => key))]);
    if (place)
      cx.error(place, `no value${more} meets ${present.length === 2 ? "both " : ""}${keys}`, {
        help: "widen the bounds, or remove one of them",
      });
  };
  const [numbers, sizes] = [boundsOf(rules, false), countsOf(rules, "Items")];
  for (const range of [numbers, boundsOf(rules, true), countsOf(rules, "Length"), sizes])
    if (isEmpty(range)) report([range.low!.rule, range.high!.rule]);
  const { first, last } = multiplesOf(rules, numbers, !kindsIn(types).has("number")) ?? {};
  if (!isEmpty(numbers) && first !== undefined && last !== undefined && first > last) {
    const steps = rules.filter(({ key }) => key === "integer" || key === "multipleOf");
    report([...steps, numbers.low!.rule, numbers.high!.rule]);
  }
  const tuple = types.length === 1 ? resolve(types[0]!) : undefined;
  if (tuple?.kind === "tuple") {
    const least = tuple.elements.filter(({ optional, rest }) => !optional && !rest).length;
    const most = tuple.elements.some(({ rest }) => rest) ? Infinity : tuple.elements.length;
    if (sizes.low && sizes.low.value > most) report([sizes.low.rule], ` of \`${tuple.text}\``);
    if (sizes.high && sizes.high.value < least) report([sizes.high.rule], ` of \`${tuple.text}\``);
  }
  const inner = (list: readonly Rule[]): Rule[] =>
    list.flatMap((rule) => (rule.key === "each" ? rule.value : []));
  if (inner(own).length > 0) checkRanges(inner(rules), inner(own), itemsOf(types), cx);
}
