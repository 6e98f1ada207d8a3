// Describes what a type's reader takes, for `derive-macro wire`.
import {
  type Cases,
  defineWalker,
  type DeriveInput,
  type Expression,
  isSkipped,
  lineageOf,
  loopsUnnamed,
  type MacroContext,
  type Type,
  type UnionType,
  type Variant,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { fieldRules, type Rule, typeRules } from "../../check/index.ts";
import { isRequired, readsNullAsAbsent } from "../format/absence.ts";
import { serde, type TypeOptions } from "../format/attributes.ts";
import { nameOf, withConverters } from "../format/converters.ts";
import { type Struct, structOf, type WireField } from "../format/fields.ts";
import { type Form, formOf, inlineForm, type Variants } from "../format/forms.ts";
import { allows, hasOpenKeys, keyKindOf, membersOf, structIn } from "../format/kinds.ts";
import { isUnit, variantStruct } from "../format/payload.ts";
import { type Site, type State, stateKey, type Wire, type WireVariant } from "../format/site.ts";
import { ownTagOf } from "../format/unions.ts";
import { versioningOf } from "../format/versions.ts";
import { wireOf } from "../format/wire.ts";
import type { RecordedField, RecordedForm, RecordedNames, RecordedObject } from "./form.ts";
import { recordedRules } from "./rules.ts";

interface Recording {
  /** The key under which a type is recorded. Its form is described later, once. */
  refer(type: Type, site: Site, describe: (site: Site) => RecordedForm): RecordedForm;
  generics: string[];
}

const START: State = { direction: "Deserialize" };

const recordings = new WeakMap<MacroContext, Recording>();

const describe = (type: Type, site: Site): RecordedForm =>
  site.into(type) as unknown as RecordedForm;
const flag = <Key extends string>(key: Key, isSet: unknown): { [K in Key]?: true } =>
  isSet ? ({ [key]: true } as never) : {};
const sorted = <T>(entries: [string, T][]): Record<string, T> =>
  Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));

type Named = [name: string, values: readonly unknown[]];

/** Without the names, a value that passes to another variant would look unchanged. */
function namesOf(variants: Named[]): { names?: RecordedNames } {
  const isPlain = variants.every(([name, values]) => name === `${values}`);
  return isPlain ? {} : { names: sorted(variants) as RecordedNames };
}

function valuesOf(variants: WireVariant[]): RecordedForm {
  const used = variants.filter(({ isUsed }) => isUsed);
  const names = used.flatMap((each) => each.names);
  if (names.some((name) => typeof name === "object"))
    return { opaque: "the enum's values are computed" };
  const values = [...new Set(names as string[])].sort();
  return {
    values,
    ...flag(
      "open",
      used.some(({ options }) => options.other),
    ),
    ...namesOf(used.map((each) => [each.variant.name, each.names])),
  };
}

/** The form with the rules that a field or a type adds to it. */
function withRules(form: RecordedForm, rules: Rule[], validate?: unknown): RecordedForm {
  const check = { ...recordedRules(rules), ...flag("validate", validate) };
  return Object.keys(check).length > 0 ? { check, type: form } : form;
}

function fieldForm({ field, convert, options, site }: WireField): RecordedForm {
  const type = allows(field.type, "null") ? field.type : withoutNullish(field.type);
  return withRules(
    convert ? { opaque: "`with` converts it" } : describe(type, site),
    fieldRules(field, site),
    options.validate,
  );
}

function fieldEntries(struct: Struct): [string, RecordedField][] {
  return struct.fields
    .filter(({ isUsed }) => isUsed)
    .flatMap((each): [string, RecordedField][] => {
      const {
        field,
        names: [name, ...alias],
        options,
        site,
      } = each;
      const optional = flag("optional", !isRequired(each, struct));
      const nullable = flag("nullable", readsNullAsAbsent(each));
      if (!options.flatten)
        return [
          [
            name,
            { type: fieldForm(each), ...optional, ...nullable, ...(alias.length > 0 && { alias }) },
          ],
        ];
      const inner = isRequired(each, struct) ? structIn(field.type, site) : undefined;
      return inner && !inner.type.index
        ? fieldEntries(inner)
        : [[`...${field.name}`, { type: fieldForm(each), ...optional }]];
    });
}

