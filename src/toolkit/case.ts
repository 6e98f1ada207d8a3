import { didYouMean } from "../syntax/diagnostics.ts";

/** serde's eight rules for `renameAll`. */
export const CASE_RULES = [
  "lowercase",
  "UPPERCASE",
  "PascalCase",
  "camelCase",
  "snake_case",
  "SCREAMING_SNAKE_CASE",
  "kebab-case",
  "SCREAMING-KEBAB-CASE",
] as const;

export type CaseRule = (typeof CASE_RULES)[number];

const capitalize = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** `homePageURL` gives home, page, url; `HTTPServer2` gives http, server2; `userIDs` gives user, ids. */
const wordsOf = (name: string): string[] =>
  name
    .split(
      /[^\p{L}\p{N}\p{M}$]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u,
    )
    .filter(Boolean)
    .map((word) => word.toLowerCase());

/** Splits a name into words, however it is cased, and joins them by `rule`. */
export function changeCase(name: string, rule: CaseRule): string {
  if (!CASE_RULES.includes(rule))
    throw new TypeError(`there is no case rule \`${rule}\`${didYouMean(String(rule), CASE_RULES)}`);
  // As in serde, these two change the letters and nothing else.
  if (rule === "lowercase") return name.toLowerCase();
  if (rule === "UPPERCASE") return name.toUpperCase();
  const words = wordsOf(name);
  if (words.length === 0) return name;
  if (rule === "PascalCase") return words.map(capitalize).join("");
  if (rule === "camelCase") return words[0] + words.slice(1).map(capitalize).join("");
  const joined = (/^_*/.exec(name)![0] + words.join("_")).replaceAll(
    "_",
    /kebab/i.test(rule) ? "-" : "_",
  );
  return rule.startsWith("SCREAMING") ? joined.toUpperCase() : joined;
}
