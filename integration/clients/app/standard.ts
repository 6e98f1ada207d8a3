import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { Forecast, Signup } from "#models";

export const both: StandardSchemaV1<unknown, Forecast> & StandardJSONSchemaV1 = Forecast;
// @ts-expect-error: it does not derive JsonSchema
export const neither: StandardJSONSchemaV1 = Signup;

type Input = StandardSchemaV1.InferInput<typeof Forecast>;
export const inputs: Input[] = [
  { town: "Nelson", days: 1, from: "2030-01-02" },
  { town: "Nelson", days: 1, from: new Date() },
  // @ts-expect-error: `days` is required
  { town: "Nelson" },
];

// @ts-expect-error: no such target
Forecast.jsonSchema({ target: "draft-7" });
