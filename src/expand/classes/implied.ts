// An inherited member cannot reach all that a subclass has, so some subclasses get their own.
import type * as t from "@babel/types";
import { surveyOf } from "../../model/requests/survey.ts";
import { classAt, type Target } from "../../model/requests/targets.ts";
import type { DeriveInput } from "../../model/types/model.ts";
import type { Derive } from "../../toolkit/index.ts";
import { lineageOf } from "./expose.ts";
import { hasPrivateState } from "./plan.ts";
import type { Unit } from "../file-expansion.ts";
import type { Implied, Job } from "../job.ts";

export const readsAttribute = (derive: Derive, name: string): boolean =>
  name === "skip" ||
  (name === "init" && Boolean(derive.constructs)) ||
  (derive.attributes ?? []).some((each) => each.name === name);

function needsOwn(input: DeriveInput, { derive, from }: Implied, { reader }: Unit): boolean {
  const { syntax } = reader.classModel(input)!;
  if ((syntax.node as t.ClassDeclaration).declare || !input.isClass || from.shape === "enum")
    return false;
  // A class with no name of its own would have to be given one.
  const isNamed = input.name !== "Anonymous";
  return (
    (derive.followsSubclasses === "always" && isNamed && input.shape === "struct") ||
    hasPrivateState(syntax) ||
    input.closures.some((closure) => closure.bound && !closure.inherited) ||
    [...input.fields, ...input.methods].some(
      ({ inherited, attributes }) =>
        !inherited && attributes.some(({ name }) => readsAttribute(derive, name)),
    )
  );
}

function emptyJob(input: DeriveInput, { module, reader }: Unit): Job {
  const site = surveyOf(module).classes.get(reader.classModel(input)!.syntax.node)!;
  const declaration = classAt(site);
  const { binding } = declaration;
  const target: Target = {
    name: input.name,
    placement: "class",
    declaration,
    requests: [],
    site,
    binding,
  };
  return { target, input, reader, asked: [], listed: [], implied: [] };
}

/** What a class's superclasses in other files hand down, as those files cannot write it. */
function fromOtherFiles({ input, asked }: Job, unit: Unit): Implied[] {
  const found = new Map<Derive, Implied>();
  for (const from of asked[0] ? lineageOf(input, unit) : []) {
    if (from.span.source === input.span.source) continue;
    for (const derive of from.derives.map((name) => unit.registry.named().get(name)))
      if (derive?.followsSubclasses && !found.has(derive))
        found.set(derive, { derive, entry: asked[0]!.entry, from });
  }
  return [...found.values()];
}

/** Adds to the jobs of the subclasses in this file, and makes jobs for those that have none. */
export function addImpliedJobs(jobs: Job[], unit: Unit): void {
  const byNode = new Map(jobs.map((job) => [job.target.site.node, job]));
  const offer = (input: DeriveInput, inherited: Implied[], seen: Set<DeriveInput>): void => {
    if (seen.has(input) || inherited.length === 0) return;
    seen.add(input);
    const job = byNode.get(input.node) ?? emptyJob(input, unit);
    const lacks = (list: { derive: Derive }[]) => (each: Implied) =>
      !list.some(({ derive }) => derive === each.derive);
    // What this class asks for itself, it hands down itself.
    const missing = inherited.filter(lacks(job.asked));
    job.implied.push(
      ...missing.filter(lacks(job.implied)).filter((each) => needsOwn(input, each, unit)),
    );
    if (job.implied.length > 0 && !byNode.has(input.node)) {
      jobs.push(job);
      byNode.set(input.node, job);
    }
    for (const subclass of unit.reader.subclassesOf(input)) offer(subclass, missing, seen);
  };
  const classes = jobs.filter((job) => job.input.isClass);
  for (const { input, asked } of classes) {
    const following = asked
      .filter(({ derive }) => derive.followsSubclasses)
      .map((each) => ({ ...each, from: input }));
    if (following.length === 0) continue;
    const seen = new Set([input]);
    for (const subclass of unit.reader.subclassesOf(input)) offer(subclass, following, seen);
  }
  for (const job of classes) offer(job.input, fromOtherFiles(job, unit), new Set());
}
