import "derive.macro";

/**
 * A stretch of text.
 * @derive Ord
 */
export class Range {
  start = 0;
  /** @ord(reverse) */
  end = 0;
}

/** @derive(PartialEq, Default) */
interface Options {
  /** @default 8080 */
  port: number;
}

export { Options };
