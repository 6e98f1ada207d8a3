// What the name of an interface or an alias stands for.
import type * as t from "@babel/types";
import { typeArgumentsOf } from "../../syntax/compat.ts";
import { joinIndexes } from "../types/index-signatures.ts";
import { demandingAliases } from "../types/narrowing.ts";
import { partsOf } from "../modules/merging.ts";
import { inherit, type Members, overlay, readMembers } from "./members.ts";
import { readReference } from "./reference.ts";
import type { Declaration } from "../requests/targets.ts";
import { objectOf, resolve } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import { type Context, keyIn, originOf, readType } from "./context.ts";
import { withAnswer } from "../checker/convert.ts";

type Interface = t.TSInterfaceDeclaration | t.InterfaceDeclaration;

function parentsOf(node: Interface, context: Context): Type[] {
  const { reader, scope } = context;
  return (node.extends ?? []).flatMap((heritage) => {
    const name = "expression" in heritage ? heritage.expression : heritage.id;
    // `interface Point extends Derived<...>` only repeats what the derives add.
    if (reader.isMacroType(name, scope)) return [];
    const origin = originOf(heritage, context);
    return [reader.operand(readReference(name, typeArgumentsOf(heritage), origin, context))];
  });
}

export function readInterface(declaration: Declaration, context: Context): Type {
  const { node, scope, name } = declaration;
  const { handover } = context.reader;
  const read = (): Type => mergeInterface(declaration, context);
  if (node.type !== "TSInterfaceDeclaration" || node.typeParameters) return read();
  const question = { node: node.id, module: scope.module };
  const origin = { ...originOf(node, context), text: name };
  const type = withAnswer(handover.answer(node.id), origin, context, node, read);
  handover.noteBody(node, question);
  if (type.kind === "unreadable") handover.note(type, question);
  return type;
}

function mergeInterface(declaration: Declaration, context: Context): Type {
  const { types, project, limits } = context.reader;
  const origin = { ...originOf(declaration.node, context), text: declaration.name };
  const parts = partsOf(project, declaration.binding!).flatMap(({ nodes, scope }) =>
    nodes.map((node) => ({ node: node as Interface, at: { ...context, scope } })),
  );
  const parents = parts.flatMap(({ node, at }) => parentsOf(node, at));
  const resolved = limits.nested(() => parents.map(resolve));
  if (!resolved) return types.unreadable(origin, `\`${declaration.name}\` has too many ancestors`);
  const own = parts.map(({ node, at }) => readMembers(node.body, at));
  const stray = resolved.find((parent) => !objectOf(parent));
  if (stray) {
    const parent = parents[resolved.indexOf(stray)]!;
    const isBare = own.every(({ fields, methods, index }) => !fields[0] && !methods[0] && !index);
    if (stray.kind === "unreadable" || (isBare && parents.length === 1)) return parent;
    const reason = `\`${declaration.name}\` adds members to \`${parent.text}\`, which is no plain object`;
    return types.unreadable(origin, reason);
  }
  // Whichever of the merged declarations has the `extends`, the members of all of them win over it.
  const layers = [...parents.map((parent) => inherit(objectOf(parent)!)), ...own];
  const members = layers.reduce<Members>(overlay, { fields: [], methods: [] });
  const index = joinIndexes(
    types,
    layers.map((layer) => layer.index),
  );
  return parents
    .flatMap(demandingAliases)
    .reduce<Type>(
      (type, alias) => types.analysis.narrower(origin, type, alias),
      types.object(origin, keyIn(declaration.node, context), { ...members, index }),
    );
}

const isAlias = ({ type }: t.Node): boolean => /TypeAlias|OpaqueType/.test(type);

export function readAlias({ node, name }: Declaration, context: Context): Type {
  const { reader } = context;
  const written =
    (node as t.TSTypeAliasDeclaration).typeAnnotation ??
    (node as t.TypeAlias).right ??
    (node as t.OpaqueType).impltype ??
    (node as t.DeclareOpaqueType).supertype;
  const origin = originOf(node, context);
  if (!written) return reader.types.unreadable(origin, `\`${name}\` is opaque`);
  const alias = node.type === "TSTypeAliasDeclaration" && !node.typeParameters ? node : undefined;
  if (alias) reader.handover.noteBody(node, { node: written, module: context.scope.module });
  const type = readType(written, { ...context, alias });
  // Reading on now finds a union that is among its own members, which no later walk could finish.
  const members = reader.limits.nested(() =>
    (type.kind === "union" ? type.members : [type])
      .filter((each) => each.kind === "named" && isAlias(each.definition.node))
      .map(resolve),
  );
  if (!members)
    return reader.types.unreadable(origin, `\`${name}\` goes too deep, and may never end`);
  return (
    members.find((each) => each.kind === "unreadable" && each.reason.endsWith("of itself")) ?? type
  );
}
