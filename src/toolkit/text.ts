// Spliced text in template literals and comments, which it must not be able to end.
import type * as t from "@babel/types";

function escaped(cooked: string): string {
  return JSON.stringify(cooked)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)|[\u2028\u2029]/g, (match) => {
      if (match.length === 2) return match === '\\"' ? '"' : match;
      return match > "z" ? `\\u${match.charCodeAt(0).toString(16)}` : `\\${match}`;
    });
}

export function templateLiteral(parts: readonly (string | t.Node)[]): t.TemplateLiteral {
  const texts = [""];
  const expressions: t.Expression[] = [];
  for (const part of parts) {
    if (typeof part === "string") texts[texts.length - 1] += part;
    else {
      expressions.push(part as t.Expression);
      texts.push("");
    }
  }
  const quasis = texts.map((cooked, index): t.TemplateElement => ({
    type: "TemplateElement",
    value: { cooked, raw: escaped(cooked) },
    tail: index === expressions.length,
  }));
  return { type: "TemplateLiteral", quasis, expressions };
}

export const docComment = (text: string): t.CommentBlock => ({
  type: "CommentBlock",
  value: text.replaceAll("*/", "*\\/").replace(/\n[ \t]*/g, "\n "),
});
