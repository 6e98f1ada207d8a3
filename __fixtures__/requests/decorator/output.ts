import {
  debugInstance as _debugInstance,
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
    const name = _debugString(this.name);
    if (!options?.pretty && this.constructor === User)
      return `User { name: ${name}, password: <redacted> }`;
    return _debugInstance(this, User, "User", [`name: ${name}`, "password: <redacted>"], _keysOfUser, options);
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
