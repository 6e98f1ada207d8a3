// The one way in which derives get an instance without repeating the effects of making one.
//
// - Where constructors and initialisers only store values, `new` is called as it is.
// - Otherwise they are edited to leave their effects out while the runtime's `blank` flag is up.
// - A superclass that we cannot edit is not run, but for a new value that needs its unknown state.
import * as t from "@babel/types";
import { decoratorsOf } from "../model/attributes.ts";
import { type ClassSyntax, isQuiet, type Property } from "../model/class-syntax.ts";
import { ERROR_CLASSES } from "../model/globals.ts";
import { imported, RUNTIME } from "../model/marks.ts";
import { type ClassModel, keyOf } from "../model/read-class.ts";
import type { Reader } from "../model/reader.ts";
import type { DeriveInput } from "../model/types.ts";
import { freeNames } from "../syntax/names.ts";
import {
  call,
  isThisMember,
  keyName,
  literal,
  memberName,
  property,
  unwrap,
} from "../syntax/nodes.ts";
import { type Expression, quote, type Statement } from "../toolkit/index.ts";
import { isShared, lineageOf } from "./expose.ts";
import { helperOf } from "./helpers.ts";
import { link } from "./link.ts";
import type { Destination } from "./unit.ts";

/** A class that derives one of these is ready to be made blank by its subclasses in other files. */
const CONSTRUCTING = ["Clone", "Copy", "Default", "Deserialize", "Kind"];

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
const isUnnamed = (property: Property, { fields, closures }: ClassModel): boolean =>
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
  const stored = new Set([...model.fields, ...model.closures].map(keyOf));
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
function isQuietLineage(models: ClassModel[], reader: Reader): boolean {
  return (
    (models.at(-1)?.parent ?? "Object") === "Object" &&
    models.every((model) => isQuietClass(model, reader))
  );
}

export const isReadyForSubclasses = (input: DeriveInput, reader: Reader): boolean =>
  isShared(input) &&
  input.derives.some((name) => CONSTRUCTING.includes(name)) &&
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

/** An argument that a parameter can take apart without throwing or evaluating a default. */
function dummyFor(parameter: t.Node | null): Expression {
  if (parameter?.type === "TSParameterProperty") return dummyFor(parameter.parameter);
  if (parameter?.type === "AssignmentPattern")
    return parameter.left.type === "Identifier" ? literal(null) : dummyFor(parameter.left);
  if (parameter?.type === "ArrayPattern")
    return { type: "ArrayExpression", elements: parameter.elements.map(dummyFor) };
  if (parameter?.type !== "ObjectPattern") return literal(undefined);
  const properties = parameter.properties.flatMap((part) => {
    const name =
      part.type === "ObjectProperty" && part.value.type !== "Identifier"
        ? keyName(part)
        : undefined;
    return name === undefined ? [] : [property(name, dummyFor((part as t.ObjectProperty).value))];
  });
  return { type: "ObjectExpression", properties };
}

export function trimArguments(args: Expression[]): Expression[] {
  return args.slice(
    0,
    args.findLastIndex((each) => !t.isIdentifier(each, { name: "undefined" })) + 1,
  );
}

/** The arguments for the first of these classes that has a constructor. */
function dummyArguments(models: ClassModel[], root: ClassModel["parent"]): Expression[] {
  const constructor = models.find(({ syntax }) => syntax.constructor)?.syntax.constructor;
  if (constructor) return trimArguments(constructor.params.map(dummyFor));
  // Given a message, an error has one of its own, which stays non-enumerable when it is assigned.
  return typeof root === "string" && ERROR_CLASSES.includes(root) ? [literal("")] : [];
}

const FLAG = quote.expression`${imported(RUNTIME, "blank")}.active`;

/** Edits the constructors and initialisers that are in this file. */
export function guardLineage({ running }: Plan, to: Destination): void {
  const { unit } = to;
  const root = running.at(-1)!.parent;
  running.forEach((model, index) => {
    const { syntax, context } = model;
    if (context.scope.module !== unit.module || unit.guarded.has(syntax.node)) return;
    unit.guarded.add(syntax.node);
    const place = { ...to, scope: context.scope };
    for (const each of syntax.properties) {
      if (isQuiet(each.value, new Set()) || isUnnamed(each, model)) continue;
      const guard = link(
        quote.expression`${FLAG} ? undefined : 0`,
        place,
      ) as t.ConditionalExpression;
      unit.output.edits.push(() => (each.value = { ...guard, alternate: each.value! }));
    }
    const { constructor } = syntax;
    const isHarmless =
      isQuietLineage(running.slice(index), context.reader) && typeof root !== "object";
    if (!constructor || isHarmless) return;
    const callSuper =
      syntax.node.superClass &&
      call(t.super() as never, ...dummyArguments(running.slice(index + 1), root));
    const guard = link(
      (callSuper
        ? quote.statements`if (${FLAG}) { ${callSuper}; return; }`
        : quote.statements`if (${FLAG}) return;`)[0]!,
      {
        ...to,
        scope: context.scope.child(constructor).child(constructor.body),
      },
    )!;
    unit.output.edits.push(() => constructor.body.body.unshift(guard));
  });
}

/**
 * What stands in for the superclass that is cut off. A copy gets that superclass's state from its
 * source. A new value can get it only from the superclass, which is run if it needs no arguments.
 */
function baseInstance({ running, cut }: Plan, self: Expression, isCopy: boolean): Expression {
  const { constructor, superArguments } = running.at(-1)!.syntax;
  const takesNoArguments = superArguments?.length === 0;
  const isRun =
    cut === "unknown" &&
    !isCopy &&
    (takesNoArguments || running.every(({ syntax }) => !syntax.constructor));
  return isRun
    ? quote.expression`${imported(RUNTIME, "superInstance")}(${self}, ${running.length - 1}, ${Boolean(constructor)})`
    : quote.expression`${imported(RUNTIME, "emptyInstance")}(${self}.prototype)`;
}

/** An expression for an instance whose fields are yet to be assigned. */
export function blankInstance(
  plan: Plan,
  input: DeriveInput,
  to: Destination,
  isCopy: boolean,
): Expression {
  const { running, cut, needsConstructor } = plan;
  const self = input.reference!;
  const base = cut ? [baseInstance(plan, self, isCopy)] : [];
  if (base[0] && !needsConstructor) return base[0];
  guardLineage(plan, to);
  const created = quote.expression`new Class(...${dummyArguments(running, running.at(-1)!.parent)})`;
  const flagged = (made: Expression): Statement[] => quote.statements`
    ${FLAG} = true;
    try { return ${made}; } finally { ${FLAG} = false; }
  `;
  const unhooked = quote.expression`${imported(RUNTIME, "withoutSuper")}(Class, ${running.length - 1}, base, () => ${created})`;
  const helper = helperOf(
    to,
    `blank ${input.name}`,
    `blank ${input.type.id}`,
    cut
      ? quote.expression`function (Class, base) { ${flagged(unhooked)}; }`
      : quote.expression`function (Class) { ${flagged(created)}; }`,
  );
  // The class is handed over, as its name outside it is not bound while its statics are made.
 return quote.expression`${helper}(${self}, ...${base})`;
}
