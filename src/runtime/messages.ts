// The wording that run-time errors share.

const MAX_NAMES = 50;

/** "`a`, `b` and `c`". */
export function listed(names: readonly string[]): string {
  const quoted = names.slice(0, MAX_NAMES).map((name) => `\`${name}\``);
  const last = names.length > MAX_NAMES ? `${names.length - MAX_NAMES} more` : quoted.pop();
  return quoted.length > 0 ? `${quoted.join(", ")} and ${last}` : (last ?? "none");
}

/** A value that was not expected, in few words. */
export function shown(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}
