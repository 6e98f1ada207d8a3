// From the text or bytes of a file to JSON.
import { bytesOf, tagOf } from "../values.ts";
import { mismatch } from "./errors.ts";
import { accepted, refuse } from "./failure.ts";

const reject = (message: string): never => accepted(refuse(message)) as never;

function decode(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so without a byte-order mark the zeros tell the encoding.
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    reject("the text is in UTF-32; save it as UTF-8");
  const encoding =
    a === 0xfe || a === 0 ? "UTF-16BE" : a === 0xff || b === 0 ? "UTF-16LE" : "UTF-8";
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return reject(
      `the text is not valid ${encoding}; if it is in another encoding, such as Latin-1 or Windows-1252, save it as UTF-8`,
    );
  }
}

/** Engines word their errors differently, often with no position, and quote the input. */
function findMistake(written: string): [offset: number, wanted: string] {
  // Blanked out first, since matching millions of escapes in one string would overflow the stack.
  const text = written.replace(/\\(["\\/bfnrt]|u(?=[\da-fA-F]{4}))/g, "__");
  const token =
    // eslint-disable-next-line no-control-regex -- JSON forbids them in strings
    /[ \t\n\r]*(([[\]{}:,])|(")[^"\\\0-\x1f]*"|true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|)/y;
  const VALUE = '"0[{';
  const closers: string[] = [];
  let [allowed, isKey] = [VALUE, false];
  for (;;) {
    const [, whole, punctuation, quote] = token.exec(text)!;
    const kind = punctuation ?? quote ?? (whole ? "0" : "?");
    if (!allowed.includes(kind)) {
      const offset = token.lastIndex - whole!.length;
      if (!whole && text[offset] === '"') return [offset, "a closed string with valid escapes"];
      return [
        offset,
        isKey
          ? "a key in double quotes"
          : allowed.includes("0")
            ? "a value"
            : [...allowed].map((each) => `\`${each}\``).join(" or ") || "the end",
      ];
    }
    if (kind === "[" || kind === "{") closers.push(kind === "[" ? "]" : "}");
    else if (kind === "]" || kind === "}") closers.pop();
    const closer = closers[closers.length - 1];
    const wasKey = isKey && kind === '"';
    isKey = kind === "{" || (kind === "," && closer === "}");
    if (wasKey) allowed = ":";
    else if ("[{,:".includes(kind))
      allowed = (isKey ? '"' : VALUE) + ("[{".includes(kind) ? closer : "");
    else allowed = closer ? `,${closer}` : "";
  }
}

export type Text = string | ArrayBuffer | ArrayBufferView;

export function textOf(input: Text): string {
  if (typeof input === "string" && input[0] !== "\ufeff") return input;
  const isBytes = ArrayBuffer.isView(input) || /ArrayBuffer$/.test(tagOf(input as object));
  if (!isBytes && typeof input !== "string") reject(mismatch("JSON text or bytes", input));
  return (typeof input === "string" ? input : decode(bytesOf(input))).replace(/^\ufeff+/, "");
}

export function parseText(input: Text): unknown {
  const text = textOf(input);
  try {
    return JSON.parse(text);
  } catch {
    const [offset, wanted] = findMistake(text);
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const found =
      offset === text.length
        ? ", found the end"
        : /^[\0\ufffd]/.test(text.slice(offset))
          ? "; if the file is in UTF-16, pass its bytes"
          : "";
    return reject(
      `invalid JSON at line ${lines.length}, column ${lines[lines.length - 1]!.length + 1}: expected ${wanted}${found}`,
    );
  }
}
