import {
  attr,
  defaultAttribute,
  defaultVariant,
  defineAttribute,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  didYouMean,
  emptyValue,
  type Expression,
  listNames,
  MAX_INLINE_TESTS,
  type Meta,
  quote,
  runtime,
  type Statement,
  THIS,
  type Variant,
  variantValue,
} from "../../toolkit/index.ts";
import {
  checkNames,
  isOpaque,
  keyIn,
  keyOf,
  nameOf,
  switchOnVariant,
  throwUnknown,
} from "../enums/lookup.ts";
import { stateDiagram } from "./mermaid.ts";

const transitions = defineAttribute("transitions", { variant: attr.raw().default([]) });

interface State {
  name: string;
  variant: Variant;
  next: State[];
}

/** `"Open"`, `Open` or `Door.Open`. */
function targetName(meta: Meta): string | undefined {
  if (meta.kind === "literal") return String(meta.value);
  if (meta.kind === "word") return meta.name;
  const { node } = meta;
  return meta.kind === "expression" &&
    node.type === "MemberExpression" &&
    !node.computed &&
    node.property.type === "Identifier"
    ? node.property.name
    : undefined;
}

/** The state of each variant. Variants with one value are one state. */
function readStates(
  input: DeriveInput,
  cx: DeriveContext,
): { states: Map<Variant, State>; ok: boolean } {
  const byValue = new Map<unknown, State>();
  const states = new Map(
    input.variants.map((variant) => {
      const key = variant.discriminant ?? variant;
      if (!byValue.has(key)) byValue.set(key, { name: variant.name, variant, next: [] });
      return [variant, byValue.get(key)!];
    }),
  );
  const byName = new Map(Array.from(states, ([{ name }, state]) => [name, state]));
  let ok = true;
  for (const [variant, { next }] of states) {
    const metas = cx
      .attribute(transitions, variant)
      .flatMap((meta) => (meta.kind === "array" ? meta.items : [meta]));
    const seen = new Set<State>();
    for (const meta of metas) {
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
      } else if (seen.has(target))
        cx.error(meta, `\`${target.name}\` is listed twice`, { help: "remove one" });
      else if (seen.add(target) && !next.includes(target)) next.push(target);
      ok &&= target !== undefined;
    }
  }
  return { states, ok };
}

function warnUnreachable(states: State[], initial: State, cx: DeriveContext): void {
  const reached = new Set([initial]);
  for (const { next } of reached) for (const state of next) reached.add(state);
  for (const { name, variant } of states.filter((state) => !reached.has(state)))
    cx.warn(variant, `the state \`${name}\` cannot be reached from \`${initial.name}\``, {
      help: "name it in the `@transitions` of a state that can, or remove it",
    });
}

export const StateMachine = defineDerive({
  name: "StateMachine",
  description: "static initial(), toMermaid(); canTransition(to), transition(to), nextStates()",
  staticsAreVariants: true,
  supports: ["enum"],
  attributes: [transitions, defaultAttribute],
  expand(input, cx) {
    const first = defaultVariant(input.variants, cx) ?? input.variants[0];
    if (!first)
      return cx.error(
        input,
        `\`StateMachine\` needs a state, and \`${input.name}\` has no variants`,
      );
    checkNames(input, cx);
    const { states, ok } = readStates(input, cx);
    const [distinct, initial] = [[...new Set(states.values())], states.get(first)!];
    if (ok) warnUnreachable(distinct, initial, cx);

    const { type, tag } = input;
    const start =
      tag !== undefined && isOpaque(first)
        ? emptyValue(first.type, cx, first)
        : variantValue(first, tag, cx);
    const keysAfter = (variant: Variant): Expression[] =>
      states.get(variant)!.next.map((state) => keyOf(state.variant));
    const allows = (variant: Variant): Statement[] => {
      const keys = keysAfter(variant);
      return keys.length > MAX_INLINE_TESTS
        ? quote.statements`return ${keys}.includes(to);`
        : quote.statements`return ${quote.join(
            "||",
            keys.map((key) => quote.expression`to === ${key}`),
            false,
          )};`;
    };
    const canGo = cx.helper(
      "canGo",
      type,
      () => quote.expression`function (from, to) {
      ${switchOnVariant(input, quote.expression`from`, allows)};
      return false;
    }`,
    );
    const after = cx.helper(
      "after",
      type,
      () => quote.expression`function (from) {
      ${switchOnVariant(input, quote.expression`from`, (variant) => quote.statements`return ${keysAfter(variant)};`)};
      ${throwUnknown(input, quote.expression`from`, cx)};
    }`,
    );
    const TO = quote.expression`to`;
    // A state with data cannot be made up, so a union's states go by their tags.
    const key = tag === undefined ? type : quote.type`${type}[${tag}]`;
    const nextName = nameOf(
      input,
      tag === undefined
        ? quote.expression`next`
        : quote.expression`${{ [tag]: quote.expression`next` }}`,
      cx,
    );
    return quote.members`
      /** The state to start in. */
      static initial(): ${type} { return ${start}; }

      /** Whether \`to\` may follow this state. */
      canTransition(to: ${tag === undefined ? type : [type, key]}): boolean {
        return ${canGo}(this, ${tag === undefined ? TO : quote.expression`${keyIn(input, TO)} ?? to`});
      }

      /** \`to\`, if it may follow this state. Otherwise it throws, naming the states that may. */
      transition<To extends ${type}>(to: To): To {
        if (${canGo}(this, ${keyIn(input, TO)})) return to;
        throw ${runtime("refusedTransition")}(${input.name}, ${nameOf(input, THIS, cx)}, ${nameOf(input, TO, cx)}, ${after}(this).map((next) => ${nextName}));
      }

      /** The states that may follow this one. */
      nextStates(): Array<${key}> { return ${after}(this); }

      /** The machine as a Mermaid state diagram. */
      static toMermaid(): string { return ${stateDiagram(distinct, initial)}; }
    `;
  },
});
