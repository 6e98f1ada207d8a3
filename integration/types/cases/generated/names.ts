// Fields whose types have no name in derive-env.d.ts, or another one.
import type Tags from "./units.js";
import { Holder, type Meters as Length } from "./units.js";
import type * as units from "./units.js";

interface Tree {
  children: Tree[];
}
type Pair<T> = readonly [T, T];
enum Level {
  Low = "low",
  High = "high",
}
class Engine {
  #running = false;
  start() {
    this.#running = !this.#running;
  }
}
const LIMITS = { small: 1, large: 2 };

/** It hides the global of that name, which derived signatures use. */
export type Partial = "hidden";

/** @derive Copy */
export class Car {
  length!: Length;
  width?: units.Meters;
  tags!: Tags;
  parts!: Tree;
  #seats: Pair<string> = ["a", "b"];
  level = Level.Low;
  private engine = new Engine();
  spares?: Map<string, Engine>;
  size: keyof typeof LIMITS = "small";
  inferred = [1, 2].map(String);
  "quoted-name" = true;
  onStop: ((reason: string) => void) | null = null;
  get seats() {
    return [this.#seats, this.engine];
  }
}

/** @derive Copy */
export class Garage extends Holder<Length> {
  open = true;
}
