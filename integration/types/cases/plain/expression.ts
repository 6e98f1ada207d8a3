import derive, { cfg, dbg } from "derive.macro";
import { typeOf } from "../expect.js";

export const Size = derive(
  class Size {
    static unit = "px";
    label?: string;
    constructor(
      public width: number,
      readonly height: number,
    ) {}
    area() {
      return this.width * this.height;
    }
  },
  ["Clone", "Copy", "Ord", "Default", "Deserialize", "FieldAccess", cfg("tracing", "Debug")],
);
export type Size = InstanceType<typeof Size>;

const size = new Size(1, 2);
typeOf(size.clone()).is<Size>();
typeOf(size.copy({ width: 3 }).clone().area()).is<number>();
typeOf(size.toDebugString({ pretty: true })).is<string>();
typeOf(size.partialCompareTo(size)).is<-1 | 0 | 1 | undefined>();
typeOf(Size.default({ label: "a" }).clone().width).is<number>();
typeOf(Size.fromJSON({}).compareTo(size)).is<-1 | 0 | 1>();
typeOf(size.getField("label")).is<string | undefined>();
typeOf(Size.unit).is<string>();
typeOf(dbg(size)).is<Size>();
[size].sort(Size.compare);
// @ts-expect-error: the constructor keeps its parameters
new Size("1");
// @ts-expect-error: no such field
size.copy({ depth: 3 });
// @ts-expect-error: a method is no field
size.copy({ area: () => 1 });
// @ts-expect-error: it is readonly
size.setField("height", 1);
// @ts-expect-error: Hash was not derived
size.hashCode();
// @ts-expect-error: nor was Builder
Size.builder();

class Tile extends Size {
  color = "red";
  wider() {
    return this.copy({ width: this.width + 1 });
  }
}
typeOf(new Tile(1, 2).wider().clone()).is<Tile>();

const Box = derive(
  class<T> {
    constructor(public content: T) {}
  },
  ["Clone"],
);
typeOf(new Box("a").clone().content).is<string>();

const Light = derive(
  class Light {
    static Red = new Light();
    static FLASHING_AMBER = new Light();
  },
  ["Variants"],
);
typeOf(Light.Red.variantName()).is<"Red" | "FLASHING_AMBER">();
typeOf(Light.variants()[0]!.isFlashingAmber()).is<boolean>();
