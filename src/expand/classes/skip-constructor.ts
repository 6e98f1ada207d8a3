// The one way in which derives get an instance without repeating the effects of making one.
//
// - Where constructors and initialisers only store values, `new` is called as it is.
// - Otherwise they are edited to leave their effects out while their class is being built blank.
// - A superclass that we cannot edit is not run, but for a new value that needs its unknown state.
import { imported, RUNTIME } from "../../model/marks.ts";
import type { DeriveInput } from "../../model/types/model.ts";
import { type Expression, quote } from "../../toolkit/index.ts";
import { dummyArguments, guardLineage, keyedInitializers } from "./guard.ts";
import { helperOf } from "../link/helpers.ts";
import type { Plan } from "./plan.ts";
import type { Destination } from "../file-expansion.ts";

/**
 * What stands in for the superclass that is cut off. A copy gets that superclass's state from its
 * source. A new value can get it only from the superclass, which is run if it needs no arguments.
 */
function baseInstance({ running, cut }: Plan, self: Expression, isCopy: boolean): Expression {
  const { constructor, superArguments } = running.at(-1)!.syntax;
  const takesNoArguments = superArguments?.length === 0;
  const isRun =
    cut === "unknown" &&
    !isCopy &&
    (takesNoArguments || running.every(({ syntax }) => !syntax.constructor));
  return isRun
    ? quote.expression`${imported(RUNTIME, "superInstance")}(${self}, ${running.length - 1}, ${Boolean(constructor)})`
    : quote.expression`${imported(RUNTIME, "emptyInstance")}(${self}.prototype)`;
}

/** An expression for an instance whose fields are yet to be assigned. */
export function blankInstance(
  plan: Plan,
  input: DeriveInput,
  to: Destination,
  source: Expression | undefined,
): Expression {
  const { running, cut, needsConstructor } = plan;
  const self = input.reference!;
  const base = cut ? [baseInstance(plan, self, source !== undefined)] : [];
  if (base[0] && !needsConstructor) return base[0];
  guardLineage(plan, to);
  const created = quote.expression`new Class(...${dummyArguments(running, running.at(-1)!.parent)})`;
  const unhooked = quote.expression`${imported(RUNTIME, "withoutSuper")}(Class, ${running.length - 1}, base, () => ${created})`;
  const made = cut ? unhooked : created;
  const hasKeyed = running.some((model) => keyedInitializers(model).length > 0);
  const parameters = ["Class", ...(cut ? ["base"] : []), ...(hasKeyed ? ["source"] : [])];
  const helper = helperOf(
    to,
    `blank ${input.name}`,
    `blank ${input.type.id}`,
    quote.expression`function (...${parameters.map(quote.global)}) {
      const outer = ${imported(RUNTIME, "beginBlank")}(Class);
      try {
        return ${hasKeyed ? quote.expression`${imported(RUNTIME, "withKeyedFrom")}(source, () => ${made})` : made};
      } finally {
        ${imported(RUNTIME, "endBlank")}(outer);
      }
    }`,
  );
  // The class is handed over, as its name outside it is not bound while its statics are made.
  return quote.expression`${helper}(${self}, ...${base}, ...${hasKeyed && source ? [source] : []})`;
}
