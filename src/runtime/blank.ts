// A blank instance is one that `new` makes with the effects of constructors and initialisers left out.
// Other code may run meanwhile, as decorators do, so only the class being built is silenced.
import type { Bag } from "./values.ts";

interface Class {
  prototype: unknown;
}

/** Earlier versions' output reads and sets this flag, which silences every class. */
export const blank = { active: false };

/** The prototype of the instance being built blank. A decorator's wrapper shares it with its class. */
let building: unknown;

export const isBlank = (type: Class | undefined): boolean =>
  building === undefined ? blank.active : building === type?.prototype;

/** Gives what `endBlank` takes, as one instance may be built in the middle of another. */
export function beginBlank(type: Class | undefined): unknown {
  const outer = building ?? blank.active;
  building = type?.prototype;
  blank.active = type !== undefined;
  return outer;
}

export function endBlank(outer: unknown): void {
  building = typeof outer === "boolean" ? undefined : outer;
  blank.active = outer !== false;
}

const FROM_SOURCE = {};
let isCopying = false;

/** The value of a field whose key derived code cannot name. What its initialiser makes is made whole. */
export function keyedValue(type: Class, isCopyable: boolean, initialize: () => unknown): unknown {
  if (isCopying && isCopyable && isBlank(type)) return FROM_SOURCE;
  const outer = beginBlank(undefined);
  try {
    return initialize();
  } finally {
    endBlank(outer);
  }
}

/** Runs `create`. For a copy, such fields come from `source`, and their initialisers do not run. */
export function withKeyedFrom<T extends object>(source: object | undefined, create: () => T): T {
  const outer = isCopying;
  isCopying = source !== undefined;
  try {
    const instance = create();
    for (const key of Reflect.ownKeys(instance) as string[])
      if ((instance as Bag)[key] === FROM_SOURCE) (instance as Bag)[key] = (source as Bag)[key];
    return instance;
  } finally {
    isCopying = outer;
  }
}
