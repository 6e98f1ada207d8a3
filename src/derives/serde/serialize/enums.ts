import {
  distinctVariants,
  type Expression,
  quote,
  runtime,
  type Statement,
} from "../../../toolkit/index.ts";
import type { Variants } from "../format/forms.ts";
import { isUnit, payloadOf } from "../format/payload.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { oneOf } from "../format/tests.ts";
import { deeper, under, unfit, write } from "./code.ts";
import { writeStruct } from "./struct.ts";

const skipped = ({ variant }: WireVariant): Statement[] =>
  quote.statements`throw ${runtime("unwritable")}(${`the variant \`${variant.name}\` is skipped, and cannot be written`});`;

export function distinct(variants: WireVariant[]): WireVariant[] {
  const first = new Set(distinctVariants(variants.map(({ variant }) => variant)));
  return variants.filter(({ variant }) => first.has(variant));
}

export function writeUnits(all: WireVariant[], value: Expression): Statement[] {
  const variants = distinct(all);
  const isSame = ({ names, variant, isUsed }: WireVariant): boolean =>
    isUsed && names[0] === variant.discriminant;
  const same = variants.filter(isSame).map(({ variant }) => variant.value);
  const cases = variants
    .filter((each) => !isSame(each))
    .map((each) => ({
      values: [each.variant.value],
      body: each.isUsed ? quote.statements`return ${each.names[0]};` : skipped(each),
    }));
  return quote.statements`
    ${quote.switch(value, [...(same.length > 0 ? [{ values: same, body: quote.statements`return ${value};` }] : []), ...cases])};
    ${unfit(oneOf(variants.map(({ variant }) => variant.discriminant ?? variant.value)), value)};
  `;
}

function writeVariant(
  form: Variants,
  each: WireVariant,
  site: Site,
  value: Expression,
  outer: Expression,
): Statement[] {
  const { tagging } = form;
  const [name] = each.names;
  const tag = "tag" in tagging ? { [tagging.tag]: name } : {};
  if (isUnit(each))
    return quote.statements`return ${"tag" in tagging ? tag : tagging.style === "external" ? String(name) : null};`;
  const key =
    tagging.style === "adjacent"
      ? tagging.content
      : tagging.style === "external"
        ? String(name)
        : undefined;
  const wrap = (json: Expression): Expression =>
    key === undefined ? json : quote.expression`${{ ...tag, [key]: json }}`;
  const first = tagging.style === "internal" ? tag : {};
  const depth = key === undefined ? outer : deeper(outer);
  const payload = payloadOf(form, each, site);
  if (payload.kind === "struct") {
    const body = writeStruct(payload.struct, site, value, depth, { isObject: true, first, wrap });
    return key === undefined ? body : under(key, body);
  }
  const json = write(payload.type, site, value, key, depth);
  if (payload.isWhole) return quote.statements`return ${json};`;
  const fields =
    payload.tagKey === undefined
      ? json
      : quote.expression`${runtime("withoutKeys")}(${json}, ${[payload.tagKey]})`;
  return quote.statements`return ${tagging.style === "internal" ? quote.expression`{ ${first}, ...${fields} }` : wrap(fields)};`;
}

export function writeVariants(
  form: Variants,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const variants = distinct(form.variants);
  const cases = variants.map((each) => ({
    values: [each.variant.discriminant],
    body: each.isUsed ? writeVariant(form, each, site, value, depth) : skipped(each),
  }));
  return quote.statements`
    ${quote.switch(quote.expression`${value}?.${form.tag}`, cases)};
    ${unfit(`an object whose \`${form.tag}\` is ${oneOf(variants.map(({ variant }) => variant.discriminant))}`, value)};
  `;
}
