// The `changes` that `copy` and `default` take.
import type { DeriveInput, Field } from "../../model/types/model.ts";
import { type Expression, quote, type TypeNode } from "../quote.ts";
import { runtime } from "../runtime.ts";
import { publicNames } from "./classes.ts";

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
