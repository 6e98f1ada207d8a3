// The type of `derive`, in each of its forms.
import type {
  ClassMarker,
  FieldAttributes,
  MethodAttributes,
  TypeAttributes,
  Unseen,
  VariantAttributes,
} from "./attributes.ts";
import type {
  Brought,
  BuiltInName,
  ClassMembers,
  CompanionMembers,
  InstanceMembers,
  Prerequisites,
} from "./members.ts";
import type {
  AnyFunction,
  FieldsOf,
  Intersection,
  IsSame,
  IsUnion,
  Primitive,
  StaticsOf,
  VariantsOf,
} from "./shapes.ts";

declare global {
  /** What derive-env.d.ts tells `derive`. It is global so that ES modules and CommonJS share it. */
  // eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types
  namespace DeriveMacro {
    /* eslint-disable @typescript-eslint/no-empty-object-type -- derive-env.d.ts fills them in */
    /** The names that the `derives` option adds, each with the derives that it brings, or `true`. */
    interface Names {}
    /** For each companion: its `type`, its `derives`, and its `members` or only the `custom` ones. */
    interface Companions {}
    /** For each package, the keys of `Companions`, by a word that `WordsOf` finds in their types. */
    interface Index {}
    /* eslint-enable @typescript-eslint/no-empty-object-type */
  }
}

/** What a derive can be asked for by. */
export type DeriveName = BuiltInName | keyof DeriveMacro.Names;

/** What `defineDerive` makes. */
interface CustomDerive {
  readonly kind: "derive";
  readonly name: string;
}

/** What `cfg` makes. */
export interface Conditional<Entries extends List> {
  readonly entries: Entries;
}

export type List = readonly (DeriveName | CustomDerive | Conditional<List> | List)[];

/** The names in a list, with `CustomDerive` for those that are imported. */
type NamesIn<Entry> = Entry extends string
  ? Entry
  : Entry extends CustomDerive
    ? CustomDerive
    : List extends Entry
      ? DeriveName
      : Entry extends Conditional<infer Inner>
        ? NamesIn<Inner>
        : Entry extends readonly (infer Item)[]
          ? NamesIn<Item>
          : never;

type KeysOfAny<T> = T extends unknown ? keyof T : never;
type ValueOfAny<T, Key> = T extends unknown ? T[Key & keyof T] : never;

/** A custom derive may have any attributes. */
type Custom<Names> = [Exclude<Names, BuiltInName>] extends [never]
  ? unknown
  : Record<string, unknown>;

/** Private fields have attributes too, and no keys. */
type Hidden<T, Names> = [{ [Key in keyof T]: T[Key] }] extends [T]
  ? unknown
  : Record<string, (FieldAttributes<Unseen, string> & Custom<Names>) | undefined>;

/** The third argument of `derive`. */
type Attributes<T, Variant extends PropertyKey, Names> = TypeAttributes<T> &
  Custom<Names> & {
    fields?: {
      [Key in KeysOfAny<T>]?: FieldAttributes<
        Exclude<ValueOfAny<T, Key>, undefined>,
        unknown extends Custom<Names> ? DeriveName : string
      > &
        (ValueOfAny<T, Key> extends AnyFunction ? MethodAttributes : unknown) &
        Custom<Names>;
    } & Hidden<T, Names>;
    variants?: { [Name in Variant]?: VariantAttributes<DeriveName> & Custom<Names> };
  };

/** The names of an enum's members cannot be had from its type. */
type VariantName<T> = [T] extends [Primitive] ? string : keyof VariantsOf<T> | (string & {});

type WordsOf<T> = T extends Primitive ? `${T}` : `${keyof T & (string | number)}`;
type EntriesNear<T> = ValueOfAny<
  DeriveMacro.Companions,
  ValueOfAny<DeriveMacro.Index[keyof DeriveMacro.Index], WordsOf<T> | "">
>;

/** An enum is not the same type as the union of its members, until both are taken apart. */
type Apart<T> = T extends unknown ? [T] : never;

type EntriesFor<T, Each = EntriesNear<T>> = Each extends { type: infer Type }
  ? IsSame<Apart<Type>, Apart<T>> extends true
    ? Each
    : never
  : never;

/** The entries that may be of a call with these names: a custom derive's name is not in its type. */
type Asking<Each, Names> = Each extends { derives: infer Known }
  ? [Extract<Names, string>] extends [Known]
    ? [Known] extends [
        CustomDerive extends Names ? string : Brought<Names, Prerequisites & DeriveMacro.Names>,
      ]
      ? Each
      : never
    : never
  : never;

type Part<Each, Key extends string> = Each extends Record<Key, infer Value> ? Value : never;

