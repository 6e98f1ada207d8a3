// What the derives that make instances have in common.
import {
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  type FieldValue,
  quote,
  skipList,
  type Statement,
  type TypeNode,
} from "../../toolkit/index.ts";
import { runtime } from "./code.ts";
import { publicNames } from "./rest.ts";

/** A bare `@skip` says that a field is no part of the value, and a copy still needs it. */
export const isLeftBehind = (field: Field, derive: string): boolean =>
  skipList(field)?.includes(derive) ?? false;

/** What a copy takes from its source. Functions that use `this` are made again instead. */
export const carriedFields = (input: DeriveInput, derive: string): Field[] =>
  [...input.fields, ...input.closures.filter(({ bound }) => !bound)].filter(
    (field) => !isLeftBehind(field, derive),
  );

/** For an optional field, a test for whether `source` has it, so that a copy has the same keys. */
export const presenceIn = (source: Expression, field: Field): Expression | undefined =>
  field.optional && !field.private && !field.initializer
    ? quote.expression`${field.name} in ${source}`
    : undefined;

/** The fields that `changes` can name. `#count` goes by `count`, unless a public field does. */
export function changeableFields({ fields }: DeriveInput): Set<Field> {
  const taken = new Set(publicNames(fields));
  return new Set(fields.filter((field) => !field.private || !taken.has(field.name)));
}

export const changesType = (input: DeriveInput): TypeNode =>
  quote.type`Partial<${Object.fromEntries([...changeableFields(input)].map((field) => [field.name, field.type]))}>`;

/** `changes.name`, where a name that every object inherits counts only if it was given. */
export const changeTo = (changes: Expression, { name }: Field): Expression =>
  name in Object.prototype
    ? quote.expression`${changes} && ${runtime("getOwn")}(${changes}, ${name})`
    : quote.expression`${changes}?.${name}`;

/**
 * The body of a static that makes an instance. Called on a subclass, it gives one of the subclass.
 * `finish` runs once the instance has its class, and may still change it.
 */
export function returnInstance(
  input: DeriveInput,
  cx: DeriveContext,
  derive: string,
  values: (instance: Expression) => FieldValue[],
  finish: (instance: Expression) => Statement[] = () => [],
): Statement[] {
  const instance = quote.local("instance");
  const { create, assign, lock } = cx.construct(instance, values(instance));
  return quote.statements`
    let ${instance} = ${create};
    ${assign};
    if (this !== ${cx.self}) ${instance} = ${runtime("asSubclass")}(this, ${instance}, ${derive}, ${cx.isPlainClass});
    ${finish(instance)};
    ${lock};
    return ${instance};
  `;
}
