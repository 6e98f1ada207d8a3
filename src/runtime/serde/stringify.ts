// What `stringify` calls. It checks values as `toJSON` does, but on any doubt it only gives up, and
// leaves the text or the error to `toJSON`.

export function giveUp(): never {
  throw giveUp;
}

// eslint-disable-next-line no-control-regex -- JSON escapes them
const SPECIAL = /["\\\0-\x1f\ud800-\udfff]/;

/** A string as it stands between the quotes. */
export function escaped(value: string): string {
  if (typeof value !== "string") giveUp();
  // On a short string a loop is over before a regular expression has started.
  let isPlain = value.length <= 24 || !SPECIAL.test(value);
  for (let at = value.length <= 24 ? value.length : 0; at-- > 0 && isPlain;) {
    const code = value.charCodeAt(at);
    isPlain = code > 34 ? code !== 92 && code < 0xd800 : code === 32 || code === 33;
  }
  return isPlain ? value : JSON.stringify(value).slice(1, -1);
}

export const finite = (value: number): number => (Number.isFinite(value) ? value : giveUp());

export const booleanText = (value: boolean): string =>
  value === true ? "true" : value === false ? "false" : giveUp();
