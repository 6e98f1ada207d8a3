// What TypeScript computes from other types: intersections, `keyof`, indexed access, assignability.
import {
  changed,
  leavesOf,
  objectOf,
  type Origin,
  resolve,
  retyped,
  type TypeFactory,
} from "./type-factory.ts";
import type { Field, LiteralType, ObjectType, Type } from "./types.ts";

const PRIMITIVES = new Set([
  "string",
  "number",
  "boolean",
  "bigint",
  "symbol",
  "literal",
  "template",
]);

/** The `typeof` that a primitive type's values have. */
export function typeofOf(type: Type): string | undefined {
  if (type.kind === "literal") return typeof type.value;
  if (type.kind === "template") return "string";
  return PRIMITIVES.has(type.kind) ? type.kind : undefined;
}

export const isNullish = (type: Type): boolean => type.kind === "null" || type.kind === "undefined";

/** The literals that make up a type, or `undefined` if it has anything else. */
export function literalsOf(type: Type): LiteralType[] | undefined {
  const leaves = leavesOf(type).map(resolve);
  return leaves.every((leaf) => leaf.kind === "literal") ? leaves : undefined;
}

/** The reason why an operator cannot be applied, when its operand is at fault. */
export function blocked(types: TypeFactory, origin: Origin, operand: Type, need: string): Type {
  const resolved = resolve(operand);
  return types.unreadable(
    origin,
    resolved.kind === "unreadable"
      ? resolved.reason
      : `\`${origin.text}\` needs ${need}, and \`${operand.text}\` is not known to be one`,
  );
}

const MAX_DISTRIBUTED = 2000;

export function intersect(types: TypeFactory, origin: Origin, left: Type, right: Type): Type {
  const [a, b] = [resolve(left), resolve(right)];
  const inner = { span: origin.span };
  if (a.id === b.id || b.kind === "unknown") return left;
  if (a.kind === "unknown") return right;
  const broken = [a, b].find(({ kind }) => kind === "unreadable" || kind === "never");
  // A brand such as `string & Tag<"Id">` needs no reading, since only the primitive exists at run time.
  if (broken)
    return broken.kind === "never"
      ? broken
      : ([left, right].find((type) => typeofOf(resolve(type))) ?? broken);
  if (isBrand(b) && a.kind !== "object") return withoutNullish(types, origin, left);
  if (isBrand(a) && b.kind !== "object") return withoutNullish(types, origin, right);
  if (a.kind === "union" || b.kind === "union") {
    const [lefts, rights] = [leavesOf(left), leavesOf(right)];
    if (lefts.length * rights.length > MAX_DISTRIBUTED)
      return types.unreadable(origin, "the intersection has too many members");
    const placeOf = (x: Type, y: Type): Origin => {
      const source = a.kind === "union" ? x : y;
      return { span: source.span, scope: types.scopeOf(source), text: `${x.text} & ${y.text}` };
    };
    return types.union(
      origin,
      lefts.flatMap((x) => rights.map((y) => intersect(types, placeOf(x, y), x, y))),
    );
  }
  if (a.kind === "object" && b.kind === "object") return mergeObjects(types, origin, a, b);
  if (isNullish(a) || isNullish(b)) return types.keyword(inner, "never");
  if (typeofOf(a) && b.kind === "object") return left;
  if (typeofOf(b) && a.kind === "object") return right;
  if (isAssignable(a, b)) return left;
  if (isAssignable(b, a)) return right;
  if (typeofOf(a) && typeofOf(b) && a.kind !== "template" && b.kind !== "template")
    return types.keyword(inner, "never");
  if (a.kind === "array" && b.kind === "array")
    return types.array(origin, intersect(types, inner, a.element, b.element));
  return types.unreadable(
    origin,
    `\`${left.text}\` and \`${right.text}\` cannot be combined into one shape`,
  );
}

const isBrandName = (name: string): boolean =>
  /^(_+(brand|tag|type|kind|opaque)_*|brand)$/i.test(name);

const isBrand = (type: Type): boolean =>
  type.kind === "object" &&
  !type.index &&
  type.methods.length === 0 &&
  type.fields.every(({ name }) => isBrandName(name));

