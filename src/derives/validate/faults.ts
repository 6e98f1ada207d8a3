// The walker that finds every fault of a value which `is` has refused. Like a reader, each of its
// functions gives `FAIL` and leaves the reason with the runtime.
import {
  type Choice,
  defineWalker,
  type DeriveInput,
  eachElement,
  type Expression,
  isOptionalAt,
  type MapType,
  not,
  type ObjectType,
  quote,
  resolve,
  runtime,
  type SetType,
  type Statement,
  type TupleType,
  type Type,
  type UnionType,
  withoutNullish,
} from "../../toolkit/index.ts";
import {
  addEarlyIssues,
  addIssues,
  addTestIssue,
  aliasRules,
  anyOf,
  fieldRules,
  type Rule,
  typeRules,
} from "../check/index.ts";
import {
  type Case,
  classify,
  describe,
  enumCase,
  inside,
  membersOf,
  type Part,
  partsOf,
  shown,
  type Site,
  type State,
  stateKey,
  type TestCase,
} from "./cases.ts";
import {
  callDerived,
  collectionTest,
  cycleGuard,
  DEPTH,
  isObject,
  keyTest,
  lengthTest,
  objectTest,
  requirePrivate,
  signaturesOf,
  skipFields,
  splitByTag,
  VALUE,
} from "./shapes.ts";

const FAIL = runtime("FAIL");
const [ITEM, KEY] = [quote.expression`item`, quote.expression`key`];
const FINISH = quote.statements`return issues ? ${runtime("fail")}(issues) : true;`;
const IS_RECORD = quote.expression`${isObject(VALUE)} && !Array.isArray(value)`;

const expected = (what: string, value = VALUE): Expression =>
  quote.expression`${runtime("expected")}(${what}, ${value})`;

const demand = (test: Expression, what: string): Statement[] =>
  quote.statements`if (${not(test)}) return ${expected(what)};`;

const tested = ({ test, what }: TestCase, value: Expression): Expression =>
  test ? quote.expression`${test(value)} || ${expected(what, value)}` : quote.expression`true`;

/** Notes the faults of a part at `key`. `rest` runs if it has none. */
function note(
  type: Type,
  site: Site,
  value: Expression,
  key: unknown,
  rest: Statement[] = [],
  found = site.classify(type),
): Statement[] {
  if (found.kind === "test" && !found.test) return rest;
  const [fails, issues] =
    found.kind === "test"
      ? [
          not(found.test!(value)),
          quote.expression`${runtime("expectedAt")}(issues, ${key}, ${found.what}, ${value})`,
        ]
      : [
          quote.expression`${site.into(type, value, DEPTH)} === ${FAIL}`,
          quote.expression`${runtime("failedAt")}(issues, ${key})`,
        ];
  return rest.length > 0
    ? quote.statements`if (${fails}) issues = ${issues}; else ${rest};`
    : quote.statements`if (${fails}) issues = ${issues};`;
}

function notePart({ field, known }: Part, outer: Site): Statement[] {
  const site = inside(field, outer.at(field));
  const { type, name } = field;
  const value = field.access(VALUE);
  const own = known ? [] : fieldRules(field, site);
  // So that an alias's issue does not hide the field's own.
  const base = resolve(type);
  const isOpened = own.length > 0 && /^(string|number)$/.test(base.kind);
  const rules = isOpened ? [...aliasRules(type, site), ...own] : own;
  const issues = addIssues(rules, { value, types: [type], cx: site.cx }, { key: name });
  const steps = note(isOpened ? base : type, site, value, name, issues, known);
  return field.optional && steps.length > 0
    ? quote.statements`if (${value} !== undefined) ${steps};`
    : steps;
}

const ruleIssues = (rules: Rule[], type: Type, { cx }: Site): Statement[] =>
  addIssues(rules, { value: VALUE, types: [type], cx });

function noteEntries(object: ObjectType, site: Site): Statement[] {
  const steps = signaturesOf(object).flatMap(({ key, value, isPartial }) => {
    const [isKey] = keyTest(
      key,
      (name) => quote.expression`${site.into(key, name, DEPTH)} !== ${FAIL}`,
    );
    const item = note(value, site, quote.expression`value[key]`, KEY);
    if (!isKey) return item;
    return isPartial
      ? quote.statements`if (${isKey}) { ${item}; continue; }`
      : quote.statements`if (${not(isKey)}) issues = ${runtime("failedAt")}(issues, key); ${item};`;
  });
  return steps.length > 0
    ? quote.statements`for (const key in value) { ${skipFields(object)}; ${steps}; }`
    : [];
}

function structFaults(object: ObjectType, whole: Type, site: Site): Statement[] {
  const owner = whole.kind === "named" ? whole.definition : undefined;
  const what = owner?.isClass ? `an instance of ${owner.name}` : "object";
  const rules = typeRules(whole, site);
  const early = addEarlyIssues(
    rules,
    (name) => [name],
    (rule) => addTestIssue(rule, { value: VALUE, cx: site.cx }, rule.fields!.at(-1)),
  );
  return quote.statements`
    ${demand(objectTest(object, owner, VALUE, true), what)};
    ${requirePrivate(owner, expected(what))};
    let issues;
    ${partsOf(object, owner, site).map((part) => notePart(part, site))};
    ${noteEntries(object, site)};
    ${owner?.contents && note(owner.contents, site, VALUE, undefined)};
    ${rules.length > 0 && quote.statements`if (issues) { ${early}; return ${runtime("fail")}(issues); }`};
    ${ruleIssues(rules, whole, site)};
    ${FINISH};
  `;
}

