import {
  type Expression,
  quote,
  runtime,
  type Statement,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { mayBeAbsent, passesNull } from "../format/absence.ts";
import { assignKey, keyOf } from "../format/access.ts";
import { isDictionary, type Struct, type WireField } from "../format/fields.ts";
import { checkStruct, keysBeside, keysOf, knownPart } from "../format/keys.ts";
import { allows, formIn } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { deeper, guarded, unfit, write } from "./code.ts";
import { writeEntries } from "./collections.ts";

const JSON_OBJECT = quote.local("json");

export function writeField(
  each: WireField,
  value: Expression,
  key: unknown,
  depth: Expression,
): Expression {
  const { field, site, convert, options } = each;
  if (convert) {
    const json = quote.expression`${runtime("writeWith")}(${convert.call}, ${value}, ${key}, ${depth})`;
    return passesNull(each) ? quote.expression`${value} === null ? null : ${json}` : json;
  }
  const isPresent = options.flatten || (key !== undefined && !allows(field.type, "null"));
  return write(isPresent ? withoutNullish(field.type) : field.type, site, value, key, depth);
}

interface Entry {
  /** Absent for a flattened field. */
  name?: string;
  value: Expression;
  when: Expression[];
  reserved?: string[];
}

/** A plain object's optional key may be one that every object inherits. */
export const sourceOf = (
  { field }: WireField,
  holder: Expression,
  isInstance: boolean,
): Expression => (isInstance || !field.optional ? field.access(holder) : keyOf(holder, field.name));

/** What must hold for a field to be written. */
export function conditionsOf({ field, options }: WireField, source: Expression): Expression[] {
  const isNull = options.flatten && allows(field.type, "null");
  return [
    ...(isNull ? [quote.expression`${source} != null`] : []),
    ...(!isNull && mayBeAbsent(field) ? [quote.expression`${source} !== undefined`] : []),
    ...(options.skipSerializingIf
      ? [quote.expression`!${options.skipSerializingIf}(${source})`]
      : []),
  ];
}

function entryOf(
  each: WireField,
  struct: Struct,
  holder: Expression,
  isInstance: boolean,
  depth: Expression,
): Entry {
  const { field, options, names, site } = each;
  const source = sourceOf(each, holder, isInstance);
  const when = conditionsOf(each, source);
  if (!options.flatten)
    return { name: names[0], value: writeField(each, source, names[0], deeper(depth)), when };
  const json = writeField(each, source, undefined, depth);
  const form = formIn(withoutNullish(field.type), site);
  const keys = keysOf(field.type, site);
  const isExternal =
    keys?.sealed || (form?.kind === "variants" && form.tagging.style === "external");
  return {
    value: isExternal ? quote.expression`${runtime("asEntry")}(${json})` : json,
    when,
    reserved: keys?.rest || keys?.sealed ? knownPart(keysBeside(struct, each)).names : undefined,
  };
}

export interface StructOptions {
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
  depth: Expression,
  { isObject = false, first = {}, wrap = (json) => json }: StructOptions = {},
): Statement[] {
  checkStruct(struct, site);
  const { type } = struct;
  const entries = struct.fields
    .filter(({ isUsed }) => isUsed)
    .map((each) => entryOf(each, struct, value, isObject && !struct.tag, depth));
  // Keys keep the order of the fields, so the literal ends at the first that may be left out.
  const stop = entries.findIndex(({ name, when }) => name === undefined || when.length > 0);
  const [leading, later] = stop < 0 ? [entries, []] : [entries.slice(0, stop), entries.slice(stop)];
  const literal = quote.expression`${{ ...first, ...Object.fromEntries(leading.map((entry) => [entry.name, entry.value])) }}`;
  const steps = later.flatMap(({ name, value: json, when, reserved }) => {
    const add =
      name === undefined
        ? quote.expression`${runtime("addFlattened")}(${JSON_OBJECT}, ${json}, ...${reserved ? [reserved] : []})`
        : assignKey(JSON_OBJECT, name, json);
    return when.length > 0
      ? quote.statements`if (${quote.join("&&", when, true)}) ${add};`
      : quote.statements`${add};`;
  });
  const rest = type.index ? writeEntries(struct, site, value, JSON_OBJECT, depth) : [];
  const body =
    steps.length + rest.length === 0
      ? quote.statements`return ${wrap(literal)};`
      : quote.statements`const ${JSON_OBJECT} = ${literal}; ${steps}; ${rest}; return ${wrap(JSON_OBJECT)};`;
  const [test, what] = isDictionary(type)
    ? (["isDictionary", "plain object"] as const)
    : (["isRecord", "object"] as const);
  return quote.statements`
    ${!isObject && quote.statements`if (!${runtime(test)}(${value})) ${unfit(what, value)};`};
    ${guarded(type, value, depth, body)};
  `;
}
