// Whether every value of one type is a value of another. `undefined` means that it cannot be told.
import {
  alternativesOf,
  isAny,
  isNullish,
  isVisible,
  orUndefined,
  propertiesOf,
  typeofOf,
  unclearPart,
} from "./operators.ts";
import { templatePattern } from "./templates.ts";
import { factoryOf, objectOf, resolve } from "./factory.ts";
import type {
  Field,
  FunctionType,
  LiteralType,
  ObjectType,
  TemplateType,
  TupleType,
  Type,
} from "./model.ts";
import { identityOf, refined, refinementOf } from "./brands.ts";

type Verdict = boolean | undefined;
type Check = (source: Type, target: Type) => Verdict;

/** Stops at the first item that gives `decisive`, so that no more types are read than need be. */
function decide<T>(
  items: readonly T[],
  test: (item: T, index: number) => Verdict,
  decisive: boolean,
): Verdict {
  let verdict: Verdict = !decisive;
  for (const [index, item] of items.entries()) {
    const result = test(item, index);
    if (result === decisive) return decisive;
    if (result === undefined) verdict = undefined;
  }
  return verdict;
}

const all = <T>(items: readonly T[], test: (item: T, index: number) => Verdict): Verdict =>
  decide(items, test, false);

const MAX_DEPTH = 100;

export function isAssignable(source: Type, target: Type): Verdict {
  // A pair that is met again inside itself is taken to hold, as that is how recursive types match.
  const verdicts = new Map<string, Verdict>();
  let depth = 0;
  const check: Check = (from, to) => {
    const pair = `${identityOf(from)} ${identityOf(to)}`;
    if (identityOf(from) === identityOf(to) && from.kind !== "unreadable") return true;
    if (verdicts.has(pair)) return verdicts.get(pair);
    if (depth > MAX_DEPTH) return undefined;
    const known = verdicts.size;
    verdicts.set(pair, true);
    depth += 1;
    const verdict = compare(from, to, check);
    depth -= 1;
    // What was found to hold on that assumption may not hold after all.
    if (verdict !== true && verdicts.size > known + 1)
      for (const key of [...verdicts.keys()].slice(known))
        if (verdicts.get(key)) verdicts.delete(key);
    verdicts.set(pair, verdict);
    return verdict;
  };
  return check(source, target);
}

/** Objects that take each other's values may still differ, as in `readonly`, which is not compared. */
export function isIdentical(a: Type, b: Type): Verdict {
  if (unclearPart(a) ?? unclearPart(b)) return undefined;
  const brandsOf = (type: Type): string =>
    refinementOf(type)
      .brands.map(({ id }) => id)
      .join();
  if (identityOf(resolve(a)) === identityOf(resolve(b)) && brandsOf(a) === brandsOf(b)) return true;
  if (isAny(a) !== isAny(b)) return false;
  const mutual = isAssignable(a, b) && isAssignable(b, a);
  const isPrimitive = alternativesOf(a)
    .map(resolve)
    .every((leaf) => typeofOf(leaf) ?? isNullish(leaf));
  return mutual && (isPrimitive || undefined);
}

/** Whether two object types may have a member in common. */
function overlaps(a: Type, b: Type): boolean {
  const [left, right] = [objectOf(a)!, objectOf(b)!];
  return (
    Boolean(left.symbols && right.symbols) ||
    left.fields.some(({ name }) => right.fields.some((field) => field.name === name))
  );
}

function hasBrand(source: Type, brand: Type, check: Check): Verdict {
  const own = refinementOf(source).brands;
  const want = objectOf(brand)!;
  if (own.some((each) => resolve(each).id === resolve(brand).id)) return true;
  const isRequired = want.symbols === "required" || !membersOf(want).every(isOptional);
  if (own.length === 0 && !objectOf(source)) return !isRequired;
  // What a symbol key or a `unique symbol` holds is not read.
  const isOpaque = (type: Type): boolean =>
    objectOf(type)?.symbols !== undefined ||
    Boolean(objectOf(type)?.fields.some((field) => field.type.kind === "symbol"));
  const holders = objectOf(source) ? [...own, refined(resolve(source), { brands: [] })] : own;
  if (isOpaque(brand)) return holders.some(isOpaque) ? undefined : !isRequired;
  const sharing = holders.filter((each) => overlaps(each, brand));
  return sharing.length > 0 ? decide(sharing, (each) => check(each, brand), true) : !isRequired;
}