function mergeObjects(types: TypeFactory, origin: Origin, a: ObjectType, b: ObjectType): Type {
  const inner = { span: origin.span };
  const fields = new Map(a.fields.map((field) => [field.name, field]));
  for (const field of b.fields) {
    const earlier = fields.get(field.name);
    const merged =
      earlier &&
      retyped(field, () => intersect(types, inner, earlier.type, field.type), {
        optional: earlier.optional && field.optional,
        attributes: field.attributes.length > 0 ? field.attributes : earlier.attributes,
      });
    // Two tags that differ leave no value at all.
    if (
      merged &&
      !merged.optional &&
      literalsOf(field.type)?.length &&
      resolve(merged.type).kind === "never"
    )
      return merged.type;
    fields.set(field.name, merged ?? field);
  }
  return types.object(origin, ["&", a, b], {
    fields: [...fields.values()],
    methods: [...a.methods, ...b.methods],
    index: b.index ?? a.index,
  });
}

export function filterUnion(
  types: TypeFactory,
  origin: Origin,
  type: Type,
  keep: (leaf: Type) => boolean,
): Type {
  const parts = (each: Type): Type[] => {
    const resolved = resolve(each);
    // A member that loses nothing keeps its name, and with it its attributes.
    if (leavesOf(each).every(keep)) return [each];
    return resolved.kind === "union" ? resolved.members.flatMap(parts) : [];
  };
  return types.union(origin, parts(type));
}

export const withoutNullish = (types: TypeFactory, origin: Origin, type: Type): Type =>
  filterUnion(types, origin, type, (leaf) => !isNullish(resolve(leaf)));

export function keysOf(types: TypeFactory, origin: Origin, type: Type): Type {
  const objects = leavesOf(type).map(objectOf);
  const [first] = objects;
  if (!first || objects.includes(undefined)) return blocked(types, origin, type, "an object type");
  const inner = { span: origin.span };
  if (first.index && objects.length === 1) return types.at(origin, first.index.key);
  const names = (object: ObjectType): string[] =>
    [...object.fields, ...object.methods]
      .filter((each) => !each.private && !("static" in each && each.static))
      .map(({ name }) => name);
  const common = names(first).filter((name) =>
    objects.every((object) => names(object!).includes(name)),
  );
  return types.union(
    origin,
    common.map((name) => types.literal(inner, name)),
  );
}

export function indexInto(types: TypeFactory, origin: Origin, type: Type, index: Type): Type {
  const inner = { span: origin.span };
  const orUndefined = (part: Pick<Field, "type" | "optional">): Type =>
    part.optional ? types.union(inner, [part.type, types.keyword(inner, "undefined")]) : part.type;
  const pick = (owner: Type, key: Type): Type => {
    const name = key.kind === "literal" ? String(key.value) : undefined;
    if (name === "length" && (owner.kind === "array" || owner.kind === "tuple"))
      return types.keyword(inner, "number");
    if (owner.kind === "array") return owner.element;
    if (owner.kind === "tuple") {
      const element = name === undefined ? undefined : owner.elements[Number(name)];
      return element ? orUndefined(element) : types.union(inner, owner.elements.map(orUndefined));
    }
    const object = objectOf(owner);
    if (!object) return blocked(types, origin, owner, "an object or array type");
    const field = object.fields.find((each) => each.name === name);
    if (field) return orUndefined(field);
    return (
      object.index?.value ??
      types.unreadable(
        origin,
        key.kind === "unreadable" ? key.reason : `\`${type.text}\` has no field ${key.text}`,
      )
    );
  };
  const keys = leavesOf(index).map(resolve);
  return types.union(
    origin,
    leavesOf(type).flatMap((owner) => keys.map((key) => pick(resolve(owner), key))),
  );
}

/** Applies `change` to the fields of an object type or, as mapped types do, of each member of a union. */
export function mapFields(
  types: TypeFactory,
  origin: Origin,
  key: (string | Type)[],
  type: Type,
  change: (field: Field) => Field | undefined,
): Type {
  const leaves = leavesOf(type);
  const mapped = leaves.map((leaf) => {
    const object = objectOf(leaf);
    const resolved = resolve(leaf);
    if (typeofOf(resolved) || isNullish(resolved)) return leaf;
    if (!object) return blocked(types, origin, leaf, "an object type");
    const fields = object.fields.flatMap((field) =>
      field.private ? [] : (change(changed(field, { initializer: undefined })) ?? []),
    );
    return types.object(leaves.length > 1 ? { span: leaf.span } : origin, [...key, leaf], {
      fields,
      index: object.index,
    });
  });
  return types.union(origin, mapped);
}

