// Readers for unions that are no enums: by the kind of JSON, then by a tag, then by trying.
import {
  type Expression,
  leavesOf,
  type Primitive,
  quote,
  reachOf,
  resolve,
  type Statement,
  type Type,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import { keyOf } from "./access.ts";
import type { TypeOptions } from "./attributes.ts";
import type { JsonKind } from "./builtins.ts";
import type { WireField } from "./fields.ts";
import { formOf } from "./forms.ts";
import { type Keys, keysOf } from "./keys.ts";
import { JSON_KINDS, kindsOf, ownTagOf, structIn } from "./outline.ts";
import { oneOf, refuseUnknown, unknownTag } from "./read-enum.ts";
import { checkOf, DEPTH, expected, JSON_VALUE, read, readerOf } from "./read.ts";
import { parametersIn, type Site } from "./site.ts";
import { memberOf } from "./variants.ts";

interface Union {
  type: Type;
  name: string;
  members: Type[];
  /** With `untagged`, the first member that fits wins, rather than the one that keeps most keys. */
  options: TypeOptions;
  /** Something that is this reader's alone, to remember its results by. */
  self: Expression;
}

export const labelOf = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/^(.{60}).+/, "$1…");

export function readFirst(
  { type, name, self }: Pick<Union, "type" | "name" | "self">,
  candidates: unknown[],
  site: Site,
): Expression {
  const first = quote.expression`${runtime("readFirst")}(json, depth, ${labelOf(name)}, ${candidates})`;
  const { recursive, open } = reachOf(type);
  const parameters = parametersIn(type, site);
  return recursive || (open && parameters.length > 0)
    ? quote.expression`${runtime("readOnce")}(json, ${[self, ...parameters]}, () => ${first})`
    : first;
}

function readAny(union: Union, members: Type[], site: Site, kind: JsonKind): Statement[] {
  const keysIn = (member: Type): Keys | undefined =>
    kind === "object" ? keysOf(member, site) : undefined;
  const readMember = (member: Type): Statement[] => {
    const keys = union.options.denyUnknownFields ? keysIn(member) : undefined;
    return quote.statements`
      ${keys && !keys.rest && refuseUnknown(JSON_VALUE, keys.names)};
      return ${read(member, site, JSON_VALUE, DEPTH)};
    `;
  };
  if (members.length === 1) return readMember(members[0]!);
  const candidates = members.map((member) => {
    const keys = union.options.untagged ? undefined : keysIn(member);
    const reader = union.options.denyUnknownFields
      ? quote.expression`(json, depth) => { ${readMember(member)}; }`
      : readerOf(member, site);
    return [labelOf(member.text), reader, ...(keys ? [keys.rest || keys.names] : [])];
  });
  return quote.statements`return ${readFirst(union, candidates, site)};`;
}

function plainFields(type: Type, site: Site): WireField[] {
  return (
    structIn(type, site)?.fields.filter(
      ({ isUsed, convert, names, field }) =>
        isUsed && !convert && names.length === 1 && !field.optional,
    ) ?? []
  );
}

function literalsOf({ field: { type }, site }: WireField): Primitive[] | undefined {
  const leaves = leavesOf(type).map(resolve);
  const values = leaves.flatMap((leaf) =>
    leaf.kind === "literal" && typeof leaf.value !== "bigint"
      ? [(memberOf(leaf, site)?.names as Primitive[] | undefined) ?? [leaf.value]]
      : [],
  );
  const isRenamed =
    type.kind === "named" &&
    formOf(type.definition, site).kind === "units" &&
    [type.definition, ...type.definition.variants].some(({ attributes }) =>
      attributes.some(({ name }) => name === "serde"),
    );
  return values.length > 0 && values.length === leaves.length && !isRenamed
    ? values.flat()
    : undefined;
}

interface Tag {
  key: string;
  owners: Map<Primitive, Type[]>;
}

