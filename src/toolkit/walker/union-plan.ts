// How the members of a union are told apart. The plan is the same in memory and on the wire; only
// what can be seen of a member differs.
import { remember } from "../../syntax/lazy.ts";
import type { Primitive } from "../../syntax/nodes.ts";

/** What can be seen of a member's values from outside. */
export interface Outline {
  /** The broad kinds that its values can be of, such as "array" and "object". */
  readonly categories: readonly string[];
  /** The keys that it always has and that hold a literal, with the values that each can hold. */
  readonly tags: () => ReadonlyMap<string, readonly Primitive[]>;
}

export type Choice<Member> =
  /** Nothing more can be told from outside. With several, the derive tries them or merges them. */
  | { readonly kind: "members"; readonly members: readonly Member[] }
  | {
      readonly kind: "tag";
      readonly key: string;
      readonly cases: readonly { readonly values: Primitive[]; readonly choice: Choice<Member> }[];
    };

/** For each category that a member has, in the order first met, how to choose within it. */
export type UnionPlan<Member> = ReadonlyMap<string, Choice<Member>>;

type Tags = ReturnType<Outline["tags"]>;

interface Group<Member> {
  values: Primitive[];
  members: Member[];
}

/** The values of a key, grouped by the members that have them. A value may belong to several. */
function groupsAt<Member>(
  key: string,
  members: readonly Member[],
  tagsOf: (member: Member) => Tags,
): Group<Member>[] {
  const owners = new Map<Primitive, number[]>();
  members.forEach((member, index) => {
    for (const value of new Set(tagsOf(member).get(key)))
      remember(owners, value, () => []).push(index);
  });
  const groups = new Map<string, Group<Member>>();
  for (const [value, indexes] of owners) {
    const start = (): Group<Member> => ({
      values: [],
      members: indexes.map((index) => members[index]!),
    });
    remember(groups, indexes.join(), start).values.push(value);
  }
  return [...groups.values()];
}

/** Members whose tags overlap are repeated under each value, so only so many tags are tested. */
const MAX_NESTED_TAGS = 3;

/** A key is tested once on any path, so the choice ends even where a value belongs to every member. */
function choose<Member>(
  members: readonly Member[],
  tagsOf: (member: Member) => Tags,
  tested: readonly string[],
): Choice<Member> {
  const keys =
    members.length > 1 && tested.length < MAX_NESTED_TAGS ? [...tagsOf(members[0]!).keys()] : [];
  const [best] = keys
    .filter((key) => !tested.includes(key) && members.every((each) => tagsOf(each).has(key)))
    .map((key) => {
      const groups = groupsAt(key, members, tagsOf);
      const largest = groups.reduce((most, group) => Math.max(most, group.members.length), 0);
      return { key, groups, largest };
    })
    .filter(({ groups }) => groups.length > 1)
    .sort((a, b) => a.largest - b.largest || b.groups.length - a.groups.length);
  if (!best) return { kind: "members", members };
  const cases = best.groups.map(({ values, members: group }) => ({
    values,
    choice: choose(group, tagsOf, [...tested, best.key]),
  }));
  return { kind: "tag", key: best.key, cases };
}

/** Sorts a union's members by category, and then by the tags that tell most of them apart. */
export function planUnion<Member>(
  members: readonly Member[],
  outlineOf: (member: Member) => Outline,
): UnionPlan<Member> {
  const outlines = new Map(members.map((member) => [member, outlineOf(member)]));
  const tags = new Map<Member, Tags>();
  const tagsOf = (member: Member): Tags => remember(tags, member, outlines.get(member)!.tags);
  const groups = new Map<string, Member[]>();
  for (const [member, { categories }] of outlines)
    for (const category of new Set(categories)) remember(groups, category, () => []).push(member);
  return new Map([...groups].map(([category, group]) => [category, choose(group, tagsOf, [])]));
}

/** The groups of members that a choice leaves alike. */
export const groupsIn = <Member>(choice: Choice<Member>): (readonly Member[])[] =>
  choice.kind === "members"
    ? [choice.members]
    : choice.cases.flatMap((each) => groupsIn(each.choice));
