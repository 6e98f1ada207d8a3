import {
  refusedTransition as _refusedTransition,
  unknownVariant as _unknownVariant,
} from "derive.macro/runtime";

const _variantsOfUpload = ["waiting", "in-flight", "sent"];

type Upload = /** @transitions("in-flight") */
{
  state: "waiting";
  tries: number;
}
/** @transitions("sent", "waiting") */ | {
  state: "in-flight";
  bytes: number;
} | {
  state: "sent";
  url: string;
};

const Upload = {
  /** The state to start in. */
  initial() {
    return {
      state: "waiting",
      tries: 0
    };
  },

  /** Whether `to` may follow this state. */
  canTransition(self, to) {
    return _canGoUpload(self, to?.state ?? to);
  },

  /** `to`, if it may follow this state. Otherwise it throws, naming the states that may. */
  transition(self, to) {
    if (_canGoUpload(self, to?.state)) return to;
    throw _refusedTransition("Upload", _nameOfUpload(self), _nameOfUpload(to), _afterUpload(self).map(next => _nameOfUpload({
      state: next
    })));
  },

  /** The states that may follow this one. */
  nextStates(self) {
    return _afterUpload(self);
  },

  /** The machine as a Mermaid state diagram. */
  toMermaid() {
    return "stateDiagram-v2\n    state \"in-flight\" as s1\n    [*] --> waiting\n    waiting --> s1\n    s1 --> sent\n    s1 --> waiting\n    sent --> [*]\n";
  }
};

function _canGoUpload(from, to) {
  switch (from?.state) {
    case "waiting":
      return to === "in-flight";
    case "in-flight":
      return to === "sent" || to === "waiting";
    case "sent":
      return false;
  }
  return false;
}

function _nameOfUpload(value) {
  switch (value?.state) {
    case "waiting":
      return "waiting";
    case "in-flight":
      return "in-flight";
    case "sent":
      return "sent";
  }
  throw _unknownVariant("Upload", value, _variantsOfUpload, "state");
}

function _afterUpload(from) {
  switch (from?.state) {
    case "waiting":
      return ["in-flight"];
    case "in-flight":
      return ["sent", "waiting"];
    case "sent":
      return [];
  }
  throw _unknownVariant("Upload", from, _variantsOfUpload, "state");
}
