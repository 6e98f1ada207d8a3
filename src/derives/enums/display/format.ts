// The syntax of a `@display` string: Rust's format strings, with paths for arguments.
import type { MacroContext, Span, Spanned } from "../../../toolkit/index.ts";

/** What follows the colon. */
export interface Spec {
  fill?: string;
  align?: string;
  plus?: boolean;
  alternate?: boolean;
  zero?: boolean;
  width?: number;
  precision?: number;
  /** `?`, `x`, `X`, `o`, `b` or `e`. */
  style?: string;
}

export interface Placeholder {
  /** Empty for `{}`. */
  path: Spanned<string>[];
  spec: Spec;
  span: Span;
}

const TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+/g;
const SPEC = /^(?:(.)?([<^>]))?(\+)?(#)?(0)?(\d+)?(?:\.(\d+))?([?xXobe])?$/su;
const MAX_PRECISION = 100;

function parseSpec(text: string): Spec | undefined {
  const match = SPEC.exec(text);
  if (!match || Number(match[7]) > MAX_PRECISION) return undefined;
  const [, fill, align, plus, alternate, zero, width, precision, style] = match;
  const spec = {
    fill,
    align,
    plus: plus && true,
    alternate: alternate && true,
    zero: zero && true,
    width: width && Number(width),
    precision: precision && Number(precision),
    style,
  };
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined));
}

/** The place of a part of the string. Escapes shift it, and a constant has only its name to point at. */
function spanIn({ value, span }: Spanned<string>, offset: number, length: number): Span {
  const written = span.source.text.slice(span.start, span.end);
  const part = value.slice(offset, offset + length);
  const at = /^["'`]/.test(written) && part ? written.indexOf(part, offset + 1) : -1;
  return at < 0 ? span : { ...span, start: span.start + at, end: span.start + at + length };
}

export function parseFormat(format: Spanned<string>, cx: MacroContext): (string | Placeholder)[] {
  return [...format.value.matchAll(TOKEN)].flatMap(
    ({ 0: token, 1: inner, index }): (string | Placeholder)[] => {
      const span = spanIn(format, index, token.length);
      if (token === "{" || token === "}") {
        cx.error(span, token === "{" ? "this `{` is never closed" : "this `}` closes nothing", {
          help: `for the brace itself, write \`${token}${token}\``,
        });
        return [];
      }
      if (inner === undefined) return [token === "{{" || token === "}}" ? token[0]! : token];
      const [, names = "", specText = ""] = /^([^:]*)(?::(.*))?$/s.exec(inner)!;
      const spec = parseSpec(specText);
      if (!spec) {
        cx.error(
          spanIn(format, index + names.length + 2, specText.length),
          `\`${specText}\` is no format`,
          {
            help: "write one such as `{x:>8}`, `{x:.2}`, `{x:#06x}` or `{x:?}`; for a brace itself, write `{{`",
          },
        );
        return [];
      }
      let offset = index + 1;
      const path = (names.trim() ? names.split(".") : []).map((name) => {
        const value = name.trim();
        const place = spanIn(format, offset + name.indexOf(value), value.length);
        offset += name.length + 1;
        return { value, span: place };
      });
      return [{ path, spec, span }];
    },
  );
}
