import type * as t from "@babel/types";
import type { Target } from "../../model/requests/targets.ts";
import type { DeriveInput } from "../../model/types/model.ts";
import { dottedName } from "../../syntax/compat.ts";
import type { Place } from "../../syntax/diagnostics.ts";
import { keyName } from "../../syntax/nodes.ts";
import type { Member } from "../../toolkit/index.ts";
import type { Generated } from "../emit/emit.ts";
import type { Unit } from "../file-expansion.ts";

interface Conflict {
  place: Place;
  message: string;
  help: string;
}

/** Also `[Symbol.dispose]`, for the user's members and for signatures. */
function nameOf(member: Member & { key: t.Node }): string | undefined {
  const names = (member as t.ClassMethod).computed ? dottedName(member.key) : undefined;
  return names?.[0] === "Symbol" ? `[${names.join(".")}]` : keyName(member);
}

/** Statics and instance members are apart in a class, and together anywhere else. */
function slotOf(member: Member, input: DeriveInput): string | undefined {
  if (!("key" in member)) return undefined;
  const name = member.type === "TSDeclareMethod" ? nameOf(member) : keyName(member);
  return name === undefined
    ? undefined
    : `${member.static || !input.isClass ? "static" : "instance"} ${name}`;
}

function existingMembers(target: Target, input: DeriveInput, { module }: Unit): Map<string, Place> {
  const existing = new Map<string, Place>();
  if (target.placement === "statics")
    for (const variant of input.variants) existing.set(`static ${variant.name}`, variant);
  if (target.placement !== "class") return existing;
  // A field hides a method of the prototype, even from a superclass.
  for (const field of [...input.fields, ...input.closures])
    if (!field.private && !field.ambient) existing.set(`instance ${field.name}`, field);
  for (const member of (input.node as t.Class).body.body) {
    const name =
      "key" in member && !(member as t.ClassMethod).abstract ? nameOf(member) : undefined;
    if (name !== undefined)
      existing.set(
        `${(member as t.ClassMethod).static ? "static" : "instance"} ${name}`,
        module.span((member as t.ClassMethod).key),
      );
  }
  return existing;
}

const yields = (member: Member): boolean =>
  member.leadingComments?.some(({ value }) => /@yields\b/.test(value)) ?? false;

function withoutTag(member: Member): Member {
  const comments = member.leadingComments!.map((each) => ({
    ...each,
    value: each.value.replace(/\s*@yields\b/, ""),
  }));
  return { ...member, leadingComments: comments.filter(({ value }) => /[^\s*]/.test(value)) };
}

/** Drops the members tagged `@yields` whose names the user, a superclass or another derive has taken. */
export function giveWay(
  target: Target,
  input: DeriveInput,
  generated: Generated[],
  unit: Unit,
): Generated[] {
  const all = generated.flatMap(({ members }) => members);
  if (!all.some(yields)) return generated;
  const taken = new Set([
    ...existingMembers(target, input, unit).keys(),
    ...generated
      .filter(({ members }) => !members.some(yields))
      .flatMap(({ members }) => members.map((member) => slotOf(member, input))),
    ...(input.isClass ? input.methods : [])
      .filter((method) => method.inherited)
      .map((method) => `${method.static ? "static" : "instance"} ${method.name}`),
  ]);
  taken.delete(undefined);
  return generated.map((each) => {
    const dropped = new Set(each.members.filter(yields).map((member) => slotOf(member, input)));
    const members = each.members
      .filter((member) => !dropped.has(slotOf(member, input)) || !taken.has(slotOf(member, input)))
      .map((member) => (yields(member) ? withoutTag(member) : member));
    return { ...each, members };
  });
}

/** The generated members that would replace the user's, or each other. */
export function findConflicts(
  target: Target,
  input: DeriveInput,
  generated: Generated[],
  unit: Unit,
): Conflict[] {
  const existing = existingMembers(target, input, unit);
  const writers = new Map<string, Generated>();
  const conflicts: Conflict[] = [];
  for (const each of generated) {
    const { name: derive } = each.derive;
    const own = new Set<string>();
    for (const member of each.members) {
      const slot = slotOf(member, input);
      // A signature stands for its implementation only where that has a computed key.
      const isSignature = member.type === "TSDeclareMethod";
      if (
        slot === undefined ||
        (isSignature && !(keyName(member) === undefined && existing.has(slot)))
      )
        continue;
      const name = slot.replace(/^\w+ /, "");
      const [place, writer] = [existing.get(slot), writers.get(slot) ?? each];
      const role = `${slot} ${(member as t.ClassMethod).kind === "set"}`;
      if (place) {
        conflicts.push({
          place,
          message: `\`${input.name}\` already has a member \`${name}\`, which \`${derive}\` would write`,
          help: `rename or remove it, or take \`${derive}\` out of the list`,
        });
      } else if (writer !== each) {
        conflicts.push({
          place: each.to.span,
          message: `\`${writer.derive.name}\` and \`${derive}\` both write \`${name}\``,
          help: "take one of them out of the list",
        });
      } else if (own.has(role)) {
        conflicts.push({
          place: each.to.span,
          message: `\`${derive}\` would write \`${name}\` twice for \`${input.name}\``,
          help: "rename one of the fields or variants that it is named after",
        });
      }
      writers.set(slot, writer);
      own.add(role);
    }
  }
  return conflicts;
}
