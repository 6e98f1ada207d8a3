// A type with no name outside its file, or with none at all, can be had from a field that has it.
import { objectOf, resolve } from "../model/types/factory.ts";
import type { DeriveInput, Field, Type } from "../model/types/model.ts";

/** How to write the types in `input`'s fields: a field's own by itself, and all of them by `id`. */
export function accessPaths(input: DeriveInput, self: string): Map<Type | string, string> {
  const paths = new Map<Type | string, string>();
  const queue: [Type, string][] = [];
  const addFields = (fields: readonly Field[], owner: string, isOwn: boolean): void => {
    // TypeScript's `private` does not stop an indexed access, but `#` does.
    for (const { name, type, optional } of fields.filter((field) => !field.private)) {
      const access = `${owner}[${JSON.stringify(name)}]`;
      const path = optional ? `globalThis.Exclude<${access}, undefined>` : access;
      if (isOwn && !paths.has(type)) paths.set(type, path);
      queue.push([type, path]);
    }
  };
  addFields(input.fields, self, true);
  for (const { fields, discriminant, type } of input.tag === undefined ? [] : input.variants) {
    const tagType = objectOf(type)?.fields.find(({ name }) => name === input.tag)?.type;
    // `Extract` would drop a variant whose tag has several values.
    if (typeof discriminant === "bigint" || !tagType || resolve(tagType).kind !== "literal")
      continue;
    const tag = `{ ${JSON.stringify(input.tag)}: ${JSON.stringify(discriminant)} }`;
    const variant = `globalThis.Extract<${self}, ${tag}>`;
    paths.set(type.id, variant);
    addFields(fields, variant, true);
  }
  for (const [type, path] of queue) {
    if (paths.has(type.id)) continue;
    paths.set(type.id, path);
    const inner = resolve(type);
    const item = (pattern: string): string => `(${path} extends ${pattern} ? Item : never)`;
    if (inner.kind === "array") queue.push([inner.element, `${path}[number]`]);
    else if (inner.kind === "set") queue.push([inner.element, item("Iterable<infer Item>")]);
    else if (inner.kind === "map") {
      queue.push([inner.key, item("Iterable<[infer Item, unknown]>")]);
      queue.push([inner.value, item("Iterable<[unknown, infer Item]>")]);
    } else if (inner.kind === "object" && type.kind !== "named")
      addFields(inner.fields, path, false);
    else if (inner.kind === "union") {
      const present = inner.members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
      if (present.length === 1) queue.push([present[0]!, `globalThis.NonNullable<${path}>`]);
    }
  }
  return paths;
}
