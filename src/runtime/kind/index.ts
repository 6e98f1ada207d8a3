// What the code that `Kind` writes calls.
import { isObject, isPlain } from "../values.ts";
import { kindOf, lineageNames } from "./classes.ts";
import { connectionOf } from "./connection.ts";
import type { Constructor, Form } from "./forms.ts";
import type { KindPort } from "./port.ts";
import { makeDisposable } from "./proxies.ts";
import { disposeKey } from "./references.ts";

export { defineKind, kindKey } from "./classes.ts";
export type { KindPort } from "./port.ts";
export { disposeKind } from "./proxies.ts";
export { disposeKey } from "./references.ts";

function send(port: KindPort, names: string[], value: unknown, form: Form): void {
  const connection = connectionOf(port);
  if (connection.isClosed) throw connection.closedError();
  connection.mailbox.send(names, value, form);
  connection.wake();
}

async function receive(port: KindPort, name: string, form: Form): Promise<unknown> {
  const connection = connectionOf(port);
  const arriving = connection.mailbox.receive(name, form);
  connection.wake();
  return arriving;
}

export function sendInstance(port: KindPort, instance: object): void {
  send(port, lineageNames(Object.getPrototypeOf(instance) as object), instance, undefined);
}

/** `receiver` is the `this` of the static, which may be a subclass of `owner`, or nothing. */
export async function receiveInstance(
  port: KindPort,
  owner: Constructor,
  receiver: unknown,
): Promise<unknown> {
  const isSubclass = typeof receiver === "function" && receiver.prototype instanceof owner;
  const type = isSubclass ? (receiver as Constructor) : owner;
  const { name, layout } = kindOf(type.prototype as object)!;
  const value = await receive(port, name, { class: type });
  if (layout.form || value instanceof type) return value;
  throw new TypeError(`expected \`${type.name}\`, but the peer sent something else`);
}

export function sendValue(port: KindPort, name: string, value: unknown, form: Form): void {
  send(port, [name], value, form);
}

export async function receiveValue(port: KindPort, name: string, form: Form): Promise<unknown> {
  const value = await receive(port, name, form);
  if (isObject(value) && isPlain(value)) makeDisposable(value);
  return value;
}

/** Runs the `[Symbol.dispose]` that `owner` overrides, if there is one. */
export function disposeInherited(instance: object, owner: Constructor): void {
  const parent = Object.getPrototypeOf(owner.prototype) as Partial<Disposable> | null;
  parent?.[disposeKey()]?.call(instance);
}
