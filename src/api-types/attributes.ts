// The attributes of the built-in derives, as decorators and in the third argument of `derive`.
import type { AnyFunction } from "./shapes.ts";

/** A decorator cannot see the type of what it is on, so its callbacks take their own word for it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any other type would refuse right callbacks
export type Unseen = any;

export type ClassMarker = (target: AnyFunction, context?: { readonly kind: "class" }) => void;

export interface FieldMarker {
  (target: unknown, context: { readonly kind: "field" | "accessor" | "getter" | "setter" }): void;
  /** With `experimentalDecorators`: on a property, an accessor or a parameter property. */
  (target: object, key: string | symbol | undefined, at?: number | PropertyDescriptor): void;
}

export interface MethodMarker {
  (target: AnyFunction, context: { readonly kind: "method" }): void;
  /** With `experimentalDecorators`. */
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

export type Marker = ClassMarker & FieldMarker;

type CaseRule =
  | "lowercase"
  | "UPPERCASE"
  | "PascalCase"
  | "camelCase"
  | "snake_case"
  | "SCREAMING_SNAKE_CASE"
  | "kebab-case"
  | "SCREAMING-KEBAB-CASE";

export interface DebugOptions<Value> {
  /** Prints a placeholder instead of the value. */
  redact?: boolean;
  /** Gives the text for the value. */
  with?(value: Value): string;
}

export interface CloneOptions<Value> {
  /** Shares the value with the clone. */
  shallow?: boolean;
  /** Makes the copy of the value. */
  with?(value: Value): Value;
}

export interface EqOptions<Value> {
  /** Says whether two values are equal. */
  with?(a: Value, b: Value): boolean;
}

export interface HashOptions<Value> {
  /** Gives the hash of the value. */
  with?(value: Value): number;
}

export interface OrdOptions<Value> {
  /** Sorts by this field from the greatest down. */
  reverse?: boolean;
  /** Compares two values, as for `sort`. */
  with?(a: Value, b: Value): number;
}

export interface SerdeTypeOptions<T> {
  /** How the names of fields or variants are spelt in JSON. */
  renameAll?: CaseRule;
  /** Refuses keys that are no field's, instead of dropping them. */
  denyUnknownFields?: boolean;
  /** Where missing fields come from: a function, or `true` for what `Default` would give. */
  default?: boolean | (() => unknown);
  /** The JSON is that of the only field. */
  transparent?: boolean;
  /** The key that holds the variant's name. */
  tag?: string;
  /** With `tag`, the key that holds the variant's fields. */
  content?: string;
  /** Writes no tag, and reads the first variant that fits. */
  untagged?: boolean;
  /** Writes a variant as `{ "Name": fields }`. */
  external?: boolean;
  /** Its name as a variant of a union, or under its own `tag`. */
  rename?: string;
  /** As a variant of a union: other names to accept when reading. */
  alias?: string | readonly string[];
  /** As a variant of a union: neither written nor read. */
  skip?: boolean;
  /** As a variant of a union: what any unknown name is read as. */
  other?: boolean;
  /** Writes an enum's names instead of its values. */
  byName?: boolean;
  /** Reads the type of the function's parameter, and converts that. */
  from?(value: Unseen): unknown;
  /** Converts the value, and writes the result. */
  into?(value: T): unknown;
  /** Checks a value that has been read, and refuses it by throwing. */
  validate?(value: T): unknown;
  /** Converts the types of these names wherever it holds them, inside packages' types too. */
  types?: Record<
    string,
    { serialize?(value: Unseen): unknown; deserialize?(json: Unseen): unknown }
  >;
  /** The version that is written, as `$version`. */
  version?: number;
  /** For each earlier version, a function from its JSON to that of the next. */
  migrate?: Record<number, (json: Unseen) => unknown>;
}

export interface SerdeVariantOptions {
  /** The name in JSON. */
  rename?: string;
  /** How the names of its fields are spelt in JSON. */
  renameAll?: CaseRule;
  /** Other names to accept when reading. */
  alias?: string | readonly string[];
  /** Neither written nor read. */
  skip?: boolean;
  /** The variant that any unknown name is read as. */
  other?: boolean;
}

export interface SerdeFieldOptions<Value> {
  /** The key in JSON. */
  rename?: string;
  /** Other keys to accept when reading. */
  alias?: string | readonly string[];
  /** The value for a missing key: a function, or `true` for what `Default` would give. */
  default?: boolean | (() => Value);
  /** Puts the value's own keys in the surrounding object. */
  flatten?: boolean;
  /** Neither written nor read. */
  skip?: boolean;
  /** Never written. */
  skipSerializing?: boolean;
  /** Never read. */
  skipDeserializing?: boolean;
  /** Says when the key is left out. */
  skipSerializingIf?(value: Value): unknown;
  /** Writes and reads the value. */
  with?: { serialize?(value: Value): unknown; deserialize?(json: Unseen): Value };
  /** Writes the value. */
  serializeWith?(value: Value): unknown;
  /** Reads the value. */
  deserializeWith?(json: Unseen): Value;
  /** Checks a value that has been read, and refuses it by throwing. */
  validate?(value: Value): unknown;
  /** The zone of a time that has no offset: `UTC`, `+02:00` or `Europe/Berlin`. */
  timeZone?: string;
  /** The same as `timeZone`. */
  zone?: string;
  /** For `fromStrings`: what stands between the items of a list that is given as one text. */
  separator?: string;
}

type Format =
  | "email"
  | "uuid"
  | "uri"
  | "hostname"
  | "ipv4"
  | "ipv6"
  | "date"
  | "time"
  | "date-time"
  | "duration";

/** For a `Date`, a date or its ISO text. */
type Bound = number | bigint | Date | string;

type ItemOf<Value> = 0 extends 1 & Value
  ? Unseen
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Value extends Iterable<infer Item>
      ? Item
      : Value[keyof Value];

interface Rules<Value> {
  /** The least value. */
  minimum?: Bound;
  /** The greatest value. */
  maximum?: Bound;
  /** Values must be greater than this. */
  exclusiveMinimum?: Bound;
  /** Values must be less than this. */
  exclusiveMaximum?: Bound;
  /** In decimal, so 0.07 is a multiple of 0.01. */
  multipleOf?: number | bigint;
  /** A number must be a safe integer. */
  integer?: boolean;
  /** The least length of a string, in code points. */
  minLength?: number;
  /** The greatest length of a string, in code points. */
  maxLength?: number;
  /** A string must have a match of it. */
  pattern?: RegExp | string;
  /** One of JSON Schema's formats. */
  format?: Format;
  /** The least size of an array, a set, a map or a record. */
  minItems?: number;
  /** The greatest size of an array, a set, a map or a record. */
  maxItems?: number;
  /** No two elements or values may be equal. */
  uniqueItems?: boolean;
  /** Rules for every element or value. */
  each?: CheckOptions<NonNullable<ItemOf<Value>>>;
  /** A predicate, whose `false` is an issue. It cannot be `async`. */
  test?(value: Value): unknown;
}

interface WordedRules<Value> extends Rules<Value> {
  /** The message of the issues, or a message for each key. */
  message?: string | { [Key in keyof Rules<Value>]?: string };
}

export interface CheckOptions<Value> extends WordedRules<Value> {
  /** It goes on the type that has the fields. */
  fields?: never;
}

export interface CheckTypeOptions<T> extends WordedRules<T> {
  /** The fields that `test` reads. It runs once they are valid, and its issue is at the last of them. */
  fields?: readonly (keyof T | (string & {}))[];
}

type OneOrMore<Options> = Options | readonly Options[];

export interface ArbitraryOptions {
  /** Makes the field's arbitrary from fast-check. */
  with?(fc: Unseen): unknown;
}

export interface BuilderTypeOptions<T> {
  /** Checks the built value, and refuses it by throwing. */
  validate?(value: T): unknown;
}

export interface BuilderFieldOptions {
  /** The name of a setter that adds one item. */
  each?: string;
  /** The name of the setter. */
  rename?: string;
  /** Keeps the value that is given, instead of a copy. */
  shallow?: boolean;
}

export interface StateMachineOptions<State> {
  /** Gives the state that follows an event. The move is then checked. */
  change?(state: State, event: Unseen): State;
}

export interface MetricTypeOptions {
  /** Goes before the name of each metric. */
  prefix?: string;
}

export interface MetricFieldOptions {
  /** The kind of metric. */
  type?: "counter" | "gauge" | "histogram";
  /** The name of the metric or label. */
  name?: string;
  /** The field labels the other fields' metrics. */
  label?: boolean;
  /** For a map or record: the label that its keys go in. */
  by?: string;
  /** The upper bounds of a histogram's buckets. */
  buckets?: readonly number[];
}

export interface KindOptions<Value> {
  /** Sends the value's JSON form, or what `into` makes of it. */
  using?: "Serde" | { into(value: Value): unknown; from(sent: Unseen): unknown };
}

export interface TypeAttributes<T> {
  serde?: SerdeTypeOptions<T>;
  check?: OneOrMore<CheckTypeOptions<NonNullable<T>>>;
  display?: string;
  builder?: BuilderTypeOptions<T>;
  metric?: MetricTypeOptions;
  kind?: KindOptions<T>;
  stateMachine?: StateMachineOptions<T>;
  error?: string;
}

export interface FieldAttributes<Value, Name> {
  skip?: boolean | Name | readonly Name[];
  debug?: DebugOptions<Value>;
  clone?: CloneOptions<Value>;
  eq?: EqOptions<Value>;
  hash?: HashOptions<Value>;
  ord?: OrdOptions<Value>;
  default?: Value;
  discriminant?: boolean;
  serde?: SerdeFieldOptions<Value>;
  check?: OneOrMore<CheckOptions<NonNullable<Value>>>;
  arbitrary?: ArbitraryOptions;
  builder?: BuilderFieldOptions;
  metric?: MetricFieldOptions;
  kind?: KindOptions<Value>;
  source?: boolean;
}

export interface MethodAttributes {
  init?: boolean;
}

export interface VariantAttributes<Name> {
  skip?: boolean | Name | readonly Name[];
  default?: boolean;
  serde?: SerdeVariantOptions;
  /** Rules go on the type that the variant names. */
  check?: never;
  display?: string;
  transitions?: string | number | readonly (string | number)[] | Record<string, string | number>;
}
