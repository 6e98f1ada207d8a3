import derive, { kind } from "derive.macro";

@derive("Kind")
export class Vector {
  #length: number;
  constructor(length: number) {
    this.#length = length;
  }
}

@derive("Kind")
export class Renderer {
  label?: string;
  path: Vector[] = [];
  @kind({ using: { into: (pattern: RegExp) => pattern.source, from: RegExp } }) filter = /./;
  draw?: (to: Vector, onFrame: (frame: number) => Promise<void>) => Promise<Vector>;
  frames?: AsyncIterable<Uint8Array>;
}
