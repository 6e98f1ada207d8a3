// The two steps that every hash is made of.

/** Folds one more value into a hash. Every input bit reaches every output bit. */
export function mix(hash: number, value: number): number {
  let mixed = Math.imul(hash ^ value, 0x85ebca6b) + 0x9e3779b9;
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function hashString(value: string): number {
  if (typeof value !== "string") return 0x2545f491;
  let hash = value.length + 0x1b873593;
  for (let index = 0; index < value.length; index++) {
    hash = Math.imul(hash ^ value.charCodeAt(index), 0x01000193);
  }
  return hash;
}
