// The pieces that every reader is made of. A reader is a function of `json` and `depth` that gives
// a value or the runtime's `FAIL`.
import {
  asCallback,
  type Expression,
  not,
  quote,
  reachOf,
  resultOf,
  runtime,
  type Spanned,
  type Statement,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { keyOf } from "../format/access.ts";
import { allows } from "../format/kinds.ts";
import type { Converter, Site } from "../format/site.ts";
import { checkedInput, testOf } from "../format/tests.ts";

export const JSON_VALUE = quote.expression`json`;
export const DEPTH = quote.expression`depth`;
export const DEEPER = quote.expression`depth + 1`;
export const FAIL = runtime("FAIL");

export const expected = (what: string, json: Expression = JSON_VALUE): Expression =>
  quote.expression`${runtime("expected")}(${what}, ${json})`;

/** Returns `json` read as another type. */
export const readAs = (type: Type, site: Site): Statement[] =>
  quote.statements`return ${site.into(type, JSON_VALUE, DEPTH)};`;

export const finish = (value: unknown): Statement[] =>
  quote.statements`return issues ? ${runtime("fail")}(issues) : ${value};`;

/** Only a type that can reach itself can be nested without end. */
export const depthCheck = (type: Type): Statement[] =>
  reachOf(type).recursive ? quote.statements`if (depth > 1000) ${runtime("tooDeep")}();` : [];

/** The first test settles it for what `JSON.parse` made, with no call. */
export const requireObject = (): Statement[] => quote.statements`
  if (json?.constructor !== Object && !${runtime("hasKeys")}(json)) return ${expected("object")};
`;

export const refuseUnknown = (
  json: Expression,
  known: string[] | Expression,
): Statement[] => quote.statements`
  const unknown = ${runtime("denyUnknown")}(undefined, ${json}, ${known});
  if (unknown) return ${runtime("fail")}(unknown);
`;

export const unknownTag = (
  tag: string,
  known: string | Expression,
): Statement[] => quote.statements`
  ${runtime("refuseVariant")}(${known}, ${keyOf(JSON_VALUE, tag)});
  return ${runtime("fail")}(${runtime("failedAt")}(undefined, ${tag}));
`;

/** Replaces the JSON in `variable` by `value`, and notes an issue at `key` if that is `FAIL`. */
export function replaceWith(
  variable: Expression,
  value: Expression,
  key: unknown,
  conditions: Expression[] = [],
): Statement[] {
  const fails = quote.expression`(${variable} = ${value}) === ${FAIL}`;
  return quote.statements`
    if (${quote.join("&&", [...conditions, fails], true)})
      issues = ${runtime("failedAt")}(issues, ...${key === undefined ? [] : [key]});
  `;
}

/**
 * Turns the JSON in `variable` into a value of the type, or notes an issue at `key`. It does so only
 * where all of `conditions` hold.
 */
export function readInPlace(
  variable: Expression,
  type: Type,
  site: Site,
  key: unknown,
  depth = DEEPER,
  conditions: Expression[] = [],
): Statement[] {
  const check = testOf(type, site);
  if (check) {
    return quote.statements`
      if (${quote.join("&&", [...conditions, not(check.test(variable))], true)})
        issues = ${runtime("expectedAt")}(issues, ${key}, ${check.what}, ${variable});
    `;
  }
  const present = withoutNullish(type);
  if (present !== type && !allows(type, "undefined"))
    return readInPlace(variable, present, site, key, depth, [
      ...conditions,
      quote.expression`${variable} !== null`,
    ]);
  return replaceWith(variable, site.into(type, variable, depth), key, conditions);
}

/** What a function of the user's makes of `json`, which is first checked against its parameter's type. */
export function readThrough(
  converter: Converter,
  site: Site,
  json: Expression,
  depth: Expression,
): Expression {
  const input = checkedInput(converter, site);
  const check = input && testOf(input, site);
  const converted = quote.expression`${runtime("readWith")}(${converter.call}, ${json}, ${depth})`;
  return check
    ? quote.expression`${check.test(json)} ? ${converted} : ${expected(check.what, json)}`
    : converted;
}

/** `value`, unless the user's `validate` refuses it. */
export function validated(
  validate: Spanned<Expression>,
  site: Site,
  value: Expression,
): Expression {
  const type = site.cx.typeOf(validate.value);
  const isPredicate = type?.kind === "function" && type.returns.kind === "boolean";
  if (isPredicate || resultOf(validate.value) === "boolean")
    site.warn(
      validate,
      "`validate` refuses a value by throwing, so the boolean that it returns is ignored",
      {
        help: "throw an error instead, or write `@check({ test })`, which takes a predicate",
      },
    );
  return quote.expression`${runtime("validated")}(${asCallback(validate.value)}, ${value})`;
}

export const validating = (
  validate: Spanned<Expression> | undefined,
  site: Site,
  body: Statement[],
): Statement[] =>
  validate
    ? quote.statements`const read = () => { ${body}; }; return ${validated(validate, site, quote.expression`read()`)};`
    : body;
