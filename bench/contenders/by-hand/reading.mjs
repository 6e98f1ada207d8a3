import {
  boolean,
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

export class Reading {
  id;
  sensor;
  x;
  y;
  active;

  constructor(id, sensor, x, y, active) {
    this.id = id;
    this.sensor = sensor;
    this.x = x;
    this.y = y;
    this.active = active;
  }

  equals(other) {
    return (
      other?.constructor === this.constructor &&
      sameNumber(this.id, other.id) &&
      this.sensor === other.sensor &&
      sameNumber(this.x, other.x) &&
      sameNumber(this.y, other.y) &&
      this.active === other.active
    );
  }

  clone() {
    return new Reading(this.id, this.sensor, this.x, this.y, this.active);
  }

  hashCode() {
    const hash = mix(mix(17, hashNumber(this.id)), hashString(this.sensor));
    return mix(mix(mix(hash, hashNumber(this.x)), hashNumber(this.y)), this.active ? 1 : 0);
  }

  compareTo(other) {
    if (other == null) return 1;
    return (
      compareNumbers(this.id, other.id) ||
      compareStrings(this.sensor, other.sensor) ||
      compareNumbers(this.x, other.x) ||
      compareNumbers(this.y, other.y) ||
      (this.active === other.active ? 0 : this.active ? 1 : -1)
    );
  }

  toDebugString() {
    return `Reading { id: ${this.id}, sensor: ${quoted(this.sensor)}, x: ${this.x}, y: ${this.y}, active: ${this.active} }`;
  }

  toJSON() {
    return {
      id: number(this.id),
      sensor: string(this.sensor),
      x: number(this.x),
      y: number(this.y),
      active: boolean(this.active),
    };
  }

  static fromJSON(json) {
    if (!isObject(json)) refuse("object");
    return new Reading(
      number(json.id),
      string(json.sensor),
      number(json.x),
      number(json.y),
      boolean(json.active),
    );
  }
}
