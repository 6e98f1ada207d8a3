// A subclass's derived members need its superclass's private fields and initialisers, which only
// the superclass's own body can name. So that body gets symbol-keyed members that hand them on.
import * as t from "@babel/types";
import { isPortable } from "../../model/input/class-initializers.ts";
import { classSyntax, isInitMethod } from "../../model/input/class-syntax.ts";
import { markOf, type UserMark } from "../../model/marks.ts";
import { surveyOf } from "../../model/requests/survey.ts";
import type { DeriveInput, Meta } from "../../model/types/model.ts";
import { remember } from "../../syntax/lazy.ts";
import { contains } from "../../syntax/nodes.ts";
import { quote } from "../../toolkit/index.ts";
import { helperOf } from "../link/helpers.ts";
import { type Destination, statementOf, type Unit } from "../file-expansion.ts";

/** A class and its ancestors whose source we have, nearest first. */
export function lineageOf(input: DeriveInput, { reader }: Pick<Unit, "reader">): DeriveInput[] {
  const parent = reader.classModel(input)?.parent;
  return typeof parent === "object" && parent !== input
    ? [input, ...lineageOf(parent, { reader })]
    : [input];
}

const sameFile = (a: DeriveInput, b: DeriveInput): boolean => a.span.source === b.span.source;

/** Whether subclasses in other files may come, and so the class must be ready for them. */
export const isShared = ({ exported, derives, node }: DeriveInput): boolean =>
  exported &&
  derives.length > 0 &&
  !(t.isClass(node) && classSyntax(node).constructor?.accessibility === "private");

function keyFor(owner: DeriveInput, detail: string, to: Destination): t.Identifier {
  const depth = lineageOf(owner, to.self ?? to.unit).length;
  const key = `derive.macro ${depth} ${owner.name}${detail}`;
  return helperOf(
    { ...to, block: to.unit.output.block(to.unit.module.scope) },
    `${owner.name} ${detail.replace("@", "initializer ")}`,
    key,
    quote.expression`Symbol.for(${key})`,
  );
}

/** The class with this node, made ready to be reached into; `undefined` if its file does not do that. */
function exposedOwner(node: t.Class, detail: string, to: Destination): DeriveInput | undefined {
  const { unit, self } = to;
  const site = surveyOf(unit.module).classes.get(node);
  if (site) {
    const owner = unit.reader.classAt(site);
    expose(owner, unit, detail);
    return owner;
  }
  const lineage = self ? lineageOf(self.input, self) : [];
  const index = lineage.findIndex((each) => each.node === node);
  return lineage
    .slice(0, index + 1)
    .some((each) => isShared(each) && sameFile(each, lineage[index]!))
    ? lineage[index]
    : undefined;
}

export function privateAccess(
  access: t.MemberExpression,
  node: t.Class,
  to: Destination,
): t.Expression {
  const name = `#${(access.property as t.PrivateName).id.name}`;
  const owner = exposedOwner(node, name, to);
  if (owner)
    return { ...access, extra: undefined, computed: true, property: keyFor(owner, name, to) };
  const ownerName = node.id?.name ?? "the superclass";
  to.unit.problems.error(
    to.self?.input.superclass ?? to.span,
    `\`${name}\` is private to \`${ownerName}\`, which is in another file and derives nothing`,
    { help: `derive on \`${ownerName}\` too, and export it` },
  );
  return quote.expression`undefined.unreachable`;
}

const detailOf = (node: t.Node, owner: t.Class): string => `@${node.start! - owner.body.start!}`;

/** A call that has a superclass evaluate its own expression, where it cannot be copied here. */
export function bridgeCall(
  node: t.Node,
  mark: UserMark,
  to: Destination,
): t.Expression | undefined {
  if (!mark.owner || mark.owner === to.inside || !to.self) return undefined;
  const isLocal = mark.scope.module === to.unit.module;
  if (isLocal ? !contains(node, t.isPrivateName) : isPortable(node, mark)) return undefined;
  const owner = exposedOwner(mark.owner, detailOf(node, mark.owner), to);
  if (!owner || !lineageOf(to.self.input, to.self).some((each) => each.node === mark.owner))
    return undefined;
  if (
    !expressionsOf(owner, quote.local("self")).some(
      (each) => each.start === node.start && each.end === node.end,
    )
  )
    return undefined;
  return quote.expression`${to.self.input.reference}[${keyFor(owner, detailOf(node, mark.owner), to)}](...${mark.instance ? [mark.instance] : []})`;
}

/** The initialisers and attribute values that are written in a class. */
function expressionsOf(owner: DeriveInput, instance: t.Identifier): t.Expression[] {
  const valuesOf = (meta: Meta): t.Expression[] =>
    meta.kind === "object" ? meta.items.flatMap(valuesOf) : meta.kind === "word" ? [] : [meta.node];
  const all = [...owner.fields, ...owner.closures].flatMap((field) => [
    ...(field.initializer ? [field.initializer(instance)] : []),
    ...(field.inherited ? [] : field.attributes)
      .flatMap(({ name, loose, args }) => (loose && name !== "default" ? [] : (args ?? [])))
      .flatMap(valuesOf),
  ]);
  const own = all.filter((node) => (markOf(node) as UserMark).owner === owner.node);
  return [...new Map(own.map((node) => [node.start, node])).values()];
}

/** Adds the member for one private name or expression, or with none named, for all of them. */
function expose(owner: DeriveInput, unit: Unit, only?: string): void {
  const node = owner.node as t.Class;
  const done = remember(unit.exposed, node, () => new Set<string>());
  const isDue = (detail: string): boolean =>
    (only ?? detail) === detail && !done.has(detail) && Boolean(done.add(detail));
  if (only !== undefined && done.has(only)) return;
  const site = surveyOf(unit.module).classes.get(node)!;
  const { scope } = unit.reader.classModel(owner)!.context;
  const to: Destination = {
    unit,
    scope,
    block: unit.output.block(site.scope),
    anchor: statementOf(site).node,
    span: owner.span,
    inside: node,
  };
  const instance = quote.local("self");
  const accessors = [...owner.fields, ...owner.closures]
    .filter((field) => field.private && !field.inherited && isDue(`#${field.name}`))
    .flatMap((field) => {
      const key = keyFor(owner, `#${field.name}`, to);
      return quote.members`
      get [${key}]() { return this.${field}; }
      set [${key}](value) { this.${field} = value; }
    `;
    });
  const hooks = owner.methods
    .filter((method) => method.private && isInitMethod(method) && isDue(`#${method.name}`))
    .flatMap(
      ({ name }) => quote.members`[${keyFor(owner, `#${name}`, to)}]() { this.#${name}(); }`,
    );
  const bridges = expressionsOf(owner, instance)
    .filter((expression) => !isPortable(expression, markOf(expression) as UserMark))
    .filter((expression) => isDue(detailOf(expression, node)))
    .flatMap(
      (expression) =>
        quote.members`static [${keyFor(owner, detailOf(expression, node), to)}](${instance}) { return ${expression}; }`,
    );
  const members = [...accessors, ...hooks, ...bridges].map((each) => unit.link(each, to)!);
  unit.output.edits.push(() => node.body.body.push(...members));
}

/** Readies a class, and its ancestors in this file, for subclasses in other files. */
export function exposeLineage(input: DeriveInput, unit: Unit): void {
  for (const owner of lineageOf(input, unit)) if (sameFile(owner, input)) expose(owner, unit);
}
