// The members of the built-in derives, for where no file is generated. The templates are the source
// of these signatures, and __tests__/dts/agreement.test.ts holds the two together.
import type {
  Builder,
  DeserializeResult,
  Issue,
  InputOf,
  Json,
  JsonObject,
  JsonSchema,
  JsonSchemaOptions,
  KindPort,
  MatchHandlers,
  StandardJsonSchema,
  StandardSchema,
  Strings,
  TypeInfo,
} from "../runtime/index.ts";
import type {
  PascalCase,
  Primitive,
  RequiredKeys,
  TagOf,
  TagValueOf,
  WritableKeys,
} from "./shapes.ts";

/** What the members' types are made from. */
export interface Subject {
  type: unknown;
  /** The type of each field, by its name. */
  fields: unknown;
  /** The type of each variant, by its name. */
  variants: unknown;
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- only a doc comment reaches the emitted declarations
/** @ts-ignore -- fast-check is there only for those who derive `Arbitrary` */
type Arbitrary<T> = import("fast-check").Arbitrary<T>;
type Overrides<T> = { [Key in keyof T]?: Arbitrary<T[Key]> };

type Ordering = -1 | 0 | 1;
type NameOf<S extends Subject> = keyof S["variants"] & string;
type Tag<S extends Subject> = TagValueOf<S["type"]>;
type IsEnum<S extends Subject> = [NameOf<S>] extends [never] ? false : true;
type Changes<S extends Subject> = Partial<S["fields"]>;

/** Of a union's variants, only those that hold no data can be listed. */
type HoldsData<T, Key = TagOf<T>> = [Key] extends [never]
  ? never
  : T extends unknown
    ? Exclude<RequiredKeys<T>, Key>
    : never;

type PrimitiveOf<S extends Subject> = [S["type"]] extends [Primitive]
  ? S["type"]
  : [Tag<S>] extends [never]
    ? [keyof S["fields"]] extends [never]
      ? IsEnum<S> extends true
        ? number
        : Primitive
      : S["fields"][keyof S["fields"]] & Primitive
    : Tag<S>;

type JsonOf<S extends Subject> = [S["type"]] extends [Primitive | Iterable<unknown> | Date]
  ? Json
  : [IsEnum<S>, Tag<S>] extends [true, never]
    ? Json
    : JsonObject;

type State<S extends Subject> = [Tag<S>] extends [never] ? S["type"] : Tag<S>;

/** Only a numeric enum's type takes combinations of its members. */
type Bits<T> = [T] extends [bigint] ? bigint : number;
type Flags<T> = number extends T ? T : Bits<T>;

/** `Symbol.dispose` exists only where the project's `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Key
  : never;
type Disposes = { [Key in DisposeKey]: () => void };

// Only an interface can say `this`. The rest are type literals, which emitted declarations can spell out.
export interface Cloneable {
  /** A deep copy, which shares nothing that can change. */
  clone(): this;
}

export interface Copyable<Fields> {
  /** A shallow copy, with `changes` applied. */
  copy(changes?: Partial<Fields>): this;
}

/** The instance members that a companion has too, with the value put first and no other change. */
interface Common<S extends Subject> {
  Debug: {
    /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
    toDebugString(options?: { pretty?: boolean }): string;
  };
  PartialEq: {
    /** Whether `other` is of the same type, with equal contents. */
    equals(other: unknown): boolean;
  };
  /** It only brings `PartialEq`. */
  Eq: unknown;
  Hash: {
    /** A 32-bit integer, the same for values that are equal. */
    hashCode(): number;
  };
  PartialOrd: {
    /** -1, 0 or 1, or `undefined` where `NaN` meets a number. */
    partialCompareTo(other: S["type"]): Ordering | undefined;
  };
  Ord: {
    /** -1, 0 or 1, field by field. It is 0 exactly when the two are equal. */
    compareTo(other: S["type"]): Ordering;
  };
  ToPrimitive: {
    /** The primitive that stands for this value. */
    toPrimitive(): PrimitiveOf<S>;
  };
  Serialize: {
    /** The value as plain JSON. It throws a `SerializeError` for what JSON cannot hold. */
    toJSON(): JsonOf<S>;
  };
  Stringify: {
    /** The text that `JSON.stringify` gives for the value's JSON. It throws what `toJSON` throws. */
    stringify(): string;
  };
  Display: {
    /** The value as text for people. */
    toString(): string;
  };
  FieldAccess: {
    /** The values of the fields, in declaration order. */
    toArray(): S["fields"][keyof S["fields"]][];
  };
  Variants: {
    /** The name of the variant. */
    variantName(): NameOf<S>;
  };
  StateMachine: {
    /** Whether `to` may follow this state. */
    canTransition(to: S["type"] | Tag<S>): boolean;
    /** The states that may follow this one. */
    nextStates(): State<S>[];
  };
  Kind: {
    /** Sends the value to the other end of `port`. Its functions, promises and streams stay live. */
    send(port: KindPort): void;
  } & Disposes;
}

