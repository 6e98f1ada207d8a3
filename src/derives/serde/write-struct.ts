import { type Expression, quote, type Statement } from "../../toolkit/index.ts";
import { not, runtime } from "../shared/code.ts";
import { assignKey, keyOf } from "./access.ts";
import type { Struct, WireField } from "./fields.ts";
import { checkStruct, keysBeside, keysOf, structKeys } from "./keys.ts";
import { allows, formIn } from "./outline.ts";
import { isDictionary, mayBeAbsent, passesNull } from "./read-struct.ts";
import { presentPart } from "./read.ts";
import type { Site } from "./site.ts";
import { writeEntries } from "./write-collections.ts";
import { guarded, unfit, write } from "./write.ts";

const RESULT = quote.local("json");

export function writeField(each: WireField, value: Expression, key: unknown): Expression {
  const { field, site, convert, options } = each;
  if (convert) {
    const json = quote.expression`${runtime("writeWith")}(${convert.call}, ${value}, ${key})`;
    return passesNull(each) ? quote.expression`${value} === null ? null : ${json}` : json;
  }
  const isPresent = options.flatten || (key !== undefined && !allows(field.type, "null"));
  return write(isPresent ? presentPart(field.type) : field.type, site, value, key);
}

interface Entry {
  /** Absent for a flattened field. */
  name?: string;
  value: Expression;
  when: Expression[];
  reserved?: string[];
}

function entryOf(each: WireField, struct: Struct, holder: Expression, isInstance: boolean): Entry {
  const { field, options, names, site } = each;
  const source = isInstance || !field.optional ? field.access(holder) : keyOf(holder, field.name);
  const isAbsent =
    options.flatten && allows(field.type, "null")
      ? quote.expression`${source} == null`
      : mayBeAbsent(field)
        ? quote.expression`${source} === undefined`
        : undefined;
  const when = [
    ...(isAbsent ? [isAbsent] : []),
    ...(options.skipSerializingIf
      ? [quote.expression`${options.skipSerializingIf}(${source})`]
      : []),
  ].map(not);
  if (!options.flatten) return { name: names[0], value: writeField(each, source, names[0]), when };
  const json = writeField(each, source, undefined);
  const form = formIn(presentPart(field.type), site);
  const isExternal = form?.kind === "variants" && form.tagging.style === "external";
  return {
    value: isExternal ? quote.expression`${runtime("asEntry")}(${json})` : json,
    when,
    reserved: keysOf(field.type, site)?.rest ? keysBeside(struct, each) : undefined,
  };
}

interface Options {
  /** `value` is known to be an object. */
  isObject?: boolean;
  /** Keys that come before the fields. */
  first?: Record<string, unknown>;
  /** What is returned, given the struct's JSON. */
  wrap?: (json: Expression) => Expression;
}

export function writeStruct(
  struct: Struct,
  site: Site,
  value: Expression,
  { isObject = false, first = {}, wrap = (json) => json }: Options = {},
): Statement[] {
  checkStruct(struct, site);
  const { type } = struct;
  const entries = struct.fields
    .filter(({ isUsed }) => isUsed)
    .map((each) => entryOf(each, struct, value, isObject && !struct.tag));
  // Keys keep the order of the fields, so the literal ends at the first that may be left out.
  const stop = entries.findIndex(({ name, when }) => name === undefined || when.length > 0);
  const [leading, later] = stop < 0 ? [entries, []] : [entries.slice(0, stop), entries.slice(stop)];
  const literal = quote.expression`${{ ...first, ...Object.fromEntries(leading.map((entry) => [entry.name, entry.value])) }}`;
  const steps = later.flatMap(({ name, value: json, when, reserved }) => {
    const add =
      name === undefined
        ? quote.expression`${runtime("addFlattened")}(${RESULT}, ${json}, ...${reserved ? [reserved] : []})`
        : assignKey(RESULT, name, json);
    return when.length > 0
      ? quote.statements`if (${quote.join("&&", when, true)}) ${add};`
      : quote.statements`${add};`;
  });
  const rest = type.index
    ? writeEntries(
        type.index,
        site,
        value,
        RESULT,
        type.fields.map(({ name }) => name),
        structKeys(struct).names,
      )
    : [];
  const body =
    steps.length + rest.length === 0
      ? quote.statements`return ${wrap(literal)};`
      : quote.statements`const ${RESULT} = ${literal}; ${steps}; ${rest}; return ${wrap(RESULT)};`;
  const [test, what] = isDictionary(type)
    ? (["isDictionary", "plain object"] as const)
    : (["isRecord", "object"] as const);
  return quote.statements`
    ${!isObject && quote.statements`if (!${runtime(test)}(${value})) ${unfit(what, value)};`};
    ${guarded(type, value, body)};
  `;
}
