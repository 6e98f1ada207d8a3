// A message is one flat array, which is the cheapest thing to clone and has no depth to overflow:
//
//   [MAGIC, operation, first, second, references, ...tokens]
//
// `references` is 0, or the ids of the live parts in the order of their tokens. Among the tokens, a
// primitive or a built-in that the platform clones stands for itself, and `null` announces a tag.

export type Message = unknown[];

/** Marks our messages among others on a port. It changes when the format does. */
export const MAGIC = 0x1d4b1d01;
export const REFERENCES = 4;
export const HEADER_LENGTH = 5;

// Operations, with their `first` and `second`.
/** The sender's session, and a serial number. The names of the value's type come last. */
export const VALUE = 0;
/** Likewise: that value has arrived. */
export const RECEIVED = 1;
/** Values may have come while nobody listened. */
export const REPEAT = 2;
/** The id of the call, and that of the reference. */
export const CALL = 3;
/** The id of the call. */
export const RETURN = 4;
export const THROW = 5;
/** The tokens are triples: a reference, how many of its deliveries, and whether by `dispose`. */
export const RELEASE = 6;
export const CLOSE = 7;
/** A message came that the platform could not rebuild. */
export const LOST = 8;

// Tags.
export const NULL = 0;
export const ABSENT = 1;
export const SEEN = 2;
export const ARRAY = 3;
export const OBJECT = 4;
export const DICTIONARY = 5;
export const MAP = 6;
export const SET = 7;
export const HASH_MAP = 8;
export const HASH_SET = 9;
export const DATE = 10;
export const URL_TEXT = 11;
export const QUERY_TEXT = 12;
export const BUFFER = 13;
export const ERROR = 14;
export const INSTANCE = 15;
export const VARIANT = 16;
export const CASE = 17;
export const CONVERTED = 18;
export const FUNCTION = 19;
export const STREAM_FUNCTION = 20;
export const PROMISE = 21;
export const ITERABLE = 22;
export const ITERATOR = 23;
export const SIGNAL = 24;
export const ABORTED_SIGNAL = 25;
export const FILE = 26;

export const ERROR_CLASSES = [
  "Error",
  "AggregateError",
  "EvalError",
  "RangeError",
  "ReferenceError",
  "SyntaxError",
  "TypeError",
  "URIError",
  "DOMException",
];

/** What an error has that `Object.keys` does not list. */
export const ERROR_KEYS = ["name", "message", "stack", "cause", "errors"];

export const header = (operation: number, first = 0, second = 0): Message => [
  MAGIC,
  operation,
  first,
  second,
  0,
];

const MAX_DEPTH = 200;

/**
 * Puts off the contents of objects that lie deep, so that a long chain cannot overflow the stack.
 * The writer and the reader put off the same ones, and so meet the tokens in the same order.
 */
export class Walk {
  #depth = 0;
  #postponed: (() => void)[] | undefined;

  protected contents(visit: () => void): void {
    if (this.#depth >= MAX_DEPTH) return void (this.#postponed ??= []).push(visit);
    this.#depth += 1;
    visit();
    this.#depth -= 1;
  }

  /** Visits a value and all that is put off within it. */
  protected whole<T>(visit: () => T): T {
    const [depth, outer] = [this.#depth, this.#postponed];
    this.#depth = 0;
    this.#postponed = undefined;
    const result = visit();
    for (const next of (this.#postponed as (() => void)[] | undefined) ?? []) next();
    this.#depth = depth;
    this.#postponed = outer;
    return result;
  }
}
