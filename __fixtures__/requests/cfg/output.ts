import {
  cloneRest as _cloneRest,
  hashString as _hashString,
  mix as _mix,
} from "derive.macro/runtime";

const _keysOfJob = ["token"];

export class Job {
  token = "";

  /** A 32-bit integer, the same for values that are equal. */
  hashCode() {
    let hash = 186949101;
    hash = _mix(hash, _hashString(this.token));
    return hash;
  }

  /** A deep copy, which shares nothing that can change. */
  clone() {
    const clone = new Job();
    clone.token = this.token;
    if (this.constructor !== Job) return _cloneRest(clone, this, _keysOfJob, true);
    return clone;
  }
}
