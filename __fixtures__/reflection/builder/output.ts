import {
  builderClass as _builderClass,
  checkRequired as _checkRequired,
  copyData as _copyData,
} from "derive.macro/runtime";

const _BuilderOfJob = class {
  constructor(finish) {
    this._finish = finish;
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
    return this._finish(this);
  }
};

const _BuilderOfRange = class {
  constructor(finish) {
    this._finish = finish;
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
    return this._finish(this);
  }
};

class Job {
  steps: string[] = [];
  env?: Record<string, string>;

  constructor(public name: string, public retries = 3) {}

  /** A builder, whose `build()` can be called once the required fields are set. */
  static builder() {
    const Class = this === Job ? this : _builderClass(this, Job);
    return new _BuilderOfJob(state => {
      if (state._name === undefined) _checkRequired("Job", ["name"], [state._name]);
      const instance = new Class(state._name, state._retries);
      if (state._steps !== undefined || state._stepsItems.length > 0)
        instance.steps = [...(state._steps ?? instance.steps ?? []), ...state._stepsItems];
      if (state._env !== undefined) instance.env = _copyData(state._env);
      return instance;
    });
  }
}

interface Range {
  from: number;
  /** @default Infinity */
  to: number;
}

const Range = {
  /** A builder, whose `build()` can be called once the required fields are set. */
  builder() {
    return new _BuilderOfRange(state => {
      if (state._from === undefined) _checkRequired("Range", ["from"], [state._from]);
      const value = {
        from: state._from,
        to: state._to !== undefined ? state._to : Infinity
      };
      if ((({
        from,
        to
      }) => from <= to)(value) === false) throw new TypeError("`Range` cannot be built: `validate` returned false");
      return value;
    });
  }
};
