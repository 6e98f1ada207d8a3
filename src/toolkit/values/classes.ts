// What a derive needs to know of a class. An instance may have more than its class declares: a
// subclass's fields, or an unknown parent's.
import { userName } from "../../model/marks.ts";
import { factoryOf, leavesOf, resolve } from "../../model/types/factory.ts";
import type { DeriveInput, Field, NamedType, Type } from "../../model/types/model.ts";
import type { DeriveContext, MacroContext } from "../define.ts";
import { type Expression, quote, type Statement } from "../quote.ts";
import { skipList } from "../skip.ts";

/** A class and its ancestors whose source is known, nearest first. */
export const lineageOf = (input: DeriveInput | undefined): DeriveInput[] =>
  input ? [input, ...lineageOf(input.superclass?.definition)] : [];

/** Whether a class has `member`, by hand or from `derive`, itself or by inheritance. */
export const hasMember = (input: DeriveInput, member: string, derive: string): boolean =>
  [...input.methods, ...input.closures].some(({ name }) => name === member) ||
  lineageOf(input).some(({ derives }) => derives.includes(derive));

/** Whether a class has state that only `member` could reach, and surely lacks that member. */
export const isClosed = (input: DeriveInput, member: string, derive: string): boolean =>
  !input.open && input.fields.some((field) => field.private) && !hasMember(input, member, derive);

/** The value that a type's name, such as `Temporal.Instant`, stands for where it was written. */
export function valueNamed(type: NamedType): Expression {
  const written = /^[\w$.]+(<|$)/.test(type.text) ? type : type.definition.type;
  const scope = factoryOf(type).scopeOf(written);
  const [first, ...path] = written.text.replace(/<[^]*/, "").split(".");
  const root = scope ? userName(first!, scope) : quote.global(first!);
  return path.reduce<Expression>((holder, key) => quote.expression`${holder}.${key}`, root);
}

export const allowsUndefined = (type: Type): boolean =>
  leavesOf(type).some((leaf) =>
    /^(undefined|unknown|parameter|unreadable)$/.test(resolve(leaf).kind),
  );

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

/** The names of the fields that are not `#private`. */
export const publicNames = (fields: readonly Field[]): string[] =>
  fields.filter((field) => !field.private).map(({ name }) => name);

/** The names that the generated code sees to, so that the runtime passes over them. */
export const knownKeys = (type: Type, fields: readonly Field[], cx: MacroContext): Expression =>
  publicNames(fields).length === 0
    ? quote.expression`[]`
    : cx.helper("keysOf", type, () => quote.expression`${publicNames(fields)}`);

/** The same for a class, with its arrow fields. */
export const classKeys = (input: DeriveInput, cx: MacroContext): Expression =>
  knownKeys(input.type, [...input.fields, ...input.closures], cx);

/** Whether even the class's own instances have more, as those of an `Error` do. */
export const alwaysHasRest = (input: DeriveInput): boolean =>
  input.open || lineageOf(input).at(-1)!.superclass !== undefined;

/** Runs `code` for the instances that have more than the class declares. */
export const whenRest = (input: DeriveInput, cx: DeriveContext, code: Statement[]): Statement[] =>
  alwaysHasRest(input) ? code : quote.statements`if (this.constructor !== ${cx.self}) ${code};`;

/** Whether a copy of an instance's properties works as the instance does, as far as the class shows. */
export const hasOnlyPublicState = (input: DeriveInput): boolean =>
  !alwaysHasRest(input) && ![...input.fields, ...input.methods].some((member) => member.private);
