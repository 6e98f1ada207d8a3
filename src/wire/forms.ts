// Questions about one recorded form.
import type { RecordedForm, RecordedObject } from "../derives/serde/index.ts";
import { type Rule, rulesIn } from "./rules.ts";

export type Forms = Readonly<Record<string, RecordedForm>>;

type Wrapper = { ref: string } | { check: unknown } | { version: number };
export type Core = Exclude<RecordedForm, Wrapper>;

/** A form with its names looked up, and with what they add to it. */
export interface Opened {
  core: Core;
  rules: Rule[];
  version?: number;
}

export function has<Key extends string>(
  form: RecordedForm,
  key: Key,
): form is Extract<RecordedForm, Record<Key, unknown>> {
  return typeof form === "object" && key in form;
}

export function open(form: RecordedForm, forms: Forms, rules: Rule[] = []): Opened {
  if (has(form, "ref")) return open(forms[form.ref]!, forms, rules);
  if (has(form, "check")) return open(form.type, forms, [...rules, ...rulesIn(form.check)]);
  if (has(form, "version")) return { ...open(form.type, forms, rules), version: form.version };
  return { core: form, rules };
}

export const isWrittenAsText = (core: Core): boolean =>
  typeof core === "string" && /^(Date|bigint|URL|URLSearchParams|RegExp|bytes)$/.test(core);

/** The broad kind of a form's values. */
export function kindOf(core: Core): string {
  if (typeof core === "string") return /Array$/.test(core) ? "array" : core;
  if (has(core, "values")) return typeof core.values[0];
  if (has(core, "pattern")) return "string";
  if (has(core, "flags")) return "number";
  if (has(core, "fields")) return "object";
  return has(core, "array") || has(core, "set") || has(core, "tuple") ? "array" : "any";
}

/** The keys that always hold one of a few values, with those values. */
export function tagsIn({ fields }: RecordedObject, forms: Forms): Map<string, unknown[]> {
  return new Map(
    Object.entries(fields).flatMap(([key, { type }]) => {
      const { core } = open(type, forms);
      return has(core, "values") ? [[key, core.values]] : [];
    }),
  );
}

/** What an object's unknown keys are read as, by its index signature or by what it flattens. */
export function restValuesIn(
  form: RecordedForm,
  forms: Forms,
  seen = new Set<Core>(),
): RecordedForm[] {
  const { core } = open(form, forms);
  if (core === "null" || seen.has(core)) return [];
  seen.add(core);
  if (has(core, "oneOf")) return core.oneOf.flatMap((each) => restValuesIn(each, forms, seen));
  if (!has(core, "fields")) return [has(core, "opaque") ? core : "any"];
  const flattened = Object.entries(core.fields).filter(([name]) => name.startsWith("..."));
  return [
    ...(core.rest ? [core.rest.value] : []),
    ...flattened.flatMap(([, { type }]) => restValuesIn(type, forms, seen)),
  ];
}

/** A form in a few words, for a message. */
export function show(form: RecordedForm, forms: Forms, depth = 0): string {
  const { core } = open(form, forms);
  const inner = (part: RecordedForm): string => (depth < 2 ? show(part, forms, depth + 1) : "…");
  if (typeof core === "string") return core;
  if (has(core, "values")) return core.values.map((value) => JSON.stringify(value)).join(" | ");
  if (has(core, "oneOf")) return core.oneOf.map(inner).join(" | ");
  if (has(core, "array")) return `Array<${inner(core.array)}>`;
  if (has(core, "set")) return `Set<${inner(core.set)}>`;
  if (has(core, "tuple")) return `[${core.tuple.map(({ type }) => inner(type)).join(", ")}]`;
  if (has(core, "pattern")) return `/${core.pattern}/`;
  if (has(core, "flags")) return `flags 0x${core.flags.toString(16)}`;
  if (!has(core, "fields")) return has(core, "parameter") ? "a type parameter" : "…";
  const [tag] = [...tagsIn(core, forms)].filter(([, values]) => values.length === 1);
  if (core.tag ?? tag)
    return `{ ${core.tag?.[0] ?? tag![0]}: ${JSON.stringify(core.tag?.[1] ?? tag![1][0])} }`;
  return core.rest
    ? `Record<${inner(core.rest.key)}, ${inner(core.rest.value)}>`
    : `{ ${Object.keys(core.fields).join(", ")} }`;
}
