// The doc tags that schema generators read, such as `@minimum 1`.
import type { DeriveInput, Field, MacroContext, Span } from "../../toolkit/index.ts";
import { ruleOf } from "./attribute.ts";
import type { Rule } from "./rule.ts";

const NAMES =
  "(?:exclusiveM|m)(?:in|ax)imum|multipleOf|integer|m(?:in|ax)(?:Length|Items)|pattern|format|uniqueItems";

/** As for TypeScript, a tag may start in the middle of a line, and ends at the next one. */
const TAG = new RegExp(`(?<!\\S)@(${NAMES})(?!\\S)(.*?)(?=\\s@[A-Za-z]|$)`, "gm");

interface Tag {
  key: Rule["key"];
  text: string;
  span: Span;
  /** It stands in a sentence, which may only speak of it. */
  isProse: boolean;
}

export function tagsOn({ docs, attributes, span }: DeriveInput | Field): Tag[] {
  const tagsIn = (text: string, at: Span, isProse: boolean): Tag[] =>
    Array.from(text.matchAll(TAG), ({ 1: key, 2: rest, index }) => ({
      key: key as Rule["key"],
      text: rest!.trim(),
      span: isProse
        ? at
        : { ...at, start: at.start + index, end: at.start + index + key!.length + 1 },
      isProse,
    }));
  return [
    ...(docs.includes("@") ? tagsIn(docs, span, true) : []),
    ...attributes.flatMap((each) =>
      each.text === undefined
        ? []
        : tagsIn(`@${each.name}${each.loose ? "" : " "}${each.text}`, each.span, false),
    ),
  ];
}

function valueOf({ key, text }: Tag): unknown {
  const unquoted = (written: string): string => /^(["'])(.*)\1$/.exec(written)?.[2] ?? written;
  if (key === "pattern") {
    try {
      return text.startsWith('"') ? (JSON.parse(text) as string) : text || undefined;
    } catch {
      return text;
    }
  }
  // A remark may follow the value.
  const word = unquoted(text.split(/\s/)[0]!);
  if (key === "integer" || key === "uniqueItems") return word !== "false";
  if (/^-?\d+n?$/.test(word) && !Number.isSafeInteger(+word)) return BigInt(word.replace("n", ""));
  return key === "format" || word === "" || isNaN(+word) ? word : +word;
}

export const tagRules = (owner: DeriveInput | Field, cx: MacroContext): Rule[] =>
  tagsOn(owner).flatMap((tag) =>
    ruleOf(tag.key, { value: valueOf(tag), span: tag.span }, undefined, {
      error: tag.isProse ? () => {} : cx.error,
    }),
  );
