// Takes a value of a union to the code for its member.
import { factoryOf, leavesOf, objectOf, resolve } from "../../model/types/factory.ts";
import type { NamedType, Type, UnionType } from "../../model/types/model.ts";
import { categoryOf } from "../../model/types/unions.ts";
import type { Primitive } from "../../syntax/nodes.ts";
import { type Expression, quote, type Statement } from "../quote.ts";
import { runtime } from "../runtime.ts";
import { childTypes, isPrimitive } from "../walk.ts";
import { dispatch, type KnownTags, mergeMembers } from "../walker/dispatch.ts";
import { allowsUndefined, lineageOf } from "./classes.ts";

type Probe = (value: Expression) => Expression;

/** What the choice needs of a walk. Code that these give must return. */
export interface UnionWalk {
  value: Expression;
  member(type: Type, tags: KnownTags): Statement[];
  /** Leaves the value to the runtime. It is of one of `members`, or of none that the union lists. */
  dynamic(members: readonly Type[]): Statement[];
  /** Returns only if the operands give different answers to `probe`. */
  agree(probe: Probe, answers?: readonly Primitive[]): Statement[];
  /** Whether a type holds fields with the derive's attributes. */
  isMarked(type: Type): boolean;
  /** The same, or it mentions a type parameter, which may stand for such a type. */
  needsType(type: Type): boolean;
  isDerived(type: Type): boolean;
  /** Whether two members say different things about one key. */
  disagree(members: readonly Type[]): boolean;
}

const isOpen = (type: Type): boolean => categoryOf(type) === "open";
const isInstance = (type: Type): boolean => categoryOf(type) === "instance";
const canBeObject = (type: Type): boolean => !isPrimitive(type) && categoryOf(type) !== "function";

/** Statements for an object of the union. */
export function chooseMember(union: UnionType, walk: UnionWalk): Statement[] {
  const objects = union.members.filter(canBeObject);
  if (objects.length === 1 && objects[0]!.kind === "named") return walk.member(objects[0]!, []);
  // A named union within it stays whole where it can, since it has its own variants and members.
  const kindOf = (leaf: Type): string => (isInstance(leaf) ? "object" : categoryOf(leaf));
  const leaves = leavesOf(union);
  const wholes = new Map<Type, Type>();
  const covered = new Set<string>();
  for (const member of objects.filter((each) => resolve(each).kind === "union")) {
    const parts = leavesOf(member);
    const alike = leaves.filter((leaf) => kindOf(leaf) === kindOf(parts[0]!));
    const isWhole =
      alike.length === parts.length && parts.every(({ id }, at) => id === alike[at]!.id);
    if (!isWhole) continue;
    wholes.set(alike[0]!, member);
    for (const { id } of alike.slice(1)) covered.add(id);
  }
  // An instance of any class may fit an interface, and its attributes hold there too.
  const shapes = leaves.filter((leaf) => categoryOf(leaf) === "object" && walk.isMarked(leaf));
  return dispatch(
    leaves.filter(({ id }) => !covered.has(id)),
    walk.value,
    {
      isObject: true,
      agree: walk.agree,
      otherwise: walk.dynamic([]),
      members: (members, tags) =>
        chooseAlike(
          [
            ...members.map((each) => wholes.get(each) ?? each),
            ...(tags.length === 0 && members.some(isInstance) ? shapes : []),
          ],
          tags,
          walk,
        ),
    },
  );
}

/** Among members that no kind or tag tells apart, looks further only where attributes depend on it. */
function chooseAlike(members: readonly Type[], tags: KnownTags, walk: UnionWalk): Statement[] {
  const known = members.filter((each) => !isOpen(each));
  if (known.length < members.length && members.length > 1) {
    // In `T | T[]`, the code for the array suits any array that `T` may stand for.
    const [only] = known;
    const parts = known.length === 1 ? childTypes(only!) : [];
    if (parts.length > 0 && only!.kind === "array" && parts.every(isOpen))
      return walk.member(only!, tags);
    if (!known.some(walk.isMarked)) return walk.dynamic(members);
  }
  if (members.length === 1) return walk.member(members[0]!, tags);
  if (members.some(isInstance)) return chooseInstance(members, tags, walk);
  const leaves = members.flatMap((each) => leavesOf(each));
  const merged = walk.member(mergeMembers(leaves), tags);
  return known.length === members.length && walk.disagree(leaves)
    ? [...chooseByKeys(leaves, tags, walk), ...merged]
    : merged;
}

/** Returns for an object that has the required keys of just one member. */
function chooseByKeys(members: readonly Type[], tags: KnownTags, walk: UnionWalk): Statement[] {
  const keys = members.map((member) =>
    objectOf(member)!
      .fields.filter((field) => !field.optional && !allowsUndefined(field.type))
      .map(({ name }) => name),
  );
  const probe: Probe = (value) => quote.expression`${runtime("onlyFit")}(${value}, ${keys})`;
  const cases = members.map((member, index) => ({
    values: [index],
    body: walk.member(member, tags),
  }));
  return [...walk.agree(probe, [-1, ...members.keys()]), quote.switch(probe(walk.value), cases)];
}

function chooseInstance(members: readonly Type[], tags: KnownTags, walk: UnionWalk): Statement[] {
  const classes = new Map<unknown, NamedType[]>();
  for (const type of members.filter(isInstance).map(resolve) as NamedType[])
    classes.set(type.definition.node, [...(classes.get(type.definition.node) ?? []), type]);
  const told = [...classes.values()]
    .map(unite)
    .filter((type) => walk.needsType(type) && type.definition.reference)
    .sort((a, b) => lineageOf(b.definition).length - lineageOf(a.definition).length);
  const branch = (probe: Probe, code: Statement[]): Statement[] =>
    quote.statements`${walk.agree(probe)}; if (${probe(walk.value)}) ${code};`;
  const plain = members.filter((each) => !isInstance(each));
  const isTold = (type: Type): boolean =>
    told.some(({ definition }) => definition.node === (resolve(type) as NamedType).definition.node);
  const hasPlainCode = plain.some(walk.needsType);
  const untold = members.filter((each) => isInstance(each) && !isTold(each));
  // The code for an interface leaves an object with a member of its own to that member.
  const isRest =
    hasPlainCode &&
    untold.every(walk.isDerived) &&
    plain.every((each) => objectOf(each) && !objectOf(each)!.index);
  const otherwise = isRest
    ? chooseAlike(plain, [], walk)
    : quote.statements`
        ${hasPlainCode && branch((value) => quote.expression`${runtime("isPlain")}(${value})`, chooseAlike(plain, tags, walk))};
        ${walk.dynamic(hasPlainCode ? untold : [...untold, ...plain])};
      `;
  return quote.statements`
    ${told.map((type) =>
      branch(
        (value) => quote.expression`${value} instanceof ${type.definition.reference}`,
        walk.member(type, []),
      ),
    )};
    ${otherwise};
  `;
}

/** `Box<A | B>` for `Box<A> | Box<B>`, which look the same at run time. */
function unite([first, ...others]: NamedType[]): NamedType {
  if (others.length === 0) return first!;
  const types = factoryOf(first!);
  const united = first!.arguments.map((argument, index) =>
    types.union({ span: first!.span }, [argument, ...others.map((each) => each.arguments[index]!)]),
  );
  return types.analysis.reapply(first!, united) as NamedType;
}
