import {
  builderClass as _builderClass,
  checkRequired as _checkRequired,
  copyData as _copyData,
} from "derive.macro/runtime";

const _BuilderOfJob = class {
  constructor(Class) {
    this._Class = Class;
    this._steps = undefined;
    this._stepsItems = [];
    this._env = undefined;
    this._name = undefined;
    this._retries = undefined;
  }

  steps(value) {
    this._steps = value;
    this._stepsItems = [];
    return this;
  }

  step(item) {
    this._stepsItems.push(item);
    return this;
  }

  env(value) {
    this._env = value;
    return this;
  }

  name(value) {
    this._name = value;
    return this;
  }

  retries(value) {
    this._retries = value;
    return this;
  }

  build() {
    if (this._name === undefined) _checkRequired("Job", ["name"], [this._name]);
    const instance = new this._Class(this._name, this._retries);
    if (this._steps !== undefined || this._stepsItems.length > 0)
      instance.steps = [...(this._steps ?? instance.steps ?? []), ...this._stepsItems];
    if (this._env !== undefined) instance.env = _copyData(this._env);
    return instance;
  }
};

class Job {
  steps: string[] = [];
  env?: Record<string, string>;

  constructor(public name: string, public retries = 3) {}

  /** A builder, whose `build()` can be called once the required fields are set. */
  static builder() {
    const Class = this === Job ? this : _builderClass(this, Job);
    return new _BuilderOfJob(Class);
  }
}

interface Range {
  from: number;
  /** @default Infinity */
  to: number;
}

const _BuilderOfRange = class {
  constructor() {
    this._from = undefined;
    this._to = undefined;
  }

  from(value) {
    this._from = value;
    return this;
  }

  to(value) {
    this._to = value;
    return this;
  }

  build() {
    if (this._from === undefined) _checkRequired("Range", ["from"], [this._from]);
    const value2 = {
      from: this._from,
      to: this._to !== undefined ? this._to : Infinity
    };
    if ((({
      from,
      to
    }) => from <= to)(value2) === false) throw new TypeError("`Range` cannot be built: `validate` returned false");
    return value2;
  }
};

const Range = {
  /** A builder, whose `build()` can be called once the required fields are set. */
  builder() {
    return new _BuilderOfRange();
  }
};
