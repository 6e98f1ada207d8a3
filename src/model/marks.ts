// Generated code mixes names from templates, from the user's files and from imports. A mark on a
// node says which it is, and the linker gives each name the meaning that it had where it was written.
import type * as t from "@babel/types";
import { contains } from "../syntax/nodes.ts";
import type { Scope } from "./modules/scope.ts";

export interface UserMark {
  kind: "user";
  /** Where the code was written. */
  scope: Scope;
  /** The class whose member it belongs to, which can hand it on to subclasses in other files. */
  owner?: t.Class;
  /** What stands for `this`. */
  instance?: t.Expression;
  /** What stands for the constructor's parameters. */
  parameters?: Map<string, t.Expression>;
}

export type Mark =
  | { kind: "template" }
  /** A variable that differs from every other, whatever its name. */
  | { kind: "local" }
  /** A `this` that was quoted alone, to be spliced wherever some value is needed. */
  | { kind: "value" }
  | UserMark
  /** An argument of a function-like macro, which moves into the result as it is. */
  | { kind: "argument"; take(): t.Node }
  | { kind: "import"; source: string; name: string }
  | { kind: "helper"; helper: object }
  /** A class or companion, which inside itself may have a name that it lacks elsewhere. */
  | { kind: "self"; node: t.Node; elsewhere: t.Expression | undefined }
  /** A private field, which code outside its class reaches through an accessor. */
  | { kind: "private"; owner: t.Class };

/** Marks live in `extra`, which `cloneNode` carries over. */
export const marked = <T extends t.Node>(node: T, mark: Mark): T => ({
  ...node,
  extra: { ...node.extra, derive: mark },
});

export const markedName = (name: string, mark: Mark): t.Identifier => ({
  type: "Identifier",
  name,
  extra: { derive: mark },
});

export const markOf = (node: t.Node): Mark | undefined => node.extra?.derive as Mark | undefined;

export const userName = (name: string, scope: Scope): t.Identifier =>
  markedName(name, { kind: "user", scope });

export const imported = (source: string, name: string): t.Identifier =>
  markedName(name, { kind: "import", source, name });

export const RUNTIME = "derive.macro/runtime";
export const MACRO = "derive.macro";

/** Whether a field's initialiser reads the instance or the constructor's parameters. */
export const readsInstance = (value: t.Expression): boolean =>
  contains(value, (node) => (markOf(node) as UserMark | undefined)?.instance !== undefined);
