import derive, { skip } from "derive.macro";

export const counts = { entity: 0, noisy: 0 };
const nextVersion = () => 7;

@derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Default")
export class Entity {
  #id: number;
  version = nextVersion();
  @skip touched = 0;
  describe = () => `#${this.#id}`;
  constructor({ id }: { id: number }) {
    counts.entity += 1;
    this.#id = id;
  }
}

@derive("Debug", "Clone", "Copy", "PartialEq", "Default")
export class Named {
  name = "a";
}

export class Noisy {
  tags: string[] = ["new"];
  constructor(public level: number) {
    counts.noisy += 1;
  }
}

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
export class Part {
  id = 1;
}

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
export class Owner {
  part: Part = new Part();
}
