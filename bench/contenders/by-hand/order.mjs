import {
  array,
  compareNumbers,
  compareStrings,
  date,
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

const STATUSES = ["open", "paid", "shipped"];
const status = (value) =>
  value === "open" || value === "paid" || value === "shipped" ? value : refuse("status");

function address(json) {
  if (!isObject(json)) refuse("object");
  return { street: string(json.street), city: string(json.city), zip: string(json.zip) };
}

function strings(list) {
  for (let i = 0; i < array(list).length; i++) string(list[i]);
  return list.slice();
}

export class Customer {
  name;
  email;
  address;

  constructor(name, email, address) {
    this.name = name;
    this.email = email;
    this.address = address;
  }

  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    const a = this.address;
    const b = other.address;
    return (
      this.name === other.name &&
      this.email === other.email &&
      a.street === b.street &&
      a.city === b.city &&
      a.zip === b.zip
    );
  }

  clone() {
    return new Customer(this.name, this.email, { ...this.address });
  }

  hashCode() {
    const { street, city, zip } = this.address;
    const hash = mix(mix(17, hashString(this.name)), hashString(this.email));
    return mix(mix(mix(hash, hashString(street)), hashString(city)), hashString(zip));
  }

  compareTo(other) {
    if (other == null) return 1;
    const a = this.address;
    const b = other.address;
    return (
      compareStrings(this.name, other.name) ||
      compareStrings(this.email, other.email) ||
      compareStrings(a.street, b.street) ||
      compareStrings(a.city, b.city) ||
      compareStrings(a.zip, b.zip)
    );
  }

  toDebugString() {
    const { street, city, zip } = this.address;
    return `Customer { name: ${quoted(this.name)}, email: ${quoted(this.email)}, address: Address { street: ${quoted(street)}, city: ${quoted(city)}, zip: ${quoted(zip)} } }`;
  }

  toJSON() {
    return { name: string(this.name), email: string(this.email), address: address(this.address) };
  }

  static fromJSON(json) {
    if (!isObject(json)) refuse("object");
    return new Customer(string(json.name), string(json.email), address(json.address));
  }
}

export class Line {
  sku;
  qty;
  price;

  constructor(sku, qty, price) {
    this.sku = sku;
    this.qty = qty;
    this.price = price;
  }

  equals(other) {
    return (
      other?.constructor === this.constructor &&
      this.sku === other.sku &&
      sameNumber(this.qty, other.qty) &&
      sameNumber(this.price, other.price)
    );
  }

  clone() {
    return new Line(this.sku, this.qty, this.price);
  }

  hashCode() {
    return mix(mix(mix(17, hashString(this.sku)), hashNumber(this.qty)), hashNumber(this.price));
  }

  compareTo(other) {
    if (other == null) return 1;
    return (
      compareStrings(this.sku, other.sku) ||
      compareNumbers(this.qty, other.qty) ||
      compareNumbers(this.price, other.price)
    );
  }

  toDebugString() {
    return `Line { sku: ${quoted(this.sku)}, qty: ${this.qty}, price: ${this.price} }`;
  }

  toJSON() {
    return { sku: string(this.sku), qty: number(this.qty), price: number(this.price) };
  }

  static fromJSON(json) {
    if (!isObject(json)) refuse("object");
    return new Line(string(json.sku), number(json.qty), number(json.price));
  }
}

export class Order {
  id;
  status;
  placedAt;
  customer;
  lines;
  tags;
  note;

  constructor(id, status, placedAt, customer, lines, tags, note) {
    this.id = id;
    this.status = status;
    this.placedAt = placedAt;
    this.customer = customer;
    this.lines = lines;
    this.tags = tags;
    this.note = note;
  }

  equals(other) {
    if (
      other?.constructor !== this.constructor ||
      !sameNumber(this.id, other.id) ||
      this.status !== other.status
    )
      return false;
    if (
      !sameNumber(this.placedAt.getTime(), other.placedAt.getTime()) ||
      !this.customer.equals(other.customer)
    )
      return false;
    const { lines, tags } = this;
    if (lines.length !== other.lines.length || tags.length !== other.tags.length) return false;
    for (let i = 0; i < lines.length; i++) if (!lines[i].equals(other.lines[i])) return false;
    for (let i = 0; i < tags.length; i++) if (tags[i] !== other.tags[i]) return false;
    return this.note === other.note;
  }

  clone() {
    const lines = this.lines.map((line) => line.clone());
    return new Order(
      this.id,
      this.status,
      new Date(this.placedAt.getTime()),
      this.customer.clone(),
      lines,
      this.tags.slice(),
      this.note,
    );
  }

  hashCode() {
    const { lines, tags } = this;
    let hash = mix(mix(17, hashNumber(this.id)), hashString(this.status));
    hash = mix(
      mix(mix(hash, hashNumber(this.placedAt.getTime())), this.customer.hashCode()),
      lines.length,
    );
    for (let i = 0; i < lines.length; i++) hash = mix(hash, lines[i].hashCode());
    hash = mix(hash, tags.length);
    for (let i = 0; i < tags.length; i++) hash = mix(hash, hashString(tags[i]));
    return mix(hash, this.note === null ? 0 : hashString(this.note));
  }

  compareTo(other) {
    if (other == null) return 1;
    let order =
      compareNumbers(this.id, other.id) ||
      (this.status === other.status
        ? 0
        : Math.sign(STATUSES.indexOf(this.status) - STATUSES.indexOf(other.status))) ||
      compareNumbers(this.placedAt.getTime(), other.placedAt.getTime()) ||
      this.customer.compareTo(other.customer);
    const { lines, tags, note } = this;
    for (let i = 0; !order && i < lines.length && i < other.lines.length; i++)
      order = lines[i].compareTo(other.lines[i]);
    order ||= Math.sign(lines.length - other.lines.length);
    for (let i = 0; !order && i < tags.length && i < other.tags.length; i++)
      order = compareStrings(tags[i], other.tags[i]);
    order ||= Math.sign(tags.length - other.tags.length);
    return (
      order ||
      (note === other.note
        ? 0
        : note === null
          ? -1
          : other.note === null
            ? 1
            : compareStrings(note, other.note))
    );
  }

  toDebugString() {
    let lines = "";
    for (let i = 0; i < this.lines.length; i++)
      lines += (i > 0 ? ", " : "") + this.lines[i].toDebugString();
    let tags = "";
    for (let i = 0; i < this.tags.length; i++) tags += (i > 0 ? ", " : "") + quoted(this.tags[i]);
    const note = this.note === null ? "null" : quoted(this.note);
    return `Order { id: ${this.id}, status: ${this.status}, placedAt: ${this.placedAt.toISOString()}, customer: ${this.customer.toDebugString()}, lines: [${lines}], tags: [${tags}], note: ${note} }`;
  }

  toJSON() {
    return {
      id: number(this.id),
      status: status(this.status),
      placedAt: this.placedAt.toISOString(),
      customer: this.customer.toJSON(),
      lines: this.lines.map((line) => line.toJSON()),
      tags: strings(this.tags),
      note: this.note === null ? null : string(this.note),
    };
  }

  static fromJSON(json) {
    if (!isObject(json)) refuse("object");
    const lines = array(json.lines).map((line) => Line.fromJSON(line));
    const note = json.note == null ? null : string(json.note);
    return new Order(
      number(json.id),
      status(json.status),
      date(json.placedAt),
      Customer.fromJSON(json.customer),
      lines,
      strings(json.tags),
      note,
    );
  }
}
