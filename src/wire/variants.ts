// Whether each stored value of an enum still stands for the variant that it did.
import type { RecordedForm } from "../derives/serde/index.ts";
import { below, breaking, type Finding, MIGRATE } from "./findings.ts";
import { type Core, type Forms, has, open } from "./forms.ts";

interface Meaning {
  /** The step to the tag that holds it, or "". */
  path: string;
  name: string;
  /** What is written, and then the aliases. */
  values: unknown[];
}

function ownMeanings(core: Core, path = ""): Meaning[] {
  if (typeof core === "object" && "names" in core && core.names)
    return Object.entries(core.names).map(([name, values]) => ({ path, name, values }));
  return has(core, "values")
    ? core.values.map((value) => ({ path, name: `${value}`, values: [value] }))
    : [];
}

/** One of a form's values, which keeps its name. */
export function onlyValue(core: Core, value: string | number | boolean): Core {
  const holders = ownMeanings(core).filter(({ values }) => values.includes(value));
  return { values: [value], names: Object.fromEntries(holders.map(({ name }) => [name, [value]])) };
}

/** The members of a union each hold one variant, so only all of them together show a move. */
function meaningsIn(core: Core, forms: Forms): Meaning[] {
  if (!has(core, "oneOf")) return ownMeanings(core);
  const coreOf = (form: RecordedForm): Core => open(form, forms).core;
  return core.oneOf.map(coreOf).flatMap((member) => {
    const tags = Object.entries(has(member, "fields") ? member.fields : {})
      .map(([key, { type }]) => ownMeanings(coreOf(type), `.${key}`))
      .filter(({ length }) => length === 1);
    return [...meaningsIn(member, forms), ...tags.flat()];
  });
}

/** A value may pass to a new name, which is a rename, or by an alias to the heir of a variant that is gone. */
export function movedVariants(was: Core, is: Core, recorded: Forms, current: Forms): Finding[] {
  const [before, after] = [meaningsIn(was, recorded), meaningsIn(is, current)];
  return before.flatMap(({ path, name, values }) =>
    values.flatMap((value) => {
      const holders = (all: Meaning[]): Meaning[] =>
        all.filter((each) => each.path === path && each.values.includes(value));
      const isIn = (all: Meaning[], wanted: string): boolean =>
        all.some((each) => each.path === path && each.name === wanted);
      const heirs = holders(after);
      if (holders(before).some((each) => isIn(heirs, each.name))) return [];
      const heir = heirs.find(
        (each) => isIn(after, name) || (each.values[0] === value && isIn(before, each.name)),
      );
      if (!heir) return [];
      return below(
        path,
        breaking(
          `${JSON.stringify(value)} stood for \`${name}\`, and now stands for \`${heir.name}\``,
          `give each variant the value that it had, or ${MIGRATE}`,
        ),
      );
    }),
  );
}