/** Brands and `readonly`, around the comparison of the values. */
function compare(source: Type, target: Type, check: Check): Verdict {
  const [from, to] = [resolve(source), resolve(target)];
  const [have, want] = [refinementOf(source), refinementOf(target)];
  if (from.kind === "union" && have.brands.length === 0 && want.brands.length > 0)
    return all(from.members, (each) => check(each, target));
  if (have.readonly && !want.readonly && /^(array|tuple|set|map)$/.test(to.kind)) return false;
  if (to.kind === "unknown" && have.brands.length > 0) return true;
  const values = compareValues(source, refined(to, { brands: [] }), check);
  if (/^(never|unknown|unreadable|parameter)$/.test(from.kind)) return values;
  const viaBrand =
    values !== true &&
    objectOf(to) &&
    decide(
      have.brands.filter((each) => overlaps(each, to)),
      (each) => check(each, to),
      true,
    );
  if (values === false && viaBrand === false) return false;
  const verdict = viaBrand || (values === false && objectOf(to) ? undefined : values);
  const brands = verdict !== false && all(want.brands, (brand) => hasBrand(source, brand, check));
  return brands && verdict;
}

/** The declaration of the enum that a literal is a member of. Unlike an `as const` object, it is nominal. */
function enumOf(type: Type): object | undefined {
  const owner = type.kind === "literal" ? type.owner?.() : undefined;
  const node = owner?.kind === "named" ? owner.definition.node : undefined;
  return node?.type === "TSEnumDeclaration" ? node : undefined;
}

function isLiteral(from: Type, to: LiteralType): boolean {
  const [own, wanted] = [enumOf(from), enumOf(to)];
  const isNumeric = wanted !== undefined && typeof to.value === "number";
  if (from.kind !== "literal") return isNumeric && from.kind === "number";
  return from.value === to.value && (!wanted || own === wanted || (isNumeric && !own));
}

function compareValues(source: Type, target: Type, check: Check): Verdict {
  const [from, to] = [resolve(source), resolve(target)];
  if (from.kind === "never" || (to.kind === "unknown" && !to.objectOnly)) return true;
  if (from.kind === "unreadable" || to.kind === "unreadable") return undefined;
  if (from.id === to.id) return true;
  if (from.kind === "parameter" || to.kind === "parameter") return undefined;
  if (isAny(from)) return to.kind !== "never";
  if (from.kind === "union" || (from.kind === "boolean" && to.kind === "union"))
    return all(alternativesOf(from), (each) => check(each, to));
  if (to.kind === "union") return decide(to.members, (each) => check(source, each), true);
  if (isNullish(from)) return false;
  const want = objectOf(to);
  if (from.kind === "unknown")
    return Boolean(from.objectOnly && want && !want.index && membersOf(want).every(isOptional));
  // Which symbol keys an object has is not read.
  if (want) {
    const mayHaveSymbols = objectOf(from)
      ? objectOf(from)!.symbols !== undefined || from.kind === "named"
      : true;
    return (
      compareToObject(source, want, check) &&
      (want.symbols !== "required" || (mayHaveSymbols && undefined))
    );
  }
  switch (to.kind) {
    case "unknown":
      return !typeofOf(from);
    case "literal":
      return isLiteral(from, to);
    case "template":
      return matchesTemplate(from, to);
    case "array":
      if (from.kind === "tuple")
        return all(from.elements, (each) => check(orUndefined(factoryOf(to), each), to.element));
      return from.kind === "array" && check(from.element, to.element);
    case "tuple":
      return from.kind === "tuple" && compareTuples(from, to, check);
    case "set":
      return from.kind === "set" && check(from.element, to.element);
    case "map":
      return (
        from.kind === "map" && all(["key", "value"] as const, (part) => check(from[part], to[part]))
      );
    case "function":
      if (from.kind === "function") return compareFunctions(from, to, check);
      return objectOf(from)?.methods.some(({ name }) => name === "()") ? undefined : false;
    case "builtin":
      if (from.kind === "builtin" && from.name === to.name)
        return all(
          to.arguments,
          (each, at) => from.arguments[at] && check(from.arguments[at], each),
        );
      return mayInherit(from, to.name) ? undefined : false;
    default:
      return typeofOf(from) === to.kind;
  }
}

/** Built-in types that others extend, or that others have the shape of. */
function mayInherit(type: Type, name: string): boolean {
  if (/Like|Iter/.test(name))
    return (
      /^(array|tuple|set|map|builtin)$/.test(type.kind) ||
      (name === "Iterable" && typeofOf(type) === "string")
    );
  if (type.kind === "builtin")
    return /Error$/.test(type.name)
      ? /Error$/.test(name)
      : type.name === "Buffer" && name === "Uint8Array";
  return type.kind === "named" && type.definition.open;
}

function matchesTemplate(type: Type, template: TemplateType): Verdict {
  if (typeofOf(type) !== "string") return false;
  const pattern = templatePattern(template.parts);
  if (pattern === undefined || type.kind === "template") return undefined;
  if (type.kind === "literal") return new RegExp(pattern).test(String(type.value));
  return template.parts.every((part) =>
    typeof part === "string" ? part === "" : resolve(part).kind === "string",
  );
}

