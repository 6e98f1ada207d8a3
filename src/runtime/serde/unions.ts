// Unions whose members only trying can tell apart.
import { type Bag, isObject, setOwn } from "../values.ts";
import { describeIssue, issueAt, SerializeError } from "./errors.ts";
import {
  FAIL,
  fail,
  type Failure,
  issuesOf,
  type Reader,
  takeFailure,
  tooDeep,
} from "./failure.ts";
import { byScore, fits, type Outline, Scorer } from "./outline.ts";
import { isRecord } from "./read.ts";
import { checkDepth, type Writer } from "./write.ts";

/** The members of a union that look alike. With no outlines, the first that fits wins. */
export interface Members {
  name: string;
  labels: string[];
  outlines?: Outline[];
}

type Outcome<Fault> = { value: unknown } | { fault: Fault };

interface Trial {
  scorer?: Scorer;
  outcomes: Map<object, { key: unknown[]; outcome: unknown }[]>;
}

let trial: Trial | undefined;

/**
 * Works on each object once for each `key`. Without this, a union inside itself would be tried
 * again for every member that fails, at every level.
 */
export function once<T>(value: unknown, key: unknown[], work: (trial: Trial) => T): T {
  const outer = trial;
  const earlier = outer?.outcomes.get(value as object);
  const known = earlier?.find((each) => each.key.every((part, index) => part === key[index]));
  if (known) return known.outcome as T;
  trial ??= { outcomes: new Map() };
  try {
    const outcome = work(trial);
    if (isObject(value)) outer?.outcomes.set(value, [...(earlier ?? []), { key, outcome }]);
    return outcome;
  } finally {
    trial = outer;
  }
}

/** The only member that could take the value, which then needs no trying. */
function onlyFit(value: unknown, outlines: Outline[] = []): number {
  let found = -1;
  for (let index = 0; index < outlines.length; index++) {
    if (!fits(value, outlines[index]!)) continue;
    if (found >= 0) return -1;
    found = index;
  }
  return found;
}

/** The outcome of the member that keeps the most of the value, or else the faults of the closest. */
function closest<Fault>(
  value: unknown,
  depth: number,
  outlines: Outline[],
  scorer: Scorer,
  attempt: (index: number) => Outcome<Fault>,
): Outcome<[number, Fault][]> {
  const all = outlines.map((outline, index) => ({ outline, index }));
  const fitting = all.filter(({ outline }) => fits(value, outline));
  const near =
    fitting.length > 0 ? fitting : all.filter(({ outline }) => fits(value, outline, true));
  const ranked = (near.length > 0 ? near : all)
    .map((each) => ({ ...each, score: scorer.score(value, each.outline, depth) }))
    .sort((a, b) => byScore(a.score, b.score));
  const outcomes: Outcome<Fault>[] = [];
  const outcomeOf = (index: number): Outcome<Fault> => (outcomes[index] ??= attempt(index));
  for (const { outline, index, score } of ranked) {
    if ("fault" in outcomeOf(index)) continue;
    const larger = ranked.find(
      (each) => each.score.kept > score.kept && scorer.covers(value, each.outline, outline, depth),
    );
    const outcome = outcomeOf(larger?.index ?? index);
    return "fault" in outcome ? { fault: [[larger!.index, outcome.fault]] } : outcome;
  }
  const most = Math.max(...ranked.map(({ score }) => score.kept));
  const tied = ranked.filter(({ score }) => score.kept === most);
  const fewest = Math.min(...tied.map(({ score }) => score.wrong));
  return {
    fault: tied
      .filter(({ score }) => score.wrong === fewest)
      .map(({ index }) => [index, (outcomeOf(index) as { fault: Fault }).fault]),
  };
}

/** Deeper unions give no reasons, as each level would multiply the text. */
const EXPLAINED_DEPTH = 2;

