// The TypeScript type of what a reader takes, for the callers of a Standard Schema.
import {
  type DeriveInput,
  lineageOf,
  quote,
  type Type,
  type TypeNode,
} from "../../../toolkit/index.ts";
import { fallbackOf, isRequired } from "../format/absence.ts";
import { hasSerde } from "../format/attributes.ts";
import { withConverters } from "../format/converters.ts";
import type { Struct, WireField } from "../format/fields.ts";
import { type Form, formOf, type Variants } from "../format/forms.ts";
import { keysOf } from "../format/keys.ts";
import { formIn, keyKindOf } from "../format/kinds.ts";
import { isUnit, variantStruct } from "../format/payload.ts";
import { quietly, type Site, type WireVariant } from "../format/site.ts";
import { VERSION_KEY, versioningOf } from "../format/versions.ts";
import { wireOf } from "../format/wire.ts";
import { isAlike, isInPlace } from "./differences.ts";

/** A declaration cannot name the input of another type, so it spells out this many and no more. */
const MAX_SPELT_TYPES = 60;

// Not `unknown`, since a subclass's input must fit its superclass's wherever either stops.
const ANY = (): TypeNode => quote.type`any`;

const union = (members: unknown[]): TypeNode => quote.type`${members}`;

const intersection = (parts: TypeNode[]): TypeNode =>
  parts.length > 1
    ? { type: "TSIntersectionType", types: parts.map((part) => quote.type`(${part})`) }
    : parts[0]!;

function objectType(entries: [key: string, type: unknown, isRequired: boolean][]): TypeNode {
  const members = entries.flatMap(([key, type, isNeeded]) => {
    const one = quote.type`${{ [key]: type }}`;
    return "members" in one
      ? one.members.map((member) => ({ ...member, optional: !isNeeded }))
      : [];
  });
  return { type: "TSTypeLiteral", members } as TypeNode;
}

const namesOf = ({ names }: WireVariant): unknown[] =>
  names.map((name) => (typeof name === "object" ? quote.type`string | number` : name));

class InputTypes {
  readonly #open = new Set<string>();
  #left = MAX_SPELT_TYPES;

  of(type: Type, site: Site): TypeNode {
    const isPlain = isAlike(type, site, {
      isClassAlike: () => false,
      isFieldAlike: (each, struct) => each.names.length === 1 && !fallbackOf(each, struct),
    });
    if (isPlain)
      return /^(string|number|boolean|null|undefined)$/.test(type.kind)
        ? quote.type`${type}`
        : quote.type`import("derive.macro/runtime").InputOf<${type}>`;
    const form = formIn(type, site);
    if (this.#open.has(type.id) || (form && this.#left-- <= 0)) return ANY();
    this.#open.add(type.id);
    const spelt = this.#spelt(type, form, site);
    this.#open.delete(type.id);
    return spelt;
  }

  declared(definition: DeriveInput, outer: Site): TypeNode {
    const site = withConverters(definition, outer);
    const form = formOf(definition, site);
    this.#open.add(definition.type.id);
    const version = versioningOf(definition, site)?.version;
    // An earlier version may have had any form.
    if (version && version > 1) return ANY();
    const own = this.#form(form, site);
    const json = version ? intersection([own, objectType([[VERSION_KEY, 1, false]])]) : own;
    if (!definition.isClass) return json;
    if (form.kind !== "struct") return union([json, definition.type]);
    const moved = form.struct.fields.filter((each) => !isInPlace(each));
    if (moved.length === 0 && !version && !this.#hasOtherForm(form.struct)) return json;
    // With the wire's keys on both members, a form library can look any of them up.
    const keys = moved
      .filter(
        ({ isUsed, options, names }) =>
          isUsed &&
          !options.flatten &&
          !definition.fields.some((field) => field.name === names[0] && !field.private),
      )
      .filter(({ names }) => !definition.methods.some(({ name }) => name === names[0]))
      .map(({ names }): [string, unknown, boolean] => [names[0], undefined, false]);
    const instance = quote.type`${definition.type}`;
    return union([json, keys.length > 0 ? intersection([instance, objectType(keys)]) : instance]);
  }

  #hasOtherForm({ fields }: Struct): boolean {
    const always = { isClassAlike: () => true, isFieldAlike: () => true };
    return !fields.every(({ field, site }) => isAlike(field.type, site, always));
  }

  #spelt(type: Type, form: Form | undefined, site: Site): TypeNode {
    const wire = wireOf(type, site);
    if (wire.kind === "derived" || wire.kind === "declared")
      return this.declared(wire.definition, site);
    if (form) return this.#form(form, site);
    const inner = (each: Type): TypeNode => this.of(each, site);
    switch (wire.kind) {
      case "member":
        return union(namesOf(wire.variant));
      case "union":
        return union(wire.type.members.map(inner));
      case "array":
        return /^readonly/i.test(type.text)
          ? quote.type`ReadonlyArray<${inner(wire.type.element)}>`
          : quote.type`Array<${inner(wire.type.element)}>`;
      case "set": {
        const item = inner(wire.type.element);
        return quote.type`Array<${item}> | ReadonlySet<${item}>`;
      }
      case "tuple":
        return quote.type`ReadonlyArray<${union(wire.type.elements.map((each) => inner(each.type)))} | undefined>`;
      case "map": {
        const [key, value] = [inner(wire.type.key), inner(wire.type.value)];
        const json = keyKindOf(wire.type, site)
          ? quote.type`Record<string, ${value}>`
          : quote.type`Array<[${key}, ${value}]>`;
        return quote.type`${json} | ReadonlyMap<${key}, ${value}>`;
      }
      case "converted":
        return wire.converter.takes ? quote.type`${wire.converter.takes}` : ANY();
      default:
        return ANY();
    }
  }

