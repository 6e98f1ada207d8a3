// A Standard Schema is also handed instances, as by tRPC's `.output(Order)`.
import {
  type DeriveInput,
  type Expression,
  quote,
  runtime,
  type Statement,
} from "../../../toolkit/index.ts";
import { withConverters } from "../format/converters.ts";
import type { WireField } from "../format/fields.ts";
import { formOf } from "../format/forms.ts";
import { namesOf, structKeys } from "../format/keys.ts";
import { quietly, type Site } from "../format/site.ts";
import { VERSION_KEY, versioningOf } from "../format/versions.ts";
import { isAlike, isInPlace } from "./differences.ts";

const INSTANCE = quote.expression`json`;

/** A class takes its own instances, but a union looks at their keys first. */
function readsAsItIs({ field, site, convert, options, store }: WireField): boolean {
  const isContents = store !== undefined && field.name.startsWith("$");
  return (
    !(convert || options.flatten || isContents) &&
    isAlike(field.type, site, {
      isFieldAlike: () => true,
      isClassAlike: (definition, isAlone) => isAlone || keepsKeys(definition, site),
    })
  );
}

function keepsKeys(definition: DeriveInput, site: Site): boolean {
  if (definition.sealed) return false;
  const form = formOf(definition, withConverters(definition, site));
  return form.kind === "struct" && !form.struct.options.tag && form.struct.fields.every(isInPlace);
}

/**
 * The start of a class's reader, if it would misread an instance. The instance is checked by reading
 * its fields under their wire names. Those with another form there come from `toJSON`, or are trusted.
 */
export function acceptInstance(
  input: DeriveInput,
  around: Site,
  readers: Expression[],
): Statement[] {
  if (!input.isClass) return [];
  const site = withConverters(input, quietly(around));
  const form = formOf(input, site);
  const self = input.reference!;
  const when = quote.expression`${runtime("FAIL")}.takesInstances && json instanceof ${self}`;
  const written = input.derives.includes("Serialize")
    ? quote.expression`${self}.prototype.toJSON.call(json)`
    : undefined;
  const checking = (json: unknown, trusted?: unknown): Statement[] => quote.statements`
    if (${when})
      return ${runtime("checkInstance")}(json, () => ${self}["~read"](${json}, depth, ...${readers}), ...${trusted ? [trusted] : []});
  `;
  const trusting = quote.statements`if (${when}) return json;`;
  if (form.kind === "transparent" && readsAsItIs(form.field))
    return checking(form.field.field.access(INSTANCE));
  if (form.kind !== "struct")
    return written && form.kind === "transparent" ? checking(written) : trusting;

  const { fields, type, options } = form.struct;
  const version = versioningOf(input, site)?.version;
  const read = fields.filter(({ isUsed }) => isUsed);
  const others = read.filter((each) => !readsAsItIs(each));
  if (!version && others.length === 0 && fields.every(isInPlace)) return [];
  const plain = read
    .filter((each) => !others.includes(each))
    .map(({ names, field }) => [names[0], field.access(INSTANCE)]);
  const json = {
    ...(version && { [VERSION_KEY]: version }),
    ...(Object.fromEntries(plain) as object),
  };
  const isFromWriter = written && (others.length > 0 || type.index);
  const unwritten = others.filter(
    ({ options }) => !isFromWriter || options.skipSerializing || options.skipSerializingIf,
  );
  const keys = structKeys({ ...form.struct, fields: unwritten, reserved: [] });
  const trusted = keys.sealed || keys.names.length > 0 ? namesOf(keys) : undefined;
  if (!isFromWriter) return checking(json, trusted);
  // What is only written would be an unknown key to the reader.
  const known = options.denyUnknownFields
    ? quote.expression`${runtime("onlyKeys")}(${written}, ${namesOf(structKeys(form.struct))})`
    : written;
  return checking(quote.expression`{ ...${known}, ${json} }`, trusted);
}
