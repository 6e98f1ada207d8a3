// Writers for unions that are no enums.
import {
  type Branch,
  type Expression,
  isPrimitive,
  leavesOf,
  objectOf,
  quote,
  resolve,
  type Statement,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import { isCustomised } from "./forms.ts";
import { membersOf } from "./outline.ts";
import { labelOf } from "./read-union.ts";
import { checkOf } from "./read.ts";
import type { Site } from "./site.ts";
import { wireOf } from "./wire.ts";
import { unfit, write, writerOf } from "./write.ts";

function testOf(leaf: Type, value: Expression): Expression {
  if (leaf.kind === "literal") return quote.expression`${value} === ${leaf.value}`;
  if (leaf.kind === "null" || leaf.kind === "undefined") return quote.expression`${value} == null`;
  return quote.expression`typeof ${value} === ${leaf.kind === "template" ? "string" : leaf.kind}`;
}

function writePrimitives(members: Type[], site: Site, value: Expression): Statement[] {
  const literals = members.flatMap((member) =>
    member.kind === "literal" && checkOf(member, site) ? [member.value] : [],
  );
  const others = members
    .filter((member) => !(member.kind === "literal" && checkOf(member, site)))
    .map((member) => {
      const leaves = leavesOf(member).map(resolve);
      const isFlags = member.kind === "named" && member.definition.derives.includes("Bitflags");
      const check = member.kind === "template" ? checkOf(member, site)?.test(value) : undefined;
      const test = isFlags
        ? quote.expression`typeof ${value} === "number"`
        : (check ??
          quote.join(
            "||",
            leaves.map((leaf) => testOf(leaf, value)),
            false,
          ));
      const isWide =
        isFlags || leaves.some(({ kind }) => kind !== "literal" && kind !== "template");
      return {
        isWide,
        code: quote.statements`if (${test}) return ${/^(null|undefined)$/.test(member.kind) ? null : check ? value : write(member, site, value, undefined)};`,
      };
    });
  return quote.statements`
    ${literals.length > 0 && quote.switch(value, [{ values: literals, body: quote.statements`return ${value};` }])};
    ${others.sort((a, b) => Number(a.isWide) - Number(b.isWide)).map(({ code }) => code)};
  `;
}

/** Whether a member is written as its structure suggests, so that it can be merged with its like. */
function isOrdinary(member: Type): boolean {
  if (member.kind === "named" && member.definition.isClass) return true;
  const fields = objectOf(member)?.fields ?? [];
  return (
    !(member.kind === "named" && isCustomised(member)) &&
    fields.every(({ attributes }) =>
      attributes.every(({ name }) => name !== "serde" && name !== "skip"),
    )
  );
}

function writeBranch(branch: Branch, members: Type[], site: Site, value: Expression): Statement[] {
  const ids = new Set(branch.members.map((leaf) => resolve(leaf).id));
  const owners = members.filter((member) =>
    leavesOf(member).some((leaf) => ids.has(resolve(leaf).id)),
  );
  if (owners.length === 1)
    return quote.statements`return ${write(owners[0]!, site, value, undefined)};`;
  const isOpen =
    branch.type.kind === "unknown" &&
    owners.some((owner) => !(owner.kind === "named" && owner.definition.isClass));
  if (!isOpen && owners.every(isOrdinary))
    return quote.statements`return ${write(branch.type, site, value, undefined)};`;
  const candidates = owners.map((owner) => {
    const object = objectOf(owner);
    return [
      labelOf(owner.text),
      writerOf(owner, site),
      !object || object.index ? true : object.fields.map(({ name }) => name),
    ];
  });
  return quote.statements`return ${runtime("writeFirst")}(${value}, undefined, ${candidates});`;
}

export function writeUnion(union: UnionType, site: Site, value: Expression): Statement[] {
  const all = membersOf(union);
  // Members that are merged are never visited by themselves, and their errors must still show.
  for (const member of all) wireOf(member, site);
  const members = all.filter((member) => !isPrimitive(member));
  const branches =
    members.length > 0 ? union.branches.filter((branch) => !branch.members.every(isPrimitive)) : [];
  const body = (branch: Branch): Statement[] => writeBranch(branch, members, site, value);
  const start = writePrimitives(all.filter(isPrimitive), site, value);
  if (members.length === 1)
    return quote.statements`${start}; return ${write(members[0]!, site, value, undefined)};`;
  const tagged = branches.filter(({ tag }) => tag);
  const hasPrimitives = members.some((member) => leavesOf(member).some(isPrimitive));
  const mixed = hasPrimitives
    ? union.branches.filter(
        (branch) =>
          branch.members.every(isPrimitive) &&
          members.some((member) => leavesOf(member).includes(branch.members[0]!)),
      )
    : [];
  return quote.statements`
    ${start};
    ${mixed.map((branch) => quote.statements`if (${branch.test(value)}) ${body(branch)};`)};
    ${branches.filter(({ tag }) => !tag).map((branch) => quote.statements`if (${value} != null && ${branch.test(value)}) ${body(branch)};`)};
    ${
      tagged.length > 0 &&
      quote.switch(
        quote.expression`${value}?.${tagged[0]!.tag!.name}`,
        tagged.map((branch) => ({ values: branch.tag!.values, body: body(branch) })),
      )
    };
    ${unfit(labelOf(union.text), value)};
  `;
}
