// The types that cannot be imported without breaking the order in which files load.
import type * as t from "@babel/types";
import { LoadOrder } from "../../model/modules/load-order.ts";
import { RUNTIME } from "../../model/marks.ts";
import type { Module } from "../../model/modules/module.ts";
import type { Binding } from "../../model/modules/scope.ts";
import { remember } from "../../syntax/lazy.ts";
import { call, identifier, literal } from "../../syntax/nodes.ts";
import { childTypes } from "../../toolkit/index.ts";
import type { Unit } from "../file-expansion.ts";

const orders = new WeakMap<Unit, LoadOrder>();

const orderOf = (unit: Unit): LoadOrder =>
  remember(orders, unit, () => new LoadOrder(unit.reader, childTypes));

/** A name for a file that is the same on every machine. */
function fileKey(module: Module, { project: { files, loader } }: Unit): t.Expression {
  const path = loader.pathOf(module);
  const home = files.packageOf?.(path)?.name;
  return literal(`${files.displayName(path)}${home ? ` of ${home}` : ""}`);
}

/** What stands for a class or companion of another file, if an import of it will not do. */
export function lateReference(binding: Binding, unit: Unit): t.Expression | undefined {
  const { module } = binding.scope;
  const order = orderOf(unit);
  if (binding.import || module === unit.module || !order.isLate(module, unit.module))
    return undefined;
  if (!order.providedBy(module).includes(binding)) return undefined;
  const provided = unit.output.import(RUNTIME, "providedType");
  return call(provided, fileKey(module, unit), literal(binding.name));
}

/** Hands over this file's derived types, if there is a file that needs them so. */
export function provideLateTypes(unit: Unit): void {
  const { module, output } = unit;
  const order = orderOf(unit);
  const bindings = order.providedBy(module);
  if (!bindings.some(({ name }) => module.exportedName(name)) || !order.isLate(module)) return;
  for (const { name, nodes, statement } of bindings) {
    const provide = output.import(RUNTIME, "provideType");
    const { after } = output.block(module.scope);
    output.edits.push(() => {
      // A class with no name has been given one by now.
      const local = name === "default" ? (nodes[0] as t.Class).id!.name : name;
      const expression = call(provide, fileKey(module, unit), literal(name), identifier(local));
      remember(after, statement!, () => []).push({ type: "ExpressionStatement", expression });
    });
  }
}
