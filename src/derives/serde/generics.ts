import {
  type DeriveInput,
  type Expression,
  type Identifier,
  quote,
  type TypeNode,
} from "../../toolkit/index.ts";

export const typedParameter = (
  name: Identifier,
  type: TypeNode,
  optional: boolean,
): Identifier => ({
  ...name,
  optional,
  typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: type },
});

/** The parameters of a static that takes one argument for each type parameter, such as `forT: JsonReader<T>`. */
export function typeArguments(
  input: DeriveInput,
  typeOf: (name: string) => TypeNode,
  isOptional: boolean,
): { names: Expression[]; parameters: Expression[] } {
  const names = input.generics.map(({ name }) => quote.local(`for${name}`));
  const parameters = input.generics.map(({ name, default: fallback }, index) =>
    typedParameter(names[index]!, typeOf(name), isOptional || fallback !== undefined),
  );
  return { names, parameters };
}
