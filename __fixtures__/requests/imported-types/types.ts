import derive from "derive.macro";

export interface Address {
  city: string;
}

@derive("PartialEq", "Default")
export class Money {
  cents = 0n;
}
