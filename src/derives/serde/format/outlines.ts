// The outlines by which the runtime chooses among members that look alike: of their JSON for
// reading, and of their values for writing.
import {
  type ArrayType,
  defineWalker,
  type Expression,
  isPrimitive,
  type NamedCase,
  quote,
  type SetType,
  type Type,
  type Walker,
} from "../../../toolkit/index.ts";
import { isAlwaysWritten, isRequired, mayBeAbsent } from "./absence.ts";
import { isCustomised } from "./attributes.ts";
import { withConverters } from "./converters.ts";
import { type Struct, structOf, type WireField } from "./fields.ts";
import { type Form, formOf, inlineForm, type Variants } from "./forms.ts";
import { keysOf, knownPart, structKeys } from "./keys.ts";
import { allows, hasOpenKeys, keyKindOf, structIn } from "./kinds.ts";
import { isUnit, variantStruct } from "./payload.ts";
import {
  constantFor,
  type Site,
  type State,
  stateKey,
  type Wire,
  type WireVariant,
} from "./site.ts";
import { wireValuesOf } from "./unions.ts";
import { migrated, versioningOf } from "./versions.ts";
import { wireOf } from "./wire.ts";
import { askSealed, isSealed } from "./sealed.ts";

type Role = "required" | "defaulted" | "alias";
type Entry = [key: string, outline: unknown, role?: Role];

const outlineOf = (type: Type, site: Site): Expression => site.into(type);
const data = (outline: unknown): Expression => quote.expression`${outline}`;
const entry = (key: string, outline: unknown, role: Role | undefined): Entry =>
  role ? [key, outline, role] : [key, outline];
const isWriting = (site: Site): boolean => site.state.direction === "Serialize";

/** The outline of a type with a name, or of an object, as a function, since it may hold itself. */
const lazily = (type: Type, site: Site, build: (site: Site) => unknown): Expression =>
  constantFor("outlineOf", type, site, () => {
    return quote.expression`function () { return ${build(outliner(site.cx, site.place, site.state))}; }`;
  });

/** `shared` are the keys that hold the same in every member, and so need not be looked into. */
function valueEntries({ fields }: Struct, shared: Set<string>): Entry[] {
  return fields.map(({ field, isUsed, convert, site }) => {
    const isOpaque = !isUsed || shared.has(field.name);
    const isNeeded = isUsed && !mayBeAbsent(field) && !allows(field.type, "null");
    const outline = isOpaque ? "shared" : convert ? "any" : outlineOf(field.type, site);
    return entry(field.name, outline, isNeeded ? "required" : undefined);
  });
}

function jsonEntries(struct: Struct, shared: Set<string>): Entry[] {
  const own = struct.fields.flatMap((each): Entry[] => {
    const { field, names, site, convert, isUsed } = each;
    if (!isUsed) return [];
    if (each.options.flatten) {
      const inner = isRequired(each, struct) ? structIn(field.type, site) : undefined;
      if (inner) return jsonEntries(inner, new Set());
      const keys = keysOf(field.type, site);
      return keys ? knownPart(keys).names.map((name) => [name, "any"]) : [];
    }
    const outline = shared.has(field.name)
      ? "shared"
      : convert
        ? "any"
        : outlineOf(field.type, site);
    const isNeeded = names.length === 1 && isRequired(each, struct);
    const role = isNeeded
      ? "required"
      : names.length === 1 && isAlwaysWritten(each)
        ? "defaulted"
        : undefined;
    return names.map((name, index) => entry(name, outline, index > 0 ? "alias" : role));
  });
  return [...own, ...struct.reserved.map((name): Entry => [name, "any"])];
}

function structOutline(
  struct: Struct,
  site: Site,
  first: Entry[] = [],
  shared = new Set<string>(),
): object {
  const { index } = struct.type;
  const entries = isWriting(site) ? valueEntries(struct, shared) : jsonEntries(struct, shared);
  const keys = isWriting(site) ? undefined : structKeys(struct);
  const takesRest = keys !== undefined && knownPart(keys).rest;
  const fields = [...first, ...entries.filter(([key]) => !first.some(([name]) => name === key))];
  return {
    fields: (keys?.sealed?.types ?? []).reduce<unknown>(
      (known, type) =>
        quote.expression`${known}.concat(${askSealed(type, "~keys")}.names.map((name) => [name, "any"]))`,
      fields,
    ),
    ...(index ? { rest: outlineOf(index.value, site) } : takesRest && { rest: "any" }),
    ...(!isWriting(site) && struct.options.denyUnknownFields && { closed: true }),
  };
}

function variantOutline(form: Variants, each: WireVariant, site: Site): unknown[] {
  const { tagging } = form;
  const { variant } = each;
  const struct = variantStruct(form, each, site);
  if (isWriting(site))
    return [
      structOutline(struct, site, [[form.tag, { values: [variant.discriminant] }, "required"]]),
    ];
  const values =
    each.names.some((name) => typeof name === "object") || each.options.other
      ? "any"
      : { values: each.names };
  if (tagging.style === "internal")
    return [structOutline(struct, site, [[tagging.tag, values, "required"]])];
  const content = isUnit(each) ? "any" : structOutline(struct, site);
  if (tagging.style === "adjacent")
    return [
      {
        fields: [
          [tagging.tag, values, "required"],
          [tagging.content, content],
        ],
      },
    ];
  if (tagging.style === "untagged") return [isUnit(each) ? { values: [null] } : content];
  if (each.options.other) return ["any"];
  const names = each.names.map(String);
  return [{ values: names }, ...names.map((name) => ({ fields: [[name, content]], closed: true }))];
}

