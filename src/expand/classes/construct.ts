import * as t from "@babel/types";
import { isQuiet } from "../../model/input/class-syntax.ts";
import { imported, markOf, readsInstance, RUNTIME, type UserMark } from "../../model/marks.ts";
import { keyOf } from "../../model/input/class.ts";
import type { DeriveInput, Field } from "../../model/types/model.ts";
import { isThisMember, literal, memberName } from "../../syntax/nodes.ts";
import {
  type Construction,
  type Expression,
  type FieldValue,
  primitiveOf,
  quote,
  type Statement,
} from "../../toolkit/index.ts";
import { blankInstance } from "./skip-constructor.ts";
import { lineageOf } from "./expose.ts";
import { trimArguments } from "./guard.ts";
import { initCalls } from "./init.ts";
import { warnOfSkippedConstructor } from "./warnings.ts";
import { lostAncestor, type Plan, planFor } from "./plan.ts";
import type { Destination } from "../file-expansion.ts";

function assignment(
  instance: Expression,
  { field, value, when }: FieldValue,
  source?: Expression,
): Statement[] {
  if (source && field.ambient) {
    const copied = quote.statements`${imported(RUNTIME, "copyAmbient")}(${instance}, ${source}, ${field.name}, ${value});`;
    return when ? quote.statements`if (${when}) ${copied};` : copied;
  }
  const store =
    field.name === "__proto__" && !field.private
      ? quote.expression`${imported(RUNTIME, "setOwn")}(${instance}, "__proto__", ${value})`
      : quote.expression`${instance}.${field} = ${value}`;
  return when ? quote.statements`if (${when}) ${store};` : quote.statements`${store};`;
}

function constructObject(
  input: DeriveInput,
  instance: t.Identifier,
  values: readonly FieldValue[],
  empty: boolean,
): Construction {
  if (input.shape !== "struct")
    throw new TypeError(
      `\`cx.construct\` builds a type with fields, and \`${input.name}\` is an ${input.shape}`,
    );
  const isLater = ({ when }: FieldValue): boolean => empty || when !== undefined;
  const properties = values
    .filter((each) => !isLater(each))
    .map(({ field, value }) => quote.expression`{ ${field}: ${value} }`);
  return {
    create: quote.expression`{ ${properties} }`,
    assign: values.filter(isLater).flatMap((each) => assignment(instance, each)),
    lock: [],
  };
}

/** What `cx.construct` does. */
export function construct(
  to: Destination,
  instance: t.Identifier,
  given: readonly FieldValue[],
  { empty = false, source }: { empty?: boolean; source?: Expression } = {},
): Construction {
  const { input, reader } = to.self!;
  if (!input.isClass) return constructObject(input, instance, given, empty);
  const plan = planFor(input, reader);
  const lost = lostAncestor(plan, reader);
  if (lost) {
    to.unit.problems.error(
      input.superclass!,
      `\`${input.name}\` cannot be built without running the constructor of \`${lost.name}\`, which has effects and \`#private\` members`,
      {
        help: `derive \`Clone\` on \`${lost.name}\` too, and export it`,
      },
    );
  }
  warnOfSkippedConstructor(source ? given : [], to);
  // The fields of a mapped type may share one node.
  const placeOf = (field: Field): unknown => (field.ambient ? field.name : field.node);
  const values = new Map(given.map((each) => [placeOf(each.field), each]));
  const entries = [...input.fields, ...input.closures].flatMap(
    (field) => values.get(placeOf(field)) ?? ownValue(field, instance, plan, to),
  );
  const { create, rest } = plan.isQuiet
    ? passArguments(input, plan, entries, empty)
    : { create: blankInstance(plan, input, to, source), rest: entries };
  const syntaxes = lineageOf(input, { reader }).map((each) => reader.classModel(each)!.syntax);
  const lock = syntaxes.find((syntax) => syntax.lock)?.lock;
  const mayLock = source && syntaxes.some((syntax) => syntax.mayLock);
  return {
    create,
    assign: inWorkingOrder(rest).flatMap((each) => assignment(instance, each, source)),
    lock: quote.statements`
      ${initCalls(instance, to)};
      ${lock && quote.statements`Object.${lock}(${instance});`};
      ${mayLock && quote.statements`${imported(RUNTIME, "lockLike")}(${instance}, ${source});`};
    `,
  };
}

