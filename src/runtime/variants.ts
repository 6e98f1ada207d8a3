import { listed, shown } from "./messages.ts";
import { type Bag, isObject } from "./values.ts";

/** A handler for every variant, or for some and `_` for the rest. */
export type MatchHandlers<Variants, Result> =
  | { [Name in keyof Variants]: (value: Variants[Name]) => Result }
  | ({ [Name in keyof Variants]?: (value: Variants[Name]) => Result } & {
      _: (value: Variants[keyof Variants]) => Result;
    });

export function unknownVariant(
  type: string,
  value: unknown,
  names: string[],
  tag?: string,
): TypeError {
  const found =
    tag !== undefined && isObject(value)
      ? `an object whose \`${tag}\` is ${shown(value[tag])}`
      : shown(value);
  return new TypeError(
    `expected a variant of \`${type}\`, found ${found}; it has ${listed(names)}`,
  );
}

/** What every object inherits, such as `toString`, is no handler. */
export function hasHandler(handlers: Bag | undefined, name: string): boolean {
  const handler = handlers?.[name];
  if (typeof handler !== "function") return false;
  return !(name in Object.prototype) || Object.hasOwn(handlers!, name);
}

export function checkHandlers(type: string, handlers: Bag | undefined, names: string[]): void {
  if (!names.includes("_") && hasHandler(handlers, "_")) return;
  if (names.every((name) => hasHandler(handlers, name))) return;
  const missing = names.filter((name) => !hasHandler(handlers, name));
  throw new TypeError(`\`match\` on \`${type}\` has no handler for ${listed(missing)}`);
}

export const refusedTransition = (type: string, from: string, to: string, next: string[]): Error =>
  new Error(
    `\`${type}\` cannot go from \`${from}\` to \`${to}\`; ${next.length > 0 ? `it can go to ${listed(next)}` : `\`${from}\` is a final state`}`,
  );

export const refusedEvent = (type: string, from: string, event: unknown, events: string[]): Error =>
  new Error(
    `\`${type}\` has no event ${typeof event === "string" ? `\`${event}\`` : shown(event)} in the state \`${from}\`; ${events.length > 0 ? `there it has ${listed(events)}` : "that state has none"}`,
  );
