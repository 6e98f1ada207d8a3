import {
  type Expression,
  type Field,
  type FieldValue,
  type Identifier,
  isPrimitive,
  leavesOf,
  type ObjectType,
  quote,
  type Statement,
  type Type,
} from "../../toolkit/index.ts";
import { not, runtime } from "../shared/code.ts";
import { fieldDefault } from "../shared/defaults.ts";
import { assignKey, keyOf } from "./access.ts";
import { callable } from "./attributes.ts";
import type { Struct, WireField } from "./fields.ts";
import { checkStruct, keysBeside, keysOf, structKeys } from "./keys.ts";
import { allows } from "./outline.ts";
import { readEntries } from "./read-collections.ts";
import {
  checkOf,
  DEEPER,
  DEPTH,
  depthCheck,
  expected,
  JSON_VALUE,
  onlyIf,
  presentPart,
  read,
  readInPlace,
  replaceWith,
} from "./read.ts";
import type { Site } from "./site.ts";

/** Code that stores a new value, made of its fields' values, in `result`. */
export type Build = (result: Identifier, values: FieldValue[], tag: Struct["tag"]) => Statement[];

export const buildObject: Build = (result, values, tag) => {
  const always = values
    .filter(({ when }) => !when)
    .map(({ field, value }) => [field.name, value] as const);
  return quote.statements`
    const ${result} = ${Object.fromEntries([...(tag ? [[tag.name, tag.value] as const] : []), ...always])};
    ${values.map(({ field, value, when }) => when && quote.statements`if (${when}) ${assignKey(result, field.name, value)};`)};
  `;
};

const RESULT = quote.local("result");
const DEFAULTS = quote.local("defaults");

/** What a missing field reads as. It is a function, since asking for a default that there is none of is an error. */
export function fallbackOf(
  { field, options, isUsed, site }: WireField,
  { options: outer }: Struct,
): (() => Expression | undefined) | undefined {
  if (options.default?.kind === "given")
    return () => quote.expression`${(options.default as { value: Expression }).value}()`;
  if (outer.default?.kind === "given" && options.default?.kind !== "bare")
    return () => field.access(DEFAULTS);
  const hasDefault =
    !isUsed ||
    field.initializer ||
    options.default?.kind === "bare" ||
    outer.default?.kind === "bare";
  return hasDefault ? () => fieldDefault(field, RESULT, site.cx) : undefined;
}

const hasFallback = (each: WireField, struct: Struct): boolean =>
  fallbackOf(each, struct) !== undefined;

export const mayBeAbsent = (field: Field): boolean =>
  field.optional || allows(field.type, "undefined");

/** What the user's function accepts, where its parameter names types that are their own JSON. */
export function wireTypeOf({ convert: custom, site }: WireField): Type | undefined {
  const takes = custom?.takes;
  return takes && isPrimitive(takes) && checkOf(takes, site) ? takes : undefined;
}

/** The field may be `null`, and the user's function says that it cannot take one. */
export const passesNull = ({ field, convert: custom }: WireField): boolean =>
  custom?.takes !== undefined &&
  allows(field.type, "null") &&
  !allows(custom.takes, "null") &&
  leavesOf(custom.takes).every(({ kind }) => kind !== "parameter" && kind !== "unreadable");

function readThrough(each: WireField, json: Expression, depth: Expression): Expression {
  const wire = wireTypeOf(each);
  const check = wire && checkOf(wire, each.site);
  const converted = quote.expression`${runtime("readWith")}(${each.convert!.call}, ${json}, ${depth})`;
  const checked = check
    ? quote.expression`${check.test(json)} ? ${converted} : ${expected(check.what, json)}`
    : converted;
  return passesNull(each) ? quote.expression`${json} === null ? null : ${checked}` : checked;
}

/** Turns the field's JSON in `variable` into its value. */
function convert(
  each: WireField,
  variable: Identifier,
  key: unknown,
  depth: Expression,
  isPresent: boolean,
): Statement[] {
  const { field, options, site, convert: custom } = each;
  const type = isPresent && !allows(field.type, "null") ? presentPart(field.type) : field.type;
  if (!custom && !options.validate) return readInPlace(variable, type, site, key, depth);
  const value = custom ? readThrough(each, variable, depth) : read(type, site, variable, depth);
  return replaceWith(
    variable,
    options.validate
      ? quote.expression`${runtime("validated")}(${callable(options.validate)}, ${value})`
      : value,
    key,
  );
}

/** Declares `variable`. It stays `undefined` if the field is missing and may be. */
function readField(
  each: WireField,
  hasDefault: boolean,
  variable: Identifier,
  source: Expression,
  key: unknown,
  depth: Expression,
): Statement[] {
  const { field } = each;
  const isNullable = allows(field.type, "null");
  if (mayBeAbsent(field) || hasDefault) {
    return quote.statements`
      let ${variable} = ${mayBeAbsent(field) && !isNullable ? quote.expression`${source} ?? undefined` : source};
      ${onlyIf(quote.expression`${variable} !== undefined`, convert(each, variable, key, depth, true))};
    `;
  }
  if (!isNullable)
    return quote.statements`let ${variable} = ${source}; ${convert(each, variable, key, depth, false)};`;
  // A missing field is `null` without a word to the user's functions.
  if (each.convert)
    return quote.statements`let ${variable} = ${source}; if (${variable} === undefined) ${variable} = null; else ${convert(each, variable, key, depth, false)};`;
  return quote.statements`let ${variable} = ${source} ?? null; ${convert(each, variable, key, depth, false)};`;
}

