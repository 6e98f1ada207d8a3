import {
  FAIL as _FAIL,
  accepted as _accepted,
  expected as _expected,
  expectedAt as _expectedAt,
  fail as _fail,
  failedAt as _failedAt,
  hasKeys as _hasKeys,
  onlyKey as _onlyKey,
  parseAs as _parseAs,
  refuse as _refuse,
  refuseVariant as _refuseVariant,
  standardOf as _standardOf,
  tryRead as _tryRead,
  unfit as _unfit,
  withFastProperties as _withFastProperties,
  within as _within,
  writeNumber as _writeNumber,
} from "derive.macro/runtime";

/** @serde(byName) */
enum Unit {
  Metre,
  Foot,
}

type Step = {
  kind: "Walk";
  length: number;
  unit: Unit;
} | {
  kind: "Rest";
};

export const Step = _withFastProperties({
  toJSON(self, key, writers, depth) {
    depth ??= 1;
    switch (self?.kind) {
      case "Walk":
        try {
          return {
            Walk: {
              length: _writeNumber(self.length, "length"),
              unit: _writeUnit(self.unit, "unit", depth + 1 + 1)
            }
          };
        } catch (error) {
          throw _within(error, "Walk");
        }
        break;
      case "Rest":
        return "Rest";
    }
    throw _unfit("an object whose `kind` is one of \"Walk\", \"Rest\"", self);
  },

  /** Checks parsed JSON and builds a value from it. It throws a `DeserializeError` with every fault. */
  fromJSON(json) {
    return _accepted(Step["~read"](json, 1));
  },

  /** As `fromJSON`, with the error as a result. */
  tryFromJSON(json) {
    return _tryRead(Step, json);
  },

  /** As `fromJSON`, from text, or from bytes in UTF-8 or UTF-16. */
  parseJSON(text) {
    return _parseAs(Step, text);
  },

  /** The Standard Schema interface, for libraries that take any validator. */
  get "~standard"() {
    return _standardOf(Step);
  },

  /** @internal */
  "~read"(json, depth) {
    const name = typeof json === "string" ? json : _onlyKey(json);
    if (name === undefined)
      return _expected("a variant's name, or an object with that one key", json);
    switch (name) {
      case "Walk":
        {
          if (name === json)
            return _refuse("the variant \"Walk\" has fields, and must be an object with that key");
          const readContent = (json, depth) => {
            if (json?.constructor !== Object && !_hasKeys(json)) return _expected("object", json);
            let issues;
            let {
              length,
              unit
            } = json;
            if (!Number.isFinite(length)) issues = _expectedAt(issues, "length", "number", length);
            if ((unit = _readUnit(unit, depth + 1)) === _FAIL) issues = _failedAt(issues, "unit");
            if (issues) return _fail(issues);
            return {
              kind: "Walk",
              length,
              unit
            };
          };
          const value = readContent(json[name], depth + 1);
          return value === _FAIL ? _fail(_failedAt(undefined, name)) : value;
        }
      case "Rest":
        {
          const readContent = (json, depth) => {
            if (json?.constructor !== Object && !_hasKeys(json)) return _expected("object", json);
            return {
              kind: "Rest"
            };
          };
          const value = readContent((name === json ? null : json[name]) ?? {}, depth + 1);
          return value === _FAIL ? _fail(_failedAt(undefined, name)) : value;
        }
    }
    return _refuseVariant("one of \"Walk\", \"Rest\"", name);
  }
});

function _writeUnit(value, key, depth) {
  try {
    switch (value) {
      case 0:
        return "Metre";
      case 1:
        return "Foot";
    }
    throw _unfit("one of 0, 1", value);
  } catch (error) {
    throw _within(error, key);
  }
}

function _readUnit(json, depth) {
  switch (json) {
    case "Metre":
      return 0;
    case "Foot":
      return 1;
  }
  return _refuseVariant("one of \"Metre\", \"Foot\"", json);
}
