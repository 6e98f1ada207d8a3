// `derive-wire.json`: the wire forms of a project's types, as they were last recorded.
import path from "node:path";
import { type RecordedForm, recordForms } from "../derives/serde/index.ts";
import type { Setting } from "../expand/registry.ts";
import { inspectSource } from "../expand/source.ts";
import { SetupError } from "../project/errors.ts";
import type { SourceFile } from "../syntax/source.ts";
import type { Type } from "../toolkit/index.ts";
import { Comparison } from "./compare.ts";
import { breaking, type Finding } from "./findings.ts";

export const RECORD_NAME = "derive-wire.json";
const FORMAT = 1;

export interface WireRecord {
  format: number;
  /** The keys of the types that are exported and derive both directions. */
  exported: string[];
  /** Those, and the named types that they hold, each under `file#Name`. */
  types: Record<string, RecordedForm>;
}

export const emptyRecord = (): WireRecord => ({ format: FORMAT, exported: [], types: {} });

/** Adds the forms of a file's types. `root` is the folder that the record's paths start from. */
export function addFile(
  record: WireRecord,
  source: SourceFile,
  setting: Setting,
  root: string,
): void {
  const placeOf = (file: string): string =>
    path
      .relative(root, file)
      .replaceAll(path.sep, "/")
      .replace(/^.*node_modules\//, "");
  const keyOf = (type: Type): string => {
    if (type.kind !== "named") return type.text.replace(/\s+/g, " ");
    const list = type.arguments.length > 0 ? `<${type.arguments.map(keyOf).join(", ")}>` : "";
    return `${placeOf(type.definition.span.source.path)}#${type.name}${list}`;
  };
  for (const { name, isExported, input, cx } of inspectSource(source, setting)) {
    if (!isExported || !["Serialize", "Deserialize"].every((each) => input.derives.includes(each)))
      continue;
    const rootKey = `${placeOf(source.path)}#${name}`;
    const differs = ([key, form]: [string, RecordedForm]): boolean =>
      key in record.types && JSON.stringify(record.types[key]) !== JSON.stringify(form);
    let forms = recordForms(input, cx, rootKey, keyOf);
    // What holds a type can change its form, as by `types`, and then it is recorded for that holder alone.
    if ([...forms].some(differs))
      forms = recordForms(input, cx, `${rootKey} itself`, (type) => `${keyOf(type)} in ${rootKey}`);
    record.exported.push([...forms.keys()][0]!);
    Object.assign(record.types, Object.fromEntries(forms));
  }
}

/** A part that fits on a line stays on it, so that an edit to a field is one line of a diff. */
function print(value: unknown, indent: string, room: number): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value).map(
    ([key, item]) => [isList ? "" : `${JSON.stringify(key)}: `, item] as const,
  );
  const line = entries.map(([label, item]) => label + print(item, "", Infinity)).join(", ");
  const isShort = line.length <= room && !line.includes('"fields": {"') && !line.includes("\n");
  if (entries.length === 0 || room === Infinity || isShort)
    return isList ? `[${line}]` : `{${line}}`;
  const inner = `${indent}  `;
  const lines = entries.map(([label, item]) => {
    const isBroken = indent === "" || label === '"fields": ';
    return inner + label + print(item, inner, isBroken ? -1 : 100 - inner.length - label.length);
  });
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

export function printRecord({ format, exported, types }: WireRecord): string {
  const sorted = Object.fromEntries(Object.entries(types).sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${print({ format, exported: [...exported].sort(), types: sorted }, "", -1)}\n`;
}

export function parseRecord(text: string): WireRecord {
  const refuse = (reason: string): never => {
    throw new SetupError(
      `${RECORD_NAME} ${reason}; restore it from version control, or start afresh with \`derive-macro wire --force\``,
    );
  };
  let record: Partial<WireRecord> | null = null;
  try {
    record = JSON.parse(text) as Partial<WireRecord> | null;
  } catch (error) {
    refuse(
      /^<{7} /m.test(text)
        ? "has the marks of a merge conflict"
        : `is not JSON (${(error as Error).message})`,
    );
  }
  if (typeof record?.format === "number" && record.format > FORMAT)
    throw new SetupError(
      `${RECORD_NAME} has format ${record.format}, which a newer derive.macro wrote; upgrade to read it`,
    );
  const { format, exported, types } = record ?? {};
  if (format !== FORMAT || !Array.isArray(exported) || typeof types !== "object" || !types)
    return refuse("is not a record of wire forms");
  const references = [...JSON.stringify(types).matchAll(/\{"ref":("(?:[^"\\]|\\.)*")\}/g)].map(
    ([, key]) => JSON.parse(key!) as string,
  );
  const missing = [...exported, ...references].find((key) => !Object.hasOwn(types, key));
  return missing === undefined
    ? { format, exported, types }
    : refuse(`lacks the type \`${missing}\`, which it refers to`);
}

const nameIn = (key: string): string => key.slice(key.indexOf("#") + 1).replace(/ itself$/, "");

export interface Verdict {
  file: string;
  name: string;
  findings: Finding[];
}

/** What becomes of each recorded type's JSON today. A type that has moved is found by its name. */
export function judge(recorded: WireRecord, current: WireRecord): Verdict[] {
  const comparison = new Comparison(recorded.types, current.types);
  const arrivals = current.exported.filter((key) => !recorded.exported.includes(key));
  return recorded.exported.map((key) => {
    const name = nameIn(key);
    const [moved, other] = arrivals.filter((each) => nameIn(each) === name);
    const today = current.exported.includes(key) ? key : other ? undefined : moved;
    const findings = today
      ? comparison.compare({ ref: key }, { ref: today })
      : breaking(
          "the type is gone, or is no longer exported with `Serialize` and `Deserialize`",
          "bring it back; if it was renamed, or its data is gone too, record that with `--force`",
        );
    return { file: (today ?? key).split("#")[0]!, name, findings };
  });
}
