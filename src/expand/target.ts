// Runs the derives of one target.
import * as t from "@babel/types";
import type { Target } from "../model/requests/targets.ts";
import type { DeriveInput } from "../model/types/model.ts";
import { resolve } from "../model/types/factory.ts";
import { keyName } from "../syntax/nodes.ts";
import { type Derive, type MacroContext, type Member } from "../toolkit/index.ts";
import { asList } from "../toolkit/splice.ts";
import { annotatedParts, checkAttributes } from "./check/attributes.ts";

import { findConflicts, giveWay } from "./check/conflicts.ts";
import { deriveContext, generate, macroContext } from "./context.ts";
import { emit, type Generated, isUnbound } from "./emit/emit.ts";
import { exposeLineage, isShared } from "./classes/expose.ts";
import { endConstructorWith } from "./classes/end-constructor.ts";
import { guardLineage } from "./classes/guard.ts";
import { readsAttribute } from "./classes/implied.ts";
import { warnOfAncestors } from "./classes/warnings.ts";
import { newBlock } from "./emit/output.ts";
import { isReadyForSubclasses, planFor } from "./classes/plan.ts";
import type { Asked } from "./registry.ts";
import { type Destination, statementOf, type Unit } from "./file-expansion.ts";
import type { Job } from "./job.ts";
import { warnOfCopies } from "./check/isolation.ts";

/** What one target was given. The members still have the types that their templates wrote. */
export interface Expansion {
  target: Target;
  input: DeriveInput;
  derived: { derive: Derive; members: readonly Member[] }[];
}

export function planJob(target: Target, unit: Unit): Job | undefined {
  const { registry, problems } = unit;
  const entries = target.requests.flatMap((request) => request.entries);
  const found = new Map(entries.map((entry) => [entry, registry.find(entry)]));
  const seen = new Set<Derive | undefined>();
  for (const [entry, derive] of found) {
    if (derive && seen.has(derive) && entry.conditions.length === 0)
      problems.error(entry, `\`${derive.name}\` is listed twice`, { help: "remove one" });
    if (entry.conditions.length === 0) seen.add(derive);
  }
  const model = unit.reader.input(target);
  const asked = registry.resolve(
    entries.filter((entry) => registry.isEnabled(entry)),
    (entry) => found.get(entry),
  );
  const listed = registry.resolve(entries, (entry) => found.get(entry)).map(({ derive }) => derive);
  return model && { target, ...model, asked, listed, implied: [] };
}

function destinationOf({ target, input, reader }: Job, unit: Unit): Destination {
  const { site, declaration, placement, binding } = target;
  const { node, scope } = statementOf(site);
  const outer = unit.output.block(scope);
  const isAnonymous =
    t.isClass(site.node) && !site.node.id && (!binding || binding.name === "default");
  const needsName = isAnonymous || (placement === "companion" && !binding);
  const name = needsName
    ? unit.output.uniqueName(target.name)
    : placement === "companion"
      ? binding!.name
      : target.name;
  const inner = placement === "class" ? declaration!.scope : site.scope;
  return {
    unit,
    scope: inner,
    block: isUnbound(target) ? newBlock(inner, outer) : outer,
    anchor: node,
    span: target.requests[0]?.span ?? input.span,
    self: { node: site.node, name, input, reader },
    inside: t.isClass(site.node) ? site.node : undefined,
  };
}

const LARGE = 10_000;

const SHAPES = { struct: "a type with fields", enum: "an enum", alias: "an alias of another type" };
const PLURALS = { struct: "classes, interfaces and object types", enum: "enums", alias: "aliases" };

function run(
  { derive, entry }: Asked,
  input: DeriveInput,
  base: Destination,
  hadErrors: boolean,
): Generated {
  const to = { ...base, span: entry.span };
  if (derive.supports && !derive.supports.includes(input.shape)) {
    const wantsEnum = derive.supports.includes("enum") && input.isClass;
    base.unit.problems.error(
      entry,
      `\`${derive.name}\` works on ${derive.supports.map((shape) => PLURALS[shape]).join(", and on ")}, and \`${input.name}\` is ${SHAPES[input.shape]}`,
      {
        note: wantsEnum
          ? "a class is an enum when it has two or more static instances or static constants"
          : undefined,
      },
    );
    return { derive, members: [], to };
  }
  const members = generate(
    to,
    "derive",
    derive.name,
    hadErrors,
    (cx) => asList(derive.expand(input, deriveContext(to, cx)), "member") as Member[],
  );
  return { derive, members: members ?? [], to };
}

