import {
  disposeKey as _disposeKey,
  disposeKind as _disposeKind,
  kindKey as _kindKey,
  receiveValue as _receiveValue,
  sendValue as _sendValue,
} from "derive.macro/runtime";

interface Store {
  get(key: string): Promise<string | undefined>;
  keys(): AsyncIterable<string>;
}

type Reply = {
  status: "open";
  store: Store;
} | {
  status: "refused";
  reason: Error;
};

export const Reply = {
  /** Sends the value to the other end of `port`. Its functions, promises and streams stay live. */
  send(self, port) {
    _sendValue(port, "Reply", self, Reply[_kindKey]);
  },

  /** The next `Reply` that the other end of `port` sends. */
  receive(port) {
    return _receiveValue(port, "Reply", Reply[_kindKey]);
  },

  /** @internal */
  [_disposeKey()](self) {
    _disposeKind(self);
  },

  /** @internal */
  [_kindKey]() {
    return {
      cases: [[value => value.status === "open", {
        fields: {
          status: undefined,
          store: _formOfStore
        }
      }], [value => value.status === "refused", {
        fields: {
          status: undefined,
          reason: undefined
        }
      }]]
    };
  }
};

function _formOfStore() {
  return {
    fields: {
      get: _formOfFunction,
      keys: _formOfFunction2
    },
    special: ["get", "keys"]
  };
}

function _formOfFunction() {
  return {
    parameters: {}
  };
}

function _formOfFunction2() {
  return {
    parameters: {},
    result: {
      stream: true
    },
    streams: true
  };
}
