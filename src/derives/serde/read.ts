// Readers. Each is a function of `json` and `depth` that gives a value or the runtime's `FAIL`.
import {
  type DeriveInput,
  type Expression,
  type Identifier,
  quote,
  reachOf,
  type Statement,
  type Type,
} from "../../toolkit/index.ts";
import { not, runtime } from "../shared/code.ts";
import { lineageOf } from "../shared/strategy.ts";
import { callable, serde, type TypeOptions } from "./attributes.ts";
import { structOf } from "./fields.ts";
import { type Form, formOf, inlineForm, isCustomised } from "./forms.ts";
import { allows, membersOf } from "./outline.ts";
import { readList, readMap } from "./read-collections.ts";
import { readUnits, readVariants } from "./read-enum.ts";
import { type Build, buildObject, readStruct, readTransparent } from "./read-struct.ts";
import { readUnion } from "./read-union.ts";
import { asFunction, helperFor, parameterOf, parametersIn, type Site } from "./site.ts";
import { wireOf } from "./wire.ts";

export const JSON_VALUE = quote.expression`json`;
export const DEPTH = quote.expression`depth`;
export const DEEPER = quote.expression`depth + 1`;
export const FAIL = runtime("FAIL");

export const expected = (what: string, json: Expression = JSON_VALUE): Expression =>
  quote.expression`${runtime("expected")}(${what}, ${json})`;

export const finish = (value: unknown): Statement[] =>
  quote.statements`return issues ? ${runtime("fail")}(issues) : ${value};`;

/** Only a type that can reach itself can be nested without end. */
export const depthCheck = (type: Type): Statement[] =>
  reachOf(type).recursive ? quote.statements`if (depth > 1000) ${runtime("tooDeep")}();` : [];

export const showValue = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

interface Check {
  test(json: Expression): Expression;
  what: string;
}

/** For a type whose values are their own JSON, so that reading one is only a test. */
export function checkOf(type: Type, site: Site): Check | undefined {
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
      return typeof wire.value === "bigint"
        ? undefined
        : {
            what: showValue(wire.value),
            test: (json) => quote.expression`${json} === ${wire.value}`,
          };
    case "pattern":
      return {
        what: `a string like ${wire.text}`,
        test: (json) =>
          quote.expression`typeof ${json} === "string" && ${new RegExp(wire.pattern)}.test(${json})`,
      };
    case "declared":
      return wire.definition.shape === "alias" &&
        !isCustomised(wire.type) &&
        wire.definition.body.kind !== "union"
        ? checkOf(wire.definition.body, site)
        : undefined;
    case "union": {
      const members = wire.variants || wire.members.length > 4 ? [] : wire.members;
      const checks = members.map((member) => checkOf(member, site));
      if (members.length === 0 || checks.includes(undefined)) return undefined;
      return {
        what: checks.map((check) => check!.what).join(" or "),
        test: (json) =>
          quote.join(
            "||",
            checks.map((check) => check!.test(json)),
            false,
          ),
      };
    }
    default:
      return undefined;
  }
}

/** The value that `json` stands for, or `FAIL`. */
export function read(type: Type, site: Site, json: Expression, depth: Expression): Expression {
  const check = checkOf(type, site);
  if (check) return quote.expression`${check.test(json)} ? ${json} : ${expected(check.what, json)}`;
  const wire = wireOf(type, site);
  const call = (key: Type, inner: Site, body: (self: Identifier) => Statement[]): Expression =>
    helperFor(key, inner, [JSON_VALUE, DEPTH], body)(json, depth);
  switch (wire.kind) {
    case "undefined":
      return quote.expression`${json} == null ? undefined : ${expected("nothing", json)}`;
    case "literal":
      return quote.expression`${runtime("readBigInt")}(${json}) === ${wire.value} ? ${wire.value} : ${expected(`"${wire.value}"`, json)}`;
    case "member":
      return call(type, site, () => readUnits([wire.variant]));
    case "builtin":
      return wire.builtin.read(json, site.zone);
    case "any": {
      const copy = quote.expression`${runtime("readJson")}(${json}, ${depth})`;
      return wire.objectOnly
        ? quote.expression`typeof ${json} === "object" && ${json} ? ${copy} : ${expected("object", json)}`
        : copy;
    }
    case "parameter":
      return quote.expression`${parameterOf(site, wire.name)}(${json}, ${depth})`;
    case "manual":
      return quote.expression`${json} === undefined ? ${expected(wire.type.name, json)} : ${runtime("readWith")}((value) => ${wire.definition.reference}.fromJSON(value), ${json}, ${depth})`;
    case "derived":
      return quote.expression`${wire.definition.reference}["~read"](${json}, ${depth}, ...${wire.type.arguments.map((each) => argumentReader(each, site))})`;
    case "declared": {
      const inner = wire.definition.shape === "alias" ? site : { ...site, zone: undefined };
      return call(wire.type, inner, (self) =>
        readDefinition(wire.definition, inner, buildObject, self),
      );
    }
    case "object":
      return call(wire, { ...site, zone: wire.index && site.zone }, () =>
        readStruct(structOf(wire, {}, site), site, buildObject),
      );
    case "union":
      return call(wire, site, (self) => readUnnamed(wire, wire.text, site, self));
    case "map":
      return call(wire, site, () => readMap(wire, site));
    default:
      return call(type, site, () => readList(wire as Type & { kind: "array" }, site));
  }
}

