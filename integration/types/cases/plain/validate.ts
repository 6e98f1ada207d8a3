import derive, { check } from "derive.macro";
import type { Issue } from "derive.macro/runtime";
import fc from "fast-check";
import { typeOf } from "../expect.js";

interface Seat {
  row: number;
  tags?: string[];
}
const Seat = derive<Seat>()(["Validate", "Arbitrary"], {
  check: [{ fields: ["row"], test: (seat) => typeOf(seat).is<Seat>() }],
  fields: {
    row: { check: { minimum: 1, message: { minimum: "no such row" } } },
    tags: { check: { each: { test: (tag) => typeOf(tag).is<string>() } } },
  },
});

export function uses(value: unknown) {
  if (Seat.is(value)) typeOf(value).is<Seat>();
  typeOf(Seat.assert(value)).is<Seat>();
  typeOf(Seat.validate(value)).is<Issue[]>();
  fc.property(Seat.arbitrary(fc, { row: fc.nat() }), (seat) => typeOf(seat).is<Seat>());
}

export function mistakes() {
  // @ts-expect-error: no such key
  derive<Seat>(["Validate"], { fields: { row: { check: { minimun: 1 } } } });
  // @ts-expect-error: nor in `each`
  derive<Seat>(["Validate"], { fields: { tags: { check: { each: { minLenght: 1 } } } } });
  // @ts-expect-error: nor in a decorator
  check({ maxLenght: 1 });
  // @ts-expect-error: no such format
  check({ format: "emial" });
  // @ts-expect-error: an override is of its field's type
  Seat.arbitrary(fc, { row: fc.string() });
}
