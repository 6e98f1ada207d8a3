import type { Span } from "./source.ts";

/** A span, or anything that has one: a field, a variant, a type, an attribute. */
export type Place = Span | { readonly span: Span };

export interface Advice {
  /** Background that explains the message. */
  note?: string;
  /** What to do about it. */
  help?: string;
}

export interface Problem extends Advice {
  severity: "error" | "warning";
  span: Span;
  message: string;
}

const keyOf = (span: Span, message: string): string =>
  `${span.source.path}:${span.start}:${message}`;

/** Gathers problems, so that a file's are all shown at once. */
export class Problems {
  readonly all: Problem[] = [];
  readonly #seen = new Set<string>();
  /** Counts repeats too, so that a caller can tell whether its own step failed. */
  errorCount = 0;

  error(place: Place, message: string, advice?: Advice): void {
    this.errorCount += 1;
    this.#add("error", place, message, advice);
  }

  warn(place: Place, message: string, advice?: Advice): void {
    this.#add("warning", place, message, advice);
  }

  /** Gives a function that takes back all that is reported from now on. */
  checkpoint(): () => void {
    const [errorCount, length] = [this.errorCount, this.all.length];
    return () => {
      for (const { span, message } of this.all.splice(length))
        this.#seen.delete(keyOf(span, message));
      this.errorCount = errorCount;
    };
  }

  /** The result of `attempt`, or `undefined` if it reports an error. Either way, nothing stays reported. */
  unlessRefused<T>(attempt: () => T): T | undefined {
    const [errorCount, retract] = [this.errorCount, this.checkpoint()];
    const result = attempt();
    const isRefused = this.errorCount > errorCount;
    retract();
    return isRefused ? undefined : result;
  }

  #add(severity: Problem["severity"], place: Place, message: string, advice?: Advice): void {
    const span = "span" in place ? place.span : place;
    const key = keyOf(span, message);
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.all.push({ severity, span, message, ...advice });
  }
}

/** Edits between two words, where swapping neighbours is one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1]![j - 1]! + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row[j] = Math.min(rows[i - 1]![j]! + 1, row[j - 1]! + 1, change, swap);
    }
  }
  return rows[a.length]![b.length]!;
}

/** "; did you mean `x`?" for the nearest candidate, or "" when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const fold = (word: string): string => word.toLowerCase().replace(/[-_]/g, "");
  let best: string | undefined;
  let least = Math.max(1, Math.round(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(fold(name), fold(candidate));
    if (edits < least && edits < name.length && candidate !== name)
      [best, least] = [candidate, edits];
  }
  return best === undefined ? "" : `; did you mean \`${best}\`?`;
}

/** "`a`, `b` and `c`". */
export function listNames(names: Iterable<string>, last: "and" | "or" = "and"): string {
  const quoted = Array.from(names, (name) => `\`${name}\``);
  return quoted.length < 2
    ? quoted.join("")
    : `${quoted.slice(0, -1).join(", ")} ${last} ${quoted.at(-1)}`;
}
