import fs from "node:fs";

/** UTF-16 shows by its byte-order mark or, since source starts with ASCII, by a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** Decodes a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}
