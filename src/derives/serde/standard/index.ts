// The `"~standard"` member of `Deserialize`.
import {
  deferredType,
  type DeriveInput,
  type Expression,
  type Generic,
  isPrimitive,
  lineageOf,
  type Member,
  quote,
  runtime,
} from "../../../toolkit/index.ts";
import type { Site } from "../format/site.ts";
import { testOf } from "../format/tests.ts";
import { inputTypeOf } from "./input-type.ts";

export { acceptInstance } from "./instances.ts";

/** With no argument to go by, a type parameter is read as its default or a primitive constraint, or else as any JSON. */
function standardReader({ default: fallback, constraint }: Generic, site: Site): Expression {
  const type =
    fallback ?? (constraint && isPrimitive(constraint) && testOf(constraint, site) && constraint);
  return type && site.parametersIn(type).length === 0 ? site.callback(type) : runtime("readJson");
}

export function standardMember(input: DeriveInput, site: Site, receiver: Expression[]): Member[] {
  const readers = input.generics.map((each) => standardReader(each, site));
  const standard = quote.expression`${runtime("standardOf")}(${input.reference}, ...${receiver}, ...${readers.length > 0 ? [readers] : []})`;
  const type = quote.type`import("derive.macro/runtime").StandardSchema<${input.type}, ${deferredType(() => inputTypeOf(input, site))}>`;
  const hasSchema = lineageOf(input).some(({ derives }) => derives.includes("JsonSchema"));
  return quote.members`
    /** The Standard Schema interface, for libraries that take any validator. */
    static get "~standard"(): ${hasSchema ? quote.type`${type} & import("derive.macro/runtime").StandardJsonSchema` : type} {
      return ${hasSchema ? quote.expression`${runtime("withJsonSchema")}(${standard}, ${input.reference})` : standard};
    }
  `;
}
