// TypeScript's types can compute, and so can go on for ever. These limits make reading end.
import type { Declaration } from "../requests/targets.ts";
import { factoryOf } from "../types/factory.ts";
import type { Type } from "../types/model.ts";

/** A generic declaration with one list of arguments, and the instance whose text named it. */
export interface Instance {
  declaration: Declaration;
  size: number;
  /** How many times the declaration has named a larger instance of itself on the way here. */
  growth: number;
  parent: Instance | undefined;
}

/** The place where a generic declaration is given its arguments. */
export interface Use {
  parent: Instance | undefined;
  /** An argument is built around other types, as in `Nest<T[]>`, and not just taken from them. */
  wraps: boolean;
}

const MAX_NESTING = 300;
const MAX_GROWTH = 40;
/** A declaration that names itself twice doubles its instances at each step. */
const MAX_GROWN_INSTANCES = 100;

export class Limits {
  #nesting = 0;
  readonly #grown = new Map<Declaration, Set<string>>();

  /** Runs `read`, unless so many are running inside each other that the stack is at risk. */
  nested<T>(read: () => T): T | undefined {
    if (this.#nesting >= MAX_NESTING) return undefined;
    this.#nesting += 1;
    try {
      return read();
    } finally {
      this.#nesting -= 1;
    }
  }

  /** `undefined` where a declaration keeps growing. */
  instance(declaration: Declaration, type: Type, use: Use | undefined): Instance | undefined {
    const size = factoryOf(type).sizeOf(type);
    let earlier = use?.parent;
    while (earlier && earlier.declaration !== declaration) earlier = earlier.parent;
    const grows = earlier !== undefined && use!.wraps && size > earlier.size;
    const growth = (earlier?.growth ?? 0) + Number(grows);
    if (grows && growth > 1) {
      const grown = this.#grown.get(declaration) ?? new Set();
      if (growth > MAX_GROWTH || grown.size >= MAX_GROWN_INSTANCES) return undefined;
      this.#grown.set(declaration, grown.add(type.id));
    }
    return { declaration, size, growth, parent: use?.parent };
  }
}
