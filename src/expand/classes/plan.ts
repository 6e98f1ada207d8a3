// Works out what running a class's constructors would do, and which of them can be made to do less.
import type * as t from "@babel/types";
import { decoratorsOf } from "../../model/input/attributes.ts";
import { type ClassSyntax, isQuiet, type Property } from "../../model/input/class-syntax.ts";
import { type ClassModel, keyOf } from "../../model/input/class.ts";
import type { Reader } from "../../model/reader.ts";
import type { DeriveInput } from "../../model/types/model.ts";
import { freeNames } from "../../syntax/names.ts";
import { isThisMember, memberName, unwrap } from "../../syntax/nodes.ts";
import { isShared, lineageOf } from "./expose.ts";

export interface Plan {
  /** The class and the ancestors whose constructors run. */
  running: ClassModel[];
  /** The first ancestor that must not run, if there is one. */
  cut: DeriveInput | "unknown" | undefined;
  /** Nothing that runs has effects. */
  isQuiet: boolean;
  /** Some state can only come from running the constructors. */
  needsConstructor: boolean;
}

export function hasPrivateState({ node }: ClassSyntax): boolean {
  return node.body.body.some(
    (each) => /^Class(Private|Accessor)/.test(each.type) && !(each as Property).static,
  );
}

/** Whether only the class itself can name a property, as its key is a symbol or is worked out then. */
export const isUnnamed = (property: Property, { fields, closures }: ClassModel): boolean =>
  (property as t.ClassProperty).computed &&
  ![...fields, ...closures].some(({ node }) => node === property);

const hasHiddenState = (model: ClassModel): boolean =>
  hasPrivateState(model.syntax) ||
  model.syntax.properties.some((each) => each.value && isUnnamed(each, model)) ||
  model.closures.some(
    (closure) =>
      !closure.inherited && !closure.initializer && closure.node.type === "ClassProperty",
  );

function isQuietClass(model: ClassModel, reader: Reader): boolean {
  const { constructor, properties, locals } = model.syntax;
  if (!properties.every(({ value }) => isQuiet(value, new Set()))) return false;
  const stored = new Set(
    [...model.fields, ...model.closures].filter(({ ambient }) => !ambient).map(keyOf),
  );
  const isQuietParameter = (written: t.Node): boolean => {
    const node = written.type === "TSParameterProperty" ? written.parameter : written;
    if (
      decoratorsOf(written).some(
        (decorator) => !reader.attributeName(decorator, model.context.scope),
      )
    )
      return false;
    if (node.type !== "AssignmentPattern") return node.type === "Identifier";
    return (
      node.left.type === "Identifier" &&
      isQuiet(node.right, locals) &&
      freeNames(node.right).every(({ name }) => !locals.has(name))
    );
  };
  const isQuietStatement = (statement: t.Statement): boolean => {
    const node = statement.type === "ExpressionStatement" ? statement.expression : statement;
    if (node.type === "CallExpression")
      return (
        node.callee.type === "Super" &&
        node.arguments.every((argument) => isQuiet(argument, locals))
      );
    if (node.type !== "AssignmentExpression" || node.operator !== "=") return false;
    const target = unwrap(node.left);
    const name = isThisMember(target) ? memberName(target) : undefined;
    return (
      name !== undefined && stored.has(name.replace(/^(?!#)/, ".")) && isQuiet(node.right, locals)
    );
  };
  return (
    !constructor ||
    (constructor.params.every(isQuietParameter) && constructor.body.body.every(isQuietStatement))
  );
}

/** Whether a class and all above it have no effects. A built-in class converts its arguments. */
export function isQuietLineage(models: ClassModel[], reader: Reader): boolean {
  return (
    (models.at(-1)?.parent ?? "Object") === "Object" &&
    models.every((model) => isQuietClass(model, reader))
  );
}

export const isReadyForSubclasses = (input: DeriveInput, reader: Reader): boolean =>
  isShared(input) &&
  reader.derivesOn(input).some(({ constructs }) => constructs) &&
  lineageOf(input, { reader }).some((each) => hasHiddenState(reader.classModel(each)!));

export function planFor(input: DeriveInput, reader: Reader): Plan {
  const lineage = lineageOf(input, { reader });
  const models = lineage.map((each) => reader.classModel(each)!);
  let edited = input.span.source;
  const stop = lineage.findIndex((each, index) => {
    if (isReadyForSubclasses(each, reader)) edited = each.span.source;
    return each.span.source !== edited && !isQuietLineage(models.slice(index), reader);
  });
  const running = stop < 0 ? models : models.slice(0, stop);
  const cut = lineage[stop] ?? (models.at(-1)!.parent === "unknown" ? "unknown" : undefined);
  return {
    running,
    cut,
    isQuiet: isQuietLineage(models, reader),
    needsConstructor: running.some(hasHiddenState),
  };
}

/** The ancestor, if any, whose hidden state would be lost because it cannot be run. */
export function lostAncestor({ cut }: Plan, reader: Reader): DeriveInput | undefined {
  return typeof cut === "object"
    ? lineageOf(cut, { reader }).find((each) => hasHiddenState(reader.classModel(each)!))
    : undefined;
}
