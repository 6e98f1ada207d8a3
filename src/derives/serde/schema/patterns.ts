// A JSON Schema pattern has no flags, and validators compile it with `u`.

const ESCAPE = /\\(?:[pPu]\{[^}]*\}|u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|c[A-Za-z]|k<[^>]*>|[^])/.source;
const TOKEN = new RegExp(
  `${ESCAPE}|\\[(?:\\\\[^]|[^\\]\\\\])*\\]|\\(\\?(?:<?[=!]|<[^>]*>|[a-z-]*:)|\\{\\d+,?\\d*\\}|[^]`,
  "gu",
);
const LINE_ENDS = "\\n\\r\\u2028\\u2029";

let cased: string[] | undefined;

/** The characters that have another case. */
const casedCharacters = (): string[] =>
  (cased ??= Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (char) => char.toLowerCase() !== char.toUpperCase(),
  ));

/** Characters in order, as they stand in a class. */
function asRanges(chars: string[]): string {
  const follows = (at: number): boolean =>
    chars[at]?.charCodeAt(0) === (chars[at - 1]?.charCodeAt(0) ?? NaN) + 1;
  return chars
    .map((char, at) => (follows(at) && follows(at + 1) ? "-" : char))
    .join("")
    .replace(/-+/g, "-");
}

/** One character or class, with the other cases of its letters. */
function inAnyCase(atom: string, unicode: string): string {
  const [exact, loose] = [new RegExp(atom, unicode), new RegExp(atom, `i${unicode}`)];
  const others = asRanges(
    casedCharacters().filter((each) => exact.test(each) !== loose.test(each)),
  );
  if (!others) return atom;
  if (!atom.startsWith("[")) return `[${atom}${others}]`;
  return `${atom.slice(0, -1).replace(/^(\[\^?(?:\\[^]|[^\\])*?)(?<!\\)-$/, "$1\\-")}${others}]`;
}

/** Without the escapes that `u` forbids, such as `\-` and `\_`. */
function plainly(token: string): string {
  if (/^[\]{}]$/.test(token)) return `\\${token}`;
  const isClass = token.startsWith("[");
  const spelt = token.replace(/\\([^])/g, (escape, char: string) =>
    /[A-Za-z\d^$\\.*+?()[\]{}|/]/.test(char) || (isClass && char === "-") ? escape : char,
  );
  // In `[\w-.]` the dash is no range.
  return isClass ? spelt.replace(/(\\[dswDSW])-(?!\]$)|-(\\[dswDSW])/g, "$1\\-$2") : spelt;
}

/** The pattern that matches what the expression does, or `undefined` if there is none. */
export function patternOf({
  source,
  flags,
  ignoreCase,
  multiline,
  dotAll,
}: RegExp): string | undefined {
  if (ignoreCase && /\\[1-9k]/.test(source)) return undefined;
  const unicode = /[uv]/.test(flags) ? "u" : "";
  const rewrite = (token: string): string => {
    if (token === ".") return dotAll ? "[\\s\\S]" : token;
    if (token === "^") return multiline ? `(?<![^${LINE_ENDS}])` : token;
    if (token === "$") return multiline ? `(?![^${LINE_ENDS}])` : token;
    if (/^([()|*+?]|\{\d|\\[bB1-9k])/.test(token)) return token;
    return ignoreCase ? inAnyCase(plainly(token), unicode) : plainly(token);
  };
  try {
    return new RegExp(source.replace(TOKEN, rewrite), "u").source;
  } catch {
    return undefined;
  }
}
