// What a process keeps between expansions, for as long as the files that it came from are unchanged.
import { statOf } from "./find-files.ts";

/** File systems round their times, so a file this fresh may change again and keep its stamp. */
const SETTLING_MS = 2000;

function stampOf(file: string): string | undefined {
  const stats = statOf(file);
  if (!stats) return "missing";
  const isSettled = Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > SETTLING_MS;
  return isSettled ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

/** Remembers what `compute` gives for a file. `inputsOf` names the files that it read, if they are more. */
export function cachedByFile<T>(
  compute: (file: string) => T,
  inputsOf?: (value: T) => string[] | undefined,
): (file: string) => T {
  const entries = new Map<string, { value: T; stamps: [string, string | undefined][] }>();
  return (file) => {
    const entry = entries.get(file);
    if (entry?.stamps.every(([input, stamp]) => stamp && stamp === stampOf(input)))
      return entry.value;
    const value = compute(file);
    const inputs = inputsOf ? inputsOf(value) : [file];
    if (inputs) entries.set(file, { value, stamps: inputs.map((each) => [each, stampOf(each)]) });
    return value;
  };
}
