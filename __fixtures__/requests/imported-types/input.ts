import derive from "derive.macro";
import { Address, Money } from "./types";

@derive("PartialEq", "Default")
export class Invoice {
  total!: Money;
  address!: Address;
}
