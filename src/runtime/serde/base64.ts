// Written out, since some engines have no `atob` and `btoa`.
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 6144) {
    const codes: number[] = [];
    for (let at = start; at < bytes.length && at < start + 6144; at += 3) {
      const bits = (bytes[at]! << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
      for (let digit = 0; digit < 4; digit++)
        codes.push(
          at + digit > bytes.length ? 61 : DIGITS.charCodeAt((bits >> (18 - 6 * digit)) & 63),
        );
    }
    pieces.push(String.fromCharCode(...codes));
  }
  return pieces.join("");
}

/** The padding may be left out. */
export function fromBase64(written: string): Uint8Array | undefined {
  const padding = written.length % 4 ? 0 : written.endsWith("==") ? 2 : +written.endsWith("=");
  const text = written.slice(0, written.length - padding);
  if (text.length % 4 === 1 || /[^A-Za-z\d+/]/.test(text)) return undefined;
  const bytes = new Uint8Array(Math.floor(text.length * 0.75));
  for (let at = 0, bits = 0, length = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const digit =
      code > 96 ? code - 71 : code > 64 ? code - 65 : code > 47 ? code + 4 : (code + 205) / 4;
    bits = (bits << 6) | digit;
    if (at % 4 > 0) bytes[length++] = bits >> (6 - 2 * (at % 4));
  }
  return bytes;
}
