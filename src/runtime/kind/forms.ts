// What generated code tells the runtime about a type. Where it says nothing, the value decides.

export type Constructor = abstract new (...args: never[]) => object;

export type Fields = Readonly<Record<string, Form>>;

/** What is known of a type that its values do not show. Both sides of a channel have the same. */
export interface Outline {
  /** The class that is declared. With `fields`, the forms that its type arguments give to fields. */
  readonly class?: Constructor;
  /** The instances of an enum class. */
  readonly variants?: Readonly<Record<string, object>>;
  readonly fields?: Fields;
  /** The fields that are methods, converted or omitted, and so make the copy particular to this type. */
  readonly special?: readonly string[];
  /** The values under an index signature. */
  readonly index?: { readonly value?: Form };
  /** The elements of an array or set, the values of a map, or what a promise or stream gives. */
  readonly item?: Form;
  readonly key?: Form;
  /** The elements of a tuple before and after those that are an `item`. */
  readonly first?: readonly Form[];
  readonly last?: readonly Form[];
  /** The value is a stream, even if `next` is all that it has. */
  readonly stream?: boolean;
  readonly parameters?: Form;
  /** What a function gives, once awaited. */
  readonly result?: Form;
  /** The function returns its stream at once, in no promise. */
  readonly streams?: boolean;
  /** The members of a union, each with a test for its values. */
  readonly cases?: readonly (readonly [test: (value: object) => boolean, form: Form])[];
  /** A field that stays behind. */
  readonly omitted?: boolean;
  readonly into?: (value: unknown) => unknown;
  readonly from?: (value: unknown) => unknown;
}

/** A function puts off reading an outline, as recursive types and import cycles need. */
export type Form = Outline | (() => Form) | undefined;

export const ANY: Outline = {};

const outlines = /* @__PURE__ */ new WeakMap<() => Form, Outline>();

export function outlineOf(form: Form): Outline {
  if (typeof form !== "function") return form ?? ANY;
  let outline = outlines.get(form);
  if (!outline) outlines.set(form, (outline = outlineOf(form())));
  return outline;
}

export const declares = (fields: Fields | undefined, name: string): fields is Fields =>
  fields !== undefined && Object.hasOwn(fields, name);

export function elementForm({ first, item, last }: Outline, index: number, length: number): Form {
  if (first && index < first.length) return first[index];
  return last && index >= length - last.length ? last[index - length + last.length] : item;
}
