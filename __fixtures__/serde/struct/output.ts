import {
  FAIL as _FAIL,
  accepted as _accepted,
  asSubclass as _asSubclass,
  checkAliases as _checkAliases,
  checkInstance as _checkInstance,
  expected as _expected,
  expectedAt as _expectedAt,
  fail as _fail,
  failedAt as _failedAt,
  getOwn as _getOwn,
  hasKeys as _hasKeys,
  isRecord as _isRecord,
  keyAmong as _keyAmong,
  parseAs as _parseAs,
  readDate as _readDate,
  standardOf as _standardOf,
  tryRead as _tryRead,
  unfit as _unfit,
  within as _within,
  writeDate as _writeDate,
  writeNumber as _writeNumber,
  writeString as _writeString,
} from "derive.macro/runtime";

interface Address {
  city: string;
  zip?: string;
}

export class Customer {
  customerId = 0;
  addresses: Address[] = [];
  lastSeen: Date | null = null;

  toJSON(key, writers, depth) {
    depth ??= 1;
    return {
      customer_id: _writeNumber(this.customerId, "customer_id"),
      addresses: _writeAddressList(this.addresses, "addresses", depth + 1),
      last_seen: this.lastSeen == null ? null : _writeDate(this.lastSeen, "last_seen")
    };
  }

  /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
  static fromJSON(json) {
    const value = _accepted(Customer["~read"](json, 1));
    return this === Customer ? value : _asSubclass(this, value, "Deserialize", true);
  }

  /** As `fromJSON`, with the error as a result. */
  static tryFromJSON(json) {
    return _tryRead(Customer, json, this);
  }

  /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
  static parseJSON(text) {
    return _parseAs(Customer, text, this);
  }

  /** The Standard Schema interface, for libraries that take any validator. */
  static get "~standard"() {
    return _standardOf(Customer, this);
  }

  /** @internal */
  static "~read"(json, depth) {
    if (_FAIL.takesInstances && json instanceof Customer) return _checkInstance(json, () => Customer["~read"]({
      customer_id: json.customerId,
      addresses: json.addresses,
      last_seen: json.lastSeen
    }, depth));
    if (json?.constructor !== Object && !_hasKeys(json)) return _expected("object", json);
    let issues;
    let {
      addresses,
      last_seen: lastSeen
    } = json;
    const customerIdKey = _keyAmong(json, ["customer_id", "id"]);
    issues = _checkAliases(issues, json, ["customer_id", "id"]);
    let customerId = _getOwn(json, customerIdKey);
    if (customerId !== undefined && !Number.isFinite(customerId))
      issues = _expectedAt(issues, customerIdKey, "number", customerId);
    if (addresses !== undefined && (addresses = _readAddressList(addresses, depth + 1)) === _FAIL)
      issues = _failedAt(issues, "addresses");
    if (lastSeen !== undefined && lastSeen !== null && (lastSeen = _readDate(lastSeen)) === _FAIL)
      issues = _failedAt(issues, "last_seen");
    if (issues) return _fail(issues);
    const result = new Customer();
    result.customerId = customerId === undefined ? 0 : customerId;
    result.addresses = addresses === undefined ? [] : addresses;
    result.lastSeen = lastSeen === undefined ? null : lastSeen;
    return result;
  }
}

function _writeAddressList(value, key, depth) {
  try {
    if (!Array.isArray(value)) throw _unfit("array", value);
    const json = new Array(value.length);
    for (let index = 0; index < value.length; index++) {
      json[index] = _writeAddress(value[index], index, depth + 1);
    }
    return json;
  } catch (error) {
    throw _within(error, key);
  }
}

function _writeAddress(value, key, depth) {
  try {
    if (!_isRecord(value)) throw _unfit("object", value);
    const json = {
      city: _writeString(value.city, "city")
    };
    if (value.zip !== undefined) json.zip = _writeString(value.zip, "zip");
    return json;
  } catch (error) {
    throw _within(error, key);
  }
}

function _readAddressList(json, depth) {
  if (!Array.isArray(json)) return _expected("array", json);
  const items = new Array(json.length);
  let issues;
  for (let index = 0; index < json.length; index++) {
    let item = json[index];
    if ((item = _readAddress(item, depth + 1)) === _FAIL) issues = _failedAt(issues, index);
    if (!issues) items[index] = item;
  }
  return issues ? _fail(issues) : items;
}

function _readAddress(json, depth) {
  if (json?.constructor !== Object && !_hasKeys(json)) return _expected("object", json);
  let issues;
  let {
    city
  } = json;
  if (typeof city !== "string") issues = _expectedAt(issues, "city", "string", city);
  let zip = json.zip ?? undefined;
  if (zip !== undefined && typeof zip !== "string")
    issues = _expectedAt(issues, "zip", "string", zip);
  if (issues) return _fail(issues);
  const result = {
    city
  };
  if (zip !== undefined) result.zip = zip;
  return result;
}
