// Where in the user's types a generator is, and which of their values are finite.
import {
  attr,
  defineAttribute,
  type Expression,
  type Field,
  isSkipped,
  type NamedCase,
  quote,
  reachOf,
  runtime,
  type Type,
  type Walk,
} from "../../toolkit/index.ts";
import {
  countsOf,
  fieldRules,
  holdsTags,
  meetsAll,
  readsTagsIn,
  type Rule,
  ruleKey,
  typeRules,
} from "../check/index.ts";

export const arbitrary = defineAttribute(
  "arbitrary",
  { field: attr.object({ with: attr.function().optional() }) },
  { yields: true },
);

export interface State {
  readonly readsTags?: boolean;
  /** The rules on the value at hand, from its field and the aliases on the way. */
  readonly rules: readonly Rule[];
}

export type Case = Exclude<Type, { kind: "named" }> | NamedCase<"derived" | "declared">;
export type Site = Walk<State, Expression, Case>;

export const stateKey = ({ readsTags, rules }: State, type: Type): string =>
  [readsTags && holdsTags(type), ...rules.map(ruleKey)].join();

export const withRules = (site: Site, rules: readonly Rule[]): Site =>
  site.withState({
    ...site.state,
    rules: [...new Map(rules.map((rule) => [ruleKey(rule), rule])).values()],
  });

export function inField(field: Field, site: Site): Site {
  const inner = site.at(field).withState({ readsTags: readsTagsIn(field, site), rules: [] });
  return withRules(inner, fieldRules(field, inner));
}

export function inDefinition(type: Type & { kind: "named" }, site: Site): Site {
  const inner = site.withState({ ...site.state, readsTags: readsTagsIn(type.definition, site) });
  return withRules(inner, [...typeRules(type, site), ...site.state.rules]);
}

export const inItems = (site: Site): Site =>
  withRules(
    site,
    site.state.rules.flatMap((rule) => (rule.key === "each" ? rule.value : [])),
  );

/** What an error calls the value: its field, or else its type. */
export const nameOf = (type: Type, site: Site): string => site.place.name ?? type.text;

/** Keeps the values that meet the rules. Most are made so that they do. */
export function obeying(
  source: Expression,
  type: Type,
  site: Site,
  rules = site.state.rules,
): Expression {
  const test = meetsAll(rules, { value: quote.expression`value`, types: [type], cx: site.cx });
  return test.type === "BooleanLiteral"
    ? source
    : quote.expression`${runtime("satisfying")}(${source}, (value) => ${test}, ${nameOf(type, site)})`;
}

/** A type argument may lead back to the type that it is given to. */
export const mayRecur = (type: Type, site: Site): boolean =>
  reachOf(type).recursive || site.parametersIn(type).length > 0;

/** Past this many levels of types that hold each other, a value is taken to have no end. */
const MAX_HEIGHT = 64;

const known = new WeakMap<object, Map<string, boolean>>();

function hasValueWithin(type: Type, site: Site, height: number): boolean {
  const isLevel = /^(named|object)$/.test(type.kind) && reachOf(type).recursive;
  if (type.kind === "never" || ((isLevel || type.kind === "parameter") && height === 0))
    return false;
  const has = (part: Type, inner: Site): boolean => hasValueWithin(part, inner, height - +isLevel);
  const hasItems = (item: Type): boolean =>
    !countsOf(site.state.rules, "Items").low?.value || has(item, inItems(site));
  const search = (): boolean => {
    switch (type.kind) {
      case "named": {
        const { body, contents, isClass, shape } = type.definition;
        if (isClass && shape === "enum") return true;
        const inner = inDefinition(type, site);
        return has(body, inner) && (!contents || has(contents, inner));
      }
      case "object":
        return (
          (!type.index || hasItems(type.index.value)) &&
          type.fields.every(
            (field) =>
              field.optional ||
              isSkipped(field, "Arbitrary") ||
              site.cx.attribute(arbitrary, field).with ||
              has(field.type, inField(field, site)),
          )
        );
      case "union":
        return type.members.some((member) => has(member, site));
      case "tuple":
        return type.elements.every(
          (each) => each.optional || each.rest || has(each.type, inItems(site)),
        );
      case "array":
      case "set":
        return hasItems(type.element);
      case "map":
        return hasItems(type.value);
      default:
        return true;
    }
  };
  const results = known.get(site.cx) ?? known.set(site.cx, new Map()).get(site.cx)!;
  const key = `${type.id} ${height} ${stateKey(site.state, type)}`;
  if (!results.has(key)) results.set(key, search());
  return results.get(key)!;
}

/** How deep the smallest value is. Choosing the least at each turn brings a value to its end. */
export function heightOf(type: Type, site: Site): number {
  for (let height = 0; height <= MAX_HEIGHT; height++)
    if (hasValueWithin(type, site, height)) return height;
  return Infinity;
}
