// The enums that are declared as such: TypeScript's and Flow's, `as const` objects, and enum classes.
import * as t from "@babel/types";
import { literal, member, unwrap } from "../../syntax/nodes.ts";
import type { EnumMember } from "../evaluate/constants.ts";
import type { Declaration } from "../requests/targets.ts";
import type { Type, UnionType, Variant } from "../types/model.ts";
import { binary } from "../types/unions.ts";
import type { Context } from "../evaluate/context.ts";

export function readEnum(
  declaration: Declaration,
  members: EnumMember[],
  holder: t.Expression,
  context: Context,
  instanceType?: Type,
): UnionType {
  const { reader, scope } = context;
  const { types } = reader;
  const variants = members.map(({ name, id, node, constant }, index): Variant => {
    const span = scope.module.span(id);
    const origin = { span: { ...span, start: node.start ?? span.start }, node, scope };
    const known = instanceType ? undefined : constant?.value;
    const value = known == null ? member(holder, name) : literal(known);
    const computed =
      declaration.kind === "enum" ? types.keyword(origin, "number") : types.unknown(origin);
    return {
      role: "variant",
      name,
      span,
      node,
      index,
      ...reader.annotations(node, context),
      discriminant: known,
      value,
      fields: [],
      type:
        instanceType ??
        (known == null
          ? computed
          : types.enumMember(origin, known, name, declaration.node, () =>
              reader.named(declaration, [], origin),
            )),
      test: (subject) => binary(subject, "===", value),
    };
  });
  const origin = { span: scope.module.span(declaration.node), text: declaration.name };
  return types.exactUnion(
    origin,
    variants.map(({ type }) => type),
    () => ({ variants, tag: undefined }),
    types.keyOf(declaration.node),
  );
}

/** The statics that are a class's variants, if it is an enum class. */
export function enumStatics(
  declaration: Declaration,
  context: Context,
  hasFields: boolean,
  asksForEnum: boolean,
  skipped: (name: string) => boolean,
): { members: EnumMember[]; areInstances: boolean } | undefined {
  const node = declaration.node as t.Class;
  if (hasFields && !asksForEnum) return undefined;
  const { reader, scope } = context;
  const statics = reader.constants
    .membersOf({ name: declaration.name, scope, nodes: [node] })!
    .filter(
      (each) =>
        !skipped(each.name) &&
        !reader
          .annotations(each.node, context)
          .attributes.some(({ name, args, loose }) => name === "skip" && (!args?.length || loose)),
    );
  const instances = statics.filter((each) => {
    const value = unwrap((each.node as t.ClassProperty).value!);
    const made =
      value.type === "CallExpression" &&
      value.arguments[0] &&
      t.matchesPattern(value.callee, "Object.freeze")
        ? unwrap(value.arguments[0])
        : value;
    if (made.type !== "NewExpression") return false;
    // A variant with methods of its own is written `new (class extends Op { ... })()`.
    const callee = unwrap(made.callee);
    const type = callee.type === "ClassExpression" ? callee.superClass : callee;
    return t.isThisExpression(type) || t.isIdentifier(type, { name: declaration.name });
  });
  if (instances.length >= 2) return { members: instances, areInstances: true };
  const constants = statics.filter(({ constant }) => constant?.value != null);
  return constants.length >= 2 ? { members: constants, areInstances: false } : undefined;
}
