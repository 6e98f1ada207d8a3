import { equalRest as _equalRest } from "derive.macro/runtime";

const _TokenText = Symbol.for("derive.macro 1 Token#text");

export class Token {
  #text = "";

  get [_TokenText]() {
    return this.#text;
  }

  set [_TokenText](value) {
    this.#text = value;
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (this.#text !== other.#text) return false;
    if (this.constructor !== Token) return _equalRest(this, other, [], Token, false);
    return true;
  }
}
