import derive, { debug } from "derive.macro";

export enum Status {
  Open = 1,
  Paid,
  Shipped,
}
export const Statuses = derive(Status, ["FromPrimitive"]);

@derive("Debug", "Clone", "Eq", "Hash")
export class Money {
  readonly #cents: number;

  constructor(euros: number) {
    if (!(euros >= 0)) throw new RangeError("an amount cannot be negative");
    this.#cents = Math.round(euros * 100);
  }
}

interface Line {
  sku: string;
  price: Money;
}

@derive("Debug", "Clone", "Copy", "Eq")
export class Order {
  status = Status.Open;
  lines: Line[] = [];
  @debug({ redact: true }) card = "4242 4242 4242 4242";

  constructor(readonly id: number) {}
}
