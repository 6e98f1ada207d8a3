import {
  defineKind as _defineKind,
  disposeKey as _disposeKey,
  disposeKind as _disposeKind,
  kindKey as _kindKey,
  receiveInstance as _receiveInstance,
  sendInstance as _sendInstance,
} from "derive.macro/runtime";

const _VectorLength = Symbol.for("derive.macro 1 Vector#length");

export class Vector {
  #length: number;

  constructor(length: number) {
    this.#length = length;
  }

  get [_VectorLength]() {
    return this.#length;
  }

  set [_VectorLength](value) {
    this.#length = value;
  }

  /** Sends this to the other end of `port`. Its functions, promises and streams stay live. */
  send(port) {
    _sendInstance(port, this);
  }

  /** The next `Vector` that the other end of `port` sends. */
  static receive(port) {
    return _receiveInstance(port, Vector, this);
  }

  /** @internal */
  [_disposeKey()]() {
    _disposeKind(this);
  }

  /** @internal */
  static [_kindKey] = _defineKind(this, {
    signature: "Vector(#length)",
    fingerprint: 966135631,
    fields: () => [["#length"]],
    take: instance => [instance.#length],
    create: () => new Vector(0),
    fill: (instance, values) => {
      instance.#length = values[0];
    }
  });
}

export class Renderer {
  label?: string;
  path: Vector[] = [];
  filter = /./;
  draw?: (to: Vector, onFrame: (frame: number) => Promise<void>) => Promise<Vector>;
  frames?: AsyncIterable<Uint8Array>;

  /** Sends this to the other end of `port`. Its functions, promises and streams stay live. */
  send(port) {
    _sendInstance(port, this);
  }

  /** The next `Renderer` that the other end of `port` sends. */
  static receive(port) {
    return _receiveInstance(port, Renderer, this);
  }

  /** @internal */
  [_disposeKey()]() {
    _disposeKind(this);
  }

  /** @internal */
  static [_kindKey] = _defineKind(this, {
    signature: "Renderer(label,path,filter,draw,frames)",
    fingerprint: 197462252,
    fields: () => [["label"], ["path", {
      item: {
        class: Vector
      }
    }], ["filter", {
      into: pattern => pattern.source,
      from: RegExp
    }], ["draw", _formOfFunction], ["frames", {
      stream: true
    }]],
    take: instance => [instance.label, instance.path, instance.filter, instance.draw, instance.frames],
    create: () => new Renderer(),
    fill: (instance, values) => {
      if (0 in values) instance.label = values[0];
      instance.path = values[1];
      instance.filter = values[2];
      if (3 in values) instance.draw = values[3];
      if (4 in values) instance.frames = values[4];
    }
  });
}

function _formOfFunction() {
  return {
    parameters: {
      first: [{
        class: Vector
      }, _formOfFunction2]
    },
    result: {
      class: Vector
    }
  };
}

function _formOfFunction2() {
  return {
    parameters: {}
  };
}
