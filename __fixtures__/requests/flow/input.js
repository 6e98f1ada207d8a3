// @flow
import derive from "derive.macro";

export class Tile {
  +size: {| w: number, h?: number |};
  names: $ReadOnlyArray<string>;
}
derive(Tile, ["PartialEq"]);