  #form(form: Form, site: Site): TypeNode {
    switch (form.kind) {
      case "converted":
        return form.wire ? this.of(form.wire, site) : ANY();
      case "transparent":
        return this.#field(form.field);
      case "struct":
        return this.#struct(form.struct, site);
      case "units": {
        const variants = form.variants.filter(({ isUsed }) => isUsed);
        return variants.some(({ options }) => options.other)
          ? quote.type`string | number`
          : union(variants.flatMap(namesOf));
      }
      case "flags":
        return quote.type`number`;
      case "variants":
        return union(
          form.variants
            .filter(({ isUsed }) => isUsed)
            .map((each) => this.#variant(form, each, site)),
        );
      case "alias":
        return this.of(form.type, site);
    }
  }

  #field({ field, site, convert }: WireField): TypeNode {
    if (!convert) return this.of(field.type, site);
    return convert.takes ? quote.type`${convert.takes}` : ANY();
  }

  #struct(struct: Struct, site: Site): TypeNode {
    const used = struct.fields.filter(({ isUsed }) => isUsed);
    const entries = used
      .filter(({ options }) => !options.flatten)
      .flatMap((each) => {
        const isNeeded = each.names.length === 1 && isRequired(each, struct);
        const type = this.#field(each);
        // `exactOptionalPropertyTypes` would otherwise refuse an `undefined`, which reading takes.
        const full = isNeeded ? type : union([type, undefined]);
        return each.names.map((name): [string, unknown, boolean] => [name, full, isNeeded]);
      });
    const flattened = used
      .filter(({ options }) => options.flatten)
      .map((each) => {
        const part = quote.type`NonNullable<${this.#field(each)}>`;
        const isWhole = isRequired(each, struct);
        return keysAreOpen(each)
          ? quote.type`Record<string, any>`
          : isWhole
            ? part
            : quote.type`Partial<${part}>`;
      });
    const { index } = struct.type;
    const rest =
      index &&
      quote.type`Record<string, ${entries.length > 0 ? ANY() : this.of(index.value, site)}>`;
    return intersection([objectType(entries), ...flattened, ...(rest ? [rest] : [])]);
  }

  #variant(form: Variants, each: WireVariant, site: Site): TypeNode {
    const { tagging } = form;
    const names = union(namesOf(each));
    const payload = this.#struct(variantStruct(form, each, site), site);
    switch (tagging.style) {
      case "internal":
        return intersection([objectType([[tagging.tag, names, true]]), payload]);
      case "adjacent":
        return objectType([
          [tagging.tag, names, true],
          [tagging.content, payload, !isUnit(each)],
        ]);
      case "external":
        return isUnit(each)
          ? union(each.names.map(String))
          : union(each.names.map((name) => objectType([[`${name as string}`, payload, true]])));
      case "untagged":
        return isUnit(each) ? quote.type`null` : payload;
    }
  }
}

const keysAreOpen = ({ field, site }: WireField): boolean => keysOf(field.type, site)?.rest ?? true;

/** TypeScript wants a subclass's statics to fit its superclass's, which other keys or defaults would not. */
function departsFromSuperclass(input: DeriveInput): boolean {
  const [, ...ancestors] = lineageOf(input);
  const inherited = new Set(ancestors.flatMap(({ fields }) => fields.map(({ name }) => name)));
  return (
    ancestors.some(({ derives }) => derives.includes("Deserialize")) &&
    (hasSerde(input) || input.fields.some((field) => !field.inherited && inherited.has(field.name)))
  );
}

export function inputTypeOf(input: DeriveInput, around: Site): TypeNode {
  if (departsFromSuperclass(input)) return ANY();
  const site = quietly(around);
  return input.isClass
    ? new InputTypes().declared(input, site)
    : new InputTypes().of(input.type, site);
}
