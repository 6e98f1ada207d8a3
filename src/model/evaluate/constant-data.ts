// Constants that are more than the primitives which TypeScript works out for enums.
import type * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { keyName, memberName } from "../../syntax/nodes.ts";
import type { Scope } from "../modules/scope.ts";
import { constInitializer, unfreeze } from "../modules/const-values.ts";
import type { Constants } from "./constants.ts";

/** Boxed, so that a constant `undefined` differs from no constant. */
export type Data = { value: unknown } | undefined;

interface Written {
  node: t.Node;
  scope: Scope;
}

/** Constants that name each other in a circle end here. */
const MAX_DEPTH = 50;

/** Any other text is read in the zone of the machine that compiles it. */
const ZONED_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/;

/** The expression that a name or a property stands for. */
function follow(constants: Constants, written: Written, depth: number): Written {
  const [node, { scope }] = [unfreeze(written.node), written];
  if (depth > MAX_DEPTH) return { node, scope };
  const names = dottedName(node);
  const found = names && constants.project.find(scope, names, "value");
  const initializer = found?.kind === "binding" && constInitializer(found.binding);
  if (initializer)
    return follow(constants, { node: initializer, scope: found.binding.scope }, depth + 1);
  if (node.type !== "MemberExpression") return { node, scope };
  const holder = follow(constants, { node: node.object, scope }, depth + 1);
  const last =
    holder.node.type === "ObjectExpression" &&
    holder.node.properties.findLast(
      (each) => each.type === "SpreadElement" || keyName(each) === memberName(node),
    );
  return last && last.type === "ObjectProperty"
    ? follow(constants, { node: last.value, scope: holder.scope }, depth + 1)
    : { node, scope };
}

function built(name: string | undefined, values: unknown[]): unknown {
  const [first] = values;
  switch (name) {
    case "new RegExp":
      return new RegExp(...(values as [string, string]));
    case "new Date":
      return values.length === 1 && (typeof first === "number" || ZONED_DATE.test(`${first}`))
        ? new Date(first as string)
        : undefined;
    case "Date.UTC":
      return Date.UTC(...(values as [number]));
    case "BigInt":
      return BigInt(first as string);
    default:
      return undefined;
  }
}

/** A primitive, a `RegExp`, a `Date`, or an array or plain object of those. */
export function constantData(constants: Constants, written: Written, depth = 0): Data {
  if (depth > MAX_DEPTH) return undefined;
  const { node, scope } = follow(constants, written, depth);
  const all = (nodes: readonly (t.Node | null)[]): unknown[] | undefined => {
    const values: unknown[] = [];
    for (const each of nodes) {
      const part = each && constantData(constants, { node: each, scope }, depth + 1);
      if (!part) return undefined;
      values.push(part.value);
    }
    return values;
  };
  const globalOf = (name: t.Node): string | undefined => {
    const names = dottedName(name);
    const found = names && constants.project.find(scope, names, "value");
    return found?.kind === "global" ? found.name : undefined;
  };
  switch (node.type) {
    case "ArrayExpression": {
      const value = all(node.elements);
      return value && { value };
    }
    case "ObjectExpression": {
      const keys = node.properties.map((each) =>
        each.type === "ObjectProperty" ? keyName(each) : undefined,
      );
      if (keys.includes(undefined) || keys.includes("__proto__")) return undefined;
      const values = all(node.properties.map((each) => (each as t.ObjectProperty).value));
      return values && { value: Object.fromEntries(keys.map((key, at) => [key, values[at]])) };
    }
    case "RegExpLiteral":
      return attempt("new RegExp", [node.pattern, node.flags]);
    case "NewExpression":
    case "CallExpression": {
      const [name, values] = [globalOf(node.callee), all(node.arguments)];
      return values && attempt(node.type === "NewExpression" ? `new ${name}` : name, values);
    }
    default: {
      const [, limit] = /^Number\.([A-Z_]+)$/.exec(globalOf(node) ?? "") ?? [];
      if (limit && limit in Number) return { value: Number[limit as "EPSILON"] };
      return constants.evaluate(node, scope);
    }
  }
}

function attempt(name: string | undefined, values: unknown[]): Data {
  try {
    const value = built(name, values);
    return value === undefined ? undefined : { value };
  } catch {
    // What throws at run time too is no constant.
    return undefined;
  }
}
