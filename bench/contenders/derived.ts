import derive from "derive.macro";

export class Reading {
  constructor(
    public id: number,
    public sensor: string,
    public x: number,
    public y: number,
    public active: boolean,
  ) {}
}

export type Status = "open" | "paid" | "shipped";

export interface Address {
  street: string;
  city: string;
  zip: string;
}

export class Customer {
  constructor(
    public name: string,
    public email: string,
    public address: Address,
  ) {}
}

export class Line {
  constructor(
    public sku: string,
    public qty: number,
    public price: number,
  ) {}
}

export class Order {
  constructor(
    public id: number,
    public status: Status,
    public placedAt: Date,
    public customer: Customer,
    public lines: Line[],
    public tags: string[],
    public note: string | null,
  ) {}
}

export class Tree {
  constructor(
    public id: number,
    public label: string,
    public children: Tree[],
  ) {}
}

derive(Reading, ["Debug", "Clone", "Eq", "Hash", "Ord", "Default", "Serialize", "Deserialize"]);
derive(Customer, ["Debug", "Clone", "Eq", "Hash", "Ord", "Serialize", "Deserialize"]);
derive(Line, ["Debug", "Clone", "Eq", "Hash", "Ord", "Serialize", "Deserialize"]);
derive(Order, ["Debug", "Clone", "Eq", "Hash", "Ord", "Serialize", "Deserialize"]);
derive(Tree, ["Debug", "Clone", "Eq", "Hash", "Ord", "Serialize", "Deserialize"]);
