import derive from "derive.macro";

let opened = 0;

@derive("Clone", "Default")
class Account {
  id = ++opened;
  #cents: number;
  balance = () => this.#cents;
  constructor({ euros = 0 }: { euros?: number }) {
    if (euros < 0) throw new RangeError("in debt");
    this.#cents = euros * 100;
  }
}

class Savings extends Account {
  #rate = 0.02;
}
