// What can be learnt at run time of a class that no derive has seen. Mostly, its source text tells.
export interface ClassFacts {
  source: string;
  /** Its instances have `#private` members, which no outside code can reach. */
  hasPrivateState: boolean;
  /** Building an instance runs nothing but its field initialisers. */
  hasOnlyFields: boolean;
  mayLock: boolean;
}

/** What Babel, tsc, swc and esbuild put in a constructor in place of a `#private` field. */
const COMPILED_PRIVATE =
  /classPrivate(Field|Method)(InitSpec|Set)|_class_private_(field|method)_init|__privateAdd|\b_\w+\.set\(this, |defineProperty\(_?this\d*, _\w+, \{\s*writable: true/;

const known = /* @__PURE__ */ new WeakMap<object, ClassFacts>();

export const sourceOf = (callable: object): string => Function.prototype.toString.call(callable);

function readFacts(source: string): ClassFacts {
  const namesIn = (pattern: RegExp): string[] =>
    Array.from(source.matchAll(pattern), (match) => match[1]!);
  const statics = namesIn(/\bstatic\s*(?:async|get|set)?[\s*]*#([\w$]+)/g);
  return {
    source,
    hasPrivateState:
      namesIn(/this\.#([\w$]+)/g).some((name) => !statics.includes(name)) ||
      COMPILED_PRIVATE.test(source),
    hasOnlyFields: source.startsWith("class") && !/(?<!\.)\bconstructor\s*\(/.test(source),
    mayLock: /Object\.(freeze|seal|preventExtensions)\(\w*(\(_)?this/.test(source),
  };
}

export function factsOf(type: object): ClassFacts {
  if (!known.has(type)) known.set(type, readFacts(sourceOf(type)));
  return known.get(type)!;
}

/** A class and its ancestors, nearest first, up to but without `last`. */
export function lineage(type: unknown, last?: unknown): (new () => object)[] {
  if (type === last || typeof type !== "function" || !type.prototype) return [];
  return [type as new () => object, ...lineage(Object.getPrototypeOf(type), last)];
}

export const hasPrivateState = (type: unknown): boolean =>
  typeof type === "function" &&
  (factsOf(type).hasPrivateState || hasPrivateState(Object.getPrototypeOf(type)));

/** The name of the static that holds `value`, if its class is an enum class. */
export function variantName(value: object): string | undefined {
  const type: unknown = value.constructor;
  if (typeof type !== "function") return undefined;
  const variants = Object.entries(type).filter(([, each]) => each instanceof type);
  if (variants.length < 2) return undefined;
  const isEnum =
    Object.keys(value).length === 0 ||
    "fromPrimitive" in type ||
    "variantNames" in type ||
    "toPrimitive" in value;
  return isEnum ? variants.find(([, each]) => each === value)?.[0] : undefined;
}
