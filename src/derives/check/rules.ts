// The rules that hold on a field or a type, wherever they were written.
import {
  childTypes,
  type DeriveInput,
  type Field,
  lineageOf,
  type MacroContext,
  type ObjectType,
  resolve,
  type Type,
  withoutNullish,
} from "../../toolkit/index.ts";
import { attributeRules } from "./attribute.ts";
import { tagRules, tagsOn } from "./doc-tags.ts";
import { checkRanges, fitted } from "./mistakes.ts";
import { kindsIn, type Rule, ruleKey } from "./rule.ts";

/** What rules are read with. Any walk will do whose state has `readsTags`. */
export interface RuleReader {
  readonly cx: MacroContext;
  readonly state: {
    /** The walk is under a type that derives `Validate`, so the schema generators' doc tags count. */
    readonly readsTags?: boolean;
  };
}

const validates = (definition: DeriveInput): boolean =>
  lineageOf(definition).some(({ derives }) => derives.includes("Validate"));

/** Whether doc tags count in a declaration or a field. A class decides that for itself. */
export const readsTagsIn = (owner: DeriveInput | Field, { state }: RuleReader): boolean =>
  owner.role === "field"
    ? Boolean(state.readsTags || owner.owners?.some(validates))
    : Boolean(state.readsTags && !owner.isClass) || validates(owner);

const tagHolders = new WeakMap<Type, boolean>();

/** Whether `readsTags` bears on a type, which then needs one function with them and one without. */
export function holdsTags(root: Type): boolean {
  const search = (): boolean => {
    const reached = new Map([[root.id, root]]);
    for (const type of reached.values()) {
      const isPlain = type.kind === "named" && !type.definition.isClass;
      if (isPlain && validates(type.definition)) continue;
      const owners = isPlain ? [type.definition] : type.kind === "object" ? type.fields : [];
      if (owners.some((owner) => tagsOn(owner).length > 0)) return true;
      for (const part of isPlain ? [type.definition.body] : childTypes(type))
        if (!reached.has(part.id)) reached.set(part.id, part);
    }
    return false;
  };
  if (!tagHolders.has(root)) tagHolders.set(root, search());
  return tagHolders.get(root)!;
}

/** One rule may come by two ways, as through both sides of an intersection. */
function distinct(rules: Rule[]): Rule[] {
  return rules.length > 1
    ? [...new Map(rules.map((rule) => [ruleKey(rule), rule])).values()]
    : rules;
}

function writtenOn(owner: DeriveInput | Field, reader: RuleReader, earlier: Rule[]): Rule[] {
  const { cx } = reader;
  // Another tool's tag in a package is not the user's to mend.
  const isForeign = /\.d\.[cm]?ts$/.test(owner.span.source.path);
  const lenient = isForeign ? { ...cx, error: cx.warn } : cx;
  const attributes = attributeRules(owner, cx);
  const tags = readsTagsIn(owner, reader) ? tagRules(owner, lenient) : [];
  if (attributes.length + tags.length === 0) return earlier;
  const isType = owner.role === "type";
  const types = [owner.type];
  const own = [...fitted(attributes, types, cx, isType), ...fitted(tags, types, lenient, isType)];
  const held = aliasRules(isType ? owner.body : owner.type, reader);
  checkRanges([...held, ...earlier, ...own], own, types, cx);
  return distinct([...earlier, ...own]);
}

/** The rules that stand on a field. Those of its type are the type's. */
export function fieldRules(field: Field, reader: RuleReader): Rule[] {
  const { replaces } = field;
  if (!replaces) return writtenOn(field, reader, []);
  // A field that is declared again keeps the earlier rules, which need not fit its new type.
  const attributes = field.attributes.filter((attribute) =>
    replaces.every((each) => !each.attributes.includes(attribute)),
  );
  const earlier = distinct(replaces.flatMap((each) => fieldRules(each, reader)));
  return writtenOn({ ...field, attributes }, reader, earlier);
}

/** A mapped type may give a field quite another type, which a test was not written for. */
function isLike(field: Field, original: Field): boolean {
  const known = kindsIn([original.type]).add("nullish");
  return known.has("open") || [...kindsIn([field.type])].every((kind) => known.has(kind));
}

/** The rules of what a type narrows, as `Extract<U, X>` does `U`. */
const narrowedRules = ({ narrows }: DeriveInput, reader: RuleReader): Rule[] =>
  narrows.flatMap((source) =>
    source.role === "field" ? fieldRules(source, reader) : typeRules(source.type, reader),
  );

/** The declarations that a field came through, and those of the fields that it replaces. */
export const ownersOf = ({ owners = [], replaces = [] }: Field): DeriveInput[] => [
  ...owners,
  ...replaces.flatMap(ownersOf),
];

/**
 * The tests of the declarations that an object's fields came from, as by `extends`, `&` or `Pick`.
 * One holds if the object has all the fields that it reads.
 */
function borrowedTests(object: ObjectType, reader: RuleReader, self?: DeriveInput): Rule[] {
  const owners = new Map(object.fields.flatMap(ownersOf).map((owner) => [owner.node, owner]));
  if (self) owners.delete(self.node);
  return [...owners.values()].reverse().flatMap((owner) =>
    writtenOn(owner, reader, narrowedRules(owner, reader)).flatMap((rule): Rule[] => {
      // A test of a whole instance may call its methods.
      if (rule.key !== "test" || (owner.isClass && !rule.fields)) return [];
      const read = owner.fields.filter(({ name }) => rule.fields?.includes(name) ?? true);
      const twins = read.map(({ name }) =>
        object.fields.find(
          (field) => field.name === name && ownersOf(field).some(({ node }) => node === owner.node),
        ),
      );
      if (!twins.every((twin, index) => twin && isLike(twin, read[index]!))) return [];
      const needs = read.filter(({ optional }, index) => !optional && twins[index]!.optional);
      return [{ ...rule, needs: needs.map(({ name }) => name) }];
    }),
  );
}

/**
 * The rules on a whole value of a declared type or an object type, inherited ones first. The rules
 * of its fields, its items and the types that its body names are theirs.
 */
export function typeRules(type: Type, reader: RuleReader): Rule[] {
  if (type.kind === "object") return distinct(borrowedTests(type, reader));
  if (type.kind !== "named") return [];
  const { definition } = type;
  const { body, renames } = definition;
  const inner = { cx: reader.cx, state: { readsTags: readsTagsIn(definition, reader) } };
  const earlier = [
    ...(definition.superclass?.definition
      ? typeRules(definition.superclass.definition.type, inner)
      : []),
    ...(renames ? aliasRules(renames, inner) : []),
    ...narrowedRules(definition, inner),
    ...(body.kind === "object" ? borrowedTests(body, inner, definition) : []),
  ];
  return distinct(writtenOn(definition, inner, earlier));
}

/** The rules of a type and of each type that it is another name for, `null` and `undefined` aside. */
export function aliasRules(written: Type, reader: RuleReader): Rule[] {
  const type = withoutNullish(written);
  if (type.kind !== "named" || type.definition.isClass) return [];
  if (resolve(type).kind === "unreadable") return [];
  const inner = { cx: reader.cx, state: { readsTags: readsTagsIn(type.definition, reader) } };
  return distinct([...aliasRules(type.definition.body, inner), ...typeRules(type, reader)]);
}
