// Readers for enums: those with no data, and serde's four forms of those with some.
import {
  type Expression,
  quote,
  runtime,
  type Statement,
  type Type,
} from "../../../toolkit/index.ts";
import { aliasRules, typeRules } from "../../check/index.ts";
import { keyOf } from "../format/access.ts";
import type { Variants } from "../format/forms.ts";
import { keysOf } from "../format/keys.ts";
import { warnOfDropped } from "../format/origins.ts";
import { isUnit, payloadOf } from "../format/payload.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { oneOf, showValue } from "../format/tests.ts";
import { declaredIn } from "../format/variants.ts";
import {
  DEEPER,
  DEPTH,
  expected,
  FAIL,
  JSON_VALUE,
  readAs,
  refuseUnknown,
  requireObject,
  unknownTag,
  validating,
} from "./code.ts";
import { buildObject, readStruct } from "./struct.ts";
import { readAmong } from "./union.ts";

/** The list for an error. It is made at run time where only the program knows the values. */
function knownOf(variants: WireVariant[]): string | Expression {
  const names = variants.map((each) => each.names[0]);
  return names.some((name) => typeof name === "object")
    ? quote.expression`"one of " + ${names}.map((name) => JSON.stringify(name)).join(", ")`
    : oneOf(names);
}

/** The cases of a switch on a wire name. Of two variants with one name, the first takes it. */
function casesOf(
  variants: WireVariant[],
  body: (each: WireVariant) => Statement[],
): { values: unknown[]; body: Statement[] }[] {
  const seen = new Set<unknown>();
  return variants.flatMap((each) => {
    const values = each.names.filter((name) => !seen.has(name) && seen.add(name));
    return values.length > 0 ? [{ values, body: body(each) }] : [];
  });
}

const isLikeNames = (json: Expression, variants: WireVariant[]): Expression => {
  const kinds = new Set(
    variants.map(({ names: [name] }) => (typeof name === "object" ? "number" : typeof name)),
  );
  return quote.join(
    "||",
    [...kinds].map((kind) => quote.expression`typeof ${json} === ${kind}`),
    false,
  );
};

export function readUnits(all: WireVariant[]): Statement[] {
  const variants = all.filter(({ isUsed }) => isUsed);
  const isSame = ({ names, variant }: WireVariant): boolean =>
    names.length === 1 && names[0] === variant.discriminant && names[0] !== 0;
  const same = [...new Set(variants.filter(isSame).map(({ names }) => names[0]))];
  const cases = [
    ...(same.length > 0 ? [{ values: same, body: quote.statements`return json;` }] : []),
    ...casesOf(
      variants.filter((each) => !isSame(each)),
      ({ variant }) => quote.statements`return ${variant.value};`,
    ),
  ];
  const other = variants.find(({ options }) => options.other);
  return quote.statements`
    ${quote.switch(JSON_VALUE, cases)};
    ${other && quote.statements`if (${isLikeNames(JSON_VALUE, variants)}) return ${other.variant.value};`};
    return ${runtime("refuseVariant")}(${knownOf(variants)}, json);
  `;
}

const TAGGED = quote.expression`tagged`;

/** Reads a variant whose fields are the keys of `json`. */
function readPayload(
  form: Variants,
  each: WireVariant,
  site: Site,
  isObject: boolean,
  hasTag = true,
): Statement[] {
  const payload = payloadOf(form, each, site);
  if (payload.kind === "struct") {
    const { type } = each.variant;
    for (const held of new Set([type, declaredIn(type)])) warnOfDropped(held, site);
    const rules = type.kind === "named" ? aliasRules(type, site) : typeRules(type, site);
    const body = readStruct(payload.struct, site, buildObject, rules, isObject);
    return validating(payload.struct.options.validate, site, body);
  }
  if (payload.isWhole && hasTag) return readAs(payload.type, site);
  const own =
    form.tagging.style === "internal"
      ? quote.expression`${runtime("withoutKeys")}(json, ${[form.tagging.tag]})`
      : JSON_VALUE;
  const tag = payload.tagKey === undefined ? {} : { [payload.tagKey]: payload.tagValue };
  const keys = payload.isStricter ? keysOf(payload.type, site) : undefined;
  return quote.statements`
    ${!isObject && requireObject()};
    const tagged = { ...${own}, ${tag} };
    ${keys && !keys.rest && refuseUnknown(TAGGED, keys.names)};
    return ${site.into(payload.type, TAGGED, DEPTH)};
  `;
}

