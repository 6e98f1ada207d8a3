import {
  ascend as _ascend,
  cloneCyclic as _cloneCyclic,
  cloneRest as _cloneRest,
  cloneValue as _cloneValue,
  descend as _descend,
  equalGuarded as _equalGuarded,
  equalRest as _equalRest,
  equalRoom as _equalRoom,
  hashGuarded as _hashGuarded,
  hashRoom as _hashRoom,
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
      if (this.constructor !== Tree) _cloneRest(clone, this, _keysOfTree, true);
    });
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (!_descend(_equalRoom))
      return _equalGuarded(this, other, (a, b) => Tree.prototype.equals.call(a, b));
    try {
      if (this.parent !== other.parent && (this.parent == null || !this.parent.equals(other.parent)))
        return false;
      if ((this.children?.length !== 0 || other.children?.length !== 0) && !_equalTreeList(this.children, other.children))
        return false;
      if (this.constructor !== Tree) return _equalRest(this, other, _keysOfTree, Tree, true);
      return true;
    } finally {
      _ascend(_equalRoom);
    }
  }

  /** A 32-bit integer, the same for values that are equal. */
  hashCode() {
    if (!_descend(_hashRoom))
      return _hashGuarded(this, value => Tree.prototype.hashCode.call(value));
    try {
      let hash = 186949101;
      hash = _mix(hash, this.parent ? this.parent.hashCode() : 0);
      const list = this.children;
      if (list?.length > 0 && _descend(_hashRoom)) {
        let inner = list.length;
        for (let index = 0; index < list.length; index++) inner = _mix(inner, list[index] ? list[index].hashCode() : 0);
        _ascend(_hashRoom);
        hash = _mix(hash, inner);
      } else hash = _mix(hash, list?.length === 0 ? 0 : _hashTreeList(list));
      return hash;
    } finally {
      _ascend(_hashRoom);
    }
  }
}

function _cloneTreeList(value) {
  if (!value) return value;
  if (value.constructor !== Array) return _cloneValue(value);
  const clone = new Array(value.length);
  for (let index = 0; index < value.length; index++) {
    const item = value[index];
    if (item !== undefined || index in value) clone[index] = item && item.clone();
  }
  return clone;
}

function _equalTreeList(a, b) {
  if (a === b || a == null || b == null) return a === b;
  if (!_descend(_equalRoom)) return _equalGuarded(a, b, _equalTreeList);
  try {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      if (a[index] !== b[index] && (a[index] == null || !a[index].equals(b[index]))) return false;
    }
    return true;
  } finally {
    _ascend(_equalRoom);
  }
}

function _hashTreeList(value) {
  if (value == null) return -1;
  if (!_descend(_hashRoom)) return _hashGuarded(value, _hashTreeList);
  try {
    let hash = value.length;
    for (let index = 0; index < value.length; index++) {
      hash = _mix(hash, value[index] ? value[index].hashCode() : 0);
    }
    return hash;
  } finally {
    _ascend(_hashRoom);
  }
}
