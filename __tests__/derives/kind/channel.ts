import { MessageChannel } from "node:worker_threads";
import { run } from "derive.macro/testing";
import { connectionOf } from "../../../src/runtime/kind/connection.ts";

const open = [];
afterEach(() => open.splice(0).forEach((port) => port.close()));

export function channel() {
  const { port1, port2 } = new MessageChannel();
  open.push(port1);
  return [port1, port2];
}

export const compile = (source, options?) =>
  run(`import derive, { kind, skip, serde } from "derive.macro";\n${source}`, options);

/** Sends an instance over a new channel, and gives what arrives. */
export function cross(value, type = value.constructor) {
  const [near, far] = channel();
  value.send(near);
  return type.receive(far);
}

export function crossAs(companion, value) {
  const [near, far] = channel();
  companion.send(value, near);
  return companion.receive(far);
}

export const make = (type, fields) => Object.assign(new type(), fields);

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(isDone) {
  for (let attempt = 0; attempt < 2000 && !isDone(); attempt++) await pause(5);
  expect(isDone()).toBe(true);
}

export function references(port) {
  const { exports, imports, calls } = connectionOf(port);
  return exports.size + imports.size + calls.size;
}

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}