function formOutline(form: Form, type: Type, site: Site): unknown {
  switch (form.kind) {
    case "converted":
      return form.wire ? outlineOf(form.wire, site) : "any";
    case "transparent":
      if (isWriting(site)) return structOutline(form.struct, site);
      return form.field.convert ? "any" : outlineOf(form.field.field.type, site);
    case "struct":
      return structOutline(form.struct, site);
    case "units": {
      const values = isWriting(site)
        ? form.variants.map(({ variant }) => variant.discriminant)
        : wireValuesOf(type, site);
      return values && !values.includes(undefined) ? { values } : "any";
    }
    case "flags":
      return "number";
    case "variants":
      return {
        among: form.variants
          .filter(({ isUsed }) => isUsed)
          .flatMap((each) => variantOutline(form, each, site)),
      };
    case "alias":
      return outlineOf(form.type, site);
  }
}

function definitionOutline({ type, definition }: NamedCase<string>, outer: Site): Expression {
  if (definition.isClass && isWriting(outer))
    return data(definition.shape === "enum" ? "any" : "instance");
  if (isSealed(type, outer) && !isWriting(outer))
    return lazily(type, outer, () => askSealed(type, "~outline"));
  if (isPrimitive(type)) return data(formOutline(formOf(definition, outer), type, outer));
  return lazily(type, outer, (start) => {
    const site = withConverters(definition, start);
    const current = formOutline(formOf(definition, site), type, site);
    const versioning = isWriting(site) ? undefined : versioningOf(definition, site);
    if (!versioning) return current;
    return {
      migrate: quote.expression`(json) => ${migrated(versioning, quote.expression`json`, 1)}`,
      current,
    };
  });
}

const nullish = (_: Wire, site: Site): Expression =>
  data({ values: isWriting(site) ? [null, undefined] : [null] });
const anything = (): Expression => data("any");
const keyword = ({ kind }: Wire): Expression => data(kind);
const list = ({ type }: { type: ArrayType | SetType }, site: Site): Expression =>
  data({ items: outlineOf(type.element, site) });

const outliner: Walker<State, Expression, Wire> = defineWalker({
  derive: "Deserialize",
  name: "outline",
  operands: [],
  classify: wireOf,
  stateKey,
  inline: {
    string: keyword,
    number: keyword,
    boolean: keyword,
    null: nullish,
    undefined: nullish,
    never: () => data({ values: [] }),
    pattern: () => data("string"),
    literal: ({ value }, site) =>
      data(typeof value === "bigint" && !isWriting(site) ? "any" : { values: [value] }),
    member: ({ variant: { variant, names } }, site) =>
      data({ values: isWriting(site) ? [variant.discriminant] : names }),
    builtin({ builtin: { kinds } }, site) {
      const tolerated = kinds.slice(1).find((kind) => kind !== "native");
      return data(tolerated && !isWriting(site) ? { tolerates: tolerated } : "any");
    },
    any: anything,
    converted: anything,
    parameter: anything,
    manual: (_, site) => data(isWriting(site) ? "instance" : "any"),
    derived: definitionOutline,
    declared: definitionOutline,
    array: list,
    set: list,
    tuple({ type: { elements } }, site) {
      const restAt = elements.findIndex(({ rest }) => rest);
      // An optional element may stand as `null`.
      const first = (restAt < 0 ? elements : elements.slice(0, restAt)).map(({ type, optional }) =>
        optional ? "any" : outlineOf(type, site),
      );
      const isRestLast = restAt >= 0 && restAt === elements.length - 1;
      return data({ first, items: isRestLast ? outlineOf(elements[restAt]!.type, site) : "any" });
    },
    map({ type }, site) {
      const value = outlineOf(type.value, site);
      if (isWriting(site)) return data({ items: value });
      if (hasOpenKeys(type)) return data("any");
      const pair = { first: [outlineOf(type.key, site), value], items: "any" };
      return data(keyKindOf(type, site) ? { fields: [], rest: value } : { items: pair });
    },
    object: ({ type }, outer) =>
      lazily(type, outer, (site) => structOutline(structOf(type, {}, site), site)),
    union({ type }, outer) {
      const values = isWriting(outer) ? undefined : wireValuesOf(type, outer);
      if (values) return data({ values });
      return lazily(type, outer, (site) => {
        const form = inlineForm(type, site);
        return form
          ? formOutline(form, type, site)
          : { among: type.members.map((member) => outlineOf(member, site)) };
      });
    },
  },
});

/** The fields that hold the same type in the same way in every one of the structs. */
function sharedFields(structs: Struct[]): Set<string> {
  const signatureOf = ({ field, names, convert, isUsed }: WireField): string | undefined =>
    isUsed && !convert && !isPrimitive(field.type)
      ? JSON.stringify([field.name, names, field.type.id])
      : undefined;
  const signatures = structs.map(({ fields }) => new Set(fields.map(signatureOf)));
  const isShared = (signature: string | undefined): boolean =>
    signature !== undefined && signatures.every((each) => each.has(signature));
  return new Set(
    structs[0]!.fields.filter((each) => isShared(signatureOf(each))).map(({ field }) => field.name),
  );
}

/** An outline for each of the members. */
export function outlinesOf(members: readonly Type[], outer: Site): unknown[] {
  const site = outliner(outer.cx, outer.place, outer.state);
  const isSimple = (member: Type): boolean =>
    member.kind !== "named" || (!isCustomised(member) && !member.definition.isClass);
  const structs = members.flatMap((member) => (isSimple(member) && structIn(member, site)) || []);
  if (structs.length < members.length) return members.map((member) => outlineOf(member, site));
  const shared = sharedFields(structs);
  return structs.map((struct) => structOutline(struct, site, [], shared));
}
