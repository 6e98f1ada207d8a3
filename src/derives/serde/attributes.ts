import {
  attr,
  CASE_RULES,
  defineAttribute,
  type DeriveInput,
  type Infer,
  type MacroContext,
} from "../../toolkit/index.ts";
import { lineageOf } from "../shared/strategy.ts";

const text = attr.string().optional();
const callback = attr.function().optional();
const renameAll = attr.oneOf(...CASE_RULES).optional();
const alias = attr
  .list(attr.string())
  .repeated()
  .map((lists) => lists.flat());
const fallback = attr
  .function()
  .messages({
    mistyped: "`default` must be a function or `true`; for a value, write `() => value`",
  })
  .override();

function checkZone(zone: string): string {
  if (/^(UTC|Z)$/i.test(zone)) return "+00:00";
  if (/^[+-]([01]\d|2[0-3]):[0-5]\d$/.test(zone)) return zone;
  try {
    if (/^[A-Za-z]/.test(zone) && new Intl.DateTimeFormat("en", { timeZone: zone })) return zone;
  } catch {
    // The error below says more.
  }
  throw new Error(
    `there is no time zone \`${zone}\`; write \`UTC\`, an offset such as \`+02:00\`, or a name such as \`Europe/Berlin\``,
  );
}

const type = attr.object({
  renameAll,
  denyUnknownFields: attr.flag(),
  default: fallback,
  transparent: attr.flag().conflicts("renameAll", "denyUnknownFields", "tag", "from", "into"),
  tag: text,
  content: text,
  untagged: attr.flag().conflicts("tag", "content", "external"),
  external: attr.flag().conflicts("tag", "content"),
  byName: attr.flag(),
  from: callback,
  into: callback,
  validate: callback,
});

const variant = attr.object({
  rename: text,
  renameAll,
  alias,
  skip: attr.flag().conflicts("other"),
  other: attr.flag(),
});

const field = attr.object({
  rename: text,
  alias,
  default: fallback,
  flatten: attr.flag().conflicts("rename", "alias", "with", "serializeWith", "deserializeWith"),
  skip: attr.flag(),
  skipSerializing: attr.flag().conflicts("skipSerializingIf"),
  skipDeserializing: attr.flag(),
  skipSerializingIf: callback,
  with: attr.expression().optional().conflicts("serializeWith", "deserializeWith"),
  serializeWith: callback,
  deserializeWith: callback,
  validate: callback,
  timeZone: attr.string().tryMap(checkZone).optional().alias("zone"),
});

export const serde = defineAttribute("serde", { type, variant, field });

export type TypeOptions = Partial<Infer<typeof type>>;
export type VariantOptions = Infer<typeof variant>;
export type FieldOptions = Infer<typeof field>;

/** A subclass keeps its superclass's wire names and strictness, unless it gives its own. */
export function typeOptions(definition: DeriveInput, cx: MacroContext): TypeOptions {
  const [own, ...inherited] = lineageOf(definition).map((each) => cx.attribute(serde, each));
  return {
    ...own,
    renameAll: [own!, ...inherited].find(({ renameAll: rule }) => rule)?.renameAll,
    denyUnknownFields: [own!, ...inherited].some((each) => each.denyUnknownFields),
  };
}
