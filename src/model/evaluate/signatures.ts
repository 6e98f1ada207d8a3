// The signature that `ReturnType`, `Parameters` and `infer` see, where it is not the one that is called.
import type { FunctionType, Parameter, Type } from "../types/model.ts";

export interface Signature {
  parameters: readonly Parameter[];
  returns: Type;
}

/** By the list of parameters, which every copy of a function type shares. */
const inferred = new WeakMap<readonly Parameter[], () => Signature>();

export function inferAs(signature: Signature, other: () => Signature): void {
  inferred.set(signature.parameters, other);
}

/** That of the last overload, with each type parameter replaced by its constraint. */
export function signatureOf(type: Pick<FunctionType, "parameters" | "returns">): Signature {
  const other = inferred.get(type.parameters);
  return other ? signatureOf(other()) : type;
}