function compareTuples(
  { elements: have }: TupleType,
  { elements: want }: TupleType,
  check: Check,
): Verdict {
  const least = (list: typeof have): number =>
    list.filter((each) => !each.optional && !each.rest).length;
  const restAt = want.findIndex(({ rest }) => rest);
  const isOpen = have.some(({ rest }) => rest);
  if (least(have) < least(want) || (restAt < 0 && (isOpen || have.length > want.length)))
    return false;
  if (isOpen && (restAt < want.length - 1 || have.findIndex(({ rest }) => rest) < restAt))
    return undefined;
  return all(have, (element, index) => {
    const fromEnd = want.length - (have.length - index);
    const wanted = want[restAt < 0 || index < restAt ? index : Math.max(restAt, fromEnd)]!;
    return check(
      orUndefined(factoryOf(element.type), element),
      orUndefined(factoryOf(element.type), wanted),
    );
  });
}

function compareFunctions(from: FunctionType, to: FunctionType, check: Check): Verdict {
  // A function's own type parameters are read as `unknown`, which is too coarse to compare by.
  const isGeneric = ({ text }: FunctionType): boolean => /^[(\s]*</.test(text);
  if (isGeneric(to) || (isGeneric(from) && to.returns.kind !== "unknown")) return undefined;
  const isOpen = to.parameters.some(({ rest }) => rest);
  const parameters = all(from.parameters, (parameter, index) => {
    const given = to.parameters[index] ?? (isOpen ? to.parameters.at(-1) : undefined);
    if (!given) return parameter.optional || parameter.rest;
    const list = resolve(given.type);
    const item = given.rest && list.kind === "array" ? list.element : list;
    if (isAny(item) || item.kind === "never") return true;
    return parameter.rest === given.rest ? check(given.type, parameter.type) : undefined;
  });
  if (!parameters || to.returns.kind === "undefined") return parameters;
  return check(from.returns, to.returns);
}

const isOptional = ({ optional }: Field): boolean => optional;
const membersOf = (object: ObjectType): Field[] => [
  ...object.fields.filter((field) => !isVisible(field)),
  ...propertiesOf(factoryOf(object), object),
];

/** The prototype that holds the members of a type which is no object type. */
function prototypeOf(type: Type): object | undefined {
  const kind = typeofOf(type) ?? (type.kind === "tuple" ? "array" : type.kind);
  const name =
    type.kind === "builtin"
      ? type.name
      : kind === "bigint"
        ? "BigInt"
        : kind[0]!.toUpperCase() + kind.slice(1);
  return (globalThis as unknown as Record<string, { prototype: object } | undefined>)[name]
    ?.prototype;
}

/** Unlike an object literal type, an interface or a class may have more than it declares. */
function isExtensible(type: Type): boolean {
  if (type.kind !== "named") return false;
  const { isClass, node, body } = type.definition;
  return isClass || node.type.endsWith("InterfaceDeclaration") || isExtensible(body);
}

function compareToObject(source: Type, want: ObjectType, check: Check): Verdict {
  const [from, have, wanted] = [resolve(source), objectOf(source), membersOf(want)];
  const { index } = want;
  const takesAnything = index !== undefined && isAny(index.value);
  if (index && !takesAnything && (!have || (!have.index && isExtensible(source)))) return false;
  // A type whose fields are all optional takes only what shares one of them.
  const isWeak =
    !index &&
    want.symbols !== "required" &&
    (wanted.length > 0 || want.symbols !== undefined) &&
    wanted.every(isOptional);
  if (!have) {
    if (index && typeofOf(from)) return false;
    const prototype = prototypeOf(from);
    const mayHave = ({ name }: Field): boolean =>
      !prototype || name in prototype || (from.kind === "tuple" && /^\d+$/.test(name));
    if (wanted.some((field) => !field.optional && !mayHave(field))) return false;
    return wanted.some(mayHave) ? undefined : !isWeak;
  }
  const own = new Map(membersOf(have).map((field) => [field.name, field]));
  if (isWeak && own.size > 0 && !wanted.some(({ name }) => own.has(name))) return false;
  if (wanted.some(({ name, optional }) => !optional && own.get(name)?.optional !== false))
    return false;
  const named = all(wanted, (field) => {
    const given = own.get(field.name);
    if (!given) return true;
    // A private member matches only itself, which is what makes a class nominal.
    if (!isVisible(field) || !isVisible(given)) return given.node === field.node;
    const types = factoryOf(want);
    const absent = field.optional ? [types.keyword({ span: field.span }, "undefined")] : [];
    return check(given.type, types.union({ span: field.span }, [field.type, ...absent]));
  });
  if (named === false || !index || takesAnything) return named;
  const values = [...own.values()].map(({ type }) => type).concat(have.index?.value ?? []);
  const rest = all(values, (type) => check(type, index.value));
  // A narrower kind of key leaves some fields out of the comparison.
  if (rest === false && resolve(index.key).kind !== "string") return undefined;
  return rest === false ? false : rest && named;
}