/** Members that fail in the same way are as good as one. */
export function noneMatches(
  union: string,
  failures: [string, Failure][],
  canAgree = false,
): Failure {
  return {
    count: 1,
    issues(path, level) {
      const firsts = failures.map(([, failure]) =>
        level < EXPLAINED_DEPTH ? describeIssue(issuesOf(failure, 1, level + 1)[0]!) : "",
      );
      if (canAgree && firsts[0] && firsts.every((text) => text === firsts[0]))
        return issuesOf(failures[0]![1], undefined, level, path);
      const reasons = failures.map(([label], index) => `as ${label}, ${firsts[index]}`).join("; ");
      const message = `no variant of ${union} matches${firsts[0] ? ` (${reasons})` : ""}`;
      return [issueAt(path, message, "type", { expected: union })];
    },
  };
}

/** `parameters` are the readers of the type parameters that the members mention. */
export function readClosest(
  json: unknown,
  depth: number,
  members: Members,
  readers: Reader[],
  ...parameters: Reader[]
): unknown {
  const { name, labels, outlines } = members;
  const only = onlyFit(json, outlines);
  if (only >= 0) return readers[only]!(json, depth);
  const attempt = (index: number): Outcome<Failure> => {
    const value = readers[index]!(json, depth);
    return value === FAIL ? { fault: takeFailure() } : { value };
  };
  const isOutermost = !trial;
  try {
    const outcome = once(json, [members, ...parameters], (shared): Outcome<[number, Failure][]> => {
      if (outlines)
        return closest(json, depth, outlines, (shared.scorer ??= new Scorer()), attempt);
      const faults: [number, Failure][] = [];
      for (let index = 0; index < readers.length; index++) {
        const each = attempt(index);
        if ("value" in each) return each;
        faults.push([index, each.fault]);
      }
      return { fault: faults };
    });
    if ("value" in outcome) return outcome.value;
    const failures = outcome.fault.map(([index, fault]): [string, Failure] => [
      labels[index]!,
      fault,
    ]);
    const isClear = outlines && failures.length === 1;
    return fail(isClear ? failures[0]![1] : noneMatches(name, failures, Boolean(outlines)));
  } catch (error) {
    // Trying takes several frames for each level, so the stack may end before the limit does.
    if (isOutermost && error instanceof RangeError) tooDeep();
    throw error;
  }
}

/** In TypeScript a value may be of several members at once, and then has the fields of each. */
function addOthers(
  json: Bag,
  value: Bag,
  outlines: Outline[],
  write: (index: number) => Outcome<unknown>,
): void {
  for (const [index, outline] of outlines.entries()) {
    const isComplete = Object.keys(value).every((key) => value[key] === undefined || key in json);
    const other = !isComplete && fits(value, outline) ? write(index) : undefined;
    if (other && "value" in other && isRecord(other.value))
      for (const [key, item] of Object.entries(other.value))
        if (!Object.hasOwn(json, key)) setOwn(json, key, item);
  }
}

/** `isPlain` says that no member has attributes, so that what one leaves out another may add. */
export function writeClosest(
  value: unknown,
  depth: number,
  members: { outlines: Outline[]; isPlain: boolean },
  writers: Writer[],
  ...parameters: Writer[]
): unknown {
  const { outlines } = members;
  const only = onlyFit(value, outlines);
  if (only >= 0) return writers[only]!(value, undefined, depth);
  const attempt = (index: number): Outcome<SerializeError> => {
    try {
      return { value: writers[index]!(value, undefined, depth) };
    } catch (error) {
      // No other member could hold a cycle either.
      if (error instanceof SerializeError && error.reason.startsWith("expected"))
        return { fault: error };
      throw error;
    }
  };
  try {
    const outcome = once(value, [members, ...parameters], (shared) => {
      const best = closest(value, depth, outlines, (shared.scorer ??= new Scorer()), attempt);
      if (members.isPlain && "value" in best && isRecord(best.value))
        addOthers(best.value, value as Bag, outlines, attempt);
      return best;
    });
    if ("value" in outcome) return outcome.value;
    // A new one, since each writer above adds its key to the error that it is thrown.
    const { reason, path } = outcome.fault[0]![1];
    throw new SerializeError(reason, [...path]);
  } catch (error) {
    if (error instanceof RangeError) checkDepth(Infinity);
    throw error;
  }
}
