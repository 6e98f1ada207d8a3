import { type DeriveInput, type Expression, quote, type TypeNode } from "../../toolkit/index.ts";

/** The parameters of a static that takes one argument for each type parameter, such as `forT: JsonReader<T>`. */
export function typeArguments(
  input: DeriveInput,
  typeOf: (name: string) => TypeNode,
  isOptional: boolean,
): { names: Expression[]; parameters: Expression[] } {
  const names = input.generics.map(({ name }) => quote.local(`for${name}`));
  const parameters = input.generics.map((generic, index) => ({
    ...names[index]!,
    optional: isOptional || generic.default !== undefined,
    typeAnnotation: { type: "TSTypeAnnotation" as const, typeAnnotation: typeOf(generic.name) },
  }));
  return { names, parameters };
}
