import {
  type Expression,
  type FieldValue,
  type Identifier,
  type MacroContext,
  quote,
  readsInstance,
  runtime,
  type Statement,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import {
  addEarlyIssues,
  addIssues,
  addTestIssue,
  aliasRules,
  allOf,
  fieldRules,
  type Rule,
  type TestRule,
} from "../../check/index.ts";
import {
  DEFAULTS,
  fallbackOf,
  mayBeAbsent,
  passesNull,
  readsNullAsAbsent,
  RESULT,
} from "../format/absence.ts";
import { isInheritedKey, assignKey, keyOf } from "../format/access.ts";
import { isDictionary, type Struct, type WireField } from "../format/fields.ts";
import {
  checkStruct,
  keysAtRunTime,
  keysBeside,
  keysOf,
  namesOf,
  structKeys,
} from "../format/keys.ts";
import { allows, keyKindOf } from "../format/kinds.ts";
import { inZone, type Site } from "../format/site.ts";
import {
  DEEPER,
  DEPTH,
  depthCheck,
  expected,
  finish,
  JSON_VALUE,
  readInPlace,
  readThrough,
  replaceWith,
  requireObject,
  validated,
} from "./code.ts";
import { readEntries } from "./collections.ts";
import { partialSignatures } from "../format/signatures.ts";
import { readChecked } from "./rules.ts";

/** Makes `RESULT` of its fields' values. `more` sets the rest of it, and must run before it is locked. */
export type Build = (
  values: FieldValue[],
  more: Statement[],
  tag: Struct["tag"],
) => { create: Expression; complete: Statement[] };

export const buildObject: Build = (values, more, tag) => {
  const always = values
    .filter(({ when }) => !when)
    .map(({ field, value }) => [field.name, value] as const);
  const optional = values.flatMap(({ field, value, when }) =>
    when ? quote.statements`if (${when}) ${assignKey(RESULT, field.name, value)};` : [],
  );
  return {
    create: quote.expression`${Object.fromEntries([...(tag ? [[tag.name, tag.value] as const] : []), ...always])}`,
    complete: [...optional, ...more],
  };
};

/** Turns the field's JSON in `variable` into its value. */
function convert(
  each: WireField,
  variable: Identifier,
  key: unknown,
  depth: Expression,
  isPresent: boolean,
): Statement[] {
  const { field, options, site, convert: custom } = each;
  const type = isPresent && !allows(field.type, "null") ? withoutNullish(field.type) : field.type;
  const conditions = isPresent ? [quote.expression`${variable} !== undefined`] : [];
  // The user's function stands in for the type's reader, and so for its rules.
  const rules = [...(custom ? aliasRules(type, site) : []), ...fieldRules(field, site)];
  if (!custom && !options.validate)
    return rules.length > 0
      ? readChecked(variable, type, rules, site, { key, depth, conditions })
      : readInPlace(variable, type, site, key, depth, conditions);
  const read = custom
    ? readThrough(custom, site, variable, depth)
    : site.into(type, variable, depth);
  const value = passesNull(each) ? quote.expression`${variable} === null ? null : ${read}` : read;
  const whole = options.validate ? validated(options.validate, site, value) : value;
  return rules.length > 0
    ? readChecked(variable, type, rules, site, { key, depth, conditions, read: whole })
    : replaceWith(variable, whole, key, conditions);
}

/** What stands for no value in the field, where JSON's other way to say so must be turned into it. */
function nullishOf(each: WireField, hasDefault: boolean): Expression | undefined {
  if (readsNullAsAbsent(each)) return quote.expression`undefined`;
  const { field, convert } = each;
  const readsMissingAsNull =
    allows(field.type, "null") && !mayBeAbsent(field) && !hasDefault && !convert;
  return readsMissingAsNull ? quote.expression`null` : undefined;
}

/** `variable` stays `undefined` if the field is missing and may be. */
function convertField(
  each: WireField,
  hasDefault: boolean,
  variable: Identifier,
  key: unknown,
  depth: Expression,
): Statement[] {
  const mayBeMissing = mayBeAbsent(each.field) || hasDefault;
  const code = convert(each, variable, key, depth, mayBeMissing);
  // A missing field is `null` without a word to the user's functions.
  return !mayBeMissing && each.convert && allows(each.field.type, "null")
    ? quote.statements`if (${variable} === undefined) ${variable} = null; else ${code};`
    : code;
}

/** Declares `variable`, and reads `source` into it. */
function readField(
  each: WireField,
  hasDefault: boolean,
  variable: Identifier,
  source: Expression,
  key: unknown,
  depth: Expression,
): Statement[] {
  const nullish = nullishOf(each, hasDefault);
  return quote.statements`
    let ${variable} = ${nullish ? quote.expression`${source} ?? ${nullish}` : source};
    ${convertField(each, hasDefault, variable, key, depth)};
  `;
}

const hasFallback = (each: WireField, struct: Struct): boolean =>
  fallbackOf(each, struct) !== undefined;

function readFlattened(each: WireField, struct: Struct, variable: Identifier): Statement[] {
  const keys = keysOf(each.field.type, each.site) ?? { names: [], rest: false };
  const { type } = each.field;
  const beside = namesOf(keysBeside(struct, each));
  const mayBeMissing = mayBeAbsent(each.field) || allows(type, "null") || hasFallback(each, struct);
  if (keys.sealed) {
    const part = quote.expression`${runtime("flattenedPart")}(json, ${keysAtRunTime(keys)}, ${beside}, ${mayBeMissing})`;
    return readField(each, hasFallback(each, struct), variable, part, undefined, DEPTH);
  }
  const own = keys.rest
    ? quote.expression`${runtime("withoutKeys")}(json, ${beside})`
    : keys.isStrict
      ? quote.expression`${runtime("onlyKeys")}(json, ${keys.names})`
      : JSON_VALUE;
  const isOptional = !keys.rest && mayBeMissing;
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

/** The fields that stand under one ordinary key, as they are, come out in one pattern. That is shorter in a bundle. */
function readFields(struct: Struct, variableOf: (each: WireField) => Identifier): Statement[] {
  const used = struct.fields.filter(({ isUsed }) => isUsed);
  const direct = new Set(
    used.filter(
      (each) =>
        !each.options.flatten &&
        each.names.length === 1 &&
        !isInheritedKey(each.names[0]) &&
        !nullishOf(each, hasFallback(each, struct)),
    ),
  );
  const pattern = Object.fromEntries([...direct].map((each) => [each.names[0], variableOf(each)]));
  const read = (each: WireField): Statement[] =>
    direct.has(each)
      ? convertField(each, hasFallback(each, struct), variableOf(each), each.names[0], DEEPER)
      : (each.options.flatten ? readFlattened : readNamed)(each, struct, variableOf(each));
  return quote.statements`
    ${direct.size > 0 && quote.statements`let { ${pattern} } = json;`};
    ${used.map(read)};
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

const fieldNamed = ({ fields }: Struct, name: string): WireField | undefined =>
  fields.find(({ field }) => field.name === name);

/** The keys that a field's issues may stand at. A flattened one has none of its own. */
function issueKeys(struct: Struct, name: string): unknown[] {
  const each = fieldNamed(struct, name);
  return each?.options.flatten ? [undefined] : (each?.names ?? [name]);
}

/** The rules on a whole struct. */
interface Ruled {
  rules: Rule[];
  type: Type;
  cx: MacroContext;
}

/** Returns the value that has been built, unless it breaks a rule of its type. */
function returnChecked(struct: Struct, { rules, type, cx }: Ruled): Statement[] {
  const keyOfField = (name: string): unknown => issueKeys(struct, name)[0];
  const types = [type];
  return quote.statements`${addIssues(rules, { value: RESULT, types, cx }, { keyOfField })}; ${finish(RESULT)};`;
}

/** With an issue elsewhere there is no value yet, so a test of some fields gets an object of those. */
function testEarly(
  rule: TestRule,
  struct: Struct,
  variableOf: (each: WireField) => Identifier,
  cx: MacroContext,
): Statement[] {
  const conditions: Expression[] = [];
  const entries = rule.fields!.map((name) => {
    const each = fieldNamed(struct, name);
    if (!each) return [name, struct.tag?.value];
    const value = valueOf(each, struct, variableOf(each))[0]?.value;
    if (!value || !readsInstance(value)) return [name, value];
    // Its default is made from the other fields.
    conditions.push(
      quote.expression`${each.isUsed && quote.expression`${variableOf(each)} !== undefined`}`,
    );
    return [name, variableOf(each)];
  });
  const fields = quote.local("fields");
  const [key] = issueKeys(struct, rule.fields!.at(-1)!);
  const steps = quote.statements`
    ${makeDefaults(struct)};
    const ${fields} = ${Object.fromEntries(entries)};
    ${addTestIssue(rule, { value: fields, cx }, key, { isPartial: true })};
  `;
  return conditions.length > 0 ? quote.statements`if (${allOf(conditions)}) ${steps};` : steps;
}

const makeDefaults = ({ options }: Struct): Statement[] =>
  options.default?.kind === "given"
    ? quote.statements`const ${DEFAULTS} = ${options.default.value}();`
    : [];

/** `steps` read the fields. Nothing is built, and no default is made, unless they all succeed. */
function assemble(
  struct: Struct,
  build: Build,
  steps: (variableOf: (each: WireField) => Identifier) => Statement[],
  rest: Statement[] = [],
  ruled?: Ruled,
): Statement[] {
  const variables = new Map(struct.fields.map((each) => [each, quote.local(each.field.name)]));
  const valuesOf = (each: WireField): FieldValue[] => valueOf(each, struct, variables.get(each)!);
  const stored = struct.fields.flatMap((each) =>
    each.store
      ? valuesOf(each).flatMap(({ value, when }) => {
          const code = each.store!(RESULT, value);
          return when ? quote.statements`if (${when}) { ${code}; }` : code;
        })
      : [],
  );
  const values = struct.fields.filter(({ store }) => !store).flatMap(valuesOf);
  const { create, complete } = build(values, [...stored, ...rest], struct.tag);
  const variableOf = (each: WireField): Identifier => variables.get(each)!;
  const checks = steps(variableOf);
  const early =
    ruled &&
    addEarlyIssues(
      ruled.rules,
      (name) => issueKeys(struct, name),
      (rule) => testEarly(rule, struct, variableOf, ruled.cx),
    );
  const end = ruled ? returnChecked(struct, ruled) : quote.statements`return ${RESULT};`;
  return quote.statements`
    ${(checks.length > 0 || ruled) && quote.statements`let issues;`};
    ${checks};
    ${checks.length > 0 && quote.statements`if (issues) ${quote.statements`${early}; return ${runtime("fail")}(issues);`};`};
    ${makeDefaults(struct)};
    ${complete.length === 0 && !ruled ? quote.statements`return ${create};` : quote.statements`const ${RESULT} = ${create}; ${complete}; ${end};`};
  `;
}

/** The field's default is not its holder's, for whom a missing value stays missing. */
export function readTransparent(struct: Struct, each: WireField, build: Build): Statement[] {
  const isContents = each.store !== undefined && each.field.optional;
  // An earlier release wrote a subclass of `Array` or `Set` as `{}`.
  const field = isContents ? { ...each, field: { ...each.field, optional: false } } : each;
  const isList =
    isContents && (each.field.type.kind !== "map" || !keyKindOf(each.field.type, each.site));
  const source = isList ? quote.expression`${runtime("listOrEmpty")}(json)` : JSON_VALUE;
  return assemble(struct, build, (variableOf) =>
    readField(field, false, variableOf(each), source, undefined, DEPTH),
  );
}

/** `isObject` says that the enum around the struct has checked that already. */
export function readStruct(
  struct: Struct,
  site: Site,
  build: Build,
  rules: Rule[],
  isObject = false,
): Statement[] {
  checkStruct(struct, site);
  const { type, options } = struct;
  // Rules about items, on a subclass of `Array` or the like, are about its contents.
  const whole =
    struct.fields.find(({ field }) => field.access(RESULT) === RESULT)?.field.type ?? type;
  const ruled = rules.length > 0 ? { rules, type: whole, cx: site.cx } : undefined;
  const guard = quote.statements`
    ${!isObject && (isDictionary(type) ? quote.statements`if (!${runtime("isDictionary")}(json)) return ${expected("object")};` : requireObject())};
    ${depthCheck(type)};
  `;
  const others = isDictionary(type) && !struct.tag ? RESULT : quote.local("others");
  const names = namesOf(structKeys(struct));
  const own = type.fields.map(({ name }) => name);
  // A key must not take the place of a field that has another name on the wire, or none.
  const taken = Array.isArray(names)
    ? [...new Set([...names, ...own])]
    : quote.expression`${names}.concat(${own})`;
  const entries = type.index
    ? quote.statements`const ${others} = {}; ${readEntries(type.index, isDictionary(type) ? site : inZone(site, undefined), taken, (_, value) => quote.statements`${runtime("setOwn")}(${others}, key, ${value});`, partialSignatures(type))};`
    : [];
  if (others === RESULT)
    return quote.statements`
      ${guard};
      let issues;
      ${entries};
      ${ruled ? quote.statements`if (issues) return ${runtime("fail")}(issues); ${returnChecked(struct, ruled)};` : finish(RESULT)};
    `;
  const steps = (variableOf: (each: WireField) => Identifier): Statement[] => quote.statements`
    ${readFields(struct, variableOf)};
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
      ruled,
    ),
  ];
}
