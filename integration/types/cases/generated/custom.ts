import derive from "derive.macro";
import FieldList, { Loud } from "./field-list.derive.js";

@derive("Debug", FieldList)
export class Row {
  cells: string[] = [];
}

interface Column {
  title: string;
}
export const Columns = derive<Column>(["Clone", FieldList]);

export enum Align {
  Left,
  Right,
}
export const Aligns = derive(Align, [Loud]);
export enum Side {
  Top = "top",
}
export const Sides = derive(Side, [Loud]);
export const shouts: string[] = [Aligns.shout(Align.Left), Sides.shout(Side.Top)];
