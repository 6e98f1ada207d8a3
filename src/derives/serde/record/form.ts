// A type's wire form as data, which `derive-wire.json` holds. This is a stored format.
/** "string", "number", "boolean", "null", "any", "object", "never", or a built-in type such as "Date". */
type Keyword = string;

export type RecordedForm =
  | Keyword
  | { ref: string }
  | { parameter: number }
  /** With `open`, other values are read too, as the variant marked `other`. */
  | { values: (string | number | boolean)[]; open?: true; names?: RecordedNames }
  | { flags: number; names?: RecordedNames }
  | { pattern: string }
  | { array: RecordedForm }
  | { set: RecordedForm }
  | { tuple: RecordedElement[] }
  | RecordedObject
  | RecordedUnion
  /** Code of the user's reads it, so nothing can be told of it. */
  | { opaque: string }
  | { check: RecordedRules; type: RecordedForm }
  | { version: number; type: RecordedForm };

/** Each variant's value and then its aliases, by its name in memory. It is left out where the values are the names. */
export type RecordedNames = Record<string, (string | number | boolean)[]>;

export interface RecordedElement {
  type: RecordedForm;
  optional?: true;
  rest?: true;
}

export interface RecordedField {
  type: RecordedForm;
  /** It may be missing: it is optional, nullable or has a default. */
  optional?: true;
  /** It reads `null` as absent, though its type has no `null`. */
  nullable?: true;
  alias?: string[];
}

export interface RecordedObject {
  /** A field that is flattened, and is no struct, stands under `...name`. */
  fields: Record<string, RecordedField>;
  /** The variants that its keys stand for. */
  names?: RecordedNames;
  rest?: { key: RecordedForm; value: RecordedForm };
  /** Unknown keys are refused. */
  closed?: true;
  /** Keys that are written and never read. */
  unread?: string[];
  /** The key under which it writes its own name, and that name. */
  tag?: [key: string, name: string];
}

export interface RecordedUnion {
  oneOf: RecordedForm[];
  /** The first member that fits wins, whatever it drops. */
  firstFit?: true;
  /** The key under which its objects must have their own names. */
  by?: string;
  /** Keys that the chosen member does not know are refused. */
  closed?: true;
}

/** The keys of `@check`, and a date's `timeZone`. The user's functions stand under `test`, by a description. */
export type RecordedRules = Record<string, unknown>;
