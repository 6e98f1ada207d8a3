// `@init` marks the methods that finish an instance, since derives skip its constructor.
import * as t from "@babel/types";
import { isInitMethod } from "../../model/input/class-syntax.ts";
import { hasOwnAttribute } from "../../model/input/derive-facts.ts";
import { marked } from "../../model/marks.ts";
import type { DeriveInput, Method } from "../../model/types/model.ts";
import { identifier, member } from "../../syntax/nodes.ts";
import {
  attr,
  defineAttribute,
  type Expression,
  quote,
  type Statement,
} from "../../toolkit/index.ts";
import type { Destination, Unit } from "../file-expansion.ts";
import { lineageOf } from "./expose.ts";

export const initAttribute = defineAttribute("init", { method: attr.flag() }, { yields: true });

type Hook = { method: Method; owner: DeriveInput };

/** Those of superclasses first. A public one that is overridden is called once. */
export function initMethods(input: DeriveInput, { reader }: Pick<Unit, "reader">): Hook[] {
  const hooks = new Map<string | Method, Hook>();
  for (const owner of lineageOf(input, { reader }).reverse()) {
    if (hasOwnAttribute(reader.derivesOn(owner), "init")) return [];
    for (const method of owner.methods.filter(isInitMethod))
      hooks.set(method.private ? method : method.name, { method, owner });
  }
  return [...hooks.values()];
}

export function checkInitMethods(input: DeriveInput, unit: Unit): void {
  for (const method of input.methods) {
    const attribute = method.attributes.find(({ name }) => name === "init");
    if (!attribute || attribute.loose || method.inherited) continue;
    const fault = !input.isClass
      ? "belongs to no class"
      : method.static
        ? "is static"
        : method.kind !== "method"
          ? "is an accessor"
          : method.parameters.some(({ optional, rest }) => !optional && !rest) && "needs arguments";
    if (fault)
      unit.problems[attribute.spelling === "doc" ? "warn" : "error"](
        attribute,
        `\`@init\` cannot call \`${method.name}\`, which ${fault}`,
        {
          help: "put it on an instance method that takes no arguments",
        },
      );
  }
}

function callOf({ method, owner }: Hook, instance: Expression): Statement[] {
  const property: t.PrivateName = { type: "PrivateName", id: identifier(method.name) };
  const callee = method.private
    ? marked<Expression>(
        { type: "MemberExpression", object: instance, property, computed: false },
        { kind: "private", owner: owner.node as t.Class },
      )
    : member(instance, method.name);
  return quote.statements`${callee}();`;
}

/** The methods that derives write to finish an instance. */
export function initializerNames(input: DeriveInput, { reader }: Pick<Unit, "reader">): string[] {
  const names = new Set<string>();
  for (let each: DeriveInput | undefined = input; each; each = each.superclass?.definition)
    for (const { initializer } of reader.derivesOn(each)) if (initializer) names.add(initializer);
  return [...names];
}

const initializerCalls = (instance: Expression, { self }: Destination): Statement[] =>
  initializerNames(self!.input, self!).flatMap((name) => quote.statements`${instance}.${name}();`);

/** The calls for an instance whose constructor has not run. */
export const initCalls = (instance: Expression, to: Destination): Statement[] => [
  ...initializerCalls(instance, to),
  ...initMethods(to.self!.input, to.self!).flatMap((hook) => callOf(hook, instance)),
];

/** What `cx.init` does. MobX refuses to observe an object twice, and follows later assignments by itself. */
export function initCallsAfterConstructor(
  instance: Expression,
  isChanged: boolean,
  to: Destination,
): Statement[] {
  const { input, reader } = to.self!;
  const syntaxes = lineageOf(input, { reader }).flatMap(
    (each) => reader.classModel(each)?.syntax ?? [],
  );
  const due = initMethods(input, { reader }).flatMap((hook) => {
    const name = `${hook.method.private ? "#" : ""}${hook.method.name}`;
    const isCalled = syntaxes.some(({ calls }) => calls.has(name));
    const observes = syntaxes.some(({ observers }) => observers.has(name));
    return isCalled && (observes || !isChanged) ? [] : callOf(hook, instance);
  });
  return [...(isChanged ? initializerCalls(instance, to) : []), ...due];
}
