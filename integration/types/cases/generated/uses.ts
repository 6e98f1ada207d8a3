import { typeOf } from "../expect.js";
import Anonymous from "./anonymous.js";
import { Columns, Row } from "./custom.js";
import { Color, Outcome, Planet, Settings, Shape, Status } from "./enums.js";
import Main, { Entity, Late, Page, Point, Renamed, Shapes } from "./exports.js";
import Box from "./late-default.js";
import { Car, Garage } from "./names.js";
import type { Meters } from "./units.js";

const point = new Point(1, 2);
typeOf(point.clone()).is<Point>();
typeOf(point.copy({ x: 3 })).is<Point>();
typeOf(point.equals(null)).is<boolean>();
typeOf(point.partialCompareTo(point)).is<-1 | 0 | 1 | undefined>();
typeOf(Point.default({ y: 1 })).is<Point>();
[point].sort(Point.compare);
// @ts-expect-error: no such field
point.copy({ z: 3 });
// @ts-expect-error: the wrong type
point.copy({ x: "3" });
// @ts-expect-error: Hash was not derived
point.hashCode();

class Pixel extends Point {
  color = "red";
}
class Customer extends Entity {}
typeOf(new Pixel(1, 2).clone()).is<Pixel>();
typeOf(new Customer().clone()).is<Customer>();

typeOf(Main.default().clone()).is<Main>();
typeOf(Anonymous.default().clone()).is<Anonymous>();
typeOf(Late.default().hashCode()).is<number>();
typeOf(Renamed.default()).is<Renamed>();
typeOf(Shapes.Flat.Square.default().clone()).is<Shapes.Flat.Square>();
typeOf(Box.default({ content: 1 }).copy({ content: 2 })).is<Box<number>>();
// @ts-expect-error: Ord was not derived
void Main.compare;

const page = new Page<{ id: number; name: string }>();
typeOf(page.copy({ next: "b" }).items[0]!.name).is<string>();
Page.compare(page, page);
// @ts-expect-error: an item needs a name
page.copy({ items: [{ id: 1 }] });

declare const meters: Meters;
const car = new Car();
car.copy({ length: meters, width: meters, tags: { tags: [] }, seats: ["x", "y"], size: "large" });
car.copy({ parts: { children: [{ children: [] }] }, level: car.level, spares: car.spares });
car.copy({ inferred: ["a"], "quoted-name": false, onStop: (reason) => reason.trim() });
// @ts-expect-error: the brand is kept
car.copy({ length: 1 });
// @ts-expect-error: and through a namespace import
car.copy({ width: 1 });
// @ts-expect-error: a recursive interface that is not exported
car.copy({ parts: { children: [{}] } });
// @ts-expect-error: a generic alias, on a #private field
car.copy({ seats: ["x"] });
// @ts-expect-error: an enum that is not exported
car.copy({ level: "low" });
// @ts-expect-error: a class that is not exported
car.copy({ engine: { start() {} } });
// @ts-expect-error: the same, inside a map
car.copy({ spares: new Map([["a", 1]]) });
// @ts-expect-error: the keys of a constant that is not exported
car.copy({ size: "huge" });
// @ts-expect-error: a type that only TypeScript can infer
car.copy({ inferred: [1] });
new Garage().copy({ held: meters, history: [meters], open: false });
// @ts-expect-error: an inherited field has the subclass's type argument
new Garage().copy({ history: [1] });

typeOf(Color.fromPrimitive(1)).is<Color | undefined>();
typeOf(Color.toDebugString(Color.default())).is<string>();
typeOf(Planet.fromPrimitive(3)?.toPrimitive()).is<number | undefined>();
typeOf(Status.fromPrimitive(200)).is<200 | 410 | undefined>();

typeOf(Settings.copy({ theme: "dark" }, { zoom: 2 })).is<Settings>();
// @ts-expect-error: no such theme
Settings.clone({ theme: "blue" });
// @ts-expect-error: Debug was not derived
void Settings.toDebugString;
declare const outcome: Outcome<Date>;
typeOf(Outcome.clone(outcome)).is<Outcome<Date>>();

typeOf(Shape.clone({ kind: "empty" })).is<Shape>();
// @ts-expect-error: derive-env.d.ts knows the list, which `derive<Shape>` alone cannot
void Shape.hashCode;

const row = new Row();
typeOf(Row.fieldList()).is<string[]>();
typeOf(row.describe("a")).is<string>();
typeOf(row.first()).is<string[]>();
typeOf(row.width).is<number>();
typeOf(row.pipe((value) => value.cells.length)).is<Promise<number>>();
// @ts-expect-error: it is @internal
row.hidden();
typeOf(Columns.first(Columns.clone({ title: "a" }))).is<string>();
typeOf(Columns.width({ title: "a" })).is<number>();
