// Nothing in this file is expanded.
import { Named } from "./bases";

export class WithFields extends Named {
  list = [1];
}
export class WithArrow extends Named {
  size = 1;
  read = () => `${this.name}${this.size}`;
}
export class WithPrivate extends Named {
  #pin = 1;
  pin() {
    return this.#pin;
  }
}
export class WithBound extends Named {
  constructor() {
    super();
    this.read = this.read.bind(this);
  }
  read() {
    return this.name;
  }
}
export class Frozen extends Named {
  size = 1;
  constructor() {
    super();
    Object.freeze(this);
  }
}
export class WithGetter extends Named {
  #pin: number;
  constructor(pin: number) {
    super();
    this.#pin = pin;
  }
  get pin() {
    return this.#pin;
  }
}
export class Closed extends WithGetter {
  equals(other: Closed) {
    return super.equals(other) && this.pin === other.pin;
  }
}
