import {
  cloneCyclic as _cloneCyclic,
  cloneRest as _cloneRest,
  equalCyclic as _equalCyclic,
  equalRest as _equalRest,
  hashCyclic as _hashCyclic,
  mix as _mix,
} from "derive.macro/runtime";

const _keysOfTree = ["parent", "children"];

export class Tree {
  parent?: Tree;
  children: Tree[] = [];

  /** A deep copy, which shares nothing that can change. */
  clone() {
    return _cloneCyclic(this, () => new Tree(), clone => {
      if ("parent" in this) clone.parent = this.parent && this.parent.clone();
      clone.children = _cloneTreeList(this.children);
      if (this.constructor !== Tree) _cloneRest(clone, this, _keysOfTree);
    });
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    return _equalCyclic(this, other, () => {
      if (this.parent !== other.parent && !this.parent?.equals(other.parent)) return false;
      if (!_equalTreeList(this.children, other.children)) return false;
      if (this.constructor !== Tree) return _equalRest(this, other, _keysOfTree);
      return true;
    });
  }

  /** A 32-bit integer, the same for values that are equal. */
  hashCode() {
    return _hashCyclic(() => {
      let hash = 186949101;
      hash = _mix(hash, this.parent ? this.parent.hashCode() : 0);
      hash = _mix(hash, _hashTreeList(this.children));
      return hash;
    });
  }
}

function _cloneTreeList(value) {
  if (!value) return value;
  return value.map(_cloneTree);
}

function _cloneTree(value) {
  return value && value.clone();
}

function _equalTreeList(a, b) {
  if (a === b) return true;
  if (!a || !b) return false;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !a[index]?.equals(b[index])) return false;
  }
  return true;
}

function _hashTreeList(value) {
  if (!value) return -1;
  let hash = value.length;
  for (let index = 0; index < value.length; index++) {
    hash = _mix(hash, value[index] ? value[index].hashCode() : 0);
  }
  return hash;
}
