// The code that tells whether a value meets a rule. The value is known to be of its type.
import {
  type Expression,
  isPrimitive,
  type MacroContext,
  objectOf,
  quote,
  resolve,
  runtime,
  type RuntimeName,
  type Statement,
  type Type,
  withoutNullish,
} from "../../toolkit/index.ts";
import { multiplesOf } from "./ranges.ts";
import {
  type Format,
  itemsOf,
  kindsIn,
  type Rule,
  ruleKey,
  type Subject,
  subjectsIn,
  type TestRule,
} from "./rule.ts";

/** A value that rules bear on. */
export interface Checked {
  readonly value: Expression;
  /** It is of one of these. */
  readonly types: readonly Type[];
  /** It may be `null` or `undefined`, though the types do not say so. */
  readonly isOptional?: boolean;
  readonly cx: MacroContext;
}

const FORMAT_TESTS: Record<Format, RuntimeName> = {
  email: "isEmail",
  uuid: "isUuid",
  uri: "isUri",
  hostname: "isHostname",
  ipv4: "isIpv4",
  ipv6: "isIpv6",
  date: "isDateText",
  time: "isTimeText",
  "date-time": "isDateTimeText",
  duration: "isDuration",
};

const OPERATORS = {
  minimum: ">=",
  maximum: "<=",
  exclusiveMinimum: ">",
  exclusiveMaximum: "<",
  minItems: ">=",
  maxItems: "<=",
} as const;

export const allOf = (tests: readonly Expression[]): Expression => quote.join("&&", tests, true);
export const anyOf = (tests: readonly Expression[]): Expression => quote.join("||", tests, false);

/** A constant, since a literal makes a new object each time that it is reached. */
export const patternOf = (pattern: RegExp, cx: MacroContext): Expression =>
  cx.helper("pattern", `${pattern}`, () => quote.expression`${pattern}`);

/** One function for all calls. It looks the user's up late, as that may be declared further down. */
export function testFunction(rule: TestRule, cx: MacroContext): Expression {
  const { source, start, end } = rule.span;
  const made = /Function/.test(rule.value.type)
    ? rule.value
    : quote.expression`function (value) { return ${rule.value}(value); }`;
  // A `#private` name can be written only inside its class.
  return source.text.slice(start, end).includes(".#")
    ? made
    : cx.helper("test", ruleKey(rule), () => made);
}

export function mayBeNullish({ types, isOptional }: Checked): boolean {
  const kinds = kindsIn(types);
  return Boolean(isOptional) || kinds.has("nullish") || kinds.has("open");
}

/** The kinds of value that a rule bears on here, each with a test for it if there may be others. */
export function casesOf(
  rule: Rule,
  { value, types }: Checked,
): { subject: Subject; guards: Expression[] }[] {
  const kinds = kindsIn(types);
  kinds.delete("nullish");
  const guardOf = (subject: Subject): Expression => {
    if (subject === "array") return quote.expression`Array.isArray(${value})`;
    if (subject === "record") return quote.expression`${runtime("isDictionary")}(${value})`;
    if (/^(number|bigint|string)$/.test(subject))
      return quote.expression`typeof ${value} === ${subject}`;
    const tag = subject.replace(/^./, (first) => first.toUpperCase());
    return quote.expression`${runtime("hasTag")}(${value}, ${tag})`;
  };
  return subjectsIn(rule, types)
    .filter((subject) => rule.key !== "integer" || subject === "number")
    .map((subject) => ({
      subject,
      guards: kinds.size === 1 && kinds.has(subject) ? [] : [guardOf(subject)],
    }));
}

/** A tuple's element or a record's field may be absent. */
export const itemOf = (value: Expression, subject: Subject, { types, cx }: Checked): Checked => ({
  value,
  types: itemsOf(types),
  isOptional: subject === "record" || types.some((type) => resolve(type).kind !== subject),
  cx,
});

/**
 * A class with `equals` and no `hashCode` hashes as a constant, which would take quadratic time.
 * The fields that its derived `equals` surely compares stand in for it.
 */
function comparedPart(written: Type, value: Expression, depth = 0): Expression {
  const type = resolve(withoutNullish(written));
  const derives = type.kind === "named" ? type.definition.derives : undefined;
  const isOpened = derives ? derives.includes("PartialEq") && !derives.includes("Hash") : true;
  const fields = isOpened && depth < 3 ? (objectOf(type)?.fields ?? []) : [];
  const parts = fields
    .filter(
      (field) => !field.private && !field.attributes.some(({ name }) => /^(skip|eq)$/.test(name)),
    )
    .map((field) => {
      const access = quote.expression`${value}?.${field.name}`;
      return { access, part: comparedPart(field.type, access, depth + 1) };
    });
  const isNeeded = derives ? parts.length > 0 : parts.some(({ access, part }) => access !== part);
  return isNeeded ? quote.expression`${parts.map(({ part }) => part)}` : value;
}

