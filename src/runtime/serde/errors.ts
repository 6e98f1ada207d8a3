import { tagOf } from "../values.ts";

export type Path = (string | number)[];

export interface Issue {
  /** The keys and indexes that lead from the top of the input to the fault. */
  readonly path: Path;
  readonly message: string;
  /** `type`, `missing`, `unknownKey`, `tag`, `custom`, or the `@check` key that failed. */
  readonly code: string;
  /** What a translation of the message needs, such as `{ minLength: 8 }`. */
  readonly params: Readonly<Record<string, unknown>>;
}

/** `code` and `params` are not enumerable, so that issues compare and serialise by the rest alone. */
export function issueAt(path: Path, message: string, code: string, params: object): Issue {
  const issue = { path, message };
  Object.defineProperty(issue, "code", { value: code });
  return Object.defineProperty(issue, "params", { value: params }) as Issue;
}

/** `lines[2].qty: message` */
export function describeIssue({ path, message }: Pick<Issue, "path" | "message">): string {
  const steps = path.map((key) => {
    // A key is input too, and may be of any length.
    const shown = typeof key === "string" && key.length > 80 ? `${key.slice(0, 80)}…` : key;
    return /^[a-z_$][\w$]*$/i.test(`${shown}`) ? `.${shown}` : `[${JSON.stringify(shown)}]`;
  });
  return path.length > 0 ? `${steps.join("").replace(/^\./, "")}: ${message}` : message;
}

/** The input is not what the type describes. */
export class DeserializeError extends Error {
  override name = "DeserializeError";
  /** Every fault, up to 100. */
  readonly issues: Issue[];

  constructor(issues: Pick<Issue, "path" | "message">[]) {
    super(issues.map(describeIssue).join("\n"));
    this.issues = issues as Issue[];
  }
}

/** A value has no JSON form that would read back as it is. */
export class SerializeError extends Error {
  override name = "SerializeError";
  /** The keys and indexes that lead to the value. */
  readonly path: Path;
  /** The message without the path. */
  readonly reason: string;

  constructor(reason: string, path: Path = [], options?: { cause?: unknown }) {
    super(describeIssue({ path, message: reason }), options);
    this.path = path;
    this.reason = reason;
  }
}

/** Names what was found by its kind alone, since the value may be a secret. */
export function kindOf(found: unknown): string {
  if (found == null || (typeof found === "number" && !Number.isFinite(found))) return `${found}`;
  if (typeof found !== "object") return typeof found;
  return tagOf(found).replace(/^(Object|Array)$/, (tag) => tag.toLowerCase());
}

export const mismatch = (expected: string, found: unknown): string =>
  `expected ${expected}, found ${kindOf(found)}`;

export const messageOf = (error: unknown): string =>
  String((error as Error | undefined)?.message ?? error);

export const MAX_DEPTH = 1000;
export const TOO_DEEP = "nested deeper than 1,000 levels";
