import derive, { debug, serde } from "derive.macro";

function positiveInteger(value: number): void {
  if (!Number.isInteger(value) || value < 1) throw new Error("expected a whole number above 0");
}

function notEmpty(value: string | unknown[]): void {
  if (value.length === 0) throw new Error("must not be empty");
}

/** A plain interface needs no derive of its own. */
export interface Address {
  street: string;
  city: string;
}

@derive("Debug", "Serialize", "Deserialize")
export class Line {
  @serde({ validate: notEmpty }) sku!: string;
  @serde({ validate: positiveInteger }) quantity: number = 1;
}

@derive("Debug", "Serialize", "Deserialize")
@serde({ renameAll: "snake_case", denyUnknownFields: true })
export class Order {
  @serde({ validate: notEmpty }) lines!: Line[];
  shipTo!: Address;
  deliverAfter?: Date;
  /** Read from requests, and never logged or sent back. */
  @debug({ redact: true }) @serde({ skipSerializing: true }) paymentToken!: string;

  get itemCount(): number {
    return this.lines.reduce((count, line) => count + line.quantity, 0);
  }
}