/** Whether every value of `source` is one of `target`; `undefined` where that cannot be told. */
export function isAssignable(
  source: Type,
  target: Type,
  assumed = new Set<string>(),
): boolean | undefined {
  const [from, to] = [resolve(source), resolve(target)];
  const pair = `${from.id} ${to.id}`;
  if (from.id === to.id || from.kind === "never" || assumed.has(pair)) return true;
  if (to.kind === "unknown" && !to.objectOnly) return true;
  if ([from, to].some(({ kind }) => kind === "unreadable" || kind === "parameter"))
    return undefined;
  const inner = new Set(assumed).add(pair);
  const check = (a: Type, b: Type): boolean | undefined => isAssignable(a, b, inner);
  if (from.kind === "union") return all(from.members.map((each) => check(each, to)));
  if (to.kind === "union") {
    const results = to.members.map((each) => check(from, each));
    return results.includes(true) || (results.includes(undefined) ? undefined : false);
  }
  if (from.kind === "unknown" || isNullish(from)) return false;
  if (to.kind === "unknown") return !typeofOf(from);
  if (to.kind === "literal") return from.kind === "literal" && from.value === to.value;
  if (to.kind === "template")
    return typeofOf(from) !== "string" || from.kind === "string"
      ? false
      : matchesTemplate(from, to.parts);
  if (typeofOf(to)) return typeofOf(from) === to.kind;
  if (to.kind === "array") {
    if (from.kind === "tuple") return all(from.elements.map(({ type }) => check(type, to.element)));
    return from.kind === "array" && check(from.element, to.element);
  }
  const [have, want] = [objectOf(from), objectOf(to)];
  if (want && want.fields.length === 0 && want.methods.length === 0 && !want.index) return true;
  if (have && want)
    return want.methods.length > 0 ? undefined : all(fieldChecks(have, want, check));
  if (from.kind !== to.kind) return false;
  return from.kind === "builtin" && to.kind === "builtin" && from.name !== to.name
    ? false
    : undefined;
}

function fieldChecks(
  have: ObjectType,
  want: ObjectType,
  check: (a: Type, b: Type) => boolean | undefined,
): (boolean | undefined)[] {
  const named = want.fields.map((wanted) => {
    const field = have.fields.find(({ name }) => name === wanted.name);
    return field
      ? (wanted.optional || !field.optional) && check(field.type, wanted.type)
      : wanted.optional;
  });
  const { index } = want;
  return index ? [...named, ...have.fields.map((field) => check(field.type, index.value))] : named;
}

const all = (results: (boolean | undefined)[]): boolean | undefined =>
  results.includes(false) ? false : results.includes(undefined) ? undefined : true;

function matchesTemplate(type: Type, parts: readonly (string | Type)[]): boolean | undefined {
  const pattern = templatePattern(parts);
  return type.kind === "literal" && pattern !== undefined
    ? new RegExp(pattern).test(String(type.value))
    : undefined;
}

const PART_PATTERNS: Partial<Record<Type["kind"], string>> = {
  string: "[\\s\\S]*",
  number: "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?",
  bigint: "-?\\d+",
  boolean: "(?:true|false)",
  null: "null",
  undefined: "undefined",
};

/** The source of a regular expression for a template literal type, if it has one. */
export function templatePattern(parts: readonly (string | Type)[]): string | undefined {
  const escape = (text: string): string =>
    text
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replace(
        /[\n\r\u2028\u2029]/g,
        (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
  const join = (patterns: (string | undefined)[], separator: string): string | undefined =>
    patterns.includes(undefined) ? undefined : patterns.join(separator);
  const patternOf = (part: string | Type): string | undefined => {
    if (typeof part === "string") return escape(part);
    const type = resolve(part);
    if (type.kind === "literal") return escape(String(type.value));
    if (type.kind === "template") return sequence(type.parts);
    const choices = type.kind === "union" ? join(type.members.map(patternOf), "|") : undefined;
    return choices === undefined ? PART_PATTERNS[type.kind] : `(?:${choices})`;
  };
  const isOpen = (part: string | Type | undefined): boolean =>
    typeof part === "object" && resolve(part).kind === "string";
  const sequence = (items: readonly (string | Type)[]): string | undefined => {
    const patterns = items.map((part, index) => {
      const next = items[index + 1];
      if (!isOpen(part) || typeof next !== "string" || !isOpen(items[index + 2]))
        return patternOf(part);
      // Stopping at the first separator accepts the same strings, without quadratic backtracking.
      if (next === "") return "";
      return next.length === 1 ? `[^${escape(next)}]*` : `(?:(?!${escape(next)})[\\s\\S])*`;
    });
    return join(patterns, "");
  };
  const body = sequence(parts);
  return body === undefined ? undefined : `^${body}$`;
}
