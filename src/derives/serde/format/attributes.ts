import {
  attr,
  CASE_RULES,
  defaultAttribute,
  defineAttribute,
  type DeriveInput,
  discriminant,
  type Field,
  type Infer,
  lineageOf,
  type MacroContext,
  type NamedType,
  resultOf,
  type Variant,
} from "../../../toolkit/index.ts";
import { check } from "../../check/index.ts";

const text = attr.string().optional();

const callback = attr.function().optional();

/** A promise would be taken for the result, and its rejection would go unseen. */
const validate = attr
  .function()
  .tryMap((given) => {
    if (resultOf(given) === "promise")
      throw new Error(
        "`validate` cannot be `async`, since reading does not wait; check the result of `fromJSON` instead",
      );
    return given;
  })
  .spanned()
  .optional();

const version = attr.number().tryMap((given) => {
  if (Number.isInteger(given) && given >= 1 && given <= 10_000) return given;
  throw new Error("`version` must be a whole number from 1 to 10,000");
});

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
  validate,
  types: attr.record(attr.expression().spanned()).optional(),
  version: version.spanned().optional(),
  migrate: attr.record(attr.function().spanned()).optional(),
  // A struct that a union names is one of its variants.
  rename: text,
  alias,
  skip: attr.flag(),
  other: attr.flag(),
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
  validate,
  timeZone: attr.string().tryMap(checkZone).optional().alias("zone"),
  separator: attr
    .string()
    .tryMap((given) => {
      if (given !== "") return given;
      throw new Error(
        '`separator` cannot be empty; write what stands between the items, as in `","`',
      );
    })
    .optional(),
});

export const serde = defineAttribute("serde", { type, variant, field, method: field });

export type TypeOptions = Partial<Infer<typeof type>>;
export type VariantOptions = Infer<typeof variant>;
export type FieldOptions = Infer<typeof field>;

/** The rule for names that a field brings along from where it was declared. */
export const ruleOf = ({ owners = [] }: Field, cx: MacroContext): TypeOptions["renameAll"] =>
  owners.map((owner) => typeOptions(owner, cx).renameAll).find(Boolean);

/** A type keeps the wire names of what it extends, and a class the tag and strictness too, unless it gives its own. */
export function typeOptions(definition: DeriveInput, cx: MacroContext): TypeOptions {
  const [own, ...inherited] = lineageOf(definition).map((each) => cx.attribute(serde, each));
  const extended = definition.fields
    .filter((field) => field.inherited)
    .flatMap(({ owners = [] }) => owners.map((owner) => cx.attribute(serde, owner).renameAll));
  return {
    ...own,
    tag: [own!, ...inherited].find(({ tag }) => tag !== undefined)?.tag,
    renameAll: [...[own!, ...inherited].map((each) => each.renameAll), ...extended].find(Boolean),
    denyUnknownFields: [own!, ...inherited].some((each) => each.denyUnknownFields),
  };
}

export const hasSerde = ({ attributes }: Pick<Variant, "attributes">): boolean =>
  attributes.some(({ name }) => name === "serde" || name === "skip");

/** Whether a named type may have a wire form that its structure alone does not show. */
export function isCustomised({ definition }: NamedType): boolean {
  return (
    definition.derives.some((name) => /^(Serialize|Deserialize|Bitflags)$/.test(name)) ||
    [definition, ...definition.variants].some(hasSerde)
  );
}

/** An alias that only gives a name to a keyword or a built-in type. */
export const isRename = (type: NamedType): boolean =>
  type.definition.shape === "alias" &&
  !isCustomised(type) &&
  /^(string|number|boolean|builtin|bigint)$/.test(type.definition.body.kind);

export const SERDE_ATTRIBUTES = [serde, defaultAttribute, discriminant];

/** Those of the derives that read, or that say what is read. */
export const READER_ATTRIBUTES = [...SERDE_ATTRIBUTES, check];
