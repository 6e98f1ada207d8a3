import derive, { check, debug, serde } from "derive.macro";

/** A plain interface needs no derive of its own. */
export interface Address {
  street: string;
  city: string;
}

@derive("Debug", "Serialize", "Deserialize", "JsonSchema")
export class Line {
  /** @example tea */
  @check({ minLength: 1 }) sku!: string;
  @check({ integer: true, minimum: 1 }) quantity: number = 1;
}

@derive("Debug", "Serialize", "Deserialize", "JsonSchema")
@serde({ renameAll: "snake_case", denyUnknownFields: true })
export class Order {
  @check({ minItems: 1 }) lines!: Line[];
  shipTo!: Address;
  deliverAfter?: Date;
  /** Read from requests, and never logged or sent back. */
  @debug({ redact: true }) @serde({ skipSerializing: true }) paymentToken!: string;

  get itemCount(): number {
    return this.lines.reduce((count, line) => count + line.quantity, 0);
  }
}
