import derive from "derive.macro";
import { typeOf } from "../expect.js";

export enum Gate {
  /** @transitions({ lift: "Up" }) */ Down,
  /** @transitions({ drop: "Down" }) */ Up,
}
export const Gates = derive(Gate, ["StateMachine"]);

const add = (sum: Sum, amount: number): Sum => (amount > 0 ? sum : { state: "closed" });

/** @stateMachine({ change: add }) */
export type Sum =
  /** @transitions("open", "closed") */
  { state: "open"; total: number } | { state: "closed" };
export const Sum = derive<Sum>(["StateMachine"]);

/** @derive Error @error("no gate {id}") */
export class NoGate extends Error {
  id = 0;
}

export function uses() {
  typeOf(Gates.next(Gate.Down, "lift")).is<Gate>();
  typeOf(Gates.events(Gate.Up)).is<("lift" | "drop")[]>();
  typeOf(Sum.change(Sum.initial(), 1)).is<Sum>();
  // @ts-expect-error: no such event
  Gates.next(Gate.Down, "lfit");
  // @ts-expect-error: the event is a number
  Sum.change(Sum.initial(), "1");
  // @ts-expect-error: it has no events
  Sum.events(Sum.initial());
}