export function definitionFaults(definition: DeriveInput, outer: Site): Statement[] {
  const site = inside(definition, outer);
  const { body, type } = definition;
  if (body.kind === "object") return structFaults(body, type, site);
  const [rules, own] = [typeRules(type, site), enumCase(definition)];
  if (!own && rules.length === 0 && body.kind !== "named") return site.body(body, VALUE, DEPTH);
  return quote.statements`
    if ((${own ? tested(own, VALUE) : site.into(body, VALUE, DEPTH)}) === ${FAIL}) return ${FAIL};
    let issues;
    ${ruleIssues(rules, type, site)};
    ${FINISH};
  `;
}

const closest = (what: string, members: Expression[]): Statement[] =>
  quote.statements`return ${runtime("closestFault")}(value, depth, ${what}, ${members});`;

function choiceFaults(choice: Choice<Type>, site: Site): Statement[] {
  if (choice.kind === "members") {
    const { members } = choice;
    return members.length === 1
      ? quote.statements`return ${site.into(members[0]!, VALUE, DEPTH)};`
      : closest(
          describe(members, site),
          members.map((member) => site.callback(member)),
        );
  }
  const tag = quote.expression`value.${choice.key}`;
  const cases = choice.cases.map(({ values, choice: inner }) => ({
    values,
    body: choiceFaults(inner, site),
  }));
  const known = `one of ${cases.flatMap(({ values }) => values.map(shown)).join(", ")}`;
  return quote.statements`
    ${quote.switch(tag, cases)};
    ${runtime("refuseVariant")}(${known}, ${tag});
    return ${runtime("fail")}(${runtime("failedAt")}(undefined, ${choice.key}));
  `;
}

function unionFaults(union: UnionType, site: Site): Statement[] {
  const members = membersOf(union, site);
  const what = describe(members, site);
  const { choice, others } = splitByTag(members);
  const literals = others.flatMap((each) => (each.kind === "literal" ? [each.value] : []));
  const cases = others
    .filter(({ kind }) => kind !== "literal")
    .map((type) => ({ type, found: site.classify(type) }));
  const tests = cases.flatMap(({ found }) =>
    found.kind === "test" ? [found.test?.(VALUE) ?? quote.expression`true`] : [],
  );
  const inner = cases.filter(({ found }) => found.kind !== "test").map(({ type }) => type);
  const tagged = choice && [...demand(IS_RECORD, what), ...choiceFaults(choice, site)];
  const candidates = (): Expression[] => [
    ...inner.map((type) => site.callback(type)),
    ...(tagged ? [quote.expression`(value, depth) => { ${tagged}; }`] : []),
  ];
  const rest =
    inner.length === 0
      ? (tagged ?? quote.statements`return ${expected(what)};`)
      : withoutNullish(union) === inner[0]
        ? quote.statements`return ${site.into(inner[0], VALUE, DEPTH)};`
        : closest(what, candidates());
  return quote.statements`
    ${literals.length > 0 && quote.switch(VALUE, [{ values: literals, body: quote.statements`return true;` }])};
    ${tests.length > 0 && quote.statements`if (${anyOf(tests)}) return true;`};
    ${rest};
  `;
}

function tupleFaults(type: TupleType, site: Site): Statement[] {
  const { test, what } = lengthTest(type);
  const steps = eachElement(type, quote.expression`value.length`, (element, index) => {
    const item = quote.expression`value[${index}]`;
    const step = note(element, site, item, index);
    return isOptionalAt(type, index)
      ? quote.statements`if (${item} !== undefined) { ${step}; }`
      : step;
  });
  const message = quote.text([
    `expected an array of length ${what}, found length `,
    quote.expression`value.length`,
  ]);
  return quote.statements`
    ${demand(quote.expression`Array.isArray(value)`, "array")};
    if (${not(test)}) return ${runtime("refuse")}(${message});
    let issues;
    ${steps};
    ${FINISH};
  `;
}

const collectionFaults = (type: SetType | MapType, site: Site): Statement[] => quote.statements`
  ${demand(collectionTest(type, VALUE), `${type.hashed ? "Hash" : ""}${type.kind === "set" ? "Set" : "Map"}`)};
  let issues;
  ${type.kind === "map" && quote.statements`const keys = value.keys();`};
  for (const [key, item] of ${runtime("keyedItems")}(value)) {
    ${type.kind === "map" && quote.statements`const name = keys.next().value; ${note(type.key, site, quote.expression`name`, KEY)};`};
    ${note(type.kind === "map" ? type.value : type.element, site, ITEM, KEY)};
  }
  ${FINISH};
`;

export const faultFinders = defineWalker<State, Expression, Case>({
  derive: "Validate",
  name: "faultsOf",
  operands: ["value", "depth"],
  classify,
  stateKey,
  inline: {
    test: (found, _site, value) => tested(found, value),
    parameter: ({ name }, site, value, depth) =>
      quote.expression`${site.parameter(name)}(${value}, ${depth})`,
    derived: (found, site, value, depth) => callDerived(found, "~faults", site, value, depth),
  },
  functions: {
    declared: ({ type, definition }, site) => [
      ...cycleGuard(type, site),
      ...definitionFaults(definition, site),
    ],
    object: (object, site) => [...cycleGuard(object, site), ...structFaults(object, object, site)],
    union: unionFaults,
    tuple: tupleFaults,
    set: collectionFaults,
    map: collectionFaults,
    array: ({ element }, site) => quote.statements`
      ${demand(quote.expression`Array.isArray(value)`, "array")};
      let issues;
      for (let index = 0; index < value.length; index++) {
        ${note(element, site, quote.expression`value[index]`, quote.expression`index`)};
      }
      ${FINISH};
    `,
  },
});
