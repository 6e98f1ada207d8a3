// Where a type's values in memory are not what its reader takes.
import { childTypes, type DeriveInput, type Type, withoutNullish } from "../../../toolkit/index.ts";
import type { Struct, WireField } from "../format/fields.ts";
import type { Form } from "../format/forms.ts";
import { formIn } from "../format/kinds.ts";
import { variantStruct } from "../format/payload.ts";
import { isSealed } from "../format/sealed.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { versioningOf } from "../format/versions.ts";
import { wireOf } from "../format/wire.ts";

/** Whether the reader finds the field where it is in memory, and takes it by its type. */
export const isInPlace = (each: WireField): boolean =>
  each.isUsed &&
  each.names[0] === each.field.name &&
  !(each.field.private || each.convert || each.store || each.options.flatten);

const keepsName = ({ names, variant }: WireVariant): boolean => names[0] === variant.discriminant;

/** The structs of a form, or `undefined` if the form itself is another than in memory. */
function structsIn(form: Form, site: Site): Struct[] | undefined {
  switch (form.kind) {
    case "struct":
      return [form.struct];
    case "units":
      return form.variants.every(keepsName) ? [] : undefined;
    case "variants": {
      const { tagging, variants } = form;
      return tagging.style === "internal" && tagging.tag === form.tag && variants.every(keepsName)
        ? variants.map((each) => variantStruct(form, each, site))
        : undefined;
    }
    default:
      return form.kind === "flags" || form.kind === "alias" ? [] : undefined;
  }
}

interface Criteria {
  /** Classes are not looked into. `isAlone` is false in a union that must tell its members apart. */
  isClassAlike(definition: DeriveInput, isAlone: boolean): boolean;
  isFieldAlike(field: WireField, struct: Struct): boolean;
}

/** Whether a type's wire form is its form in memory, at every depth. */
export function isAlike(root: Type, start: Site, criteria: Criteria): boolean {
  const seen = new Set<string>();
  const pending: [Type, Site, boolean][] = [[root, start, true]];
  for (const [type, site, isAlone] of pending) {
    const wire = wireOf(type, site);
    if (/^(converted|manual|member|parameter)$/.test(wire.kind)) return false;
    if ("definition" in wire && wire.definition.isClass) {
      if (!criteria.isClassAlike(wire.definition, isAlone)) return false;
      continue;
    }
    if (seen.has(type.id)) continue;
    seen.add(type.id);
    if (isSealed(type, site) || ("definition" in wire && versioningOf(wire.definition, site)))
      return false;
    const form = formIn(type, site);
    const structs = form ? structsIn(form, site) : [];
    if (!structs) return false;
    for (const struct of structs) {
      for (const each of struct.fields) {
        if (!isInPlace(each) || !criteria.isFieldAlike(each, struct)) return false;
        pending.push([each.field.type, each.site, true]);
      }
      if (struct.type.index) pending.push([struct.type.index.value, site, true]);
    }
    const parts =
      form?.kind === "alias"
        ? [form.type]
        : form?.kind === "variants"
          ? form.variants.map(({ variant }) => variant.type)
          : form
            ? []
            : childTypes(type);
    const isChoice =
      form?.kind === "variants" || (type.kind === "union" && withoutNullish(type) === type);
    for (const part of parts) pending.push([part, site, !isChoice]);
  }
  return true;
}
