import {
  debugFields as _debugFields,
  debugRest as _debugRest,
  debugString as _debugString,
  hashString as _hashString,
  mix as _mix,
} from "derive.macro/runtime";

const _keysOfUser = ["name", "password", "lastSeen"];

/** Someone who can log in. */
export class User {
  name = "";
  password = "";
  lastSeen?: Date;

  /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
  toDebugString(options) {
    const comma = options?.pretty ? ",\n" : ", ";
    const fields = `name: ${_debugString(this.name)}${comma}password: <redacted>`;
    if (this.constructor === User) return _debugFields("User", fields, options);
    return _debugFields(this.constructor.name, fields, options, _debugRest(this, _keysOfUser, options));
  }

  toString() {
    return this.toDebugString();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toDebugString();
  }

  /** A 32-bit integer, the same for values that are equal. */
  hashCode() {
    let hash = 186949101;
    hash = _mix(hash, _hashString(this.name));
    hash = _mix(hash, _hashString(this.password));
    return hash;
  }
}
