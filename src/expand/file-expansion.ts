import type * as t from "@babel/types";
import type { Module } from "../model/modules/module.ts";
import type { Project } from "../model/modules/project.ts";
import type { Reader } from "../model/reader.ts";
import type { Site } from "../model/requests/survey.ts";
import type { Scope } from "../model/modules/scope.ts";
import type { DeriveInput } from "../model/types/model.ts";
import type { Problems } from "../syntax/diagnostics.ts";
import type { Span } from "../syntax/source.ts";
import type { Block, Output } from "./emit/output.ts";
import type { Registry } from "./registry.ts";

/** The expansion of one file. */
export interface Unit {
  module: Module;
  project: Project;
  reader: Reader;
  registry: Registry;
  problems: Problems;
  output: Output;
  /** The linker, for the members that linking other code makes a superclass need. */
  link<T extends t.Node>(node: T, to: Destination): T | undefined;
  /** Babel 8 keeps a bigint literal's value as a bigint. */
  isBabel8: boolean;
  /** The classes whose constructors have been made to skip their effects on demand. */
  guarded: Set<t.Class>;
  /** What each class has been made to hand on to its subclasses and helpers. */
  exposed: Map<t.Class, Set<string>>;
}

/** Where a piece of generated code is going. */
export interface Destination {
  unit: Unit;
  /** The scope whose names it must live with. */
  scope: Scope;
  block: Block;
  /** The statement of `block` that holds the request's target. */
  anchor: t.Node;
  /** The request, which errors and source maps point at. */
  span: Span;
  self?: { node: t.Node; name: string; input: DeriveInput; reader: Reader };
  /** The class whose body it is in, and whose private names it can use. */
  inside?: t.Class;
}

/** The statement that holds a site, and that stands in a list. */
export function statementOf(site: Site): Site {
  const isListed =
    site.parent!.node === site.scope.node &&
    site.scope.statements &&
    (site.key === "body" || site.key === "consequent");
  return isListed ? site : statementOf(site.parent!);
}
