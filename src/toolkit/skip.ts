import type { Field, Variant } from "../model/types/model.ts";

/** What `@skip` says: `undefined` if it is not there, else the derives that it names, if any. */
export function skipList(owner: Pick<Field | Variant, "attributes">): string[] | undefined {
  const uses = owner.attributes.filter(({ name }) => name === "skip");
  if (uses.length === 0) return undefined;
  const lists = uses.map(({ args = [], loose }) => {
    const items = args.flatMap((meta) => (meta.kind === "array" ? meta.items : [meta]));
    const names = items.map((meta) =>
      meta.kind === "word" ? meta.name : meta.kind === "literal" ? String(meta.value) : "",
    );
    // In `@skip cached` the word is a remark, and in `@skip Debug` a derive.
    return loose && !names.every((name) => /^[A-Z]/.test(name)) ? [] : names;
  });
  return lists.some((names) => names.length === 0) ? [] : lists.flat();
}

/** Whether `@skip` leaves something out of any of the named derives. A bare `@skip` does. */
export function isSkipped(
  owner: Pick<Field | Variant, "attributes">,
  ...derives: string[]
): boolean {
  const names = skipList(owner);
  return (
    names !== undefined && (names.length === 0 || names.some((name) => derives.includes(name)))
  );
}