function readFlattened(each: WireField, struct: Struct, variable: Identifier): Statement[] {
  const keys = keysOf(each.field.type, each.site) ?? { names: [], rest: false };
  const { type } = each.field;
  const own = keys.rest
    ? quote.expression`${runtime("withoutKeys")}(json, ${keysBeside(struct, each)})`
    : keys.isStrict
      ? quote.expression`${runtime("onlyKeys")}(json, ${keys.names})`
      : JSON_VALUE;
  const isOptional =
    !keys.rest && (mayBeAbsent(each.field) || allows(type, "null") || fallbackOf(each, struct));
  const source = isOptional
    ? quote.expression`${runtime("hasAny")}(json, ${keys.names}) ? ${own} : undefined`
    : own;
  return readField(each, hasFallback(each, struct), variable, source, undefined, DEPTH);
}

function readNamed(each: WireField, struct: Struct, variable: Identifier): Statement[] {
  const { names } = each;
  if (names.length === 1)
    return readField(
      each,
      hasFallback(each, struct),
      variable,
      keyOf(JSON_VALUE, names[0]),
      names[0],
      DEEPER,
    );
  const key = quote.local(`${each.field.name}Key`);
  return quote.statements`
    const ${key} = ${runtime("keyAmong")}(json, ${names});
    issues = ${runtime("checkAliases")}(issues, json, ${names});
    ${readField(each, hasFallback(each, struct), variable, quote.expression`${runtime("getOwn")}(json, ${key})`, key, DEEPER)};
  `;
}

function valueOf(each: WireField, struct: Struct, variable: Identifier): FieldValue[] {
  const { field, isUsed } = each;
  const fallback = fallbackOf(each, struct)?.();
  if (!isUsed) return fallback ? [{ field, value: fallback }] : [];
  if (fallback)
    return [
      { field, value: quote.expression`${variable} === undefined ? ${fallback} : ${variable}` },
    ];
  return [
    {
      field,
      value: variable,
      when: field.optional ? quote.expression`${variable} !== undefined` : undefined,
    },
  ];
}

/** `steps` read the fields. Nothing is built, and no default is made, unless they all succeed. */
function assemble(
  struct: Struct,
  build: Build,
  steps: (variableOf: (each: WireField) => Identifier) => Statement[],
  rest: Statement[] = [],
): Statement[] {
  const variables = new Map(struct.fields.map((each) => [each, quote.local(each.field.name)]));
  const defaults =
    struct.options.default?.kind === "given" &&
    quote.statements`const ${DEFAULTS} = ${struct.options.default.value}();`;
  const made = build(
    RESULT,
    struct.fields.flatMap((each) => valueOf(each, struct, variables.get(each)!)),
    struct.tag,
  );
  const [only] = made;
  const isSimple = made.length === 1 && rest.length === 0 && only?.type === "VariableDeclaration";
  const checks = steps((each) => variables.get(each)!);
  return quote.statements`
    ${checks.length > 0 && quote.statements`let issues; ${checks}; if (issues) return ${runtime("fail")}(issues);`};
    ${defaults};
    ${isSimple ? quote.statements`return ${only.declarations[0]!.init};` : quote.statements`${made}; ${rest}; return ${RESULT};`};
  `;
}

/** The field's default is not its holder's, for whom a missing value stays missing. */
export const readTransparent = (struct: Struct, field: WireField, build: Build): Statement[] =>
  assemble(struct, build, (variableOf) =>
    readField(field, false, variableOf(field), JSON_VALUE, undefined, DEPTH),
  );

export const isDictionary = ({ index, fields }: ObjectType): boolean =>
  index !== undefined && fields.length === 0;

/** `isObject` says that the enum around the struct has checked that already. */
export function readStruct(
  struct: Struct,
  site: Site,
  build: Build,
  isObject = false,
): Statement[] {
  checkStruct(struct, site);
  const { type, options } = struct;
  const guard = quote.statements`
    ${!isObject && quote.statements`if (${not(quote.expression`${runtime(isDictionary(type) ? "isDictionary" : "isRecord")}(json)`)}) return ${expected("object")};`};
    ${depthCheck(type)};
  `;
  const others = isDictionary(type) && !struct.tag ? RESULT : quote.local("others");
  const { names } = structKeys(struct);
  // A key must not take the place of a field that has another name on the wire, or none.
  const taken = [...new Set([...names, ...type.fields.map(({ name }) => name)])];
  const entries = type.index
    ? quote.statements`const ${others} = {}; ${readEntries(type.index, site, taken, (_, value) => quote.statements`${runtime("setOwn")}(${others}, key, ${value});`)};`
    : [];
  if (others === RESULT)
    return quote.statements`${guard}; let issues; ${entries}; return issues ? ${runtime("fail")}(issues) : ${RESULT};`;
  const steps = (variableOf: (each: WireField) => Identifier): Statement[] => quote.statements`
    ${struct.fields.map((each) => each.isUsed && (each.options.flatten ? readFlattened : readNamed)(each, struct, variableOf(each)))};
    ${entries};
    ${options.denyUnknownFields && quote.statements`issues = ${runtime("denyUnknown")}(issues, json, ${names});`};
  `;
  return [
    ...guard,
    ...assemble(
      struct,
      build,
      steps,
      type.index ? quote.statements`${runtime("addFlattened")}(${RESULT}, ${others});` : [],
    ),
  ];
}
