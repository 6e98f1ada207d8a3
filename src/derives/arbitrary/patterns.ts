// Patterns, as fast-check can generate from them. The rule's own pattern still filters the values.
import { patternOf } from "../serde/schema/patterns.ts";

const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\.|\(\?<?[=!]|[^]/g;

const PRINTABLE = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at)).join("");
const SURROGATES = 0xd800;
const MAX_LISTED = 64;

/** fast-check draws a negated class from printable ASCII, for ever if the class has none of it. */
function drawable(negated: string, flags: string): string {
  const pattern = new RegExp(negated, flags);
  if (pattern.test(PRINTABLE)) return negated;
  const listed: string[] = [];
  for (let code = 0; code < SURROGATES && listed.length < MAX_LISTED; code++)
    if (pattern.test(String.fromCharCode(code)))
      listed.push(`\\u${code.toString(16).padStart(4, "0")}`);
  return `[${listed.join("")}]`;
}

/** In the strict spelling that a schema has, and without lookarounds and word boundaries. */
export function generable(pattern: RegExp): RegExp {
  // fast-check knows `m`, which a schema spells with lookarounds.
  const strict = patternOf(new RegExp(pattern, pattern.flags.replace("m", "")));
  const flags = pattern.flags.replace(/[^msuv]/g, "");
  const keptFlags = strict === undefined ? flags : flags.replace(/[uv]?$/, "u");
  try {
    let [kept, depth] = ["", 0];
    for (const [token] of (strict ?? pattern.source).matchAll(TOKEN)) {
      if (depth > 0) depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0;
      else if (/^\(./.test(token)) depth = 1;
      else if (token.startsWith("[^")) kept += drawable(token, keptFlags);
      else if (!/^\\b$/i.test(token)) kept += token;
    }
    return new RegExp(kept, keptFlags);
  } catch {
    // The rest is no pattern, as when it refers to a group of a lookaround. fast-check refuses the whole.
    return pattern;
  }
}
