// Reads `@transitions` into a graph of states.
import {
  attr,
  defineAttribute,
  type DeriveContext,
  type DeriveInput,
  didYouMean,
  listNames,
  type Meta,
  type Variant,
} from "../../../toolkit/index.ts";

export const transitions = defineAttribute("transitions", { variant: attr.raw().default([]) });

export interface State {
  name: string;
  variant: Variant;
  next: State[];
  /** Where each of its events leads. */
  events: Map<string, State>;
}

/** `"Open"`, `Open` or `Door.Open`. */
function targetName(meta: Meta): string | undefined {
  if (meta.kind === "literal") return String(meta.value);
  if (meta.kind === "word") return meta.name;
  const { source, start, end } = meta.span;
  const path = /^[\p{ID_Continue}$.\s]+\.\s*([\p{ID_Continue}$]+)$/u.exec(
    source.text.slice(start, end),
  );
  return meta.kind === "expression" ? path?.[1] : undefined;
}

/** The state of each variant. Variants with one value are one state. */
export function readStates(
  input: DeriveInput,
  cx: DeriveContext,
): { states: Map<Variant, State>; ok: boolean } {
  const byValue = new Map<unknown, State>();
  const states = new Map(
    input.variants.map((variant) => {
      const key = variant.discriminant ?? variant;
      if (!byValue.has(key))
        byValue.set(key, { name: variant.name, variant, next: [], events: new Map() });
      return [variant, byValue.get(key)!];
    }),
  );
  const byName = new Map(Array.from(states, ([{ name }, state]) => [name, state]));
  let ok = true;
  for (const [variant, { next, events }] of states) {
    const metas = cx
      .attribute(transitions, variant)
      .flatMap((meta) => (meta.kind === "array" || meta.kind === "object" ? meta.items : [meta]));
    const seen = new Set<State>();
    for (const written of metas) {
      const [event, meta] =
        written.kind === "pair" ? [written.name, written.value] : [undefined, written];
      const name = targetName(meta);
      const target =
        byName.get(name!) ??
        (typeof (meta as { value?: unknown }).value === "string" ? byValue.get(name) : undefined);
      if (name === undefined)
        cx.error(meta, "`@transitions` takes the names of states", {
          help: `write \`@transitions(${JSON.stringify(input.variants[0]!.name)})\``,
        });
      else if (!target) {
        const hint = didYouMean(name, byName.keys());
        cx.error(meta, `\`${input.name}\` has no state \`${name}\`${hint}`, {
          help: hint ? undefined : `its states are ${listNames(byName.keys())}`,
        });
      } else if (event !== undefined) {
        if (events.has(event))
          cx.error(written, `\`${variant.name}\` has the event \`${event}\` twice`, {
            help: "an event leads to one state: remove one",
          });
        events.set(event, target);
        if (!next.includes(target)) next.push(target);
      } else if (seen.has(target))
        cx.error(meta, `\`${target.name}\` is listed twice`, { help: "remove one" });
      else if (seen.add(target) && !next.includes(target)) next.push(target);
      ok &&= target !== undefined;
    }
  }
  return { states, ok };
}

export function warnUnreachable(states: State[], initial: State, cx: DeriveContext): void {
  const reached = new Set([initial]);
  for (const { next } of reached) for (const state of next) reached.add(state);
  for (const { name, variant } of states.filter((state) => !reached.has(state)))
    cx.warn(variant, `the state \`${name}\` cannot be reached from \`${initial.name}\``, {
      help: "name it in the `@transitions` of a state that can, or remove it",
    });
}
