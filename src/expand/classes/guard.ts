// Edits constructors and initialisers to leave their effects out while their class is built blank.
import * as t from "@babel/types";
import { isQuiet, type Property } from "../../model/input/class-syntax.ts";
import { ERROR_CLASSES } from "../../model/evaluate/globals.ts";
import { imported, RUNTIME } from "../../model/marks.ts";
import type { ClassModel } from "../../model/input/class.ts";
import { call, keyName, literal, property, usesThis } from "../../syntax/nodes.ts";
import { type Expression, quote } from "../../toolkit/index.ts";
import { link } from "../link/link.ts";
import { isQuietLineage, isUnnamed, type Plan } from "./plan.ts";
import type { Destination } from "../file-expansion.ts";
import { runeIn } from "../../model/input/runes.ts";

const isBlank = (type: Expression): Expression =>
  quote.expression`${imported(RUNTIME, "isBlank")}(${type})`;
const IS_BLANK = isBlank(quote.expression`this.constructor`);
/** There is no `this` before `super` is called. */
const IS_BLANK_EARLY = isBlank(t.metaProperty(t.identifier("new"), t.identifier("target")));

/** The properties with effects in their initialisers and keys that derived code cannot name. */
export const keyedInitializers = (model: ClassModel): Property[] =>
  model.syntax.properties.filter(
    (each) => !isQuiet(each.value, new Set()) && isUnnamed(each, model),
  );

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
export function dummyArguments(models: ClassModel[], root: ClassModel["parent"]): Expression[] {
  const constructor = models.find(({ syntax }) => syntax.constructor)?.syntax.constructor;
  if (constructor) return trimArguments(constructor.params.map(dummyFor));
  // Given a message, an error has one of its own, which stays non-enumerable when it is assigned.
  return typeof root === "string" && ERROR_CLASSES.includes(root) ? [literal("")] : [];
}

/** Gives a function that makes `value` into `test ? dummy : value`. */
function unlessBlank(
  test: Expression,
  dummy: Expression,
  to: Destination,
): (value: Expression) => Expression {
  const choice = link(quote.expression`${test} ? ${dummy} : 0`, to) as t.ConditionalExpression;
  return (value) => ({ ...choice, alternate: value });
}

function guardConstructor(
  { syntax }: ClassModel,
  dummies: Expression[],
  isBuiltIn: boolean,
  to: Destination,
): void {
  const { edits } = to.unit.output;
  const { body } = syntax.constructor!.body;
  const [first] = body;
  const args = syntax.superArguments as Expression[] | undefined;
  const opensWithSuper =
    t.isExpressionStatement(first) &&
    t.isCallExpression(first.expression) &&
    first.expression.arguments === args;
  // One `super` call is best where it will do, since tsc runs the initialisers after that one alone.
  const guardsEach =
    opensWithSuper &&
    !isBuiltIn &&
    args!.length >= dummies.length &&
    !args!.some((each) => t.isSpreadElement(each));
  if (guardsEach) {
    args!.forEach((argument, index) => {
      const dummy = dummies[index] ?? literal(undefined);
      if (t.isIdentifier(dummy) && isQuiet(argument, syntax.locals)) return;
      const guarded = unlessBlank(IS_BLANK_EARLY, dummy, to);
      edits.push(() => (args![index] = guarded(argument)));
    });
  } else if (opensWithSuper) {
    const guarded = unlessBlank(IS_BLANK_EARLY, quote.expression`${dummies}`, to);
    edits.push(() => {
      const list = guarded({ type: "ArrayExpression", elements: args!.splice(0) });
      args!.push(t.spreadElement(list) as never);
    });
  }
  const [guard] =
    syntax.node.superClass && !opensWithSuper
      ? quote.statements`if (${IS_BLANK_EARLY}) { ${call(t.super() as never, ...dummies)}; return; }`
      : quote.statements`if (${IS_BLANK}) return;`;
  const linked = link(guard!, to)!;
  edits.push(() => body.splice(opensWithSuper ? 1 : 0, 0, linked));
}

/** Edits the constructors and initialisers that are in this file. */
export function guardLineage({ running }: Plan, to: Destination): void {
  const { unit } = to;
  const root = running.at(-1)!.parent;
  running.forEach((model, index) => {
    const { syntax, context } = model;
    const { scope } = context;
    if (scope.module !== unit.module || unit.guarded.has(syntax.node)) return;
    unit.guarded.add(syntax.node);
    for (const each of syntax.properties) {
      if (isQuiet(each.value, new Set()) || isUnnamed(each, model)) continue;
      const guarded = unlessBlank(IS_BLANK, literal(undefined), { ...to, scope });
      const args = runeIn(each.value, "$state")?.arguments as Expression[] | undefined;
      unit.output.edits.push(() =>
        args ? (args[0] = guarded(args[0]!)) : (each.value = guarded(each.value!)),
      );
    }
    for (const each of keyedInitializers(model)) {
      // A copy can take its source's value, unless that may hold on to the source.
      const run = quote.expression`${imported(RUNTIME, "keyedValue")}(this.constructor, ${!usesThis(each.value!)})`;
      const linked = link(run, { ...to, scope }) as t.CallExpression;
      unit.output.edits.push(() => {
        linked.arguments.push(t.arrowFunctionExpression([], each.value!));
        each.value = linked;
      });
    }
    const { constructor } = syntax;
    const isHarmless =
      isQuietLineage(running.slice(index), unit.reader) && typeof root !== "object";
    if (!constructor || isHarmless) return;
    const above = running.slice(index + 1);
    // `Array`, `Date` and the like make something of any argument.
    const isBuiltIn =
      typeof root === "string" && root !== "unknown" && !ERROR_CLASSES.includes(root);
    const inside = { ...to, scope: scope.child(constructor).child(constructor.body) };
    guardConstructor(model, dummyArguments(above, root), isBuiltIn, inside);
  });
}