export const readerOf = (type: Type, site: Site): Expression =>
  asFunction([JSON_VALUE, DEPTH], read(type, site, JSON_VALUE, DEPTH));

/** One function for all uses, since a union that remembers its results tells them apart by it. */
function argumentReader(type: Type, site: Site): Expression {
  const reader = readerOf(type, site);
  if (reader.type === "Identifier" || site.zone || parametersIn(type, site).length > 0)
    return reader;
  return site.cx.helper(
    "readArgument",
    type,
    () =>
      quote.expression`function (json, depth) { return ${read(type, site, JSON_VALUE, DEPTH)}; }`,
  );
}

/** `if (test) code`, with two tests in a row joined into one. */
export function onlyIf(test: Expression, code: Statement[]): Statement[] {
  const [first] = code;
  if (code.length !== 1 || first?.type !== "IfStatement" || first.alternate)
    return quote.statements`if (${test}) ${code};`;
  const tests = (each: Expression): Expression[] =>
    each.type === "LogicalExpression" && each.operator === "&&"
      ? [...tests(each.left), each.right]
      : [each];
  return [{ ...first, test: quote.join("&&", [test, ...tests(first.test)], true) }];
}

/** Replaces the JSON in `variable` by `value`, and notes an issue at `key` if that is `FAIL`. */
export const replaceWith = (variable: Expression, value: Expression, key: unknown): Statement[] =>
  quote.statements`if ((${variable} = ${value}) === ${FAIL}) issues = ${runtime("failedAt")}(...${[quote.expression`issues`, ...(key === undefined ? [] : [key])]});`;

/** Turns the JSON in `variable` into a value of the type, or notes an issue at `key`. */
export function readInPlace(
  variable: Expression,
  type: Type,
  site: Site,
  key: unknown,
  depth = DEEPER,
): Statement[] {
  const check = checkOf(type, site);
  if (check)
    return quote.statements`if (${not(check.test(variable))}) issues = ${runtime("expectedAt")}(issues, ${key}, ${check.what}, ${variable});`;
  const present = presentPart(type);
  if (present === type || allows(type, "undefined"))
    return replaceWith(variable, read(type, site, variable, depth), key);
  return onlyIf(
    quote.expression`${variable} !== null`,
    readInPlace(variable, present, site, key, depth),
  );
}

/** The `T` of `T | null | undefined`, or else the type itself. */
export function presentPart(type: Type): Type {
  const present =
    type.kind === "union"
      ? type.members.filter(({ kind }) => kind !== "null" && kind !== "undefined")
      : [];
  return present.length === 1 ? present[0]! : type;
}

function readUnnamed(
  type: Type,
  name: string,
  site: Site,
  self: Expression,
  options: TypeOptions = {},
): Statement[] {
  if (type.kind !== "union")
    return quote.statements`return ${read(type, site, JSON_VALUE, DEPTH)};`;
  const form = inlineForm(type, site);
  return form
    ? readForm(form, type, site, buildObject, self)
    : readUnion({ type, name, members: membersOf(type), options, self }, site);
}

function readForm(form: Form, type: Type, site: Site, build: Build, self: Expression): Statement[] {
  switch (form.kind) {
    case "converted": {
      const converted = (json: Expression): Expression =>
        quote.expression`${runtime("attempt")}(${form.convert}, ${json})`;
      return quote.statements`
        if (depth > 1000) ${runtime("tooDeep")}();
        const wire = ${form.wire ? read(form.wire, site, JSON_VALUE, DEPTH) : quote.expression`json === undefined ? ${expected("a value")} : ${runtime("readJson")}(json, depth)`};
        return wire === ${FAIL} ? ${FAIL} : ${converted(quote.expression`wire`)};
      `;
    }
    case "transparent":
      return readTransparent(form.struct, form.field, build);
    case "struct":
      return readStruct(form.struct, site, build);
    case "units":
      return readUnits(form.variants);
    case "flags":
      return quote.statements`return typeof json === "number" && (json & (${form.mask})) >>> 0 === json ? json : ${expected("a combination of known flags")};`;
    case "variants":
      return readVariants(form, type, site, self);
    case "alias":
      return readUnnamed(form.type, type.text, site, self, form.options);
  }
}

/** The body of a declared type's reader. `self` is that reader, or anything else that is its alone. */
export function readDefinition(
  definition: DeriveInput,
  site: Site,
  build: Build,
  self: Expression,
): Statement[] {
  const body = readForm(formOf(definition, site), definition.type, site, build, self);
  // What a superclass demands of its instances holds for a subclass's too, and is checked first.
  return lineageOf(definition).reduceRight(
    (code, each) => validating(site.cx.attribute(serde, each).validate, code),
    body,
  );
}

export const validating = (validate: Expression | undefined, body: Statement[]): Statement[] =>
  validate
    ? quote.statements`const read = () => { ${body}; }; return ${runtime("validated")}(${callable(validate)}, read());`
    : body;
