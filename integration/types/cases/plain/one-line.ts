import derive, { type Derived } from "derive.macro";
import { typeOf } from "../expect.js";

class Point {
  x = 0;
  y = 0;
  moved() {
    return this.copy({ x: this.x + 1 });
  }
}
derive(Point, ["Clone", "Copy", "Ord", "Serialize", "Kind"]);
interface Point extends Derived<Point, "Clone" | "Copy" | "Ord" | "Serialize" | "Kind"> {}

class Pixel extends Point {
  color = "red";
}
typeOf(new Pixel().moved().clone()).is<Pixel>();
typeOf(new Point().compareTo(new Pixel())).is<-1 | 0 | 1>();
new Point().send(new MessageChannel().port1);
// @ts-expect-error: no such field
new Point().copy({ z: 1 });
// @ts-expect-error: Debug was not derived
new Point().toDebugString();

@derive("Clone", "Copy")
class Stack<T> {
  items: T[] = [];
}
interface Stack<T> extends Derived<Stack<T>, "Clone" | "Copy"> {}
typeOf(new Stack<string>().copy({ items: ["a"] })).is<Stack<string>>();
// @ts-expect-error: the wrong type argument
new Stack<string>().copy({ items: [1] });

/** @derive Variants */
class Suit {
  static Hearts = new Suit();
  static Spades = new Suit();
}
interface Suit extends Derived<Suit, "Variants", "Hearts" | "Spades"> {}
typeOf(Suit.Hearts.isSpades()).is<boolean>();

// @ts-expect-error: no such derive
export type Wrong = Derived<Point, "Clnoe">;
