// The `cx` that derives and macros are given.
import type * as t from "@babel/types";
import { inferType } from "../model/infer.ts";
import { markOf } from "../model/marks.ts";
import type { Type } from "../model/types.ts";
import type { DeriveContext, MacroContext } from "../toolkit/index.ts";
import { readAttribute } from "./attributes.ts";
import { hasPrivateState, planFor } from "./blank.ts";
import { construct } from "./construct.ts";
import { labelOf, requestHelper } from "./helpers.ts";
import { describeFault } from "./report.ts";
import type { Destination } from "./unit.ts";

function macroContext(to: Destination, generator: string, builds: (() => void)[]): MacroContext {
  const { problems } = to.unit;
  const reader = to.self?.reader ?? to.unit.reader;
  const checkIsolation = (type: Type): void => {
    const refusal = type.kind === "named" && reader.refusal(type.name, type.definition.span.source);
    if (
      refusal &&
      !type.definition.isClass &&
      !type.definition.derives.includes(generator) &&
      type.span.source === to.span.source
    ) {
      problems.error(type, refusal, {
        help: `derive \`${generator}\` on it there, and export its companion`,
      });
    }
  };
  // A derive may pass something with no place by mistake; the request is still a true one.
  const placed = <P>(place: P): P =>
    place && ("span" in (place as object) || "source" in (place as object))
      ? place
      : (to.span as P);
  return {
    error: (place, message, advice) => problems.error(placed(place), message, advice),
    warn: (place, message, advice) => problems.warn(placed(place), message, advice),
    attribute: (definition, owner) => readAttribute(definition, owner, reader) as never,
    helper(name, key, build) {
      if (typeof key !== "string") checkIsolation(key);
      const hint = typeof key === "string" ? name : name + labelOf(key);
      return requestHelper(
        to,
        hint,
        JSON.stringify([name, typeof key === "string" ? key : [key.id]]),
        (helper) => builds.push(() => (helper.value = build())),
      );
    },
    typeOf(expression) {
      const mark = markOf(expression);
      return mark?.kind === "user"
        ? inferType(expression, reader.context(mark.scope), false)
        : undefined;
    },
  };
}

export function deriveContext(to: Destination, base: MacroContext): DeriveContext {
  const { input, reader } = to.self!;
  return {
    ...base,
    self: input.reference!,
    construct: (instance: t.Identifier, values, options) =>
      construct(to, instance, values, options?.empty ?? false),
    get isPlainClass() {
      const plan = input.isClass && planFor(input, reader);
      return (
        plan &&
        plan.isQuiet &&
        !input.closures.some(({ bound }) => bound) &&
        !plan.running.some(({ syntax }) => hasPrivateState(syntax))
      );
    },
  };
}

/** Runs a derive or a macro, and then the helpers that it asked for. What it throws is its own fault. */
export function generate<T>(
  to: Destination,
  kind: "derive" | "macro",
  name: string,
  hadErrors: boolean,
  run: (cx: MacroContext) => T,
): T | undefined {
  const { problems, registry } = to.unit;
  const errorCount = problems.errorCount;
  const builds: (() => void)[] = [];
  try {
    const result = run(macroContext(to, name, builds));
    for (const build of builds) build();
    return result;
  } catch (error) {
    // After an error in its input, a derive may well trip over what is missing.
    if (hadErrors || problems.errorCount > errorCount) return undefined;
    const { message, note } = describeFault(error, registry.setting.cwd);
    problems.error(to.span, `the ${kind} \`${name}\` failed: ${message}`, {
      note,
      help: `this is a fault in \`${name}\`, not in the code that uses it`,
    });
    return undefined;
  }
}
