import derive from "derive.macro";

export class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}
derive(Point, ["Debug", "Clone", "Copy", "Eq", "Ord", "Default"]);

@derive("Clone", "Default")
export default class Main {
  title = "";
}

/** @derive Hash, Default */
class Late {
  count = 0;
}

/** @derive Hash, Default */
class Inner {
  count = 0;
}
export { Late, Inner as Renamed };

export namespace Shapes.Flat {
  /** @derive Clone, Default */
  export class Square {
    side = 1;
  }
}

/** @derive Clone, Copy, Ord */
export class Page<Item extends { id: number }, Cursor = string> {
  items: Item[] = [];
  next?: Cursor;
}

/** @derive Clone */
export abstract class Entity {
  id = 0;
}

// The file that asks for the members sees them too.
Main.default().clone();
Inner.default().hashCode();
