// What can be learnt at run time of a class that no derive has seen.

/** A class and its ancestors, nearest first, up to but without `last`. */
export function lineage(type: unknown, last?: unknown): (new () => object)[] {
  if (type === last || typeof type !== "function" || !type.prototype) return [];
  return [type as new () => object, ...lineage(Object.getPrototypeOf(type), last)];
}

const NO_CODE =
  /\/\*[^]*?\*\/|\/\/.*|(?:[=(,:&|!?]|return)\s*\/(?![*/])(\\.|.)*?\/|(["'`])(\\[^]|[^\\])*?\2/g;

const codeIn = (text: string): string =>
  (text[0] === "`" && text.match(/\$\{.*?}/g)?.join()) || "''";

const codes = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * A function's source, without its comments, strings and regular expressions. Builds rewrite it and
 * Hermes keeps none, so it may give a reason for caution, and never one for trust.
 */
export function codeOf(callable: object): string {
  if (!codes.has(callable))
    codes.set(callable, Function.prototype.toString.call(callable).replace(NO_CODE, codeIn));
  return codes.get(callable)!;
}

/** What Babel, tsc, swc and esbuild make of a `#private` field, and a `WeakMap` keyed by `this`. */
const COMPILED_PRIVATE =
  /_private(Add|_(field|method)_init)|classPrivate(Field|Method)Init|[^.\w$][\w$]+\.[gs]et\(this[,)]|defineProperty\(_?this\d*, _\w/;

function mentionsPrivateState(code: string): boolean {
  const namesIn = (pattern: RegExp, text = code): string[] =>
    Array.from(text.matchAll(pattern), (match) => match[1]!);
  const statics = namesIn(/static\s*(?:async|get|set)?[\s*]*#([\w$]+)/g);
  // Minified, a field's `WeakMap` is a short name from outside, which the constructor hands on with `this`.
  const [setup = ""] = /(constructor\(|^function)[^]*?(}[\w$*[ ]+[(\]]|$)/.exec(code) ?? [];
  const locals = namesIn(/(?:constructor|^function|const|let|var)\b([^={]*)/g, setup)
    .join()
    .split(/[^\w$]/);
  const words = code.split(/[^\w$.]+/);
  return (
    COMPILED_PRIVATE.test(code) ||
    namesIn(/#([\w$]+)/g).some((name) => !statics.includes(name)) ||
    namesIn(/[^.\w$][\w$]{1,2}\(this,([\w$]{1,2})[,)]/g, setup).some(
      (name) => !locals.includes(name) && words.indexOf(name) < words.lastIndexOf(name),
    )
  );
}

/** Whether `read` gives an answer: it does not throw, and gives neither `undefined` nor `NaN`. */
function answers(read: () => unknown, value: object): boolean {
  try {
    const answer = read.call(value);
    return answer !== undefined && answer === answer;
  } catch {
    return false;
  }
}

/** Whether a getter or a conversion works on `value`, and fails on a copy of its properties. */
function failsOnCopy(prototype: object, value: object): boolean {
  const copy = Object.create(
    Object.getPrototypeOf(value) as object,
    Object.getOwnPropertyDescriptors(value),
  ) as object;
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(([key, member]) => {
    const read = (/^(toString|toJSON|valueOf)$/.test(key) ? member.value : member.get) as never;
    return read && !answers(read, copy) && answers(read, value);
  });
}

const hiding = /* @__PURE__ */ new WeakMap<object, boolean>();

/** The classes whose declarations show that their properties are all there is to them. */
const trusted = /* @__PURE__ */ new WeakSet<object>();

/** Records what a declaration shows of an instance's class, if that is `type` or has it as its name. */
export function noteClass<T extends object>(value: T, isHiding: boolean, type?: unknown): T {
  const { constructor } = value;
  if (type && constructor !== type && constructor?.name !== type) return value;
  if (isHiding) hiding.set(constructor, true);
  else trusted.add(constructor);
  return value;
}

/**
 * The first of an instance's classes, below `base`, that shows signs of state outside its
 * properties. Each class is looked at once. Without `canProbe`, a copy would lack `base`'s state.
 */
export const hidingClass = (
  value: object,
  base?: unknown,
  canProbe = true,
): (new () => object) | undefined =>
  lineage(value.constructor, base).find((type) => {
    if (!hiding.has(type)) {
      const isHiding = mentionsPrivateState(codeOf(type));
      if (!canProbe) return isHiding;
      hiding.set(type, isHiding || failsOnCopy(type.prototype as object, value));
    }
    return hiding.get(type);
  });

/** Whether an instance has behaviour and no data to base it on, so that its state is elsewhere. */
export function showsNoState(value: object): boolean {
  const keys = Reflect.ownKeys(value) as (keyof object)[];
  return (
    !trusted.has(value.constructor) &&
    keys.every((key) => typeof value[key] === "function") &&
    (keys.length > 0 ||
      lineage(value.constructor).some((type) => Reflect.ownKeys(type.prototype as object)[1]))
  );
}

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
