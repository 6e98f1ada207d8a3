// Picks the member of a union that a value in memory belongs to.
import { factoryOf, leavesOf, objectOf } from "../../model/types/factory.ts";
import type { Type, UnionType } from "../../model/types/model.ts";
import { literalsOf } from "../../model/types/operators.ts";
import { categoryOf, mergeAlike } from "../../model/types/unions.ts";
import type { Primitive } from "../../syntax/nodes.ts";
import { type Expression, quote, type Statement } from "../quote.ts";
import { runtime } from "../runtime.ts";
import { type Choice, type Outline, planUnion } from "./union-plan.ts";

const PRIMITIVES = ["nullish", "boolean", "number", "bigint", "string", "symbol", "function"];

/** The order of the tests. `Date` and the other built-in classes stand at "". */
const ORDER = [...PRIMITIVES, "array", "Map", "Set", "", "instance", "object", "open"];
const rankOf = (category: string): number =>
  ORDER.indexOf(ORDER.includes(category) ? category : "");

/** The fields that a member always has and that hold a literal, with the values that each can hold. */
export function tagsOf(member: Type): Map<string, Primitive[]> {
  const tags = new Map<string, Primitive[]>();
  // An instance can be told by its class.
  if (member.kind === "named" && member.definition.sealed && member.definition.isClass) return tags;
  for (const field of objectOf(member)?.fields ?? []) {
    const literals = field.optional || field.private ? undefined : literalsOf(field.type);
    if (literals?.length)
      tags.set(
        field.name,
        literals.map(({ value }) => value),
      );
  }
  return tags;
}

function testOf(category: string, value: Expression): Expression {
  if (category === "nullish") return quote.expression`${value} == null`;
  if (category === "array") return quote.expression`Array.isArray(${value})`;
  if (category === "instance") return quote.expression`!${runtime("isPlain")}(${value})`;
  if (category === "plain") return quote.expression`${runtime("isPlain")}(${value})`;
  return /^[A-Z]/.test(category)
    ? quote.expression`${value} instanceof ${quote.global(category)}`
    : quote.expression`typeof ${value} === ${category}`;
}

/** The tags that were tested on the way to a member, with the place of each one's case. */
export type KnownTags = readonly { readonly key: string; readonly index: number }[];

export interface DispatchOptions {
  /** Code, which must return, for a value that is of one of `members`. They look alike from outside. */
  members(members: readonly Type[], tags: KnownTags): Statement[];
  /** Code, which must return, for a value that fits no member. */
  otherwise: Statement[];
  /** The caller has seen to `null`, primitives and functions, so the value is an object. */
  isObject?: boolean;
  /** For two operands: code that returns unless both give the same answer to `probe`. */
  agree?(probe: (value: Expression) => Expression, tags?: readonly Primitive[]): Statement[];
}

/** Statements that tell a union's members apart by their kind, and then by their tags. */
export function dispatch(
  union: UnionType | readonly Type[],
  value: Expression,
  { members, otherwise, isObject = false, agree }: DispatchOptions,
): Statement[] {
  const leaves = "kind" in union ? leavesOf(union) : union;
  const objects = leaves.filter((leaf) => /^(instance|object)$/.test(categoryOf(leaf)));
  // A tag tells instances and plain objects apart at once, with no look at the prototype.
  const asOne = planUnion(objects, (leaf) => ({ categories: [""], tags: () => tagsOf(leaf) }));
  const isTagged = asOne.get("")?.kind === "tag";
  const outlineOf = (leaf: Type): Outline => ({
    categories: [isTagged && categoryOf(leaf) === "instance" ? "object" : categoryOf(leaf)],
    tags: () => tagsOf(leaf),
  });
  const plan = planUnion(leaves, outlineOf);
  // A type parameter may stand for anything, so it is a candidate wherever another member is.
  const open = leaves.filter((leaf) => categoryOf(leaf) === "open");
  const fallback = open.length > 0 ? members(open, []) : otherwise;
  const write = (choice: Choice<Type>, tags: KnownTags): Statement[] => {
    if (choice.kind === "members") return members([...choice.members, ...open], tags);
    const tagOf = (object: Expression): Expression => quote.expression`${object}.${choice.key}`;
    const cases = choice.cases.map(({ values, choice: inner }, index) => ({
      values,
      body: write(inner, [...tags, { key: choice.key, index }]),
    }));
    return quote.statements`
      ${agree?.(
        tagOf,
        choice.cases.flatMap(({ values }) => values),
      )};
      ${quote.switch(tagOf(value), cases)};
      ${fallback};
    `;
  };
  const categories = [...plan.keys()]
    .filter((each) => each !== "open" && !(isObject && PRIMITIVES.includes(each)))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const statements: Statement[] = [];
  let isKnownObject = isObject;
  for (const category of categories) {
    const code = write(plan.get(category)!, []);
    if (!isKnownObject && rankOf(category) >= rankOf("instance")) {
      statements.push(
        ...quote.statements`if (typeof ${value} !== "object" || !${value}) ${fallback};`,
      );
      isKnownObject = true;
    }
    const isRest =
      category === categories.at(-1) && open.length === 0 && (isObject || isKnownObject);
    if (isRest) return [...statements, ...code];
    const probe = (each: Expression): Expression =>
      testOf(category === "object" && !isTagged ? "plain" : category, each);
    statements.push(...quote.statements`${agree?.(probe)}; if (${probe(value)}) ${code};`);
  }
  return [...statements, ...fallback];
}

/**
 * One type that covers members which look alike. A field of it lists in `merged` the fields that it
 * stands for, so that a derive can take the safe side where their attributes differ.
 */
export function mergeMembers(members: readonly Type[]): Type {
  const [first] = members;
  const categories = members.map(categoryOf);
  const category = categories.find((each) => each !== "open") ?? "open";
  return mergeAlike(factoryOf(first!), { span: first!.span }, category, [...members]);
}
