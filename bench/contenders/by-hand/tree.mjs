// A tree's type lets it hold itself, so each method has the cheapest guard that survives a cycle.
import {
  array,
  compareNumbers,
  compareStrings,
  hashNumber,
  hashString,
  isObject,
  mix,
  number,
  quoted,
  refuse,
  sameNumber,
  string,
} from "./common.mjs";

/** Past this depth, pairs are remembered. */
const FREE_DEPTH = 32;

function isRepeat(seen, a, b) {
  if (seen.get(a)?.has(b)) return true;
  seen.set(a, (seen.get(a) ?? new Set()).add(b));
  return false;
}

export class Tree {
  id;
  label;
  children;

  constructor(id, label, children) {
    this.id = id;
    this.label = label;
    this.children = children;
  }

  equals(other, depth = 0, seen) {
    if (other?.constructor !== this.constructor) return false;
    if (depth > FREE_DEPTH && isRepeat((seen ??= new Map()), this, other)) return true;
    const a = this.children;
    const b = other.children;
    if (!sameNumber(this.id, other.id) || this.label !== other.label || a.length !== b.length)
      return false;
    for (let i = 0; i < a.length; i++) if (!a[i].equals(b[i], depth + 1, seen)) return false;
    return true;
  }

  clone(clones = new Map()) {
    let clone = clones.get(this);
    if (clone) return clone;
    clones.set(this, (clone = new Tree(this.id, this.label, this.children)));
    clone.children = this.children.map((child) => child.clone(clones));
    return clone;
  }

  hashCode(depth = 0) {
    if (depth > FREE_DEPTH) return 0;
    const { children } = this;
    let hash = mix(mix(mix(17, hashNumber(this.id)), hashString(this.label)), children.length);
    for (let i = 0; i < children.length; i++) hash = mix(hash, children[i].hashCode(depth + 1));
    return hash;
  }

  compareTo(other, depth = 0, seen) {
    if (other == null) return 1;
    if (depth > FREE_DEPTH && isRepeat((seen ??= new Map()), this, other)) return 0;
    const a = this.children;
    const b = other.children;
    let order = compareNumbers(this.id, other.id) || compareStrings(this.label, other.label);
    for (let i = 0; !order && i < a.length && i < b.length; i++)
      order = a[i].compareTo(b[i], depth + 1, seen);
    return order || Math.sign(a.length - b.length);
  }

  toDebugString(ancestors = []) {
    if (ancestors.includes(this)) return "[Circular]";
    ancestors.push(this);
    let children = "";
    for (let i = 0; i < this.children.length; i++)
      children += (i > 0 ? ", " : "") + this.children[i].toDebugString(ancestors);
    ancestors.pop();
    return `Tree { id: ${this.id}, label: ${quoted(this.label)}, children: [${children}] }`;
  }

  toJSON(_key, ancestors = []) {
    if (ancestors.includes(this)) refuse("cycle");
    ancestors.push(this);
    const children = this.children.map((child) => child.toJSON("", ancestors));
    ancestors.pop();
    return { id: number(this.id), label: string(this.label), children };
  }

  static fromJSON(json, depth = 1) {
    if (!isObject(json) || depth > 1000) refuse("object");
    const children = array(json.children).map((child) => Tree.fromJSON(child, depth + 2));
    return new Tree(number(json.id), string(json.label), children);
  }
}