function uniqueness(subject: Subject, { value, types, cx }: Checked): Expression {
  const items = itemsOf(types);
  const arePrimitive = items.every(isPrimitive);
  if (arePrimitive && subject === "set") return quote.expression`true`;
  const list =
    subject === "array"
      ? value
      : subject === "record"
        ? quote.expression`Object.values(${value})`
        : quote.expression`Array.from(${value}.values())`;
  if (arePrimitive) return quote.expression`${runtime("areDistinct")}(${list})`;
  const item = quote.expression`item`;
  const part = items.length === 1 ? comparedPart(items[0]!, item) : item;
  const build = (): Expression => quote.expression`function (item) { return ${part}; }`;
  const partOf = part === item ? [] : [cx.helper("comparedPartOf", items[0]!, build)];
  return quote.expression`${runtime("areUnique")}(${list}, ...${partOf})`;
}

/** A loop over a collection's elements or values, as `item`, which makes no list of them. */
export function eachItem(subject: Subject, value: Expression, body: Statement[]): Statement[] {
  if (subject === "array")
    return quote.statements`
      for (let index = 0; index < ${value}.length; index++) { const item = ${value}[index]; ${body}; }
    `;
  return subject === "record"
    ? quote.statements`for (const key in ${value}) { const item = ${value}[key]; ${body}; }`
    : quote.statements`for (const item of ${value}.values()) { ${body}; }`;
}

function multiple(rule: Rule, subject: Subject, value: Expression): Expression {
  if (subject === "bigint") {
    const [step] = multiplesOf([rule], { low: undefined, high: undefined }, true)!.step;
    return quote.expression`${value} % ${step} === ${0n}`;
  }
  const step = Number(rule.value);
  if (Number.isInteger(step)) return quote.expression`${value} % ${step} === 0`;
  const [, decimals = "", exponent] = /\d\.?(\d+)?e(.+)/.exec(step.toExponential())!;
  const scale = Number(`1e${Math.min(decimals.length - +exponent!, 300)}`);
  return quote.expression`${runtime("isMultipleOf")}(${value}, ${step}, ${scale})`;
}

/** For a value that is of the kind `subject`. */
export function meets(rule: Rule, subject: Subject, checked: Checked): Expression {
  const { value, types, cx } = checked;
  switch (rule.key) {
    case "test":
      return quote.expression`${runtime("passes")}(${testFunction(rule, cx)}, ${value})`;
    case "multipleOf":
      return multiple(rule, subject, value);
    case "integer":
      return quote.expression`Number.isSafeInteger(${value})`;
    case "minLength":
      return rule.value <= 1
        ? quote.expression`${value}.length >= ${rule.value}`
        : quote.expression`${runtime("hasMinLength")}(${value}, ${rule.value})`;
    case "maxLength":
      return quote.expression`${runtime("hasMaxLength")}(${value}, ${rule.value})`;
    case "pattern":
      return quote.expression`${patternOf(rule.value, cx)}.test(${value})`;
    case "format":
      return quote.expression`${runtime(FORMAT_TESTS[rule.value])}(${value})`;
    case "uniqueItems":
      return uniqueness(subject, checked);
    case "each": {
      const key = [ruleKey(rule), subject, ...types.map(({ id }) => id)].join();
      const every = cx.helper("meetAll", key, () => {
        const test = meetsAll(rule.value, itemOf(quote.expression`item`, subject, checked));
        const body = quote.statements`if (!(${test})) return false;`;
        return quote.expression`function (items) { ${eachItem(subject, quote.expression`items`, body)}; return true; }`;
      });
      return quote.expression`${every}(${value})`;
    }
    default: {
      const measures: Partial<Record<Subject, Expression>> = {
        Date: quote.expression`${value}.getTime()`,
        array: quote.expression`${value}.length`,
        set: quote.expression`${value}.size`,
        map: quote.expression`${value}.size`,
        record: quote.expression`${runtime("keyCount")}(${value})`,
      };
      const limit = quote.expression`${rule.value instanceof Date ? +rule.value : rule.value}`;
      return quote.join(OPERATORS[rule.key], [measures[subject] ?? value, limit], true);
    }
  }
}

/** What must hold for a test to run at all. */
export const neededBy = ({ needs = [] }: TestRule, value: Expression): Expression[] =>
  needs.map((name) => quote.expression`${value}.${name} !== undefined`);

/** Whether a value meets every rule. It stops at the first that is broken. */
export function meetsAll(rules: readonly Rule[], checked: Checked): Expression {
  const { value } = checked;
  const tests = rules.flatMap((rule) => {
    const cases =
      rule.key === "test"
        ? [{ subject: "record" as const, guards: neededBy(rule, value) }]
        : casesOf(rule, checked);
    return cases.map(({ subject, guards }) => {
      const test = meets(rule, subject, checked);
      return guards.length > 0 ? quote.expression`!(${allOf(guards)}) || ${test}` : test;
    });
  });
  return tests.length > 0 && mayBeNullish(checked)
    ? quote.expression`${value} == null || ${allOf(tests)}`
    : allOf(tests);
}
