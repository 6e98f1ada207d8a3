import assert from "node:assert/strict";
import { test } from "node:test";
import dayjs, { type Dayjs } from "dayjs";
import Decimal from "decimal.js";
import derive, { serde } from "derive.macro";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Box {
  constructor(public value: unknown) {}
}

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Named {
  amount?: Decimal;
  luxon?: DateTime;
  day?: Dayjs;
  date?: Temporal.PlainDate;
}

const DAYS = ["1999-12-31", "2020-03-20", "2020-10-02", "2021-01-05"];

const ASCENDING = {
  amount: () => [-20, -5, 9, 10, NaN].map((value) => new Decimal(value)),
  luxon: () => DAYS.map((day) => DateTime.fromISO(day, { zone: "Europe/Paris" })),
  day: () => DAYS.map((day) => dayjs(day)),
  date: () => DAYS.map((day) => Temporal.PlainDate.from(day)),
};

for (const [key, ascending] of Object.entries(ASCENDING)) {
  test(`${key} is ordered, compared and cloned by its value`, () => {
    for (const hold of [
      (value) => new Box(value),
      (value) => Object.assign(new Named(), { [key]: value }),
    ]) {
      const [left, right] = [ascending().map(hold), ascending().map(hold)];
      left.forEach((a, i) =>
        right.forEach((b, j) => {
          // By decimal.js's own `equals`, no NaN equals another.
          if (i === 4 && j === 4) return;
          assert.equal(a.compareTo(b), Math.sign(i - j), `${i} against ${j}`);
          assert.equal(a.clone().equals(b), i === j);
          if (i === j) assert.equal(a.clone().hashCode(), b.hashCode());
        }),
      );
    }
  });
}

test("a Temporal value prints as its text", () => {
  assert.equal(`${new Box(Temporal.PlainDate.from(DAYS[0]))}`, "Box { value: 1999-12-31 }");
});

test("a cloned date still works", () => {
  const { value } = new Box(ASCENDING.luxon()[1]).clone();
  assert.equal(value.plus({ months: 1 }).toISO(), "2020-04-20T00:00:00.000+02:00");
});

test("they go to JSON and back", () => {
  @derive("Serialize", "Deserialize", "Eq")
  @serde({
    types: {
      Decimal: {
        serialize: (value: Decimal) => value.toFixed(),
        deserialize: (text: string) => new Decimal(text),
      },
      DateTime: {
        serialize: (value: DateTime) => value.toISO(),
        deserialize: (text: string) => DateTime.fromISO(text, { setZone: true }),
      },
    },
  })
  class Invoice {
    totals!: Decimal[];
    sent!: DateTime;
    due!: Temporal.PlainDate;
  }
  const json = { totals: ["0.1"], sent: "2020-03-20T10:00:00.000+02:00", due: "2020-04-20" };
  const invoice = Invoice.fromJSON(json);
  assert.equal(invoice.due.dayOfWeek, 1);
  assert.deepEqual(JSON.parse(JSON.stringify(invoice)), json);
  assert.ok(invoice.equals(Invoice.fromJSON(json)));
  assert.throws(() => Invoice.fromJSON({ ...json, due: "soon" }), /due: /);
});
