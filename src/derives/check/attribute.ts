// The `@check` attribute, and the rules that one use of it gives.
import {
  attr,
  defineAttribute,
  type DeriveInput,
  didYouMean,
  type Expression,
  type Field,
  type MacroContext,
  resolve,
  resultOf,
  type Schema,
  type Spanned,
  type Variant,
} from "../../toolkit/index.ts";
import { FORMATS, type Rule } from "./rule.ts";

type Keys = Partial<Record<Rule["key"] | "message" | "fields", Spanned<unknown>>>;

const given = <T>(schema: Schema<T>): Schema<Spanned<T> | undefined> => schema.spanned().optional();
const constant = given(attr.expression());

/** A schema cannot hold itself, so `each` nests only as deep as anyone writes it. */
const keysAt = (depth: number): Schema<Keys> =>
  attr.object({
    minimum: constant,
    maximum: constant,
    exclusiveMinimum: constant,
    exclusiveMaximum: constant,
    multipleOf: constant,
    integer: given(attr.boolean()),
    minLength: constant,
    maxLength: constant,
    pattern: constant,
    format: given(attr.oneOf(...Object.keys(FORMATS))),
    minItems: constant,
    maxItems: constant,
    uniqueItems: given(attr.boolean()),
    ...(depth < 6 && { each: given(keysAt(depth + 1)) }),
    test: given(attr.function()),
    fields: given(attr.list(attr.string())),
    message: constant,
  });

const uses = keysAt(0).spanned().repeated();

export const check = defineAttribute(
  "check",
  {
    type: uses,
    field: uses,
    method: uses,
    variant: attr
      .raw()
      .tryMap(() => {
        throw new Error("`@check` cannot go on a variant; name its type, and put it on that");
      })
      .optional(),
  },
  { yields: true },
);

/** It throws a reason that follows the key's name. */
type Convert = (value: unknown) => unknown;

function refuse(reason: string): never {
  throw new Error(reason);
}

const isNumber = (value: unknown): boolean => Number.isFinite(value) || typeof value === "bigint";

function toBound(value: unknown): unknown {
  if (isNumber(value)) return value;
  const isText = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(`${value}`);
  const date = isText ? new Date(value as string) : value;
  // `Date` rolls the 30th of February over into March.
  const day = `${value}`.slice(0, 10);
  return date instanceof Date &&
    !isNaN(+date) &&
    (!isText || new Date(day).toJSON().startsWith(day))
    ? date
    : refuse('must be a finite number, a bigint, or a date such as "2020-01-31T12:00:00Z"');
}

const toCount: Convert = (value) =>
  Number.isSafeInteger(value) && (value as number) >= 0
    ? value
    : refuse("must be a whole number, 0 or more");

/** With `g` or `y`, each test would start where the last one ended. */
function toPattern(value: unknown): RegExp {
  if (value instanceof RegExp) {
    const start = value.multiline ? "(?<![^])" : "^";
    const source = value.sticky ? `${start}(?:${value.source})` : value.source;
    return new RegExp(source, value.flags.replace(/[gyd]/g, ""));
  }
  if (typeof value !== "string") refuse("must be a regular expression, or its text");
  try {
    return new RegExp(value, "u");
  } catch {
    // Escapes such as `\-`, which people do write, are refused only under `u`.
    try {
      return new RegExp(value);
    } catch (error) {
      return refuse(`cannot be read: ${(error as Error).message}`);
    }
  }
}

const CONVERTERS: Partial<Record<Rule["key"], Convert>> = {
  minimum: toBound,
  maximum: toBound,
  exclusiveMinimum: toBound,
  exclusiveMaximum: toBound,
  multipleOf: (value) =>
    isNumber(value) && (value as number) > 0 ? value : refuse("must be a number greater than 0"),
  minLength: toCount,
  maxLength: toCount,
  minItems: toCount,
  maxItems: toCount,
  pattern: toPattern,
  format: (value) =>
    Object.hasOwn(FORMATS, value as string)
      ? value
      : refuse(`cannot be \`${value}\`${didYouMean(`${value}`, Object.keys(FORMATS))}`),
};

