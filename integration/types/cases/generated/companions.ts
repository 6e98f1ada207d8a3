import derive from "derive.macro";
import { typeOf } from "../expect.js";
import { Color } from "./enums.js";
import type Tagged from "./units.js";
import type { Meters } from "./units.js";

// Only the value of this name is exported.
interface Folder extends Tagged {
  children: Folder[];
}
export const Folder = derive<Folder>(["Clone"]);
typeOf(Folder.clone({ children: [], tags: [] }).children.length).is<number>();
// @ts-expect-error: Eq was not derived
void Folder.equals;

export interface Batch<T> {
  items: T[];
}
export const Lengths = derive<Batch<Meters>>(["Copy"]);
// @ts-expect-error: the type argument is put in
Lengths.copy({ items: [] }, { items: [1] });

export const Colors = derive(Color, ["Variants"]);
typeOf(Colors.variantName(Color.Red)).is<"Red" | "Green">();

// The names of these variants are those of an enum's members, which no type shows.
export type Paint = { color: Color.Red; gloss: boolean } | { color: Color.Green };
export const Paint = derive<Paint>(["Variants"]);
declare const paint: Paint;
if (Paint.isRed(paint)) typeOf(paint.gloss).is<boolean>();

/** @derive Variants, Ord */
export class Level {
  static Low = 1;
  static High = 2;
}
Level.isLow(Level.Low);
Level.compare(Level.Low, Level.High);
Level.match(Level.Low, { Low: (low) => typeOf(low).is<1>(), High: () => {} });
