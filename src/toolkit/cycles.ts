import { factoryOf } from "../model/types/factory.ts";
import type { DeriveInput, Type } from "../model/types/model.ts";
import { remember } from "../syntax/lazy.ts";
import { childTypes, isPrimitive } from "./walk.ts";

export interface Reach {
  /** The declarations show a way from a value of the type back to itself. */
  readonly recursive: boolean;
  /** A value of the type may hold something whose type is not known, and so anything at all. */
  readonly open: boolean;
}

function successors(type: Type): readonly Type[] {
  if (type.kind === "function" || type.kind === "builtin") return [];
  if (type.kind !== "named") return childTypes(type);
  const { definition } = type;
  if (definition.sealed) return type.arguments;
  if (definition.isClass && definition.shape === "enum") return [];
  // A field of a superclass's type may hold an instance of the subclass.
  return [
    definition.body,
    ...(definition.contents ? [definition.contents] : []),
    ...factoryOf(type).analysis.subclasses(type),
  ];
}

function isOpen(type: Type): boolean {
  if (type.kind === "named") return type.definition.open || type.definition.sealed;
  return type.kind === "unknown" || type.kind === "parameter" || type.kind === "unreadable";
}

/** Whether a subclass holds its superclass's type, which the superclass's own file cannot know. */
function holdsAncestor(type: Type): boolean {
  if (type.kind !== "named" || type.definition.sealed) return false;
  const parent = type.definition.superclass?.definition;
  if (!parent || parent.span.source === type.definition.span.source) return false;
  const seen = new Map([[type.id, type as Type]]);
  for (const reached of seen.values()) {
    if (
      reached.kind === "named" &&
      reached !== type &&
      isAncestor(reached.definition, type.definition)
    )
      return true;
    for (const next of successors(reached)) if (!seen.has(next.id)) seen.set(next.id, next);
  }
  return false;
}

function isAncestor(candidate: DeriveInput, { superclass }: DeriveInput): boolean {
  const parent = superclass?.definition;
  return parent !== undefined && (parent.node === candidate.node || isAncestor(candidate, parent));
}

/**
 * Whether a type leads back to itself through no named type, as the `Partial<Node>` in
 * `interface Node { next?: Partial<Node> }` does. Its code needs a helper, though it has no name.
 */
export function loopsUnnamed(root: Type): boolean {
  const reached = new Map(childTypes(root).map((type) => [type.id, type]));
  for (const type of reached.values())
    if (type.kind !== "named") for (const child of childTypes(type)) reached.set(child.id, child);
  return root.kind !== "named" && reached.has(root.id);
}

/** A sealed type may come to hold whatever holds it, with no new look at this file. */
type Result = Reach & { holdsSealed: boolean };

const known = new WeakMap<object, Map<string, Result>>();

/** Whether values of a type can take part in a cycle. Only those need to pay for guarding against one. */
export function reachOf(root: Type): Reach {
  const results = remember(known, factoryOf(root), () => new Map<string, Result>());
  if (!results.has(root.id)) analyse(root, results);
  const { recursive, open } = results.get(root.id)!;
  return { recursive, open };
}

interface Visit {
  type: Type;
  pending: Type[];
  order: number;
  /** The earliest unfinished type that it leads to. */
  low: number;
  loops: boolean;
  open: boolean;
  holdsSealed: boolean;
}

/** Tarjan's strongly connected components, with a stack of its own, since type graphs run deep. */
function analyse(root: Type, results: Map<string, Result>): void {
  const visits = new Map<string, Visit>();
  const [path, unfinished]: [Visit[], Visit[]] = [[], []];
  const enter = (type: Type): void => {
    const visit = {
      type,
      pending: [...successors(type)],
      order: visits.size,
      low: visits.size,
      loops: holdsAncestor(type),
      open: isOpen(type),
      holdsSealed: type.kind === "named" && type.definition.sealed && !isPrimitive(type),
    };
    visits.set(type.id, visit);
    path.push(visit);
    unfinished.push(visit);
  };
  enter(root);
  while (path.length > 0) {
    const visit = path.at(-1)!;
    const next = visit.pending.at(-1);
    if (!next) {
      path.pop();
      if (visit.low < visit.order) continue;
      const component = unfinished.splice(unfinished.lastIndexOf(visit));
      const holdsSealed = component.some((each) => each.holdsSealed);
      const reach = {
        holdsSealed,
        recursive: holdsSealed || component.some(({ loops }) => loops),
        open: component.some(({ open }) => open),
      };
      for (const { type } of component) results.set(type.id, reach);
    } else if (results.has(next.id)) {
      visit.pending.pop();
      visit.open ||= results.get(next.id)!.open;
      visit.holdsSealed ||= results.get(next.id)!.holdsSealed;
    } else if (visits.has(next.id)) {
      visit.low = Math.min(visit.low, visits.get(visit.pending.pop()!.id)!.low);
      visit.loops = true;
    } else enter(next);
  }
}
