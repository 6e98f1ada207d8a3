// Readers for unions that are no enums: by the kind of JSON, then by a tag, then by the closest fit.
import {
  type Choice,
  type Expression,
  quote,
  resolve,
  runtime,
  type Statement,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import { keyOf } from "../format/access.ts";
import type { TypeOptions } from "../format/attributes.ts";
import { keysOf, namesOf } from "../format/keys.ts";
import { JSON_KINDS, kindsOf, membersOf } from "../format/kinds.ts";
import { outlinesOf } from "../format/outlines.ts";
import { constantFor, hasRules, type JsonKind, type Site } from "../format/site.ts";
import { labelOf, oneOf, testOf } from "../format/tests.ts";
import { wirePlan } from "../format/unions.ts";
import { expected, JSON_VALUE, readAs, refuseUnknown, unknownTag } from "./code.ts";
import { isSealed } from "../format/sealed.ts";

interface Union {
  type: UnionType;
  name: string;
  /** With `untagged`, the first member that fits wins, rather than the one that keeps the most. */
  options: TypeOptions;
}

export interface Candidate {
  id: string;
  label: string;
  reader: Expression;
}

/** Tries the candidates in order or, given their outlines, the closest first. */
export function readAmong(
  type: Type,
  name: string,
  candidates: Candidate[],
  site: Site,
  outlines?: () => unknown[],
): Statement[] {
  const describe = (): object => ({
    name: labelOf(name),
    labels: candidates.map(({ label }) => label),
    ...(outlines && { outlines: outlines() }),
  });
  const variation = JSON.stringify([name, !outlines, candidates.map(({ id }) => id)]);
  const members = constantFor("membersOf", type, site, describe, variation);
  const readers = candidates.map(({ reader }) => reader);
  return quote.statements`return ${runtime("readClosest")}(json, depth, ${members}, ${readers}, ...${site.parametersIn(type)});`;
}

function readAlike(
  { type, name, options }: Union,
  members: readonly Type[],
  kind: JsonKind,
  site: Site,
): Statement[] {
  const readMember = (member: Type): Statement[] => {
    const keys = options.denyUnknownFields && kind === "object" ? keysOf(member, site) : undefined;
    return quote.statements`${keys && !keys.rest && refuseUnknown(JSON_VALUE, namesOf(keys))}; ${readAs(member, site)};`;
  };
  if (members.length === 1) return readMember(members[0]!);
  const candidates = members.map((member) => ({
    id: member.id,
    label: labelOf(member.text),
    reader: options.denyUnknownFields
      ? quote.expression`(json, depth) => { ${readMember(member)}; }`
      : site.callback(member),
  }));
  const isRanked = !options.untagged && kind !== "native" && kind !== "string";
  return readAmong(
    type,
    name,
    candidates,
    site,
    isRanked ? () => outlinesOf(members, site) : undefined,
  );
}

function readChoice(union: Union, choice: Choice<Type>, kind: JsonKind, site: Site): Statement[] {
  if (choice.kind === "members") return readAlike(union, choice.members, kind, site);
  const cases = choice.cases.map(({ values, choice: inner }) => ({
    values,
    body: readChoice(union, inner, kind, site),
  }));
  return [
    quote.switch(keyOf(JSON_VALUE, choice.key), cases),
    ...unknownTag(choice.key, oneOf(cases.flatMap(({ values }) => values))),
  ];
}

function testFor(kind: JsonKind): Expression {
  switch (kind) {
    case "null":
      return quote.expression`json === null`;
    case "array":
      return quote.expression`Array.isArray(json)`;
    case "object":
      return quote.expression`json?.constructor === Object || ${runtime("hasKeys")}(json)`;
    case "native":
      return quote.expression`${runtime("isNative")}(json)`;
    default:
      return quote.expression`typeof json === ${kind}`;
  }
}

export function readUnion(union: Union, site: Site): Statement[] {
  const all = membersOf(union.type, site);
  const members = all
    .filter((member) => resolve(member).kind !== "undefined")
    .map((type) => ({ type, kinds: kindsOf(type, site), check: testOf(type, site) }));
  // Rules leave a text as it is, so in `Email | ""` the issue is the email's.
  const isRuledText = (type: Type): boolean =>
    resolve(type).kind === "string" && hasRules(type, site);
  // A plain `string` listed after a `Date` takes only what the `Date` refuses.
  const isContested = (kind: JsonKind): boolean =>
    kind === "string" &&
    members.some(
      ({ type, check, kinds }) =>
        !check && !isRuledText(type) && (kinds[0] === kind || isSealed(type, site)),
    );
  const plain = members.filter(({ check, kinds }) => check && !isContested(kinds[0]!));
  const settled = new Set(
    plain
      .filter(({ type }) => !/^(literal|template)$/.test(resolve(type).kind))
      .map(({ kinds }) => kinds[0]),
  );
  const literals = plain.flatMap(({ type }) => (type.kind === "literal" ? [type.value] : []));
  const tests = plain
    .filter(({ type }) => type.kind !== "literal")
    .map(({ check }) => check!.test(JSON_VALUE));
  const plan = wirePlan(
    members.filter((each) => !plain.includes(each)).map(({ type }) => type),
    site,
  );
  const choices = JSON_KINDS.filter((kind) => plan.has(kind) && !settled.has(kind)).map(
    (kind) =>
      quote.statements`if (${testFor(kind)}) ${readChoice(union, plan.get(kind)!, kind, site)};`,
  );
  const what = [...new Set(members.map(({ check, kinds }) => check?.what ?? kinds[0]))].join(
    " or ",
  );
  return quote.statements`
    ${literals.length > 0 && quote.switch(JSON_VALUE, [{ values: literals, body: quote.statements`return json;` }])};
    ${tests.length > 0 && quote.statements`if (${quote.join("||", tests, false)}) return json;`};
    ${members.length < all.length && quote.statements`if (json == null) return undefined;`};
    ${choices};
    return ${expected(what || "nothing")};
  `;
}
