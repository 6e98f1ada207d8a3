import {
  copyRest as _copyRest,
  defaultOfSubclass as _defaultOfSubclass,
  equalRest as _equalRest,
} from "derive.macro/runtime";

const _keysOfSize = ["w"];

export const Size = class Size {
  w = 0;

  /** A shallow copy, with `changes` applied. */
  copy(changes) {
    const copy = new Size();
    copy.w = changes?.w !== undefined ? changes.w : this.w;
    if (this.constructor !== Size)
      _copyRest(copy, this, _keysOfSize, changes, ["w"], undefined, true);
    return copy;
  }

  /** A new value made of the defaults, with `changes` applied. */
  static default(changes) {
    const instance = new Size();
    instance.w = changes?.w === undefined ? 0 : changes.w;
    if (this !== Size && this?.prototype instanceof Size)
      return _defaultOfSubclass(this, instance, true, changes);
    return instance;
  }
};

export default (() => {
  const _keysOfAnonymous = ["tags"];

  class _Anonymous {
    tags = ["a"];

    /** Whether `other` is of the same type, with equal contents. */
    equals(other) {
      if (other?.constructor !== this.constructor) return false;
      if (!_equalStringList(this.tags, other.tags)) return false;
      if (this.constructor !== _Anonymous)
        return _equalRest(this, other, _keysOfAnonymous, _Anonymous, true);
      return true;
    }
  }

  function _equalStringList(a, b) {
    if (a === b || a == null || b == null) return a === b;
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      if (a[index] !== b[index]) return false;
    }
    return true;
  }

  return _Anonymous;
})();
