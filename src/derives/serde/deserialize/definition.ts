// Readers for declared types, by their wire form.
import {
  type DeriveInput,
  lineageOf,
  quote,
  runtime,
  type Statement,
  type Type,
} from "../../../toolkit/index.ts";
import { type Rule, typeRules } from "../../check/index.ts";
import { serde, type TypeOptions } from "../format/attributes.ts";
import { withConverters } from "../format/converters.ts";
import { type Form, formOf, inlineForm } from "../format/forms.ts";
import { checkedVersioning } from "../format/keys.ts";
import { warnOfDropped } from "../format/origins.ts";
import type { Site } from "../format/site.ts";
import { migrated, VERSION_KEY } from "../format/versions.ts";
import { DEPTH, expected, FAIL, JSON_VALUE, readAs, validating } from "./code.ts";
import { readUnits, readVariants } from "./enums.ts";
import { checking } from "./rules.ts";
import { type Build, buildObject, readStruct, readTransparent } from "./struct.ts";
import { readUnion } from "./union.ts";

export function readUnnamed(
  type: Type,
  name: string,
  site: Site,
  options: TypeOptions = {},
): Statement[] {
  if (type.kind !== "union") return readAs(type, site);
  const form = inlineForm(type, site);
  return form
    ? readWhole(form, [], type, site, buildObject)
    : readUnion({ type, name, options }, site);
}

const readWhole = (form: Form, rules: Rule[], type: Type, site: Site, build: Build): Statement[] =>
  form.kind === "struct"
    ? readStruct(form.struct, site, build, rules)
    : checking(readForm(form, type, site, build), rules, form, type, site);

function readForm(
  form: Exclude<Form, { kind: "struct" }>,
  type: Type,
  site: Site,
  build: Build,
): Statement[] {
  switch (form.kind) {
    case "converted": {
      const copy = quote.expression`json === undefined ? ${expected("a value")} : ${runtime("readJson")}(json, depth)`;
      return quote.statements`
        if (depth > 1000) ${runtime("tooDeep")}();
        const wire = ${form.wire ? site.into(form.wire, JSON_VALUE, DEPTH) : copy};
        return wire === ${FAIL} ? ${FAIL} : ${runtime("attempt")}(${form.convert}, wire);
      `;
    }
    case "transparent":
      return readTransparent(form.struct, form.field, build);
    case "units":
      return readUnits(form.variants);
    case "flags":
      return quote.statements`
        const isKnown = typeof json === "number" && (json & (${form.mask})) >>> 0 === json;
        return isKnown ? json : ${expected("a combination of known flags")};
      `;
    case "variants":
      return readVariants(form, type, site);
    case "alias":
      return readUnnamed(form.type, type.text, site, form.options);
  }
}

/** Brings `json` up to date. A struct knows `$version` for a key of its own, and other forms are not shown it. */
function migrate(definition: DeriveInput, form: Form, site: Site): Statement[] {
  const versioning = checkedVersioning(definition, form, site);
  if (!versioning) return [];
  const strip = quote.statements`if (${runtime("isDictionary")}(json)) json = ${runtime("withoutKeys")}(json, ${[VERSION_KEY]});`;
  return quote.statements`
    json = ${migrated(versioning, JSON_VALUE, DEPTH)};
    if (json === ${FAIL}) return ${FAIL};
    ${form.kind !== "struct" && strip};
  `;
}

/** The body of a declared type's reader. */
export function readDefinition(definition: DeriveInput, outer: Site, build: Build): Statement[] {
  const site = withConverters(definition, outer);
  const form = formOf(definition, site);
  if (form.kind !== "converted") warnOfDropped(definition.type, site);
  const body = [
    ...migrate(definition, form, site),
    ...readWhole(form, typeRules(definition.type, site), definition.type, site, build),
  ];
  // What a superclass demands of its instances holds for a subclass's too, and is checked first.
  return lineageOf(definition).reduceRight(
    (code, each) => validating(site.cx.attribute(serde, each).validate, site, code),
    body,
  );
}
