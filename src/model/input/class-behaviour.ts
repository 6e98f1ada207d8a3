// What running a class's constructors does, for the derives that run them.
import * as t from "@babel/types";
import { keyName } from "../../syntax/nodes.ts";
import type { ClassBehaviour } from "../types/model.ts";
import { type ClassSyntax, findCall } from "./class-syntax.ts";

export function readBehaviour(
  { node, constructor, assignments }: ClassSyntax,
  parent: ClassBehaviour | undefined,
): ClassBehaviour {
  const hasPrivateNames = node.body.body.some((each) => "key" in each && t.isPrivateName(each.key));
  return {
    sets: (field) =>
      t.isTSParameterProperty(field.node) ||
      (field.node as t.ClassProperty).value != null ||
      assignments.some(({ name }) => name === `${field.private ? "#" : ""}${field.name}`) ||
      Boolean(parent?.sets(field)),
    freezes: Boolean(parent?.freezes || (constructor && findCall(constructor.body, /^freeze$/))),
    hasPrivateNames: hasPrivateNames || Boolean(parent?.hasPrivateNames),
  };
}

/** For a parameter that is an object pattern: its keys, and whether each has a default. */
export function patternKeys(parameter: t.Node): Map<string, boolean> | undefined {
  const pattern = t.isAssignmentPattern(parameter) ? parameter.left : parameter;
  if (!t.isObjectPattern(pattern)) return undefined;
  const keys = new Map<string, boolean>();
  for (const part of pattern.properties) {
    const key = t.isObjectProperty(part) ? keyName(part) : undefined;
    if (key !== undefined) keys.set(key, t.isAssignmentPattern((part as t.ObjectProperty).value));
  }
  return keys;
}
