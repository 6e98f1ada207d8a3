// Writers for declared types, by their wire form.
import {
  type DeriveInput,
  type Expression,
  quote,
  runtime,
  type Statement,
  type Type,
} from "../../../toolkit/index.ts";
import { withConverters } from "../format/converters.ts";
import type { Struct } from "../format/fields.ts";
import { type Form, formOf, inlineForm } from "../format/forms.ts";
import { checkedVersioning } from "../format/keys.ts";
import type { Site } from "../format/site.ts";
import { VERSION_KEY, type Versioning } from "../format/versions.ts";
import { guarded, unfit, write } from "./code.ts";
import { writeUnits, writeVariants } from "./enums.ts";
import { type StructOptions, writeField, writeStruct } from "./struct.ts";
import { writeUnion } from "./union.ts";

export function writeUnnamed(
  type: Type,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  if (type.kind !== "union")
    return quote.statements`return ${write(type, site, value, undefined, depth)};`;
  const form = inlineForm(type, site);
  return form ? writeForm(form, site, value, depth) : writeUnion(type, site, value, depth);
}

function writeForm(
  form: Form,
  site: Site,
  value: Expression,
  depth: Expression,
  options?: StructOptions,
): Statement[] {
  switch (form.kind) {
    case "converted":
      return quote.statements`return ${runtime("writeWith")}(${form.convert}, ${value}, undefined, ${depth});`;
    case "transparent": {
      const { field } = form.field;
      const source = field.access(value);
      const written = writeField(form.field, source, undefined, depth);
      const json = field.optional
        ? quote.expression`${source} === undefined ? null : ${written}`
        : written;
      return guarded(form.struct.type, value, depth, quote.statements`return ${json};`);
    }
    case "struct":
      return writeStruct(form.struct, site, value, depth, options);
    case "units":
      return writeUnits(form.variants, value);
    case "flags":
      return quote.statements`
        if (typeof ${value} !== "number" || ${value} & ~(${form.mask})) ${unfit("a combination of known flags", value)};
        return ${value} >>> 0;
      `;
    case "variants":
      return writeVariants(form, site, value, depth);
    case "alias":
      return writeUnnamed(form.type, site, value, depth);
  }
}

/** The keys that a declared struct writes before its fields. As in serde, it does not read its own `tag`. */
export const leadingKeys = (
  { options: { tag }, name }: Struct,
  versioning: Versioning | undefined,
): Record<string, unknown> => ({
  ...(versioning && { [VERSION_KEY]: versioning.version }),
  ...(tag !== undefined && { [tag]: name }),
});

export function writeDefinition(
  definition: DeriveInput,
  outer: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const site = withConverters(definition, outer);
  const form = formOf(definition, site);
  const versioning = checkedVersioning(definition, form, site);
  if (form.kind === "struct")
    return writeForm(form, site, value, depth, {
      isObject: definition.isClass,
      first: leadingKeys(form.struct, versioning),
    });
  const body = writeForm(form, site, value, depth);
  if (!versioning) return body;
  return quote.statements`
    const write = () => { ${body}; };
    const json = write();
    return json && { ${VERSION_KEY}: ${versioning.version}, ...${runtime("asEntry")}(json) };
  `;
}