/** Two types may have one structure, and then `Worked`, which is made from that, comes first. */
type Preferring<Found, Worked> = [Found] extends [never]
  ? Worked
  : [IsUnion<Found>, Found] extends [false, { members: infer Members }]
    ? Members
    : Worked & Intersection<Part<Found, "members"> | Part<Found, "custom">>;

type MembersOf<Enum> = StaticsOf<Enum, Primitive>;

type CompanionOf<T, Names, Enum> = CompanionMembers<
  { type: T; fields: T; variants: [Enum] extends [never] ? VariantsOf<T> : MembersOf<Enum> },
  Names
>;

/** The companion of `T` with the members of some derives. `Enum` is the object that has its variants, if any. */
export type Companion<T, Names extends string, Enum = never> = {
  [Key in keyof CompanionOf<T, Names, Enum>]: CompanionOf<T, Names, Enum>[Key];
};

type ListedCompanion<T, Names, Enum = never> = Preferring<
  Asking<EntriesFor<T>, Names>,
  Companion<T, Extract<Names, string>, Enum>
>;

/** An explicit type argument stops inference, so only derive-env.d.ts knows the list. */
type UnlistedCompanion<T, Found = EntriesFor<T>> = Preferring<
  Found,
  Companion<T, [Found] extends [never] ? DeriveName : Part<Found, "derives"> & string>
>;

/** A constructor may be private, and then only the prototype shows the instances. */
type InstanceOf<Class> = Class extends abstract new (...args: never) => infer Instance
  ? Instance
  : Class extends { prototype: infer Instance }
    ? Instance
    : never;

interface ClassSubject<T, Variants> {
  type: T;
  fields: FieldsOf<T>;
  variants: Variants;
}

/** An instance of a class expression, with its derived members. */
export type DerivedInstance<Class, Names> = InstanceOf<Class> &
  InstanceMembers<ExpressionSubject<Class, Names>, Names>;

interface ExpressionSubject<Class, Names> {
  type: DerivedInstance<Class, Names>;
  fields: FieldsOf<InstanceOf<Class>>;
  variants: { [Name in keyof StaticsOf<Class, InstanceOf<Class>>]: DerivedInstance<Class, Names> };
}

/** A constructor of this very shape is a mixin, which leaves the class its own parameters and generics. */
type Mixin<Members> = new (...args: Unseen[]) => Members;

/** What `derive` gives for a class expression. */
export type DerivedClass<Class, Names> = Class &
  Mixin<InstanceMembers<ExpressionSubject<Class, Names>, Names>> &
  ClassMembers<ExpressionSubject<Class, Names>, Names> &
  ExpressionSubject<Class, Names>["variants"];

/**
 * The instance members that derives give a class: `interface Point extends Derived<Point, "Clone"> {}`.
 * For an enum class that derives `Variants`, `Variant` has the names of its variants.
 */
export type Derived<T, Names extends BuiltInName, Variant extends string = never> = InstanceMembers<
  ClassSubject<T, Record<Variant, T>>,
  Names
>;

type ValueOf<Enum> = MembersOf<Enum>[keyof MembersOf<Enum>];
type TypeOf<Target> = Target extends AnyFunction ? InstanceOf<Target> : ValueOf<Target>;

export interface DeriveFunction {
  /** As a class decorator: `@derive("Debug", "Clone")`. `derive-macro types` types its members. */
  (first: List[number], ...rest: List): ClassMarker;

  /** The companion of an interface, alias or union: `derive<Shape>()(["Debug"])`. */
  <T>(): <const Entries extends List>(
    derives: Entries,
    attributes?: Attributes<T, VariantName<T>, NamesIn<Entries>>,
  ) => ListedCompanion<T, NamesIn<Entries>>;

  /**
   * The companion of an interface, alias or union: `derive<Shape>(["Debug"])`. Until
   * `derive-macro types` has run, its type has the members of every derive.
   */
  <T>(
    derives: readonly (DeriveName | Conditional<List>)[],
    attributes?: Attributes<T, VariantName<T>, never>,
  ): UnlistedCompanion<T>;
  <T>(
    derives: List,
    attributes?: Attributes<T, VariantName<T>, CustomDerive>,
  ): UnlistedCompanion<T>;

  /** Adds members to a class, or makes the companion of an enum or an `as const` object. */
  <Target extends object, const Entries extends List>(
    target: Target,
    derives: Entries,
    attributes?: Attributes<TypeOf<Target>, keyof Target, NamesIn<Entries>>,
  ): Target extends AnyFunction
    ? DerivedClass<Target, Extract<NamesIn<Entries>, string>>
    : ListedCompanion<ValueOf<Target>, NamesIn<Entries>, Target>;
}