/** The key whose value best narrows down the members, and the members for each of its values. */
function findTag(members: Type[], site: Site): Tag | undefined {
  const fields = members.map((member) => plainFields(member, site));
  const tags = fields[0]!.flatMap(({ names: [key] }) => {
    const owners = new Map<Primitive, Type[]>();
    const isShared = members.every((member, index) => {
      const field = fields[index]!.find(({ names }) => names[0] === key);
      const values = field && literalsOf(field);
      for (const value of values ?? []) owners.set(value, [...(owners.get(value) ?? []), member]);
      return values !== undefined;
    });
    const groups = new Set(
      [...owners.values()]
        .filter((group) => group.length < members.length)
        .map((group) => group.map(({ id }) => id).join()),
    );
    return isShared && groups.size > 0 ? [{ key, owners, groups: groups.size }] : [];
  });
  return tags.sort((a, b) => b.groups - a.groups)[0];
}

/** The same for structs that write their own name, which says more than their fields can. */
function findOwnTag(members: Type[], site: Site): Tag | undefined {
  const tag = ownTagOf(members, site);
  return (
    tag && {
      key: tag.key,
      owners: new Map([...tag.names].map(([member, name]) => [name, [member]])),
    }
  );
}

function readObject(union: Union, members: Type[], site: Site): Statement[] {
  const tag =
    members.length > 1 ? (findOwnTag(members, site) ?? findTag(members, site)) : undefined;
  if (!tag) return readAny(union, members, site, "object");
  const groups = new Map<string, { values: Primitive[]; body: Statement[] }>();
  for (const [value, group] of tag.owners) {
    const id = group.map((member) => member.id).join();
    if (!groups.has(id)) groups.set(id, { values: [], body: readObject(union, group, site) });
    groups.get(id)!.values.push(value);
  }
  return [
    quote.switch(keyOf(JSON_VALUE, tag.key), [...groups.values()]),
    ...unknownTag(tag.key, oneOf([...tag.owners.keys()])),
  ];
}

function testFor(kind: JsonKind): Expression {
  if (kind === "null") return quote.expression`json === null`;
  if (kind === "array") return quote.expression`Array.isArray(json)`;
  return kind === "object"
    ? quote.expression`${runtime("isRecord")}(json)`
    : quote.expression`typeof json === ${kind}`;
}

export function readUnion(union: Union, site: Site): Statement[] {
  const isUndefined = (member: Type): boolean => resolve(member).kind === "undefined";
  const members = union.members
    .filter((member) => !isUndefined(member))
    .map((type) => ({ type, kinds: kindsOf(type, site), check: checkOf(type, site) }));
  // A plain `string` listed after a `Date` takes only what the `Date` refuses.
  const isContested = (kind: JsonKind): boolean =>
    kind === "string" && members.some(({ check, kinds }) => !check && kinds[0] === kind);
  const plain = members.filter(({ check, kinds }) => check && !isContested(kinds[0]!));
  const whole = new Set(
    plain
      .filter(({ type }) => resolve(type).kind !== "literal" && resolve(type).kind !== "template")
      .map(({ kinds }) => kinds[0]),
  );
  const literals = plain.flatMap(({ type }) => (type.kind === "literal" ? [type.value] : []));
  const tests = plain
    .filter(({ type }) => type.kind !== "literal")
    .map(({ check }) => check!.test(JSON_VALUE));
  const rest = JSON_KINDS.flatMap((kind) => {
    const fitting = members
      .filter(
        (member) => !plain.includes(member) && member.kinds.includes(kind) && !whole.has(kind),
      )
      .map(({ type }) => type);
    return fitting.length > 0
      ? quote.statements`if (${testFor(kind)}) ${kind === "object" ? readObject(union, fitting, site) : readAny(union, fitting, site, kind)};`
      : [];
  });
  const hasUndefined = members.length < union.members.length;
  const what =
    [...new Set(members.map(({ check, kinds }) => check?.what ?? kinds[0]))].join(" or ") ||
    "nothing";
  return quote.statements`
    ${literals.length > 0 && quote.switch(JSON_VALUE, [{ values: literals, body: quote.statements`return json;` }])};
    ${tests.length > 0 && quote.statements`if (${quote.join("||", tests, false)}) return json;`};
    ${hasUndefined && quote.statements`if (json == null) return undefined;`};
    ${rest};
    return ${expected(what)};
  `;
}
