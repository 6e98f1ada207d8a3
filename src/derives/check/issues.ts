// The code that adds an issue to the variable `issues` for each rule that a value breaks.
import { type Expression, not, quote, runtime, type Statement } from "../../toolkit/index.ts";
import {
  allOf,
  casesOf,
  type Checked,
  itemOf,
  mayBeNullish,
  meets,
  neededBy,
  testFunction,
} from "./conditions.ts";
import type { Rule, Subject, TestRule } from "./rule.ts";

const ISSUES = quote.expression`issues`;

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const FORMAT_NAMES: Record<string, string> = {
  email: "an email address",
  uuid: "a UUID",
  uri: "a URI",
  hostname: "a host name",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  date: "a date such as 2000-01-31",
  time: "a time such as 12:00:00Z",
  "date-time": "a date and time such as 2000-01-31T12:00:00Z",
  duration: "a duration such as P1DT12H",
};

const BOUND_WORDS = {
  minimum: ["at least", "a date on or after"],
  maximum: ["at most", "a date on or before"],
  exclusiveMinimum: ["more than", "a date after"],
  exclusiveMaximum: ["less than", "a date before"],
};

/** It tells what was wanted, and never what was found, which may be a secret. */
function wanted(rule: Rule): string {
  switch (rule.key) {
    case "multipleOf":
      return `a multiple of ${rule.value}`;
    case "integer":
      return "an integer";
    case "minLength":
    case "maxLength":
    case "minItems":
    case "maxItems": {
      const amount = counted(rule.value, rule.key.endsWith("Items") ? "item" : "character");
      return `at ${rule.key.startsWith("min") ? "least" : "most"} ${amount}`;
    }
    case "pattern":
      return `a match of ${rule.value}`;
    case "format":
      return FORMAT_NAMES[rule.value]!;
    case "uniqueItems":
      return "no item twice";
    case "each":
    case "test":
      return "a value that passes its test";
    default:
      return rule.value instanceof Date
        ? `${BOUND_WORDS[rule.key][1]} ${rule.value.toISOString()}`
        : `${BOUND_WORDS[rule.key][0]} ${rule.value}`;
  }
}

const messageOf = (rule: Rule): string => rule.message ?? `expected ${wanted(rule)}`;

const when = (conditions: readonly Expression[], body: Statement[]): Statement[] =>
  conditions.length > 0 && body.length > 0
    ? quote.statements`if (${allOf(conditions)}) ${body};`
    : body;

/** Adds the issue of a rule that is known to be broken. */
export function addIssue(rule: Rule, key: unknown, issues = ISSUES): Statement[] {
  const { value } = rule;
  const limit =
    value instanceof Date
      ? quote.expression`new Date(${value.toISOString()})`
      : value instanceof RegExp
        ? value.source
        : value;
  return quote.statements`
    ${issues} = ${runtime("brokenAt")}(${issues}, ${key}, ${rule.key}, ${limit}, ${messageOf(rule)});
  `;
}

/** Runs a test. `isPartial` says that the value has only the fields that the test names. */
export function addTestIssue(
  rule: TestRule,
  { value, cx }: Pick<Checked, "value" | "cx">,
  key: unknown,
  { issues = ISSUES, isPartial = false } = {},
): Statement[] {
  const rest = [messageOf(rule), ...(isPartial ? [true] : [])];
  return when(
    neededBy(rule, value),
    quote.statements`
      ${issues} = ${runtime("testedAt")}(${issues}, ${key}, ${testFunction(rule, cx)}, ${value}, ...${rest});
    `,
  );
}

function addItemIssues(
  rules: readonly Rule[],
  subject: Subject,
  checked: Checked,
  { key, issues }: Required<Pick<IssuePlace, "key" | "issues">>,
): Statement[] {
  const { value } = checked;
  const [inner, index, item] = [quote.local("inner"), quote.local("index"), quote.local("item")];
  const body = addIssues(rules, itemOf(item, subject, checked), { key: index, issues: inner });
  const loop =
    subject === "array"
      ? quote.statements`
          for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {
            const ${item} = ${value}[${index}];
            ${body};
          }
        `
      : quote.statements`for (const [${index}, ${item}] of ${runtime("keyedItems")}(${value})) { ${body}; }`;
  return quote.statements`
    let ${inner};
    ${loop};
    if (${inner}) ${issues} = ${runtime("nestedAt")}(${issues}, ${key}, ${inner});
  `;
}

export interface IssuePlace {
  /** The value's step in the path, if it adds one. */
  key?: unknown;
  /** The step of one of the value's fields, by default its name. */
  keyOfField?: (name: string) => unknown;
  issues?: Expression;
}

export function addIssues(
  rules: readonly Rule[],
  checked: Checked,
  { key, keyOfField = (name) => name, issues = ISSUES }: IssuePlace = {},
): Statement[] {
  const statements = rules.flatMap((rule) => {
    if (rule.key === "test")
      return addTestIssue(rule, checked, rule.fields ? keyOfField(rule.fields.at(-1)!) : key, {
        issues,
      });
    return casesOf(rule, checked).flatMap(({ subject, guards }) =>
      rule.key === "each"
        ? when(guards, addItemIssues(rule.value, subject, checked, { key, issues }))
        : when([...guards, not(meets(rule, subject, checked))], addIssue(rule, key, issues)),
    );
  });
  return when(
    mayBeNullish(checked) ? [quote.expression`${checked.value} != null`] : [],
    statements,
  );
}

/**
 * For where some field has an issue already: runs each test whose own fields have none. They are
 * judged first, so that one test's issue does not hold back the next.
 */
export function addEarlyIssues(
  rules: readonly Rule[],
  keysOfField: (name: string) => unknown[],
  run: (rule: TestRule) => Statement[],
): Statement[] {
  const tests = rules.filter((rule): rule is TestRule => rule.key === "test" && !!rule.fields);
  const areReady = tests.map(
    ({ fields }) =>
      quote.expression`${runtime("areValid")}(issues, ${fields!.flatMap(keysOfField)})`,
  );
  if (tests.length <= 1) return tests.flatMap((rule) => when(areReady, run(rule)));
  return quote.statements`
    const areReady = ${areReady};
    ${tests.map((rule, index) => when([quote.expression`areReady[${index}]`], run(rule)))};
  `;
}
