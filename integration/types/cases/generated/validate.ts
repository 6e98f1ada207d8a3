import derive, { check } from "derive.macro";
import fc from "fast-check";
import { typeOf } from "../expect.js";

@derive("Validate", "Arbitrary")
@check({ fields: ["low", "high"], test: (range) => range.low < range.high })
export class Interval {
  @check({ integer: true }) low = 0;
  @check({ test: (high) => high !== 13, message: "unlucky" }) high = 1;
}

@derive("Validate", "Arbitrary")
export class Batch<T> {
  items: T[] = [];
}

export type Signal = { kind: "tone"; hertz: number } | { kind: "silence" };
export const Signal = derive<Signal>(["Validate", "Arbitrary"]);

export function uses(value: unknown, values: unknown[]) {
  typeOf(values.filter(Interval.is)).is<Interval[]>();
  if (Batch.is(value, Interval)) typeOf(value).is<Batch<Interval>>();
  typeOf(Signal.assert(value)).is<Signal>();
  typeOf(Interval.arbitrary(fc, { low: fc.nat() })).is<fc.Arbitrary<Interval>>();
  typeOf(Batch.arbitrary(fc, {}, fc.string())).is<fc.Arbitrary<Batch<string>>>();
  typeOf(Signal.arbitrary(fc, { hertz: fc.nat() })).is<fc.Arbitrary<Signal>>();
  // @ts-expect-error: no such field
  Interval.arbitrary(fc, { lwo: fc.nat() });
}
