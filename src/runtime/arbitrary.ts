// What the members of `Arbitrary` call. fast-check is the caller's, so only its shape is known here.
import { equalValues } from "./equal.ts";
import { listed } from "./messages.ts";
import { hasMethod, tagOf } from "./values.ts";

interface Arbitrary<T = unknown> {
  map<U>(change: (value: T) => U): Arbitrary<U>;
  filter(keep: (value: T) => boolean): Arbitrary<T>;
}

type FastCheck = Record<
  "array" | "uniqueArray" | "tuple" | "oneof" | "stringMatching",
  (...args: unknown[]) => Arbitrary<unknown[]>
>;

interface Made {
  next: Map<unknown, Made>;
  arbitrary?: Arbitrary;
}

const made = /* @__PURE__ */ new WeakMap<object, Made>();

/** fast-check for one call of `arbitrary`: an object of its own, by which `madeOnce` remembers. */
export function fastCheckFor(
  given: unknown,
  overrides: object | undefined,
  owner: string,
  fields: string[],
): FastCheck {
  if (!given || !hasMethod(given, "oneof"))
    throw new TypeError(
      `\`${owner}.arbitrary\` takes fast-check first: \`${owner}.arbitrary(fc)\``,
    );
  const stray = Object.keys(overrides ?? {}).find((name) => !fields.includes(name));
  if (stray !== undefined)
    throw new TypeError(
      `\`${owner}\` has no field \`${stray}\` to override; it has ${listed(fields)}`,
    );
  const own = Object.create(given) as FastCheck;
  made.set(own, { next: new Map() });
  return own;
}

/** Types that hold each other would otherwise be built once for each path between them. */
export function madeOnce(fc: FastCheck, keys: unknown[], make: () => Arbitrary): Arbitrary {
  if (!made.has(fc)) made.set(fc, { next: new Map() });
  let entry = made.get(fc)!;
  for (const key of keys) {
    if (!entry.next.has(key)) entry.next.set(key, { next: new Map() });
    entry = entry.next.get(key)!;
  }
  return (entry.arbitrary ??= make());
}

/** It shrinks towards the first. One that is `false` is past the depth. */
export const anyAmong = (fc: FastCheck, ...choices: (Arbitrary | false)[]): Arbitrary =>
  fc.oneof({ withCrossShrink: true }, ...choices.filter(Boolean));

const REMEDY = "pass an arbitrary in `overrides`, or write one with `@arbitrary({ with })`";

/** Which patterns fast-check takes depends on its version, so only it can say. */
export function stringsMatching(
  fc: FastCheck,
  pattern: RegExp,
  options: object,
  name: string,
): Arbitrary {
  try {
    return fc.stringMatching(pattern, options);
  } catch (cause) {
    throw new Error(`fast-check cannot generate \`${name}\` from its pattern; ${REMEDY}`, {
      cause,
    });
  }
}

const MAX_REJECTIONS = 20_000;

/** A filter that gives up, where fast-check's own would hang. */
export function satisfying(
  source: Arbitrary,
  keep: (value: unknown) => boolean,
  name: string,
): Arbitrary {
  let rejections = 0;
  return source.filter((value) => {
    rejections = keep(value) ? 0 : rejections + 1;
    if (rejections < MAX_REJECTIONS) return rejections === 0;
    rejections = 0;
    throw new Error(`random values of \`${name}\` hardly ever meet its rules; ${REMEDY}`);
  });
}

interface ListOptions {
  minLength?: number;
  maxLength?: number;
  /** For items that may hold the list's own type: how many more levels there may be. */
  depth?: number;
  /** What must differ: the items, or the keys of those that are entries. */
  unique?: "items" | "keys";
}

export function listsOf(
  fc: FastCheck,
  item: () => Arbitrary,
  { minLength = 0, maxLength, depth, unique }: ListOptions = {},
): Arbitrary<unknown[]> {
  const most =
    depth === undefined
      ? maxLength
      : Math.min(maxLength ?? Infinity, minLength + Math.max(depth - 1, 0));
  if (most === 0) return fc.tuple();
  const lengths = { minLength, maxLength: most };
  if (!unique) return fc.array(item(), lengths);
  const selector = (each: unknown[]): unknown => (unique === "keys" ? each[0] : each);
  return fc.uniqueArray(item(), { ...lengths, selector, comparator: equalValues });
}

/** Gives a subclass of `Array`, `Set`, `Map` or `Date` what it holds, past any methods of its own. */
export function fillContents(instance: object, contents: object): void {
  const base = Object.getPrototypeOf(contents) as Map<unknown, unknown> & Set<unknown> & Date;
  const tag = tagOf(contents);
  if (tag === "Date") base.setTime.call(instance, +contents);
  else if (tag === "Array") Object.assign(instance, contents);
  else
    (contents as Map<unknown, unknown>).forEach((item, key) =>
      tag === "Map" ? base.set.call(instance, key, item) : base.add.call(instance, item),
    );
}

/** Spreads a tuple's rest, and ends it at the first optional element that is absent. */
export function tupleOf(parts: unknown[], kinds: ("" | "?" | "...")[]): unknown[] {
  const end = parts.findIndex((part, at) => kinds[at] === "?" && part === undefined);
  return parts
    .slice(0, end < 0 ? undefined : end)
    .flatMap((part, at) => (kinds[at] === "..." ? part : [part]));
}

export function needsArbitrary(owner: string, parameter: string): never {
  throw new TypeError(
    `\`${owner}.arbitrary\` needs an arbitrary for \`${parameter}\`, after \`overrides\``,
  );
}