function structRecord(
  struct: Struct,
  site: Site,
  first: [string, RecordedField][] = [],
): RecordedObject {
  const {
    type: { index },
    options,
    name,
    fields,
  } = struct;
  const unread = fields
    .filter(
      (each) =>
        !each.isUsed &&
        !each.options.skip &&
        !each.options.skipSerializing &&
        !isSkipped(each.field, "Serialize"),
    )
    .filter(({ store }) => !store)
    .map(({ names }) => names[0]);
  return {
    fields: sorted([...first, ...fieldEntries(struct)]),
    ...namesOf(
      fields.flatMap(({ field: { key }, names }): Named[] =>
        key?.name ? [[key.name, names]] : [],
      ),
    ),
    ...(index && { rest: { key: describe(index.key, site), value: describe(index.value, site) } }),
    ...flag("closed", options.denyUnknownFields),
    ...(unread.length > 0 && { unread }),
    ...(options.tag !== undefined && name !== undefined && { tag: [options.tag, name] }),
  };
}

function variantForms(form: Variants, each: WireVariant, site: Site): RecordedForm[] {
  const { tagging } = form;
  const { type } = each.variant;
  const named = (struct: RecordedForm): RecordedForm =>
    type.kind === "named" ? withDeclared(struct, type.definition, site) : struct;
  const tag = (key: string): [string, RecordedField] => [key, { type: valuesOf([each]) }];
  const struct = variantStruct(form, each, site);
  if (tagging.style === "internal") return [named(structRecord(struct, site, [tag(tagging.tag)]))];
  const content = named(structRecord(struct, site));
  if (tagging.style === "untagged") return [isUnit(each) ? "null" : content];
  if (tagging.style === "adjacent") {
    const fields = sorted([
      tag(tagging.tag),
      [tagging.content, { type: content, ...flag("optional", isUnit(each)) }],
    ]);
    return [{ fields, ...flag("closed", form.options.denyUnknownFields) }];
  }
  const names = each.names.map(String);
  const own = namesOf([[each.variant.name, names]]);
  return isUnit(each)
    ? [{ values: names, ...own }]
    : names.map((name) => ({ fields: { [name]: { type: content } }, ...own, closed: true }));
}

function unionRecord(union: UnionType, options: TypeOptions, site: Site): RecordedForm {
  const members = membersOf(union, site);
  const by = ownTagOf(members, site)?.key;
  return {
    oneOf: members.map((member) => describe(member, site)),
    ...flag("firstFit", options.untagged),
    ...flag("closed", options.denyUnknownFields),
    ...(by !== undefined && { by }),
  };
}

function formRecord(form: Form, site: Site, variants: readonly Variant[] = []): RecordedForm {
  switch (form.kind) {
    case "converted":
      return form.wire
        ? { check: { from: true }, type: describe(form.wire, site) }
        : { opaque: "`from` converts it" };
    case "transparent":
      return readsNullAsAbsent(form.field) && !form.field.store
        ? { oneOf: [fieldForm(form.field), "null"] }
        : fieldForm(form.field);
    case "struct":
      return structRecord(form.struct, site);
    case "units":
      return valuesOf(form.variants);
    case "flags":
      return form.bits === undefined
        ? { opaque: "the flags' values are computed" }
        : {
            flags: form.bits,
            ...namesOf(variants.map((each) => [each.name, [each.discriminant]])),
          };
    case "variants":
      return {
        oneOf: form.variants
          .filter(({ isUsed }) => isUsed)
          .flatMap((each) => variantForms(form, each, site)),
        ...flag("firstFit", form.tagging.style === "untagged"),
      };
    case "alias":
      return form.type.kind === "union" && !inlineForm(form.type, site)
        ? unionRecord(form.type, form.options, site)
        : describe(form.type, site);
  }
}

/** The form with what a declaration and its superclasses add: their rules, and a version. */
function withDeclared(form: RecordedForm, definition: DeriveInput, site: Site): RecordedForm {
  const validate = lineageOf(definition).some((each) => site.cx.attribute(serde, each).validate);
  const type = withRules(form, typeRules(definition.type, site), validate);
  const version = versioningOf(definition, site)?.version;
  return version === undefined ? type : { version, type };
}

function definitionRecord(definition: DeriveInput, outer: Site): RecordedForm {
  const site = withConverters(definition, outer);
  return withDeclared(
    formRecord(formOf(definition, site), site, definition.variants),
    definition,
    site,
  );
}

const keyword = ({ kind }: Wire): RecordedForm => kind;

