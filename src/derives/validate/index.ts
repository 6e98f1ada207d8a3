import { defineDerive, type Expression, quote, runtime } from "../../toolkit/index.ts";
import { check } from "../check/index.ts";
import { typeArguments } from "../serde/generics.ts";
import type { Site } from "./cases.ts";
import { definitionFaults, faultFinders } from "./faults.ts";
import { guards, isDefinition } from "./is.ts";
import { cycleGuard, holdsCycle } from "./shapes.ts";

export const Validate = defineDerive({
  name: "Validate",
  description: "static is, validate and assert: a type guard and the issues of a value in memory",
  attributes: [check],
  followsSubclasses: "always",
  listsFieldsIn: "is",
  yields: true,
  expand(input, cx) {
    const { self } = cx;
    const { type, generics } = input;
    const [guard, finder] = [guards(cx, input, {}), faultFinders(cx, input, {})];
    const { names, parameters } = typeArguments(
      input,
      (name) => quote.type`import("derive.macro/runtime").Guard<${quote.global(name)}>`,
      true,
    );
    // With no guard to go by, a type parameter is checked as its constraint, if that can be.
    const given = (
      site: Site,
      from: (name: Expression, text: string) => Expression,
    ): Expression[] =>
      generics.map(({ name, constraint }, index) => {
        const quiet = { ...cx, error: () => {} };
        const fallback =
          constraint && site.parametersIn(constraint).length === 0
            ? site.withContext(quiet).callback(constraint)
            : runtime("isAnything");
        return quote.expression`${from(names[index]!, name)} ?? ${fallback}`;
      });
    const listed = (list: Expression[]): Expression[][] => (list.length > 0 ? [list] : []);
    const forIs = given(guard, (name) => quote.expression`${runtime("guardFor")}(${name})`);
    const forFaults = given(
      finder,
      (name, text) => quote.expression`${runtime("faultFinderFor")}(${name}, ${text})`,
    );
    const [is, faults] = [quote.expression`${self}["~is"]`, quote.expression`${self}["~faults"]`];
    const variables = (site: Site): Expression[] =>
      generics.map(({ name }) => site.parameter(name));
    const holds = holdsCycle(type)
      ? quote.expression`${runtime("checkWhole")}(${is}, value, ...${listed(forIs)})`
      : quote.expression`${is}(value, 0, ...${forIs})`;
    // The statics work when passed as callbacks, and on subclasses.
    const isValid = input.isClass
      ? quote.expression`${holds} && (this === ${self} || ${runtime("isOfReceiver")}(value, this, ${self}))`
      : holds;
    const call = (name: string): Expression =>
      input.isClass
        ? quote.expression`${self}.${name}.call(this, value, ...${names})`
        : quote.expression`${self}.${name}(value, ...${names})`;
    return quote.members`
      /** Whether a value in memory is of this type and meets its rules. */
      static is(value: unknown, ...${parameters}): value is ${type} {
        return ${isValid};
      }
      /** Every fault of a value in memory, up to 100, with paths in field names. */
      static validate(value: unknown, ...${parameters}): import("derive.macro/runtime").Issue[] {
        return ${call("is")} ? [] : ${runtime("issuesIn")}(${faults}, value, ...${listed(forFaults)});
      }
      /** The value itself, if it is valid. Otherwise it throws a \`ValidationError\` with every fault. */
      static assert(value: unknown, ...${parameters}): ${type} {
        return ${runtime("asserted")}(value, ${call("validate")});
      }
      /** @internal */
      static "~is"(value, depth, ...${variables(guard)}) {
        ${cycleGuard(type, guard, is, variables(guard))};
        ${isDefinition(input, guard)};
      }
      /** @internal */
      static "~faults"(value, depth, ...${variables(finder)}) {
        ${cycleGuard(type, finder, faults, variables(finder))};
        ${definitionFaults(input, finder)};
      }
    `;
  },
});
