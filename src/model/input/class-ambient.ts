// Ambient fields: those that a class has from code which derives neither run nor edit.
import * as t from "@babel/types";
import { annotationOf } from "../../syntax/compat.ts";
import { member } from "../../syntax/nodes.ts";
import type { Context } from "../evaluate/context.ts";
import { readInterface } from "../evaluate/named.ts";
import { marked, markOf, type UserMark } from "../marks.ts";
import { changed, objectOf, resolve } from "../types/factory.ts";
import type { Field } from "../types/model.ts";
import { type Ancestry, NO_ANCESTRY } from "./class-ancestry.ts";
import { isPortable } from "./class-initializers.ts";
import type { ClassSyntax } from "./class-syntax.ts";

/** Whether code derived for the class being read can evaluate a field's initialiser. */
function isReachable({ initializer }: Field, { reader, scope }: Context): boolean {
  const value = initializer?.(t.thisExpression());
  const mark = value && (markOf(value) as UserMark | undefined);
  const from = scope.module === reader.project.current ? scope : undefined;
  return mark?.kind === "user" && isPortable(value!, mark, from);
}

const holdsFunction = ({ node }: Field): boolean => t.isTSFunctionType(annotationOf(node));

/** The superclass may have run and set the field, and then its initialiser is not repeated. */
function asAmbient(field: Field, isSet: boolean, context: Context): Field {
  if (field.ambient) return field;
  const own = isReachable(field, context) ? field.initializer : undefined;
  const initializer = (instance: t.Expression): t.Expression => {
    const mark: UserMark = { kind: "user", scope: context.scope, instance };
    const kept = member(t.thisExpression(), field.name);
    const isUnset = t.binaryExpression("===", kept, t.unaryExpression("void", t.numericLiteral(0)));
    return marked(own ? t.conditionalExpression(isUnset, own(instance), kept) : kept, mark);
  };
  return changed(field, {
    ambient: true,
    initializer: own || (field.initializer && isSet) ? initializer : undefined,
  });
}

/** An ancestry as the class below it can use it. */
export function ambientAncestry(
  ancestry: Ancestry,
  { constructor, superArguments }: ClassSyntax,
  context: Context,
): Ancestry {
  const isRun = constructor
    ? superArguments?.length === 0
    : !ancestry.needsArguments && !ancestry.unreadable;
  const closures = ancestry.closures.filter(
    (each) => each.bound && !each.private && isReachable(each, context),
  );
  const lost = ancestry.closures.find((each) => each.bound && !closures.includes(each));
  const hidden = ancestry.fields.find((field) => field.private);
  return {
    ...ancestry,
    fields: ancestry.fields
      .filter((field) => !field.private && !holdsFunction(field))
      .map((field) => asAmbient(field, isRun, context)),
    closures,
    closed:
      ancestry.closed ??
      (hidden && `\`#${hidden.name}\``) ??
      (lost && `the arrow field \`${lost.name}\``),
  };
}

/**
 * A class in a declaration file. That does not say which properties are getters or only types, so
 * they count as fields only where all look like data.
 */
export function declaredAncestry(
  name: string,
  own: Ancestry,
  { properties }: ClassSyntax,
  { scope }: Context,
): Ancestry {
  const isData = (node: t.Node): boolean => {
    const { key, accessibility } = node as t.ClassProperty;
    return (
      t.isIdentifier(key) &&
      !/^[_$]/.test(key.name) &&
      accessibility !== "private" &&
      !/^(TS(Any|Unknown)Keyword|(Any|Mixed)TypeAnnotation|)$/.test(annotationOf(node)?.type ?? "")
    );
  };
  const isPlatform = scope.module.source.path.includes("/@types/node/");
  const closed = properties.some(({ key }) => t.isPrivateName(key))
    ? `the \`#private\` members of \`${name}\``
    : own.closed;
  const listed = properties.filter(({ key }) => !t.isPrivateName(key));
  const fields = own.fields.filter((field) => !field.private);
  if (!own.unreadable && listed.every((each) => !isPlatform && isData(each)))
    return { ...own, fields, closed };
  const unreadable =
    own.unreadable ??
    `the declaration of \`${name}\` does not tell which of its properties are data`;
  return { ...own, fields: [], index: undefined, closed, unreadable };
}

/** What the interfaces of a class's name add to it, or `undefined` if they add nothing. */
export function mergedAncestry({ id }: t.Class, context: Context): Ancestry | undefined {
  const { scope, reader } = context;
  const nodes = (scope.statements ?? []).flatMap((statement) => {
    const node =
      t.isExportNamedDeclaration(statement) || t.isExportDefaultDeclaration(statement)
        ? statement.declaration
        : statement;
    if (!t.isTSInterfaceDeclaration(node) || node.id.name !== id?.name) return [];
    const addsMembers =
      node.body.body.length > 0 ||
      node.extends?.some((each) => !reader.isMacroType(each.expression, scope));
    return addsMembers ? [node as t.Node] : [];
  });
  if (!nodes[0]) return undefined;
  const { name } = id!;
  const type = resolve(
    readInterface(
      { kind: "interface", name, node: nodes[0], scope, binding: { name, scope, nodes } },
      context,
    ),
  );
  const fields = objectOf(type)?.fields.filter((field) => !field.private && !holdsFunction(field));
  return {
    ...NO_ANCESTRY,
    fields: fields?.map((field) => changed(field, { ambient: true, initializer: undefined })) ?? [],
    unreadable: type.kind === "unreadable" ? type.reason : undefined,
  };
}
