// Which types are asynchronous, and so which functions can be called across a channel.
import { type BuiltinType, leavesOf, resolve, type Type } from "../../toolkit/index.ts";

const builtinsOf = (type: Type, names: RegExp): BuiltinType[] =>
  leavesOf(type)
    .map(resolve)
    .filter((leaf): leaf is BuiltinType => leaf.kind === "builtin" && names.test(leaf.name));

export const promisesOf = (type: Type): BuiltinType[] => builtinsOf(type, /^Promise/);

export const isStream = (type: Type): boolean => builtinsOf(type, /^Async/).length > 0;

/** Whether a function that returns this type is known to be asynchronous. */
export const isAsync = (returns: Type): boolean =>
  promisesOf(returns).length > 0 || isStream(returns);

/** Whether the type says too little to rule out a promise. */
export const isOpen = (returns: Type): boolean =>
  leavesOf(returns).some((leaf) => /^(unknown|unreadable)$/.test(resolve(leaf).kind));