/** The names of the fields that the initialisers in a value read, as `this.x` or as a parameter. */
function fieldsRead(value: Expression): Set<string | undefined> {
  const names = new Set<string | undefined>();
  t.traverseFast(value, (node) => {
    const mark = markOf(node);
    if (mark?.kind !== "user" || !mark.instance) return;
    for (const each of mark.parameters?.values() ?? [])
      for (const name of each.type === "MemberExpression" ? [memberName(each)] : fieldsRead(each))
        names.add(name);
    t.traverseFast(node, (part) => void (isThisMember(part) && names.add(memberName(part))));
  });
  return names;
}

/** An initialiser that reads other fields comes after them. */
function inWorkingOrder(entries: FieldValue[]): FieldValue[] {
  const readers = entries.filter(({ value }) => readsInstance(value));
  const ordered = entries.filter((each) => !readers.includes(each));
  const seen = new Set<FieldValue>();
  const add = (entry: FieldValue): void => {
    if (seen.has(entry)) return;
    seen.add(entry);
    const read = fieldsRead(entry.value);
    readers
      .filter(({ field }) => read.has(field.private ? `#${field.name}` : field.name))
      .forEach(add);
    ordered.push(entry);
  };
  readers.forEach(add);
  return ordered;
}

/** What a field or closure with no given value needs, beyond what making the instance does for it. */
function ownValue(
  field: Field & { bound?: boolean },
  instance: Expression,
  plan: Plan,
  to: Destination,
): FieldValue[] {
  const value = field.initializer?.(instance);
  const written = (field.node as t.ClassProperty).value;
  const isRun =
    (!plan.cut || plan.needsConstructor) &&
    plan.running.some(({ syntax }) => (syntax.properties as t.Node[]).includes(field.node));
  if (written && isRun && isQuiet(written, new Set()) && (!value || value.start === written.start))
    return [];
  if (value)
    return plan.isQuiet && !(markOf(value) as UserMark).parameters?.size ? [] : [{ field, value }];
  if (field.bound !== undefined) {
    to.unit.problems.error(
      field,
      `\`${field.name}\` holds a function that captures the constructor's variables, so it cannot be made again for a new \`${to.self!.input.name}\``,
      {
        help: "keep what it captures in fields, and read them through `this`",
      },
    );
  }
  return [];
}

const PLACEHOLDERS: Record<string, unknown> = { number: 0, string: "", boolean: false };

/** Hands a quiet constructor the values that it stores as they are. */
function passArguments(
  input: DeriveInput,
  { running }: Plan,
  entries: FieldValue[],
  empty: boolean,
): { create: Expression; rest: FieldValue[] } {
  const args: Expression[] = input.parameters.map(() => literal(undefined));
  const taken = new Set<number>();
  const rest = entries.filter((entry) => {
    const { field, value } = entry;
    const source = running[0]!.sources.get(keyOf(field));
    if (!source?.unchanged || source.key !== undefined || taken.has(source.index)) return true;
    taken.add(source.index);
    // A default would replace `undefined`, which a field with no sure type may hold.
    const mayBeUndefined =
      field.optional ||
      field.type.kind === "union" ||
      field.type.kind === "unknown" ||
      field.type.kind === "parameter";
    const isPassed = !empty && !readsInstance(value) && !(source.fallback && mayBeUndefined);
    // A placeholder of the right type keeps the engine's representation of the field as it is.
    const placeholder =
      source.fallback || mayBeUndefined ? undefined : PLACEHOLDERS[primitiveOf(field.type) ?? ""];
    args[source.index] = isPassed ? value : quote.expression`${placeholder}`;
    return !isPassed;
  });
  return { create: quote.expression`new ${input.reference}(...${trimArguments(args)})`, rest };
}