/** Generic methods, which a mapped type cannot give a first parameter. `Self` is `[]` or `[value]`. */
interface Generic<S extends Subject, Self extends unknown[]> {
  FieldAccess: {
    /** The value of the field with that name or index. */
    getField<Key extends keyof S["fields"]>(...args: [...Self, key: Key]): S["fields"][Key];
    getField(...args: [...Self, index: number]): unknown;
    /** Assigns to the field with that name or index. */
    setField<Key extends WritableKeys<S["fields"]>>(
      ...args: [...Self, key: Key, value: S["fields"][Key]]
    ): void;
    setField(...args: [...Self, index: number, value: unknown]): void;
  };
  Variants: {
    /** Calls the handler of the variant. Each needs one, unless `_` stands for the rest. */
    match<Result>(...args: [...Self, handlers: MatchHandlers<S["variants"], Result>]): Result;
  };
  StateMachine: {
    /** `to`, if it may follow this state. Otherwise it throws, naming the states that may. */
    transition<To extends S["type"]>(...args: [...Self, to: To]): To;
  };
}

interface OnlyInstances<S extends Subject> {
  Clone: Cloneable;
  /** It sets properties that every `Error` has. */
  Error: unknown;
  Copy: Copyable<S["fields"]>;
  Variants: { [Name in NameOf<S> as `is${PascalCase<Name>}`]: () => boolean };
  Metric: {
    /** The metrics, in Prometheus's text format. */
    toPrometheus(): string;
  };
}

interface OnlyClasses<T> {
  Metric: {
    /** The metrics of several instances, which their labels tell apart, as one family each. */
    toPrometheus(instances: Iterable<T>): string;
  };
  Kind: {
    /** The next instance that the other end of `port` sends. */
    receive(port: KindPort): Promise<T>;
  };
}

interface OnlyCompanions<S extends Subject, T = S["type"]> {
  Clone: {
    /** A deep copy, which shares nothing that can change. */
    clone(self: T): T;
  };
  Copy: {
    /** A shallow copy, with `changes` applied. */
    copy(self: T, ...changes: [T] extends [Primitive] ? [] : [changes?: Changes<S>]): T;
  };
  Variants: {
    [Name in NameOf<S> as `is${PascalCase<Name>}`]: (self: T) => self is S["variants"][Name] & T;
  };
  Metric: {
    /** The metrics of one value, or of several as one family each, in Prometheus's text format. */
    toPrometheus(value: T | Iterable<T>): string;
  };
  Kind: {
    /** The next value that the other end of `port` sends. */
    receive(
      port: KindPort,
    ): Promise<[T] extends [Primitive | Iterable<unknown>] ? T : T & Disposes>;
  };
}

type Bitflags<Set, Raw, Name> = {
  /** Every flag. */
  all(): Set;
  /** No flag. */
  empty(): Set;
  /** Whether `value` has all of `flags`. */
  has(value: Set, flags: Set): boolean;
  /** Whether `value` has any of `flags`. */
  intersects(value: Set, flags: Set): boolean;
  /** `value` with `flags` set. */
  insert(value: Set, flags: Set): Set;
  /** `value` with `flags` cleared. */
  remove(value: Set, flags: Set): Set;
  /** `value` with `flags` flipped. */
  toggle(value: Set, flags: Set): Set;
  /** The flags that `value` lacks. */
  complement(value: Set): Set;
  /** `bits` as flags, or `undefined` if any of them belongs to no flag. */
  fromBits(bits: Raw): Set | undefined;
  /** `bits` without those that belong to no flag. */
  fromBitsTruncate(bits: Raw): Set;
  /** The names of the flags in `value`. */
  names(value: Set): Name[];
  /** `value` as text such as `Read | Write`. Bits with no name are written in hexadecimal. */
  format(value: Set): string;
  /** The inverse of `format`. It throws for a name that is no flag. */
  parse(text: string): Set;
};

