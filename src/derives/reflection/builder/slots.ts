// The values that a builder collects: one for each field, and for each parameter that is no field.
import {
  attr,
  defaultAttribute,
  defineAttribute,
  type DeriveContext,
  type Expression,
  type Field,
  fieldDefault,
  leavesOf,
  type Place,
  quote,
  resolve,
  type Spanned,
  type Type,
  type TypeNode,
} from "../../../toolkit/index.ts";
import { isHiddenFrom } from "../fields.ts";

export const builder = defineAttribute("builder", {
  type: attr.object({ validate: attr.function().optional() }),
  field: attr.object({
    each: attr.string().spanned().optional(),
    rename: attr.string().spanned().optional(),
    shallow: attr.flag(),
  }),
});

export interface Slot {
  /** The name of its setter, which a skipped field lacks. */
  setter: string | undefined;
  /** The property or parameter that it fills. */
  name: string;
  place: Place;
  field: Field | undefined;
  /** `undefined` where nothing says what it holds. */
  type: Type | undefined;
  /** What its setter takes. */
  annotation: Type | TypeNode;
  required: boolean;
  /** It gets a value, or may go without, even if the builder gives none. */
  isFilled: boolean;
  /** What it holds when it is not set, unless the constructor sees to that. */
  fallback?: Expression;
  each?: Spanned<string>;
  shallow?: boolean;
}

const mayBeUndefined = (type: Type | undefined): boolean =>
  type !== undefined && leavesOf(type).some((leaf) => resolve(leaf).kind === "undefined");

export function fieldSlot(field: Field, isFilled: boolean, cx: DeriveContext): Slot {
  const { each, rename, shallow } = cx.attribute(builder, field);
  const { name, type } = field;
  const resolved = resolve(type);
  const isSkipped = isHiddenFrom("Builder", field);
  const tagged = field.initializer ? undefined : cx.attribute(defaultAttribute, field);
  const isNeeded = !isFilled && !tagged && !mayBeUndefined(type);
  const hasEmpty = isNeeded && (isSkipped || resolved.kind === "literal");
  const fallback = hasEmpty ? fieldDefault(field, quote.expression`undefined`, cx) : tagged;
  return {
    setter: isSkipped ? undefined : (rename?.value ?? name),
    name,
    place: rename ?? field,
    field,
    type,
    annotation: type,
    required: isNeeded && !fallback && !each,
    isFilled,
    fallback,
    each: isSkipped ? undefined : each,
    shallow,
  };
}

export function plainSlot(
  name: string,
  place: Place,
  type: Type | undefined,
  optional: boolean,
): Slot {
  const [annotation, required] = [type ?? quote.type`unknown`, !optional && !mayBeUndefined(type)];
  return {
    setter: name,
    name,
    place,
    field: undefined,
    type,
    annotation,
    required,
    isFilled: !required,
  };
}
