// What a field that is missing or `null` stands for.
import {
  type Expression,
  type Field,
  fieldDefault,
  leavesOf,
  quote,
} from "../../../toolkit/index.ts";
import type { Struct, WireField } from "./fields.ts";
import { allows, formIn } from "./kinds.ts";

/** The value that is being built, which initialisers know as `this`. */
export const RESULT = quote.local("result");
/** What the type's `default` function gave. */
export const DEFAULTS = quote.local("defaults");

/** What a missing field reads as. It is a function, since asking for a default that there is none of is an error. */
export function fallbackOf(
  { field, options, isUsed, site, store }: WireField,
  { options: outer }: Struct,
): (() => Expression | undefined) | undefined {
  const own = options.default;
  if (own?.kind === "given") return () => quote.expression`${own.value}()`;
  if (store && own?.kind !== "bare") return undefined;
  if (outer.default?.kind === "given" && own?.kind !== "bare") return () => field.access(DEFAULTS);
  const hasDefault =
    !isUsed || field.initializer || own?.kind === "bare" || outer.default?.kind === "bare";
  return hasDefault ? () => fieldDefault(field, RESULT, site.cx) : undefined;
}

export const mayBeAbsent = (field: Field): boolean =>
  field.optional || allows(field.type, "undefined");

/** Whether `null` reads as absent, since the field may be that and cannot be `null`. */
export const readsNullAsAbsent = ({ field }: WireField): boolean =>
  mayBeAbsent(field) && !allows(field.type, "null");

function mayBeMissing({ field, site, convert }: WireField): boolean {
  if (mayBeAbsent(field) || allows(field.type, "null")) return true;
  const form = convert || field.type.kind !== "named" ? undefined : formIn(field.type, site);
  return (
    form?.kind === "transparent" &&
    (mayBeAbsent(form.field.field) || allows(form.field.field.type, "null"))
  );
}

/** Whether reading refuses an object without the field. */
export const isRequired = (each: WireField, struct: Struct): boolean =>
  !mayBeMissing(each) && !fallbackOf(each, struct);

/** Whether writing never leaves the field out. */
export const isAlwaysWritten = ({ field, options }: WireField): boolean =>
  !mayBeAbsent(field) && !options.skipSerializing && !options.skipSerializingIf;

/** The field may be `null`, and the user's function says that it cannot take one. */
export const passesNull = ({ field, convert: custom }: WireField): boolean =>
  custom?.takes !== undefined &&
  allows(field.type, "null") &&
  !allows(custom.takes, "null") &&
  leavesOf(custom.takes).every(({ kind }) => kind !== "parameter" && kind !== "unreadable");
