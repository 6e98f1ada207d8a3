// The members that only a machine with events, or with a `change` function, gets.
import {
  attr,
  defineAttribute,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Member,
  quote,
  resolve,
  runtime,
  type Statement,
  THIS,
  type Variant,
} from "../../../toolkit/index.ts";
import { isOpaque, nameOf, switchOnVariant, throwUnknown } from "../../enums/lookup.ts";
import type { State } from "./states.ts";

export const stateMachine = defineAttribute(
  "stateMachine",
  { type: attr.object({ change: attr.function().spanned().optional() }) },
  { yields: true },
);

/** A state that holds data cannot be made up. */
function enter({ name, tag }: DeriveInput, event: string, { variant }: State): Statement[] {
  if (tag === undefined) return quote.statements`return ${variant.value};`;
  if (!isOpaque(variant) && variant.fields.every(({ optional }) => optional))
    return quote.statements`return ${{ [tag]: variant.discriminant }};`;
  const message = `\`${event}\` leads \`${name}\` to \`${variant.name}\`, which holds data; make that state and pass it to \`transition\`, or use \`change\``;
  return quote.statements`throw new TypeError(${message});`;
}

export function eventMembers(
  input: DeriveInput,
  states: Map<Variant, State>,
  cx: DeriveContext,
): Member[] {
  const names = [...new Set([...states.values()].flatMap(({ events }) => [...events.keys()]))];
  if (names.length === 0) return [];
  const [from, event] = [quote.expression`from`, quote.expression`event`];
  const eventsOf: Expression = cx.helper(
    "eventsOf",
    input.type,
    () => quote.expression`function (from) {
      ${switchOnVariant(input, from, (variant) => quote.statements`return ${[...states.get(variant)!.events.keys()]};`)};
      ${throwUnknown(input, from, cx)};
    }`,
  );
  const refuse = quote.statements`throw ${runtime("refusedEvent")}(${input.name}, ${nameOf(input, THIS, cx)}, event, ${eventsOf}(this));`;
  const follow = (variant: Variant): Statement[] =>
    [...states.get(variant)!.events].flatMap(
      ([name, target]) =>
        quote.statements`if (${event} === ${name}) ${enter(input, name, target)};`,
    );
  return quote.members`
    /** The state that \`event\` leads to. If this state has no such event it throws, naming those that it has. @yields */
    next(event: ${names}): ${input.type} {
      ${switchOnVariant(input, THIS, follow)};
      ${refuse};
    }

    /** The events that this state has. @yields */
    events(): Array<${names}> { return ${eventsOf}(this); }
  `;
}

export function changeMember(input: DeriveInput, cx: DeriveContext): Member[] {
  const { change } = cx.attribute(stateMachine, input);
  if (!change?.value) return [];
  const written = cx.typeOf(change.value);
  const signature = written && resolve(written);
  const [event, returns] =
    signature?.kind === "function" ? [signature.parameters[1], resolve(signature.returns)] : [];
  if (returns?.kind === "builtin" && returns.name === "Promise")
    cx.error(change, "`change` must give the next state at once, not a promise of it", {
      help: "await what it needs first, and pass that as the event",
    });
  const type = event?.type ?? quote.type`unknown`;
  const isOptional = signature?.kind === "function" && (!event || event.optional);
  return quote.members`
    /** The state that the machine's \`change\` function gives, if it may follow this one. Otherwise it throws. @yields */
    change(event: ${isOptional ? [type, quote.type`void`] : type}): ${input.type} {
      return this.transition(${change.value}(this, event));
    }
  `;
}
