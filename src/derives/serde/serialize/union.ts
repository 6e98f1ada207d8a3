// Writers for unions that are no enums.
import {
  dispatch,
  type Expression,
  type Field,
  isNullish,
  isPrimitive,
  leavesOf,
  type LiteralType,
  objectOf,
  quote,
  resolve,
  runtime,
  type Statement,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import { hasSerde } from "../format/attributes.ts";
import { membersOf } from "../format/kinds.ts";
import { outlinesOf } from "../format/outlines.ts";
import { constantFor, type Site, type Wire } from "../format/site.ts";
import { labelOf, testOf } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { unfit, write } from "./code.ts";

function leafTest(leaf: Type, value: Expression): Expression {
  if (leaf.kind === "literal") return quote.expression`${value} === ${leaf.value}`;
  if (isNullish(leaf)) return quote.expression`${value} == null`;
  return quote.expression`typeof ${value} === ${leaf.kind === "template" ? "string" : leaf.kind}`;
}

/** The narrow members come first, so that `"auto" | string` or an enum beside `number` keeps its own form. */
function writePrimitives(
  members: Type[],
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const isOwnJson = (member: Type): member is LiteralType =>
    member.kind === "literal" && testOf(member, site) !== undefined;
  const literals = members.filter(isOwnJson).map((member) => member.value);
  const others = members
    .filter((member) => !isOwnJson(member))
    .map((member: Type) => {
      const leaves = leavesOf(member).map(resolve);
      const isFlags = member.kind === "named" && member.definition.derives.includes("Bitflags");
      const pattern = member.kind === "template" ? testOf(member, site)?.test(value) : undefined;
      const test = isFlags
        ? quote.expression`typeof ${value} === "number"`
        : (pattern ??
          quote.join(
            "||",
            leaves.map((leaf) => leafTest(leaf, value)),
            false,
          ));
      const json = isNullish(member)
        ? null
        : pattern
          ? value
          : write(member, site, value, undefined, depth);
      return {
        isWide: isFlags || leaves.some(({ kind }) => kind !== "literal" && kind !== "template"),
        code: quote.statements`if (${test}) return ${json};`,
      };
    });
  return quote.statements`
    ${literals.length > 0 && quote.switch(value, [{ values: literals, body: quote.statements`return ${value};` }])};
    ${others.sort((a, b) => Number(a.isWide) - Number(b.isWide)).map(({ code }) => code)};
  `;
}

const annotatedFields = (member: Type): Field[] => objectOf(member)?.fields.filter(hasSerde) ?? [];

/** Whether a member's keys are written under their own names, so that those of two can be joined. */
const isPlain = (member: Type): boolean =>
  resolve(member).kind === "object" &&
  annotatedFields(member).length === 0 &&
  !(member.kind === "named" && hasSerde(member.definition));

function writeAlike(
  union: UnionType,
  alike: Type[],
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const wires = alike.map((member) => wireOf(member, site));
  const writesItself = (wire: Wire): boolean =>
    wire.kind === "derived" && wire.definition.isClass && wire.type.arguments.length === 0;
  if (alike.length === 1)
    return quote.statements`return ${write(alike[0]!, site, value, undefined, depth)};`;
  if (wires.every(writesItself))
    return quote.statements`return ${write(alike[0]!, site, value, undefined, depth)};`;
  // Where two fit equally well, the one with more to say of its fields wins, so that a skipped one stays out.
  const members = [...alike].sort((a, b) => annotatedFields(b).length - annotatedFields(a).length);
  const describe = (): object => ({
    outlines: outlinesOf(members, site),
    isPlain: members.every(isPlain),
  });
  const described = constantFor(
    "membersOf",
    union,
    site,
    describe,
    members.map(({ id }) => id).join(),
  );
  const writers = members.map((member) => site.callback(member));
  return quote.statements`
    return ${runtime("writeClosest")}(${value}, ${depth}, ${described}, ${writers}, ...${site.parametersIn(union)});
  `;
}

export function writeUnion(
  union: UnionType,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const all = membersOf(union, site);
  const members = all.filter((member) => !isPrimitive(member));
  const start = writePrimitives(all.filter(isPrimitive), site, value, depth);
  if (members.length === 1)
    return quote.statements`${start}; return ${write(members[0]!, site, value, undefined, depth)};`;
  // A member that is a union with a form of its own is told by its leaves, and written as a whole.
  const owners = new Map(
    members.flatMap((member) => leavesOf(member).map((leaf) => [leaf, member] as const)),
  );
  const choose = dispatch([...owners.keys()], value, {
    members: (leaves) =>
      writeAlike(union, [...new Set(leaves.map((leaf) => owners.get(leaf)!))], site, value, depth),
    otherwise: unfit(labelOf(union.text), value),
  });
  return [...start, ...choose];
}
