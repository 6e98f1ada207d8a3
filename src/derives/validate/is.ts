// The walker that writes type guards: chains of tests that stop at the first to fail.
import {
  type Choice,
  defineWalker,
  type DeriveInput,
  eachElement,
  type Expression,
  isNullish,
  isOptionalAt,
  MAX_INLINE_TESTS,
  not,
  type ObjectType,
  quote,
  reachOf,
  type Statement,
  type TupleType,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import {
  allOf,
  anyOf,
  eachItem,
  fieldRules,
  meetsAll,
  type Rule,
  typeRules,
} from "../check/index.ts";
import {
  type Case,
  classify,
  enumCase,
  inside,
  membersOf,
  type Part,
  partsOf,
  type Site,
  type State,
  stateKey,
} from "./cases.ts";
import {
  callDerived,
  collectionTest,
  cycleGuard,
  DEPTH,
  holderTest,
  keyTest,
  lengthTest,
  objectTest,
  requirePrivate,
  signaturesOf,
  skipFields,
  splitByTag,
  VALUE,
} from "./shapes.ts";

const ITEM = quote.expression`item`;

/** No test at all for a type that any value is of. */
function testsOf(type: Type, site: Site, value: Expression): Expression[] {
  const found = site.classify(type);
  return found.kind === "test" && !found.test ? [] : [site.into(type, value, DEPTH)];
}

const demand = (tests: Expression[]): Statement[] =>
  tests.length > 0 ? quote.statements`if (${not(allOf(tests))}) return false;` : [];

/** One chain would nest too deeply for the tools that walk the output, so a long one is cut up. */
const returnAll = (tests: Expression[]): Statement[] =>
  tests.length > MAX_INLINE_TESTS
    ? [...tests.flatMap((test) => demand([test])), ...quote.statements`return true;`]
    : quote.statements`return ${allOf(tests)};`;

function ruleTests(type: Type, site: Site, value: Expression): Expression[] {
  const rules = typeRules(type, site);
  return rules.length > 0 ? [meetsAll(rules, { value, types: [type], cx: site.cx })] : [];
}

/** A test, and how long it takes: 0 for a comparison, 1 for a call, 2 for a search or the user's code. */
type Costed = [cost: number, test: Expression];

function partTests({ field, known }: Part, outer: Site, object: Expression): Costed[] {
  const site = inside(field, outer.at(field));
  const value = field.access(object);
  const rules = known ? [] : fieldRules(field, site);
  const cost = known || site.classify(field.type).kind === "test" ? 0 : 1;
  const meeting = (least: number, some: Rule[]): Costed[] =>
    some.length > 0 ? [[least, meetsAll(some, { value, types: [field.type], cx: site.cx })]] : [];
  const slow = rules.filter(({ key }) => /^(pattern|format|uniqueItems|each|test)$/.test(key));
  const tests = [
    ...(known ? [known.test!(value)] : testsOf(field.type, site, value)).map((test): Costed => [
      cost,
      test,
    ]),
    ...meeting(
      cost,
      rules.filter((rule) => !slow.includes(rule)),
    ),
    ...meeting(2, slow),
  ];
  if (!field.optional || tests.length === 0) return tests;
  const all = allOf(tests.map(([, test]) => test));
  return [[tests.at(-1)![0], quote.expression`${value} === undefined || ${all}`]];
}

/** The quick ones first, so that most faults are found before a pattern or a loop is run. */
const fieldTests = (parts: Part[], site: Site, value: Expression): Expression[] =>
  parts
    .flatMap((part) => partTests(part, site, value))
    .sort(([a], [b]) => a - b)
    .map(([, test]) => test);

function isStruct(object: ObjectType, whole: Type, site: Site): Statement[] {
  const owner = whole.kind === "named" ? whole.definition : undefined;
  const shape = objectTest(object, owner, VALUE);
  const own = [
    ...fieldTests(partsOf(object, owner, site), site, VALUE),
    ...(owner?.contents ? testsOf(owner.contents, site, VALUE) : []),
  ];
  const rules = ruleTests(whole, site, VALUE);
  const hidden = requirePrivate(owner, false);
  if (!object.index && hidden.length === 0) return returnAll([shape, ...own, ...rules]);
  const entry = signaturesOf(object).flatMap(({ key, value, isPartial }) => {
    const keys = keyTest(key, (name) => site.into(key, name, DEPTH));
    const items = testsOf(value, site, quote.expression`value[key]`);
    return isPartial && keys[0] ? [anyOf([not(keys[0]), allOf(items)])] : [...keys, ...items];
  });
  return quote.statements`
    ${demand([shape])};
    ${hidden};
    ${entry.length > 0 && quote.statements`for (const key in value) { ${skipFields(object)}; ${demand(entry)}; }`};
    ${returnAll([...own, ...rules])};
  `;
}

/** The body of a declared type's guard. */
export function isDefinition(definition: DeriveInput, outer: Site): Statement[] {
  const site = inside(definition, outer);
  const { body, type } = definition;
  if (body.kind === "object") return isStruct(body, type, site);
  const rules = ruleTests(type, site, VALUE);
  const own = enumCase(definition)?.test!(VALUE);
  if (!own && rules.length === 0 && body.kind !== "named") return site.body(body, VALUE, DEPTH);
  return returnAll([...(own ? [own] : testsOf(body, site, VALUE)), ...rules]);
}

/**
 * In the case of a `switch`, a plain object is known to be one, and to have its tags. A function
 * for each was twice as fast as the same tests inside the `switch`.
 */
function isVariant(member: Type, tags: readonly string[], outer: Site): Expression {
  const found = outer.classify(member);
  const definition = found.kind === "declared" ? found.definition : undefined;
  const object = definition?.body ?? found;
  const isPlain = object.kind === "object" && !object.index && !definition?.isClass;
  if (!isPlain || reachOf(member).recursive) return outer.into(member, VALUE, DEPTH);
  return outer.withState({ ...outer.state, tags }).helper(member, [VALUE, DEPTH], (inner) => {
    const site = definition ? inside(definition, inner) : inner;
    const parts = partsOf(object, definition, site).filter(
      ({ field }) => !tags.includes(field.name) || field.attributes.length > 0,
    );
    return returnAll([...fieldTests(parts, site, VALUE), ...ruleTests(member, site, VALUE)]);
  });
}

function isChoice(choice: Choice<Type>, tags: readonly string[], site: Site): Statement[] {
  if (choice.kind === "members")
    return quote.statements`return ${anyOf(choice.members.map((each) => isVariant(each, tags, site)))};`;
  const cases = choice.cases.map(({ values, choice: inner }) => ({
    values,
    body: isChoice(inner, [...tags, choice.key], site),
  }));
  return quote.statements`${quote.switch(quote.expression`value.${choice.key}`, cases)}; return false;`;
}

function isUnion(union: UnionType, site: Site): Statement[] {
  const { choice, others } = splitByTag(membersOf(union, site));
  const literals = others.flatMap((each) => (each.kind === "literal" ? [each.value] : []));
  const tests = others
    .filter(({ kind }) => kind !== "literal")
    .map((each) => site.into(each, VALUE, DEPTH));
  return quote.statements`
    ${literals.length > 0 && quote.switch(VALUE, [{ values: literals, body: quote.statements`return true;` }])};
    ${choice && tests.length > 0 && quote.statements`if (${anyOf(tests)}) return true;`};
    ${choice ? [...demand([holderTest(choice.key, VALUE)]), ...isChoice(choice, [], site)] : quote.statements`return ${anyOf(tests)};`};
  `;
}

function isCollection(type: Type & { kind: "array" | "set" | "map" }, site: Site): Statement[] {
  const tests = testsOf(type.kind === "map" ? type.value : type.element, site, ITEM);
  const keys = type.kind === "map" ? testsOf(type.key, site, ITEM) : [];
  // Two loops, since one over entries would make an array for each.
  return quote.statements`
    ${demand([type.kind === "array" ? quote.expression`Array.isArray(value)` : collectionTest(type, VALUE)])};
    ${keys.length > 0 && quote.statements`for (const item of value.keys()) ${demand(keys)};`};
    ${tests.length > 0 && eachItem(type.kind, VALUE, demand(tests))};
    return true;
  `;
}

function isTuple(type: TupleType, site: Site): Statement[] {
  const steps = eachElement(type, quote.expression`value.length`, (element, index) => {
    const item = quote.expression`value[${index}]`;
    const test = site.into(element, item, DEPTH);
    return demand([
      isOptionalAt(type, index) ? quote.expression`${item} === undefined || ${test}` : test,
    ]);
  });
  return quote.statements`
    ${demand([quote.expression`Array.isArray(value)`, lengthTest(type).test])};
    ${steps};
    return true;
  `;
}

export const guards = defineWalker<State, Expression, Case>({
  derive: "Validate",
  name: "is",
  operands: ["value", "depth"],
  classify,
  stateKey,
  inline: {
    test: ({ test }, _site, value) => test?.(value) ?? quote.expression`true`,
    parameter: ({ name }, site, value, depth) =>
      quote.expression`${site.parameter(name)}(${value}, ${depth})`,
    derived: (found, site, value, depth) => callDerived(found, "~is", site, value, depth),
    union(union, site, value, depth) {
      const members = membersOf(union, site);
      const isShort = members.length <= 3 && !splitByTag(members).choice;
      // `null` first, since a call costs more than a comparison.
      const ordered = [...members.filter(isNullish), ...members.filter((each) => !isNullish(each))];
      return isShort ? anyOf(ordered.map((each) => site.into(each, value, depth))) : undefined;
    },
  },
  functions: {
    declared: ({ type, definition }, site) => [
      ...cycleGuard(type, site),
      ...isDefinition(definition, site),
    ],
    object: (object, site) => [...cycleGuard(object, site), ...isStruct(object, object, site)],
    union: isUnion,
    array: isCollection,
    set: isCollection,
    map: isCollection,
    tuple: isTuple,
  },
});