/** The rule of a key whose value is a constant. */
export function ruleOf(
  key: Rule["key"],
  { value, span }: Spanned<unknown>,
  message: string | undefined,
  cx: Pick<MacroContext, "error">,
): Rule[] {
  try {
    if (value === false && !CONVERTERS[key]) return [];
    return [{ key, value: CONVERTERS[key]?.(value) ?? value, message, span } as Rule];
  } catch (error) {
    cx.error(span, `\`${key}\` ${(error as Error).message}`);
    return [];
  }
}

function constantIn(key: string, given: Spanned<unknown>, cx: MacroContext): Spanned<unknown>[] {
  const found = cx.constantOf(given.value as Expression);
  if (found) return [{ value: found.value, span: given.span }];
  cx.error(given, `\`${key}\` must be known while compiling, since schemas state it too`, {
    help:
      key === "message"
        ? "write a text, and translate it by the issue's `code` and `params`"
        : "write a literal or name a `const`; for a value that changes, use `test`",
  });
  return [];
}

/** The message of each key. One that is not named has that of the `@check` around it. */
function messagesOf(
  keys: Keys,
  outer: string | undefined,
  cx: MacroContext,
): (key: string) => string | undefined {
  const [written] = keys.message?.value ? constantIn("message", keys.message, cx) : [];
  if (!written || typeof written.value === "string")
    return () => (written?.value as string) ?? outer;
  const texts = new Map(Object.entries(Object(written.value) as Record<string, string>));
  const names = Object.keys(keys).filter((key) => keys[key as keyof Keys] && key !== "message");
  if (texts.size === 0 || [...texts.values()].some((text) => typeof text !== "string"))
    cx.error(written, "`message` must be a text, or an object with a text for each key");
  for (const key of [...texts.keys()].filter((each) => !names.includes(each)))
    cx.error(
      written,
      `\`message\` names \`${key}\`, which this \`@check\` does not have${didYouMean(key, names)}`,
    );
  return (key) => texts.get(key) ?? outer;
}

function testRule(keys: Keys, message: string | undefined, cx: MacroContext): Rule[] {
  const { value, span } = keys.test as Spanned<Expression>;
  const type = cx.typeOf(value);
  const result = type?.kind === "function" ? resolve(type.returns) : undefined;
  if (resultOf(value) === "promise" || (result?.kind === "builtin" && result.name === "Promise"))
    cx.error(span, "`test` cannot be `async`, since checking does not wait", {
      help: "check the value after it has been read",
    });
  const fields = (keys.fields?.value as string[] | undefined)?.map((name) =>
    name.replace(/^#/, ""),
  );
  return [{ key: "test", value, message, span, fields }];
}

function rulesIn(use: Spanned<Keys>, outer: string | undefined, cx: MacroContext): Rule[] {
  const keys = use.value;
  const messageOf = messagesOf(keys, outer, cx);
  const present = Object.entries(keys).filter(([, each]) => each?.value !== undefined);
  if (keys.fields && !keys.test)
    cx.error(keys.fields, "`fields` needs a `test`, which gets those fields");
  else if (keys.message && Object.values(keys).filter(Boolean).length === 1)
    cx.error(keys.message, "`message` needs a rule beside it, such as `minLength`");
  return present.flatMap(([name, each]): Rule[] => {
    if (name === "message" || name === "fields") return [];
    const key = name as Rule["key"];
    const message = messageOf(key);
    if (key === "test") return testRule(keys, message, cx);
    if (key === "each")
      return [
        { key, value: rulesIn(each as Spanned<Keys>, message, cx), message, span: each.span },
      ];
    const values = /^(integer|uniqueItems|format)$/.test(key) ? [each] : constantIn(key, each, cx);
    return values.flatMap((value) => ruleOf(key, value, message, cx));
  });
}

/** A union's member has no declaration to carry rules, so one in its comment is reported. */
export function refuseOnVariants(variants: readonly Variant[], cx: MacroContext): void {
  for (const variant of variants)
    if (variant.attributes.some(({ name }) => name === "check")) cx.attribute(check, variant);
}

/** The rules of every `@check` that stands on a declaration. */
export const attributeRules = (owner: DeriveInput | Field, cx: MacroContext): Rule[] =>
  owner.attributes.some(({ name }) => name === "check")
    ? cx.attribute(check, owner).flatMap((use) => rulesIn(use, undefined, cx))
    : [];