interface Statics<S extends Subject, Needed, T = S["type"]> {
  Ord: {
    /** The same order, to hand to `sort`. */
    compare(a: T, b: T): Ordering;
  };
  Default: {
    /** A new value made of the defaults, with `changes` applied. */
    default(...changes: [T] extends [Primitive] ? [] : [changes?: Changes<S>]): T;
  };
  FromPrimitive: {
    /** What `value` stands for, or `undefined` if it stands for nothing. */
    fromPrimitive(value: unknown): T | undefined;
  };
  Deserialize: {
    /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
    fromJSON(json: unknown): T;
    /** As `fromJSON`, with the error as a result. */
    tryFromJSON(json: unknown): DeserializeResult<T>;
    /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
    parseJSON(text: string | ArrayBuffer | ArrayBufferView): T;
  };
  FromStrings: {
    /** Reads each text by its field's type, and then as `fromJSON` does. It throws a `DeserializeError` with every fault. */
    fromStrings(input: Strings): T;
    /** As `fromStrings`, with the error as a result. */
    tryFromStrings(input: Strings): DeserializeResult<T>;
  };
  JsonSchema: {
    /** A JSON Schema: by default of draft 2020-12, for what `fromJSON` accepts. */
    jsonSchema(options?: JsonSchemaOptions): JsonSchema;
  };
  Validate: {
    /** Whether a value in memory is of this type and meets its rules. */
    is(value: unknown): value is T;
    /** Every fault of a value in memory, up to 100, with paths in field names. */
    validate(value: unknown): Issue[];
    /** The value itself, if it is valid. Otherwise it throws a `ValidationError` with every fault. */
    assert(value: unknown): T;
  };
  Arbitrary: {
    /** A fast-check arbitrary of valid values. `overrides` has an arbitrary for any field. */
    arbitrary(fc: { oneof: unknown }, overrides?: Overrides<T>): Arbitrary<T>;
  };
  Introspect: {
    /** The declaration as data, with types as source text. */
    introspect(): TypeInfo;
  };
  FieldCount: {
    /** The number of fields, inherited ones included. */
    fieldCount(): number;
  };
  FieldAccess: {
    /** The names of the fields, in declaration order. */
    fieldNames(): (keyof S["fields"] & string)[];
  };
  Variants: {
    /** The names of the variants, in declaration order. */
    variantNames(): NameOf<S>[];
    /** The variant of that name, or `undefined` if there is none or it holds data. */
    fromName(name: string): T | undefined;
  } & ([HoldsData<T>] extends [never]
    ? {
        /** Every variant, in declaration order. */
        variants(): T[];
      }
    : unknown);
  Bitflags: Bitflags<Flags<T>, Bits<T>, NameOf<S>>;
  Builder: {
    /** A builder, whose `build()` can be called once the required fields are set. */
    builder(): Builder<
      T,
      { -readonly [Key in keyof S["fields"]]-?: [value: S["fields"][Key]] },
      Needed
    >;
  };
  StateMachine: {
    /** The state to start in. */
    initial(): T;
    /** The machine as a Mermaid state diagram. */
    toMermaid(): string;
  };
}

/** The names of the built-in derives. */
export type BuiltInName =
  keyof Common<Subject> | keyof OnlyInstances<Subject> | keyof Statics<Subject, never>;

/** All that each built-in derive brings with it. */
export interface Prerequisites {
  Eq: "PartialEq";
  Ord: "PartialOrd";
  Stringify: "Serialize";
  FromStrings: "Deserialize";
}

/** The names, and those of the derives that they bring. */
export type Brought<Names, Table = Prerequisites> =
  Names | (Names extends keyof Table ? Extract<Table[Names], string> : never);

/** All the members that a table has for some derives and their prerequisites. */
type Select<Table, Names> = {
  [Name in keyof Table]: (members: Table[Name]) => void;
}[Brought<Names> & keyof Table] extends (members: infer All) => void
  ? All
  : unknown;

type ValueFirst<Members, T> = {
  [Key in keyof Members]: Members[Key] extends (...args: infer Args) => infer Result
    ? (self: T, ...args: Args) => Result
    : never;
};

export type InstanceMembers<S extends Subject, Names> = Select<Common<S>, Names> &
  Select<Generic<S, []>, Names> &
  Select<OnlyInstances<S>, Names>;

type Standard<T, Input, Names> =
  "Deserialize" extends Brought<Names>
    ? {
        /** The Standard Schema interface, for libraries that take any validator. */
        readonly "~standard": "JsonSchema" extends Names
          ? StandardSchema<T, Input> & StandardJsonSchema
          : StandardSchema<T, Input>;
      }
    : unknown;

type ClassInput<S extends Subject> =
  IsEnum<S> extends true ? S["type"] | string | number : Partial<InputOf<S["fields"]>>;

/** A field may have an initialiser, which its type does not show, so the builder requires none. */
export type ClassMembers<S extends Subject, Names> = Select<Statics<S, never>, Names> &
  Standard<S["type"], ClassInput<S>, Names> &
  Select<OnlyClasses<S["type"]>, Names>;

export type CompanionMembers<S extends Subject, Names> = Select<
  { [Name in keyof Common<S>]: ValueFirst<Common<S>[Name], S["type"]> },
  Names
> &
  Select<Generic<S, [self: S["type"]]>, Names> &
  Select<OnlyCompanions<S>, Names> &
  Select<Statics<S, RequiredKeys<S["fields"]>>, Names> &
  Standard<S["type"], InputOf<S["type"]>, Names>;
