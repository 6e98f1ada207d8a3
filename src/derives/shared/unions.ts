// The run-time choice between the members of a union.
import {
  type Branch,
  type Expression,
  isPrimitive,
  type Primitive,
  quote,
  type Statement,
  type Type,
  type UnionType,
  type Variant,
} from "../../toolkit/index.ts";

export interface Case {
  type: Type;
  values: Primitive[];
  index: number;
}

export interface Split {
  /** The kinds of object that are told apart by a test. The last may have none to pass. */
  tested: { type: Type; test: Branch["test"] | undefined }[];
  tag: string | undefined;
  cases: Case[];
}

/** The object members of a union. Primitives and functions are left to the caller. */
export function splitUnion(union: UnionType): Split {
  if (union.tag !== undefined) {
    const cases = new Map<string, Case>();
    for (const { type, discriminant } of union.variants!) {
      if (!cases.has(type.id)) cases.set(type.id, { type, values: [], index: cases.size });
      cases.get(type.id)!.values.push(discriminant);
    }
    return { tested: [], tag: union.tag, cases: [...cases.values()] };
  }
  const branches = union.branches.filter(
    ({ type }) => !isPrimitive(type) && type.kind !== "function",
  );
  return {
    tested: branches
      .filter(({ tag }) => !tag)
      .map((branch) => ({
        type: branch.type,
        test: branch === branches.at(-1) ? undefined : branch.test,
      })),
    tag: branches.find(({ tag }) => tag)?.tag!.name,
    cases: branches
      .filter(({ tag }) => tag)
      .map(({ type, tag }, index) => ({ type, values: [...tag!.values], index })),
  };
}

export interface Dispatch {
  /** Code for a value known to have `type`. It must return. */
  branch(type: Type, tagged?: { tag: string; index: number }): Statement[];
  /** For comparing two values: code that returns unless both give the same answer to `probe`. */
  agree?(probe: (value: Expression) => Expression, tags?: Primitive[]): Statement[];
  /** The result for a value that fits no member. */
  otherwise: Expression;
}

/** Code that picks the member of a union that an object belongs to. */
export function dispatch(
  union: UnionType,
  value: Expression,
  { branch, agree, otherwise }: Dispatch,
): Statement[] {
  const { tested, tag, cases } = splitUnion(union);
  const tests = tested.flatMap(({ type, test }) =>
    test ? quote.statements`${agree?.(test)}; if (${test(value)}) ${branch(type)};` : branch(type),
  );
  if (tag === undefined) return tested.length > 0 ? tests : quote.statements`return ${otherwise};`;
  const tagOf = (object: Expression): Expression => quote.expression`${object}.${tag}`;
  const bodies = cases.map(({ type, values, index }) => ({
    values,
    body: branch(type, { tag, index }),
  }));
  return quote.statements`
    ${tests};
    ${agree?.(
      tagOf,
      cases.flatMap(({ values }) => values),
    )};
    ${quote.switch(tagOf(value), bodies)};
    return ${otherwise};
  `;
}

/** Of two variants with one value, the first names it. */
export function distinctVariants(variants: readonly Variant[]): Variant[] {
  const seen = new Set<Primitive>();
  return variants.filter(
    ({ discriminant }) =>
      discriminant === undefined || (!seen.has(discriminant) && seen.add(discriminant)),
  );
}
