// The keys that a type takes in a JSON object, and the rules between those of one struct.
import {
  type DeriveInput,
  type Expression,
  leavesOf,
  objectOf,
  quote,
  runtime,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import { type Struct, structOf, type WireField } from "./fields.ts";
import type { Form, Variants } from "./forms.ts";
import { formIn, hasOpenKeys, keyKindOf } from "./kinds.ts";
import { payloadOf } from "./payload.ts";
import type { Site } from "./site.ts";
import { VERSION_KEY, type Versioning, versioningOf } from "./versions.ts";
import { wireOf } from "./wire.ts";
import { askSealed, isSealed, warnOfCopy } from "./sealed.ts";

/** The keys of a type's JSON object. */
export interface Keys {
  names: string[];
  /** It takes any other key too. */
  rest: boolean;
  /** It refuses any other key. */
  isStrict?: boolean;
  /** Set where sealed types take some of the keys: those types, and the keys without theirs. */
  sealed?: { types: Type[]; others: Keys };
}

export const knownPart = (keys: Keys): Keys => keys.sealed?.others ?? keys;

/** The keys as the running program finds them. */
export function keysAtRunTime(keys: Keys): Expression {
  const { names, rest, isStrict = false } = knownPart(keys);
  const asked = keys.sealed?.types.map((type) => askSealed(type, "~keys")) ?? [];
  const own = quote.expression`${{ names, rest, isStrict }}`;
  return asked.length > 0 ? quote.expression`${runtime("joinKeys")}(${own}, ...${asked})` : own;
}

export const namesOf = (keys: Keys): string[] | Expression =>
  keys.sealed ? quote.expression`${keysAtRunTime(keys)}.names` : keys.names;

const together = (all: (Keys | undefined)[]): Keys | undefined =>
  all.includes(undefined)
    ? undefined
    : {
        names: [...new Set(all.flatMap((keys) => keys!.names))],
        rest: all.some((keys) => keys!.rest),
        isStrict: all.some((keys) => keys!.isStrict),
        sealed: all.some((keys) => keys!.sealed)
          ? {
              types: all.flatMap((keys) => keys!.sealed?.types ?? []),
              others: together(all.map((keys) => knownPart(keys!)))!,
            }
          : undefined,
      };

function variantKeys(form: Variants, site: Site, path: string[]): Keys | undefined {
  const { tagging } = form;
  const variants = form.variants.filter(({ isUsed }) => isUsed);
  if (tagging.style === "external")
    return {
      names: variants.flatMap(({ names }) => names.map(String)),
      rest: false,
      isStrict: true,
    };
  if (tagging.style === "adjacent")
    return {
      names: [tagging.tag, tagging.content],
      rest: false,
      isStrict: form.options.denyUnknownFields,
    };
  const payloads = variants.map((each) => {
    const payload = payloadOf(form, each, site);
    if (payload.kind === "struct") return structKeys(payload.struct, path);
    const keys = keysOf(payload.type, site, path);
    return (
      keys && {
        names: keys.names.filter((name) => name !== payload.tagKey),
        rest: keys.rest,
        isStrict: keys.isStrict || payload.isStricter,
      }
    );
  });
  return together([
    { names: tagging.style === "internal" ? [tagging.tag] : [], rest: false },
    ...payloads,
  ]);
}

export function structKeys({ type, fields, reserved, options }: Struct, path: string[] = []): Keys {
  const parts = fields
    .filter(({ isUsed }) => isUsed)
    .map((each) =>
      each.options.flatten
        ? (keysOf(each.field.type, each.site, path) ?? { names: [], rest: false })
        : { names: each.names, rest: false },
    );
  const keys = together([{ names: reserved, rest: type.index !== undefined }, ...parts])!;
  const isStrict = options.denyUnknownFields;
  const sealed = keys.sealed && { ...keys.sealed, others: { ...keys.sealed.others, isStrict } };
  return { ...keys, isStrict, sealed };
}

/** `undefined` for a type that is not always a JSON object, or that flattens itself. */
export function keysOf(type: Type, site: Site, outer: string[] = []): Keys | undefined {
  const keys = declaredKeys(type, site, outer);
  return keys && isSealed(type, site)
    ? { ...keys, sealed: { types: [type], others: { names: [], rest: false } } }
    : keys;
}

function declaredKeys(type: Type, site: Site, outer: string[]): Keys | undefined {
  if (outer.includes(type.id)) return undefined;
  const path = [...outer, type.id];
  const wire = wireOf(type, site);
  if (
    wire.kind === "parameter" ||
    wire.kind === "any" ||
    wire.kind === "manual" ||
    wire.kind === "converted" ||
    (wire.kind === "map" && (hasOpenKeys(wire.type) || keyKindOf(wire.type, site)))
  )
    return { names: [], rest: true };
  const form = formIn(type, site);
  if (form?.kind === "struct") return structKeys(form.struct, path);
  const isVersioned = "definition" in wire && versioningOf(wire.definition, site);
  const own = { names: isVersioned ? [VERSION_KEY] : [], rest: false };
  if (form?.kind === "variants") return together([own, variantKeys(form, site, path)]);
  if (form?.kind === "transparent") return keysOf(form.field.field.type, site, path);
  if (form?.kind === "alias") {
    const isStrict = form.options.denyUnknownFields;
    return together([{ ...own, isStrict }, keysOf(form.type, site, path)]);
  }
  if (wire.kind !== "union" || form) return undefined;
  return together(
    wire.type.members
      .filter((member) => !/^(null|undefined)$/.test(member.kind))
      .map((member) => keysOf(member, site, path)),
  );
}

/** Reports keys that two fields share, and what cannot be flattened. */
export function checkStruct(struct: Struct, site: Site): void {
  const owners = new Map<string, string>(struct.reserved.map((name) => [name, "the tag"]));
  let collector = struct.type.index ? "the index signature" : undefined;
  const keysOfField = ({ field, site: inner, options, names }: WireField): Keys => {
    const keys = options.flatten
      ? keysOf(field.type, inner, [struct.type.id])
      : { names, rest: false };
    if (!keys)
      site.error(
        field,
        `\`${field.name}\` cannot be flattened, since \`${field.type.text}\` is not written as an object with keys of its own`,
        { help: "`flatten` takes a struct, a record or a discriminated union" },
      );
    else if (options.flatten && flattensItself(field.type, struct, inner))
      site.error(field, `\`${field.name}\` flattens the type that holds it`);
    if (options.flatten && site.state.direction === "JsonSchema")
      warnOfCopy(withoutNullish(field.type), "keys", field, site);
    return keys ?? { names: [], rest: false };
  };
  for (const each of struct.fields.filter(({ isUsed }) => isUsed)) {
    const { field } = each;
    const { names, rest } = keysOfField(each);
    for (const name of names) {
      if (owners.has(name))
        site.error(
          field,
          `${owners.get(name)} and \`${field.name}\` are both \`${name}\` on the wire`,
          { help: "rename one of them" },
        );
      owners.set(name, `\`${field.name}\``);
    }
    if (rest && collector)
      site.error(field, `${collector} and \`${field.name}\` would both take the other keys`, {
        help: "flatten only one of them",
      });
    if (rest) collector = `\`${field.name}\``;
  }
  if (collector && struct.options.denyUnknownFields) {
    site.error(
      site.place,
      `\`denyUnknownFields\` leaves nothing for ${collector}, which takes the unknown keys`,
      { help: "remove one of the two" },
    );
  }
}

function flattensItself(type: Type, holder: Struct, site: Site): boolean {
  const reached = new Set(leavesOf(type).map(objectOf));
  for (const object of reached) {
    if (object?.id === holder.type.id) return true;
    const flattened = object
      ? structOf(object, {}, site).fields.filter(({ isUsed, options }) => isUsed && options.flatten)
      : [];
    for (const { field } of flattened)
      for (const leaf of leavesOf(field.type)) reached.add(objectOf(leaf));
  }
  return false;
}

/** The keys that the other parts of a struct take, which a flattened field is not shown. */
export const keysBeside = (struct: Struct, flattened: WireField): Keys =>
  structKeys({ ...struct, fields: struct.fields.filter((each) => each !== flattened) });

/** A type's version, once it is sure that the type is written as an object with room for `$version`. */
export function checkedVersioning(
  definition: DeriveInput,
  form: Form,
  site: Site,
): Versioning | undefined {
  const versioning = versioningOf(definition, site);
  if (!versioning || form.kind === "struct") return versioning;
  const keys =
    form.kind === "variants"
      ? variantKeys(form, site, [])
      : form.kind === "alias"
        ? keysOf(form.type, site)
        : undefined;
  if (keys && !keys.rest && !keys.names.includes(VERSION_KEY)) return versioning;
  const reason = keys?.names.includes(VERSION_KEY)
    ? "one of its members has a version too"
    : "it is not written as an object with keys of its own";
  site.error(definition, `\`${definition.name}\` cannot have a \`version\`, since ${reason}`, {
    help: keys?.names.includes(VERSION_KEY)
      ? "keep one of the two"
      : "put the version on a type that holds it",
  });
  return undefined;
}
