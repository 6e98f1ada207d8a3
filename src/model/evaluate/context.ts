// Types nest, so each evaluator needs the others. They reach each other through the reader.
import type * as t from "@babel/types";
import { annotationOf, dottedName, typeParametersOf } from "../../syntax/compat.ts";
import type { Problems } from "../../syntax/diagnostics.ts";
import { type SourceFile, textOf } from "../../syntax/source.ts";
import type { Annotations } from "../input/attributes.ts";
import type { Found, Project } from "../modules/project.ts";
import type { Scope } from "../modules/scope.ts";
import type { Declaration } from "../requests/targets.ts";
import type { Origin, TypeFactory } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import type { Constants } from "./constants.ts";
import type { Instance, Limits, Use } from "./limits.ts";
import type { Handover } from "../checker/handover.ts";
import type { Signature } from "./signatures.ts";

/** `true` keeps literal types, as `const` and `readonly` do; "deep" does so all the way, as `as const`. */
export type Exactness = boolean | "deep";

/** What evaluating a type asks of the reader. */
export interface TypeReader {
  readonly project: Project;
  readonly problems: Problems;
  readonly constants: Constants;
  readonly limits: Limits;
  readonly types: TypeFactory;
  readonly handover: Handover;
  readonly evaluate: {
    type(node: t.Node, context: Context): Type;
    expression(node: t.Node, context: Context, exact: Exactness): Type | undefined;
    signature(node: t.Node, context: Context, args?: Type[]): Signature;
    value(found: Found, origin: Origin, context: Context): Type;
  };
  context(scope: Scope): Context;
  guarded<T>(key: t.Node | Type, read: () => T): T | undefined;
  annotations(node: t.Node, context: Context, statement?: t.Node): Annotations;
  isMacroType(name: t.Node, scope: Scope): boolean;
  named(declaration: Declaration, written: readonly Type[], origin: Origin, use?: Use): Type;
  /** A declaration's name for a body that the checker has worked out, and that has this id there. */
  checked(
    declaration: Declaration,
    id: number,
    args: Type[],
    origin: Origin,
    body: () => Type,
  ): Type;
  hasTarget(declaration: Declaration): boolean;
  operand(type: Type): Type;
  refusal(name: string, source: SourceFile): string | undefined;
}

/** Where a type is being read. */
export interface Context<Reader extends TypeReader = TypeReader> {
  reader: Reader;
  scope: Scope;
  generics: ReadonlyMap<string, Type>;
  /** What the type parameters are written to extend. */
  constraints?: ReadonlyMap<string, t.Node | undefined>;
  /** What `this` means as a type. */
  self?: Type;
  /** The class whose members are being read. */
  owner?: t.Class;
  /** The alias whose body is being read. */
  alias?: t.TSTypeAliasDeclaration;
  /** The instance of a generic type whose declaration is being read. */
  instance?: Instance;
  /** The types of a constructor's variables. */
  locals?: Map<string, () => Type | undefined>;
}

export const readType = (node: t.Node, context: Context): Type =>
  context.reader.evaluate.type(node, context);

/** The type of an expression, if it shows without a type checker. */
export const inferType = (node: t.Node, context: Context, exact: Exactness): Type | undefined =>
  context.reader.evaluate.expression(node, context, exact);

/** `typeof x`. */
export const typeOfValue = (found: Found, origin: Origin, context: Context): Type =>
  context.reader.evaluate.value(found, origin, context);

export const originOf = (node: t.Node, { scope }: Context): Origin => ({
  span: scope.module.span(node),
  text: scope.module.text(node),
  node,
  scope,
});

/** What makes an anonymous type the one it is: its place, and the type arguments in force there. */
export const keyIn = (node: t.Node, context: Context): (string | Type)[] => [
  context.reader.types.keyOf(node),
  ...context.generics.values(),
];

export function withGenerics(context: Context, entries: [string, Type][]): Context {
  return entries.length === 0
    ? context
    : { ...context, generics: new Map([...context.generics, ...entries]) };
}

/** For a function or method, whose own type parameters may be anything. */
export function withOpenGenerics(node: t.Node, context: Context): Context {
  const open = typeParametersOf(node).map(({ name, node: at }): [string, Type] => [
    name,
    context.reader.types.unknown(originOf(at, context)),
  ]);
  return withGenerics(context, open);
}

/** Text in a legacy code page comes to us with U+FFFD for each letter outside ASCII, and would match no data. */
export function garbled(origin: Origin, types: TypeFactory): Type | undefined {
  const text = textOf(origin.span);
  return text.includes("\uFFFD")
    ? types.unreadable(
        origin,
        `\`${text}\` has a character that was not decoded: save the file as UTF-8, or write it as an escape`,
      )
    : undefined;
}

/** A type that an operator is about to take apart. */
export const readOperand = (node: t.Node, context: Context): Type =>
  context.reader.operand(readType(node, context));

/** The type that a node is annotated with, if it is. */
export function readAnnotation(node: t.Node, context: Context): Type | undefined {
  const annotation = annotationOf(node);
  return annotation && readType(annotation, context);
}

/** The name of the type parameter that a node is, if it is no more than that. */
export function parameterName(node: t.Node, { generics }: Context): string | undefined {
  if (node.type === "TSParenthesizedType")
    return parameterName(node.typeAnnotation, { generics } as Context);
  const name = node.type === "TSTypeReference" ? dottedName(node.typeName)?.join(".") : undefined;
  return name !== undefined && generics.has(name) ? name : undefined;
}
