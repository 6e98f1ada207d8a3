// What TypeScript can work out about a target from its type alone.

export type Primitive = string | number | bigint | boolean;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- unlike a signature, it leaves return types unread
export type AnyFunction = Function;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

export type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** The public properties of an instance that are not functions. */
export type FieldsOf<T> = { [Key in keyof T as T[Key] extends AnyFunction ? never : Key]: T[Key] };

export type RequiredKeys<T> = {
  [Key in keyof T]-?: undefined extends T[Key] ? never : Key;
}[keyof T];

export type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type WritableKeys<T> = {
  [Key in keyof T]-?: IsSame<Pick<T, Key>, Readonly<Pick<T, Key>>> extends true ? never : Key;
}[keyof T];

type IsLiteral<T> = [T] extends [Primitive]
  ? string extends T
    ? false
    : number extends T
      ? false
      : true
  : false;

type Overlaps<T, Key extends keyof T, All extends T = T> = T extends unknown
  ? T[Key] & Exclude<All, T>[Key]
  : never;

type Tags<T> = {
  [Key in keyof T & string]: IsLiteral<T[Key]> extends true
    ? [Overlaps<T, Key>] extends [never]
      ? Key
      : never
    : never;
}[keyof T & string];

type Prefer<Names, Wanted> = [Names & Wanted] extends [never] ? Names : Names & Wanted;

/** The field that tells a union's members apart. Types have no order, so a usual name breaks a tie. */
export type TagOf<T> = [T] extends [Primitive]
  ? never
  : true extends IsUnion<T>
    ? Prefer<Tags<T>, "kind" | "type" | "tag"> & keyof T
    : never;

export type TagValueOf<T> = [TagOf<T>] extends [never] ? never : T[TagOf<T>];

type WithTag<T, Tag extends keyof T, Value> = T extends unknown
  ? Value extends T[Tag]
    ? T[Tag] extends Value
      ? T
      : T & Record<Tag, Value>
    : never
  : never;

/** A union's variants: the type of each, by its name. */
export type VariantsOf<T> = [T] extends [Primitive]
  ? { [Value in T & Primitive as `${Value}`]: Value }
  : { [Value in TagValueOf<T> & Primitive as `${Value}`]: WithTag<T, TagOf<T>, Value> };

/** The statics of a class, or the members of an enum, that are of some type. */
export type StaticsOf<Holder, Kind> = {
  -readonly [
    Key in keyof Holder as Key extends "prototype" | number | symbol
      ? never
      : Holder[Key] extends AnyFunction
        ? never
        : Holder[Key] extends Kind
          ? Key
          : never
  ]: Holder[Key];
};

type Separator = "-" | "_" | " " | "." | ":" | "/";
type IsUpper<Char extends string> = Char extends Lowercase<Char> ? false : true;
type StartsLower<Text extends string> = Text extends Capitalize<Text> ? false : true;

type Recased<
  Rest extends string,
  Last extends string,
  Done extends string,
> = Rest extends `${infer Char}${infer Tail}`
  ? Char extends Separator
    ? Recased<Tail, "", Done>
    : Recased<
        Tail,
        Char,
        `${Done}${Last extends ""
          ? Uppercase<Char>
          : [IsUpper<Last>, StartsLower<Tail>] extends [true, false]
            ? Lowercase<Char>
            : Char}`
      >
  : Done;

/** `UnitSquare` for `unit-square` and for `UNIT_SQUARE`. A name that is so already stays as it is. */
export type PascalCase<Name extends string> = Name extends
  Uncapitalize<Name> | Uppercase<Name> | `${string}${Separator}${string}`
  ? Recased<Name, "", "">
  : Name;
