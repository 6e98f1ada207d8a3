// The `cx` that derives and macros are given.
import type * as t from "@babel/types";
import { BUILT_IN_DERIVES } from "../derives/index.ts";
import { constantData } from "../model/evaluate/constant-data.ts";
import { markOf } from "../model/marks.ts";
import type { Type } from "../model/types/model.ts";
import type { DeriveContext, MacroContext } from "../toolkit/index.ts";
import { asValue } from "../toolkit/splice.ts";
import { readAttribute } from "./check/attributes.ts";
import { hasPrivateState, planFor } from "./classes/plan.ts";
import { construct } from "./classes/construct.ts";
import { initCallsAfterConstructor, initializerNames, initMethods } from "./classes/init.ts";
import { describeFault } from "./diagnostics/fault.ts";
import { labelOf, requestHelper } from "./link/helpers.ts";
import type { Destination } from "./file-expansion.ts";
import { inferType } from "../model/evaluate/context.ts";
import { TooLarge } from "../model/types/factory.ts";

function worded(message: unknown): string {
  if (typeof message === "string") return message;
  throw new TypeError("`cx.error` and `cx.warn` take a place, such as a field, and then a message");
}

export function macroContext(
  to: Destination,
  generator: string,
  builds: (() => void)[],
): MacroContext {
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
    typeof place === "object" &&
    place &&
    ("span" in (place as object) || "source" in (place as object))
      ? place
      : (to.span as P);
  // Two authors may pick one name for different helpers.
  const author = BUILT_IN_DERIVES.some(({ name }) => name === generator) ? "" : generator;
  return {
    isolated: reader.options.isolated,
    error: (place, message, advice) => problems.error(placed(place), worded(message), advice),
    warn: (place, message, advice) => problems.warn(placed(place), worded(message), advice),
    attribute(definition, owner) {
      if (!definition?.places || !owner?.attributes)
        throw new TypeError(
          "`cx.attribute` takes what `defineAttribute` gave, and then the input, a field, a variant or a method",
        );
      return readAttribute(
        definition,
        owner,
        reader,
        to.self && reader.derivesOn(to.self.input),
      ) as never;
    },
    helper(name, key, build) {
      if (typeof build !== "function")
        throw new TypeError(
          "`cx.helper` takes a name, a key and a function that builds the helper",
        );
      const [type, variation] =
        typeof key === "string" ? [undefined, key] : "id" in key ? [key, ""] : key;
      if (type) checkIsolation(type);
      return requestHelper(
        to,
        type ? name + labelOf(type) : name,
        JSON.stringify([author, name, type?.id, variation]),
        (helper) => builds.push(() => (helper.value = asValue(build()))),
      );
    },
    typeOf(expression) {
      const mark = markOf(expression);
      return mark?.kind === "user"
        ? inferType(expression, reader.context(mark.scope), false)
        : undefined;
    },
    constantOf(node) {
      const mark = markOf(node);
      // An initialiser may name a constructor's parameter, which hides any constant of that name.
      return mark?.kind === "user" && !mark.parameters?.size
        ? constantData(reader.constants, { node, scope: mark.scope })
        : undefined;
    },
  };
}

export function deriveContext(to: Destination, base: MacroContext): DeriveContext {
  const { input, reader } = to.self!;
  // All derives see the same lists, so one that sorted them in place would change the others' code.
  for (const list of [input.fields, input.variants, input.methods]) Object.freeze(list);
  return {
    ...base,
    self: input.reference!,
    construct: (instance: t.Identifier, values, options) =>
      construct(to, instance, values, options),
    init: (instance, isChanged) => initCallsAfterConstructor(instance, isChanged, to),
    get isPlainClass() {
      const plan = input.isClass && planFor(input, reader);
      return (
        plan &&
        plan.isQuiet &&
        initMethods(input, { reader }).length + initializerNames(input, { reader }).length === 0 &&
        !input.closures.some(({ bound }) => bound) &&
        !plan.running.some(({ syntax }) => hasPrivateState(syntax))
      );
    },
  };
}

/** Enough to find the other errors of an ordinary type, without waiting for all the code of a vast one. */
const HELPERS_AFTER_ERROR = 200;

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
    let allowance = HELPERS_AFTER_ERROR;
    for (const build of builds) {
      if ((hadErrors || problems.errorCount > errorCount) && allowance-- === 0) return undefined;
      build();
    }
    return result;
  } catch (error) {
    if (error instanceof TooLarge) throw error;
    // After an error in its input, a derive may well trip over what is missing.
    if (hadErrors || problems.errorCount > errorCount) return undefined;
    const { message, note } = describeFault(error, registry.setting);
    problems.error(to.span, `the ${kind} \`${name}\` failed: ${message}`, {
      note,
      help: `this is a fault in \`${name}\`, not in the code that uses it`,
    });
    return undefined;
  }
}