const cases: Cases<Wire, Site, RecordedForm> = {
  string: keyword,
  number: keyword,
  boolean: keyword,
  null: keyword,
  never: keyword,
  undefined: () => "null",
  literal({ type, value }) {
    const values = [typeof value === "bigint" ? `${value}` : value];
    return {
      values,
      ...namesOf(type.kind === "literal" && type.name ? [[type.name, values]] : []),
    };
  },
  member: ({ variant }) => valuesOf([variant]),
  pattern: ({ pattern }) => ({ pattern }),
  builtin({ type }, { state: { zone } }) {
    const name = nameOf(type)!.replace(/^(Uint8Array|ArrayBuffer|DataView|Buffer)$/, "bytes");
    return zone && name === "Date" ? { check: { timeZone: zone }, type: name } : name;
  },
  any: ({ objectOnly }) => (objectOnly ? "object" : "any"),
  converted: () => ({ opaque: "`types` converts it" }),
  manual: ({ type }) => ({ opaque: `\`${type.name}\` reads itself` }),
  parameter: ({ type }, { cx }) => ({ parameter: recordings.get(cx)!.generics.indexOf(type.name) }),
  // A type that is called is read by its own rules, whatever holds it.
  derived: ({ type, definition }, site) =>
    recordings
      .get(site.cx)!
      .refer(type, site.withState(START), (inner) => definitionRecord(definition, inner)),
  declared: ({ type, definition }, site) =>
    recordings.get(site.cx)!.refer(type, site, (inner) => definitionRecord(definition, inner)),
  array: ({ type }, site) => ({ array: describe(type.element, site) }),
  set: ({ type }, site) => ({ set: describe(type.element, site) }),
  tuple: ({ type }, site) => ({
    tuple: type.elements.map((each) => ({
      type: describe(each.type, site),
      ...flag("optional", each.optional),
      ...flag("rest", each.rest),
    })),
  }),
  map({ type }, site) {
    const [key, value] = [describe(type.key, site), describe(type.value, site)];
    const [object, pairs] = [
      { fields: {}, rest: { key, value } },
      { set: { tuple: [{ type: key }, { type: value }] } },
    ];
    return hasOpenKeys(type) ? { oneOf: [object, pairs] } : keyKindOf(type, site) ? object : pairs;
  },
  object({ type }, site) {
    const record = (inner: Site): RecordedForm =>
      withRules(structRecord(structOf(type, {}, inner), inner), typeRules(type, inner));
    return loopsUnnamed(type) ? recordings.get(site.cx)!.refer(type, site, record) : record(site);
  },
  union({ type }, site) {
    const form = inlineForm(type, site);
    return form ? formRecord(form, site) : unionRecord(type, {}, site);
  },
};

const recorder = defineWalker<State, Expression, Wire>({
  derive: "Deserialize",
  name: "record",
  operands: [],
  classify: wireOf,
  inline: cases as Cases<Wire, Site, never>,
});

/** Type arguments may grow without end, as those of `Nest<T[]>` in `Nest<T>` do. */
const MAX_KEY_LENGTH = 400;

/** The forms of `input`, under `rootKey`, and of the named types that it holds, under what `keyOf` gives. */
export function recordForms(
  input: DeriveInput,
  cx: MacroContext,
  rootKey: string,
  keyOf: (type: Type) => string,
): Map<string, RecordedForm> {
  const keys = new Map<string, string>();
  const pending = new Map<string, () => RecordedForm>();
  const refer: Recording["refer"] = (type, { state, place }, build) => {
    const id = `${type.id} ${stateKey(state, type)}`;
    const wanted = keys.size === 0 ? rootKey : keyOf(type);
    if (wanted.length > MAX_KEY_LENGTH) return { opaque: "its type arguments grow without end" };
    if (!keys.has(id)) {
      let key = wanted;
      for (let count = 2; pending.has(key); count++) key = `${wanted} (${count})`;
      keys.set(id, key);
      pending.set(key, () => build(recorder(cx, place, state)));
    }
    return { ref: keys.get(id)! };
  };
  recordings.set(cx, { refer, generics: input.generics.map(({ name }) => name) });
  refer(input.type, recorder(cx, input, START), (site) => definitionRecord(input, site));
  const forms = new Map<string, RecordedForm>();
  for (const [key, build] of pending) forms.set(key, build());
  return forms;
}
