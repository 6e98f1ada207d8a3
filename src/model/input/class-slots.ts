// The properties that a class's own text gives its instances, and the fields that they become.
import type * as t from "@babel/types";
import { annotationOf } from "../../syntax/compat.ts";
import { identifier, keyName, member } from "../../syntax/nodes.ts";
import {
  argumentOf,
  type ArgumentSource,
  type Assignment,
  type ClassSyntax,
} from "./class-syntax.ts";
import { marked } from "../marks.ts";
import { readParameter, resolveKey } from "../evaluate/members.ts";
import { makeField, objectOf } from "../types/factory.ts";
import type { Field, Type } from "../types/model.ts";
import { type Context, inferType, readAnnotation } from "../evaluate/context.ts";

/** One property of the instances, with every place that speaks of it. */
export interface Slot {
  /** `#name` for a private one. */
  name: string;
  isPrivate: boolean;
  node: t.Node;
  /** Stands for it where `node` is another's too, as in `this.x = this.y = 0`. */
  ownNode?: t.Node;
  key: t.Node;
  value?: t.Expression | null;
  source?: ArgumentSource & { unchanged: boolean };
  assignments: Assignment[];
}

export function readSlots(
  syntax: ClassSyntax,
  context: Context,
): { slots: Map<string, Slot>; hasSymbols: boolean } {
  const slots = new Map<string, Slot>();
  const put = (slot: Slot): unknown => slots.set(slotKey(slot), slot);
  const keyFor = ({ name, target }: Assignment): string =>
    `${target.property.type === "PrivateName" ? "" : "."}${name}`;
  const declared = new Set(
    syntax.properties.map(
      (property) => `${property.key.type === "PrivateName" ? "" : "."}${keyName(property)}`,
    ),
  );
  let hasSymbols = false;
  for (const node of syntax.node.body.body) {
    if (node === syntax.constructor) {
      node.params.forEach((parameter, index) => {
        if (parameter.type !== "TSParameterProperty") return;
        const inner = parameter.parameter;
        const key = (inner.type === "AssignmentPattern" ? inner.left : inner) as t.Identifier;
        const source = {
          index,
          fallback: inner.type === "AssignmentPattern" ? inner.right : undefined,
          unchanged: true,
        };
        put({
          name: key.name,
          isPrivate: false,
          node: parameter,
          key: { ...key, end: key.start! + key.name.length },
          source,
          assignments: [],
        });
      });
      for (const assignment of syntax.assignments) {
        if (
          slots.has(keyFor(assignment)) ||
          declared.has(keyFor(assignment)) ||
          assignment.target.property.type === "PrivateName"
        )
          continue;
        const { statement, target } = assignment;
        const isShared = [...slots.values()].some((slot) => slot.node === statement);
        put({
          name: assignment.name,
          isPrivate: false,
          node: statement ?? target,
          ownNode: isShared ? target : undefined,
          key: target.property,
          assignments: [],
        });
      }
    } else if ((syntax.properties as t.Node[]).includes(node)) {
      const property = node as t.ClassProperty;
      const name = resolveKey(property, context);
      if (name === undefined) hasSymbols = true;
      else
        put({
          name,
          isPrivate: (property.key as t.Node).type === "PrivateName",
          node,
          key: property.key,
          value: property.value,
          assignments: [],
        });
    }
  }
  for (const assignment of syntax.assignments)
    slots.get(keyFor(assignment))?.assignments.push(assignment);
  for (const slot of slots.values()) {
    const [first, second] = slot.assignments;
    const source =
      first?.statement && first.value && !second ? argumentOf(first.value, syntax) : undefined;
    if (first) slot.source = slot.source ? { ...slot.source, unchanged: false } : source;
  }
  return { slots, hasSymbols };
}

/** The types of the constructor's parameters, for the fields that are assigned from them. */
function localTypes(syntax: ClassSyntax, context: Context): Context["locals"] {
  const typeOf = (name: string): Type | undefined => {
    const source = syntax.arguments.get(name);
    if (!source) return undefined;
    const { types } = context.reader;
    const parameter = readParameter(syntax.constructor!.params[source.index]!, context);
    const part =
      source.key === undefined
        ? parameter
        : objectOf(parameter.type)?.fields.find((field) => field.name === source.key);
    if (!part || (part.type.kind === "unknown" && part.type.implicit))
      return source.fallback && inferType(source.fallback, context, false);
    return part.optional && !source.fallback
      ? types.union({ span: part.span }, [
          part.type,
          types.keyword({ span: part.span }, "undefined"),
        ])
      : part.type;
  };
  return new Map([...syntax.locals].map((name) => [name, () => typeOf(name)]));
}

function slotType(slot: Slot, syntax: ClassSyntax, context: Context): Type {
  const annotated = readAnnotation(slot.node, context);
  if (annotated) return annotated;
  const { types } = context.reader;
  const { module } = context.scope;
  const origin = { span: module.span(slot.key) };
  const inConstructor = { ...context, locals: localTypes(syntax, context) };
  const [assignment, second] = slot.assignments;
  const fallback = (): Type | undefined =>
    slot.source?.fallback && inferType(slot.source.fallback, inConstructor, false);
  const assigned = (): Type | undefined =>
    assignment?.value && !second ? inferType(assignment.value, inConstructor, false) : undefined;
  const inferred = slot.value
    ? inferType(slot.value, context, Boolean((slot.node as t.ClassProperty).readonly))
    : (assigned() ?? (module.isTypeScript && assignment ? undefined : fallback()));
  // In JavaScript nothing holds a field to its first value's type, unless Flow annotates the parameter.
  const isAnnotated = slot.source && annotationOf(syntax.constructor!.params[slot.source.index]!);
  if (inferred && (module.isTypeScript || isAnnotated)) return inferred;
  return types.unknown(origin, { implicit: true, hint: inferred });
}

export function slotField(
  slot: Slot,
  syntax: ClassSyntax,
  context: Context,
  initializer: Field["initializer"],
): Field {
  const { node, isPrivate } = slot;
  const name = isPrivate ? slot.name.slice(1) : slot.name;
  const flags = node as t.ClassProperty;
  const isOptional =
    node.type === "TSParameterProperty"
      ? (node.parameter as t.Identifier).optional
      : /Property$/.test(node.type)
        ? flags.optional
        : !slot.assignments.some(({ statement }) => statement);
  const access: Field["access"] = (object) =>
    isPrivate
      ? marked(
          {
            type: "MemberExpression",
            object,
            property: { type: "PrivateName", id: identifier(name) },
            computed: false,
          },
          { kind: "private", owner: syntax.node },
        )
      : member(object, name);
  const parts = {
    name,
    node: slot.ownNode ?? node,
    span: context.scope.module.span(slot.key),
    ...context.reader.annotations(node, context),
    optional: Boolean(isOptional),
    readonly: Boolean(flags.readonly) || flags.variance?.kind === "plus",
    private: isPrivate,
    access,
    initializer,
  };
  return makeField(parts, () => slotType(slot, syntax, context));
}

export const slotKey = ({ name, isPrivate }: Slot): string => (isPrivate ? name : `.${name}`);