/** Reads a variant whose fields are under `key`. One with no fields may have nothing there. */
function readContent(
  form: Variants,
  each: WireVariant,
  site: Site,
  content: Expression,
  key: unknown,
): Statement[] {
  return quote.statements`
    const readContent = (json, depth) => { ${readPayload(form, each, site, false)}; };
    const value = readContent(${isUnit(each) ? quote.expression`${content} ?? {}` : content}, ${DEEPER});
    return value === ${FAIL} ? ${runtime("fail")}(${runtime("failedAt")}(undefined, ${key})) : value;
  `;
}

const readEmpty = (form: Variants, each: WireVariant, site: Site): Statement[] =>
  quote.statements`json = {}; ${readPayload(form, each, site, true, false)};`;

function readExternal(
  form: Variants,
  variants: WireVariant[],
  site: Site,
  other: WireVariant | undefined,
): Statement[] {
  const name = quote.expression`name`;
  const asKeys = variants.map((each) => ({
    ...each,
    names: each.names.map(String) as WireVariant["names"],
  }));
  const cases = casesOf(
    asKeys,
    (each) => quote.statements`
    ${!isUnit(each) && quote.statements`if (name === json) return ${runtime("refuse")}(${`the variant ${showValue(each.names[0])} has fields, and must be an object with that key`});`};
    ${readContent(form, each, site, isUnit(each) ? quote.expression`name === json ? null : json[name]` : quote.expression`json[name]`, name)};
  `,
  );
  return quote.statements`
    const name = typeof json === "string" ? json : ${runtime("onlyKey")}(json);
    if (name === undefined) return ${expected("a variant's name, or an object with that one key")};
    ${quote.switch(name, cases)};
    ${other ? readEmpty(form, other, site) : quote.statements`return ${runtime("refuseVariant")}(${knownOf(asKeys)}, name);`};
  `;
}

export function readVariants(form: Variants, type: Type, site: Site): Statement[] {
  const { tagging } = form;
  const variants = form.variants.filter(({ isUsed }) => isUsed);
  const other = variants.find(({ options }) => options.other);
  if (tagging.style === "external") return readExternal(form, variants, site, other);
  if (!("tag" in tagging)) {
    const candidates = variants.map((each) => {
      const body = isUnit(each)
        ? quote.statements`if (json !== null) return ${expected("null")}; ${readEmpty(form, each, site)};`
        : readPayload(form, each, site, false);
      const { name } = each.variant;
      return { id: name, label: name, reader: quote.expression`(json, depth) => { ${body}; }` };
    });
    return readAmong(type, form.name, candidates, site);
  }
  const tag = keyOf(JSON_VALUE, tagging.tag);
  const isAdjacent = tagging.style === "adjacent";
  // Objects of many shapes pass here, which makes each look at them slow. One with a known tag needs no other.
  const isTagFirst = !isAdjacent && !(tagging.tag in []) && tagging.tag !== "name";
  const cases = casesOf(variants, (each) =>
    isAdjacent
      ? readContent(form, each, site, keyOf(JSON_VALUE, tagging.content), tagging.content)
      : readPayload(form, each, site, true),
  );
  return quote.statements`
    ${!isTagFirst && requireObject()};
    ${
      isAdjacent &&
      form.options.denyUnknownFields &&
      refuseUnknown(JSON_VALUE, [tagging.tag, tagging.content])
    };
    ${quote.switch(isTagFirst ? quote.expression`json?.${tagging.tag}` : tag, cases)};
    ${isTagFirst && requireObject()};
    ${other && quote.statements`if (${isLikeNames(tag, variants)}) { ${readEmpty(form, other, site)}; }`};
    ${unknownTag(tagging.tag, knownOf(variants))};
  `;
}
