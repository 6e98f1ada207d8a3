import { Address, Money } from "./types";
import {
  defaultOfSubclass as _defaultOfSubclass,
  equalRest as _equalRest,
  equalValues as _equalValues,
} from "derive.macro/runtime";
import { Money as _Money } from "./types";

const _keysOfInvoice = ["total", "address"];

export class Invoice {
  total!: Money;
  address!: Address;

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (this.total !== other.total && (this.total == null || !this.total.equals(other.total)))
      return false;
    if (!_equalAddress(this.address, other.address)) return false;
    if (this.constructor !== Invoice) return _equalRest(this, other, _keysOfInvoice, Invoice, true);
    return true;
  }

  /** A new value made of the defaults, with `changes` applied. */
  static default(changes) {
    const instance = new Invoice();
    instance.total = changes?.total === undefined ? _Money.default() : changes.total;
    instance.address = changes?.address === undefined ? _defaultAddress() : changes.address;
    if (this !== Invoice && this?.prototype instanceof Invoice)
      return _defaultOfSubclass(this, instance, true, changes);
    return instance;
  }
}

function _equalAddress(a, b) {
  if (a === b || a == null || b == null) return a === b;
  if (a.equals || b.equals) return _equalValues(a, b);
  if (a.city !== b.city) return false;
  return true;
}

function _defaultAddress() {
  return {
    city: ""
  };
}
