import { factoryOf } from "../../model/types/factory.ts";
import type { Type } from "../../model/types/model.ts";
import { remember } from "../../syntax/lazy.ts";
import { childTypes } from "../walk.ts";

const known = new WeakMap<object, Map<string, string[]>>();

/** The type parameters that a type mentions, in the order in which they are first met. */
export function parameterNames(root: Type): string[] {
  const results = remember(known, factoryOf(root), () => new Map<string, string[]>());
  return remember(results, root.id, () => {
    const reached = new Map([[root.id, root]]);
    const names: string[] = [];
    for (const type of reached.values()) {
      if (type.kind === "parameter" && !names.includes(type.name)) names.push(type.name);
      if (results.get(type.id)?.length !== 0)
        for (const child of childTypes(type)) reached.set(child.id, child);
    }
    // No part of a type without parameters has any, so none of them is searched again.
    if (names.length === 0) for (const id of reached.keys()) results.set(id, names);
    return names;
  });
}
