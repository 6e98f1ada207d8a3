// The types whose values are their own JSON, so that reading or writing one is only a test.
import {
  type Expression,
  isPrimitive,
  type Primitive,
  quote,
  type TupleType,
  type Type,
} from "../../../toolkit/index.ts";
import { isCustomised } from "./attributes.ts";
import { type Converter, hasRules, type Site, withRulesOf } from "./site.ts";
import { wireOf } from "./wire.ts";

export interface JsonTest {
  test(json: Expression): Expression;
  /** What an error says was expected. */
  what: string;
}

export const showValue = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

/** `one of "a", "b"` */
export function oneOf(values: readonly (Primitive | Expression)[]): string {
  if (values.some((value) => typeof value === "object" && value)) return "one of the enum's values";
  const shown = [...new Set(values.map(showValue))];
  return shown.length > 1 ? `one of ${shown.join(", ")}` : (shown[0] ?? "nothing");
}

/** A type's text for a message: on one line, short, and without its comments. */
export const labelOf = (text: string): string =>
  text
    .replace(
      /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\/\*[^]*?\*\/|\/\/.*/g,
      (_, string = " ") => string as string,
    )
    .replace(/\s+/g, " ")
    .replace(/^[ |]+/, "")
    .replace(/^(.{60}).+/, "$1…");

export function testOf(type: Type, site: Site): JsonTest | undefined {
  const wire = wireOf(type, site);
  switch (wire.kind) {
    case "string":
    case "boolean":
      return { what: wire.kind, test: (json) => quote.expression`typeof ${json} === ${wire.kind}` };
    case "number":
      return { what: "number", test: (json) => quote.expression`Number.isFinite(${json})` };
    case "null":
      return { what: "null", test: (json) => quote.expression`${json} === null` };
    case "never":
      return { what: "nothing", test: () => quote.expression`false` };
    case "literal":
      if (typeof wire.value === "bigint") return undefined;
      return {
        what: showValue(wire.value),
        test: (json) => quote.expression`${json} === ${wire.value}`,
      };
    case "pattern":
      return {
        what: `a string like ${wire.type.text}`,
        test: (json) =>
          quote.expression`typeof ${json} === "string" && ${new RegExp(wire.pattern)}.test(${json})`,
      };
    case "declared": {
      const { shape, body } = wire.definition;
      const isPlain = shape === "alias" && !isCustomised(wire.type) && body.kind !== "union";
      return isPlain && !hasRules(wire.type, site)
        ? testOf(body, withRulesOf(wire.definition, site))
        : undefined;
    }
    case "union": {
      const members = wire.type.variants || wire.type.members.length > 4 ? [] : wire.type.members;
      const tests = members.map((member) => testOf(member, site));
      if (members.length === 0 || tests.includes(undefined)) return undefined;
      return {
        what: tests.map((each) => each!.what).join(" or "),
        test: (json) =>
          quote.join(
            "||",
            tests.map((each) => each!.test(json)),
            false,
          ),
      };
    }
    default:
      return undefined;
  }
}

/** What a function of the user's accepts, where its parameter names types that are their own JSON. */
export const checkedInput = (converter: Converter | undefined, site: Site): Type | undefined =>
  converter?.takes && isPrimitive(converter.takes) && testOf(converter.takes, site)
    ? converter.takes
    : undefined;

export interface Lengths {
  least: number;
  most: number;
  what: string;
}

export function lengthsOf({ elements }: TupleType): Lengths {
  const least = elements.filter(({ optional, rest }) => !optional && !rest).length;
  const most = elements.some(({ rest }) => rest) ? Infinity : elements.length;
  const range =
    least === most ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  return { least, most, what: `an array of length ${range}` };
}

export function wrongLength(list: Expression, { least, most }: Lengths): Expression {
  if (least === most) return quote.expression`${list}.length !== ${least}`;
  return most === Infinity
    ? quote.expression`${list}.length < ${least}`
    : quote.expression`${list}.length < ${least} || ${list}.length > ${most}`;
}
