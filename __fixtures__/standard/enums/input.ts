import derive from "derive.macro";

export enum Color { Red, Green = 5 }
export const Colors = derive(Color, ["Debug", "FromPrimitive"]);

const enum Turn { Left = "l", Right = "r" }
derive(Turn, ["PartialOrd"]);

@derive("FromPrimitive", "ToPrimitive")
export class Coin {
  static Penny = new Coin(1n);
  static Dime = new Coin(10n);
  constructor(readonly cents: bigint) {}
}
