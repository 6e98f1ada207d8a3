import {
  beginBlank as _beginBlank,
  cloneRest as _cloneRest,
  defaultOfSubclass as _defaultOfSubclass,
  endBlank as _endBlank,
  isBlank as _isBlank,
} from "derive.macro/runtime";

const _keysOfAccount = ["id", "balance"];
const _AccountCents = Symbol.for("derive.macro 1 Account#cents");
const _keysOfSavings = ["id", "balance"];
let opened = 0;

class Account {
  id = _isBlank(this.constructor) ? undefined : ++opened;
  #cents: number;
  balance = () => this.#cents;

  constructor({
    euros = 0
  }: {
    euros?: number;
  }) {
    if (_isBlank(this.constructor)) return;
    if (euros < 0) throw new RangeError("in debt");
    this.#cents = euros * 100;
  }

  /** A deep copy, which shares nothing that can change. */
  clone() {
    const clone = _blankAccount(Account);
    clone.id = this.id;
    clone.#cents = this.#cents;
    if (this.constructor !== Account) return _cloneRest(clone, this, _keysOfAccount, false);
    return clone;
  }

  /** A new value made of the defaults, with `changes` applied. */
  static default(changes) {
    const instance = _blankAccount(Account);
    instance.id = changes?.id === undefined ? ++opened : changes.id;
    instance.#cents = changes?.cents === undefined ? 0 * 100 : changes.cents;
    if (this !== Account && this?.prototype instanceof Account)
      return _defaultOfSubclass(this, instance, false, changes);
    return instance;
  }

  get [_AccountCents]() {
    return this.#cents;
  }

  set [_AccountCents](value) {
    this.#cents = value;
  }
}

function _blankAccount(Class) {
  const outer = _beginBlank(Class);
  try {
    return new Class({
      euros: null
    });
  } finally {
    _endBlank(outer);
  }
}

class Savings extends Account {
  #rate = 0.02;

  /** A deep copy, which shares nothing that can change. */
  clone() {
    const clone = _blankSavings(Savings);
    clone.id = this.id;
    clone[_AccountCents] = this[_AccountCents];
    clone.#rate = this.#rate;
    if (this.constructor !== Savings) return _cloneRest(clone, this, _keysOfSavings, false);
    return clone;
  }

  /** A new value made of the defaults, with `changes` applied. */
  static default(changes) {
    const instance = _blankSavings(Savings);
    instance.id = changes?.id === undefined ? ++opened : changes.id;
    instance.#rate = changes?.rate === undefined ? 0.02 : changes.rate;
    instance[_AccountCents] = changes?.cents === undefined ? 0 * 100 : changes.cents;
    if (this !== Savings && this?.prototype instanceof Savings)
      return _defaultOfSubclass(this, instance, false, changes);
    return instance;
  }
}

function _blankSavings(Class) {
  const outer = _beginBlank(Class);
  try {
    return new Class({
      euros: null
    });
  } finally {
    _endBlank(outer);
  }
}
