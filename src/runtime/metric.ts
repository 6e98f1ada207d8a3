// Prometheus's text exposition format. `labels` is always the text between the braces.
import { shown } from "./messages.ts";
import { isObject } from "./values.ts";

const DEFAULT_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** Counts observations in buckets, in constant memory, for a field of type `histogram`. */
export class Histogram {
  /** For each upper bound, how many observations were at or below it. */
  readonly buckets: Map<number, number>;
  sum = 0;
  count = 0;

  constructor(bounds: readonly number[] = DEFAULT_BUCKETS) {
    bounds.forEach((bound, index) => {
      if (typeof bound !== "number" || !(bound > (bounds[index - 1] ?? -Infinity)))
        throw new RangeError(
          `a histogram's bounds must be rising numbers, and ${shown(bound)} at index ${index} is not`,
        );
    });
    this.buckets = new Map(bounds.map((bound) => [bound, 0]));
  }

  observe(value: number): void {
    if (typeof value !== "number" || Number.isNaN(value))
      throw new TypeError(`a histogram observes numbers, not ${shown(value)}`);
    for (const [bound, count] of this.buckets)
      if (value <= bound) this.buckets.set(bound, count + 1);
    this.sum += value;
    this.count += 1;
  }
}

export const labelValue = (value: unknown): string =>
  String(value ?? "").replace(/["\\\n]/g, (char) => (char === "\n" ? "\\n" : `\\${char}`));

const joined = (a: string, b: string): string => (a && b ? `${a},${b}` : a || b);

function sampleValue(name: string, value: unknown): string {
  if (typeof value === "number")
    return value === Infinity ? "+Inf" : value === -Infinity ? "-Inf" : `${value}`;
  if (typeof value === "bigint") return `${value}`;
  if (typeof value === "boolean") return value ? "1" : "0";
  if (isObject(value) && typeof value.getTime === "function") return `${Number(value) / 1000}`;
  throw new TypeError(`the metric \`${name}\` must be a number, not ${shown(value)}`);
}

/** One line, or none for a value that is not there. */
export const gaugeSample = (name: string, labels: string, value: unknown): string =>
  value == null ? "" : `${name}${labels && `{${labels}}`} ${sampleValue(name, value)}\n`;

export function counterSample(name: string, labels: string, value: unknown): string {
  if ((value as number) < 0)
    throw new RangeError(
      `the counter \`${name}\` is ${shown(value)}; only a gauge can be negative`,
    );
  return gaugeSample(name, labels, value);
}

const entriesOf = (value: object): [unknown, unknown][] =>
  Symbol.iterator in value ? [...(value as Map<unknown, unknown>)] : Object.entries(value);

function asHistogram(name: string, value: unknown, bounds?: number[]): Record<string, unknown> {
  if (isObject(value) && isObject(value.buckets) && value.sum != null && value.count != null)
    return value;
  if (!isObject(value) || !(Symbol.iterator in value))
    throw new TypeError(
      `the histogram \`${name}\` must be a \`Histogram\`, a list of observations or \`{ buckets, sum, count }\`, not ${shown(value)}`,
    );
  const histogram = new Histogram(bounds);
  for (const each of value as Iterable<number>) {
    if (typeof each !== "number" || Number.isNaN(each))
      throw new TypeError(`the histogram \`${name}\` holds ${shown(each)}, which is no number`);
    histogram.observe(each);
  }
  return { ...histogram };
}

export function histogramSamples(
  name: string,
  labels: string,
  value: unknown,
  bounds?: number[],
): string {
  if (value == null) return "";
  const { buckets, sum, count } = asHistogram(name, value, bounds);
  const rows = entriesOf(buckets as object)
    .map(([bound, total]) => [bound === "+Inf" ? Infinity : Number(bound), total] as const)
    .filter(([bound]) => bound !== Infinity)
    .sort(([a], [b]) => a - b);
  let text = "";
  let below = 0;
  let previous = "";
  for (const [bound, total] of [...rows, [Infinity, count] as const]) {
    const le = sampleValue(name, bound);
    if (Number.isNaN(bound))
      throw new TypeError(`the histogram \`${name}\` has a bucket whose bound is no number`);
    if (le === previous)
      throw new RangeError(`the histogram \`${name}\` has the bucket ${le} twice`);
    previous = le;
    if (!((total as number) >= below))
      throw new RangeError(
        `the buckets of \`${name}\` must be cumulative, and the one up to ${le} has ${shown(total)} after ${below}`,
      );
    below = total as number;
    text += gaugeSample(`${name}_bucket`, joined(labels, `le="${le}"`), total);
  }
  return (
    text + gaugeSample(`${name}_sum`, labels, sum) + gaugeSample(`${name}_count`, labels, count)
  );
}

/** The samples of a map or a record, whose keys are the values of one more label. */
export function keyedSamples(
  samples: typeof histogramSamples,
  label: string,
  ...[name, labels, values, bounds]: Parameters<typeof histogramSamples>
): string {
  if (values == null) return "";
  if (!isObject(values))
    throw new TypeError(`the metric \`${name}\` must be a map or a record, not ${shown(values)}`);
  const seen = new Set<string>();
  let text = "";
  for (const [key, value] of entriesOf(values)) {
    const all = joined(labels, `${label}="${labelValue(key)}"`);
    const lines = samples(name, all, value, bounds);
    if (lines && seen.size === seen.add(all).size)
      throw new Error(
        `the series \`${name}{${all}}\` would be written twice, as two of its keys have the same text`,
      );
    text += lines;
  }
  return text;
}

/** The text of each nested value, with the labels of what holds them added to every sample. */
export const nestedMetrics = <T>(
  labels: string,
  values: Iterable<T> | undefined,
  write: (value: T) => string,
): string =>
  Array.from(values ?? [], (value) => (value == null ? "" : write(value)))
    .join("")
    .replace(/(?<=^|\n)([\w:]+)(\{)?/g, (start, name: string, brace?: string) =>
      labels ? `${name}{${labels}${brace ? "," : "}"}` : start,
    );

/** To Prometheus, the order of labels does not count, and an empty label is no label. */
function seriesKey(series: string): string {
  const labels = series.match(/\w+="(?:[^"\\]|\\.)*"/g) ?? [];
  return (
    series.split("{")[0]! +
    labels
      .filter((label) => !/^\w+=""$/.test(label))
      .sort()
      .map((label) => `,${label}`)
      .join("")
  );
}

/** The format wants each family once, with all its samples together and no series twice. */
export function mergeMetrics(text: string): string {
  const families = new Map<string, { help: string; type: string; lines: string }>();
  const series = new Set<string>();
  let help = "";
  let family = { help, type: "", lines: "" };
  for (const line of text.split("\n").slice(0, -1)) {
    if (line.startsWith("# HELP ")) help = `${line}\n`;
    else if (line.startsWith("# TYPE ")) {
      const [, , name, type] = line.split(" ") as [string, string, string, string];
      family = families.get(name) ?? { help, type, lines: `${line}\n` };
      if (family.type !== type)
        throw new TypeError(`the metric \`${name}\` has two types, ${family.type} and ${type}`);
      families.set(name, family);
      family.help ||= help;
      help = "";
    } else {
      const written = line.slice(0, line.lastIndexOf(" "));
      const key = seriesKey(written);
      if (series.has(key))
        throw new Error(
          `the series \`${written}\` would be written twice; a \`label\` field must tell the values apart`,
        );
      series.add(key);
      family.lines += `${line}\n`;
    }
  }
  return Array.from(families.values(), (each) => each.help + each.lines).join("");
}
