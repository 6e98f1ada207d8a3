// Comparing each companion's type with every other's would make tsc quadratic, so `derive` first
// narrows the entries down by a word that it can read off the type.
import type { DeriveInput } from "../model/types/model.ts";
import { remember } from "../syntax/lazy.ts";

export interface Indexed {
  /** The key of its entry. */
  label: string;
  words: string[];
}

/** The keys of a type's objects, or its literal values. `WordsOf`, in src/api-types, must find them too. */
export function wordsOf({ fields, variants, tag }: DeriveInput): string[] {
  const keys = [...fields, ...variants.flatMap((variant) => variant.fields)].map(
    ({ name }) => name,
  );
  const values =
    tag === undefined ? variants.flatMap(({ discriminant }) => discriminant ?? []) : [];
  return [...keys, ...values.map(String)];
}

/** The entries in a part of derive-env.d.ts that was kept from an earlier run. */
export const entriesIn = (part: string): Indexed[] =>
  Array.from(part.matchAll(/^ {6}(".*"): \{\n {8}type: /gm), ([, label]) => ({
    label: JSON.parse(label!) as string,
    words: [],
  }));

/** Each entry under its rarest word, or under "", which is always looked at. */
export function indexLines(entries: Indexed[]): string[] {
  const counts = new Map<string, number>();
  for (const word of entries.flatMap(({ words }) => words))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const index = new Map<string, string[]>();
  for (const { label, words } of entries) {
    const [rarest = ""] = words.toSorted((a, b) => counts.get(a)! - counts.get(b)!);
    remember(index, rarest, () => []).push(JSON.stringify(label));
  }
  return Array.from(index, ([word, labels]) => `${JSON.stringify(word)}: ${labels.join(" | ")};`);
}
