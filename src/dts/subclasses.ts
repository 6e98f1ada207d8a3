// A subclass's `fieldNames` or `toJSON` need not fit its parent's, and TypeScript insists that it does.
import type { Augmentation } from "./section.ts";
import type { Signature } from "./signatures.ts";

/** Nothing can call it, so it adds nothing to what the member accepts; and it fits every signature. */
const BRIDGE = {
  text: "(this: never, ...args: any[]): any",
  docs: ["/** Not callable: it lets the next signature differ from the superclass's. */"],
};

/** A signature without the differences that TypeScript allows between a subclass and its parent. */
function outline({ text, isStatic }: Signature, { path }: Augmentation): string {
  const own = new RegExp(`(?<![\\w$.])${path.at(-1)!.replaceAll("$", "\\$")}(?![\\w$[])`, "g");
  const loose = text.replace(/\?: (globalThis\.)?Partial<\{.*\}>\): /, "?): ");
  // The parameters of functions in a namespace are compared strictly, unlike those of methods.
  const start = isStatic ? loose.lastIndexOf("): ") + 1 : 0;
  return loose.slice(0, start) + loose.slice(start).replace(own, "\0");
}

export function withBridges(
  own: Augmentation,
  byPlace: ReadonlyMap<string, Augmentation>,
): Augmentation {
  if (own.ancestors.length === 0) return own;
  const ancestors = own.ancestors.flatMap(({ place }) => byPlace.get(place) ?? []);
  // The signatures of a class from another package or project are not at hand, so any may differ.
  const foreign = own.ancestors.flatMap(({ place, derives }) =>
    byPlace.has(place) ? [] : derives,
  );
  const isTwin = (a: Signature, b: Signature): boolean =>
    a.key === b.key && a.isStatic === b.isStatic;
  const outlines = (of: Augmentation, signature: Signature): string =>
    of.signatures
      .filter((each) => isTwin(each, signature))
      .map((each) => outline(each, of))
      .join("\n");
  const signatures = own.signatures.flatMap((signature) => {
    const isFirst = own.signatures.find((each) => isTwin(each, signature)) === signature;
    const differs = (ancestor: Augmentation): boolean =>
      !["", outlines(own, signature)].includes(outlines(ancestor, signature));
    const mayDiffer = foreign.includes(signature.derive) || ancestors.some(differs);
    const needsBridge = isFirst && signature.kind === "method" && mayDiffer;
    return needsBridge ? [{ ...signature, ...BRIDGE }, signature] : [signature];
  });
  return { ...own, signatures };
}
