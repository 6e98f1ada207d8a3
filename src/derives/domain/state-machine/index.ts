import {
  defaultAttribute,
  defaultVariant,
  defineDerive,
  emptyValue,
  type Expression,
  MAX_INLINE_TESTS,
  quote,
  runtime,
  type Statement,
  THIS,
  type Variant,
  variantValue,
} from "../../../toolkit/index.ts";
import {
  checkNames,
  isOpaque,
  keyIn,
  keyOf,
  nameOf,
  switchOnVariant,
  throwUnknown,
} from "../../enums/lookup.ts";
import { changeMember, eventMembers, stateMachine } from "./events.ts";
import { stateDiagram } from "./mermaid.ts";
import { readStates, transitions, warnUnreachable } from "./states.ts";

export const StateMachine = defineDerive({
  name: "StateMachine",
  description:
    "static initial(), toMermaid(); canTransition(to), transition(to), nextStates(); next(event), events(), change(event)",
  staticsAreVariants: true,
  supports: ["enum"],
  attributes: [transitions, stateMachine, defaultAttribute],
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

      ${eventMembers(input, states, cx)};
      ${changeMember(input, cx)};

      /** The machine as a Mermaid state diagram. */
      static toMermaid(): string { return ${stateDiagram(distinct, initial)}; }
    `;
  },
});