/** Whether a member would hide one that was written by hand below the class that asked for it. */
function overridesByHand({ members }: Generated, input: DeriveInput, from: DeriveInput): boolean {
  const below = input.methods.filter(
    ({ node }) => !from.methods.some((each) => each.node === node),
  );
  return members.some(
    (member) =>
      "key" in member &&
      below.some((each) => each.name === keyName(member) && each.static === Boolean(member.static)),
  );
}

export function expandTarget(
  job: Job,
  fileDerives: Set<Derive>,
  usedAttributes: Set<number>,
  unit: Unit,
): Expansion {
  const { target, input, reader } = job;
  const { problems } = unit;
  const errorCount = problems.errorCount;
  const implied = job.implied.map(({ derive }) => derive);
  for (const { name, span } of annotatedParts(input).flatMap(({ attributes }) => attributes))
    if (target.requests.length > 0 || implied.some((derive) => readsAttribute(derive, name)))
      usedAttributes.add(span.start);
  const body = resolve(input.body);
  if (body.kind === "unreadable") {
    problems.error(
      body.span.source === unit.module.source ? body : target.requests[0]!,
      `\`${input.name}\` cannot be read: ${body.reason}`,
    );
    return { target, input, derived: [] };
  }
  if (target.requests.length > 0)
    checkAttributes(input, reader, [...job.listed, ...implied], fileDerives, unit);
  if (input.isClass)
    warnOfAncestors(
      input,
      job.asked.map(({ derive }) => derive),
      reader,
    );
  if (reader.options.isolated) warnOfCopies(input, unit);
  const to = destinationOf(job, unit);
  const hadErrors = problems.errorCount > errorCount;
  const generated = giveWay(
    target,
    input,
    job.asked.map((asked) => run(asked, input, to, hadErrors)),
    unit,
  );
  for (const { place, message, help } of findConflicts(target, input, generated, unit))
    problems.error(place, message, { help });
  for (const asked of job.implied) {
    const attempt = (): Generated =>
      giveWay(target, input, [run(asked, input, to, hadErrors)], unit)[0]!;
    const isOptional =
      asked.derive.followsSubclasses === "always" || asked.from.span.source !== input.span.source;
    const extra = isOptional ? problems.unlessRefused(attempt) : attempt();
    // A subclass that has the member already, or is below one that has, has seen to its own state.
    if (
      extra &&
      !overridesByHand(extra, input, asked.from) &&
      findConflicts(target, input, [...generated, extra], unit).length === 0
    )
      generated.push(extra);
  }
  if (input.isClass && isShared(input)) {
    exposeLineage(input, unit);
    if (isReadyForSubclasses(input, reader)) guardLineage(planFor(input, reader), to);
  }
  for (const each of input.isClass ? generated : [])
    if (each.derive.initializer) endConstructorWith(each.derive.initializer, each.to);
  // Linking would find a few more errors, at a cost that grows with the code.
  if (problems.errorCount === errorCount || reader.types.size < LARGE) emit(target, generated, to);
  return { target, input, derived: generated.slice(0, job.asked.length) };
}

/** A target, for a tool that looks at it as a derive would, and writes no code. */
export interface Inspected {
  name: string;
  isExported: boolean;
  input: DeriveInput;
  cx: MacroContext;
}

export function inspectTarget(job: Job, unit: Unit): Inspected {
  const { target, input } = job;
  const to = destinationOf(job, unit);
  const { binding } = target;
  const isExported = binding
    ? !binding.scope.parent && unit.module.exportedName(binding.name) !== undefined
    : input.exported;
  return { name: binding?.name ?? input.name, isExported, input, cx: macroContext(to, "", []) };
}
