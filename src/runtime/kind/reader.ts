// Turns the tokens of a message into a value. They may be anything at all, and it may only throw.
import { HashMap, HashSet } from "../collections.ts";
import { type Bag, isObject, setOwn, tagOf } from "../values.ts";
import { findKind, type KindClass } from "./classes.ts";
import {
  ANY,
  type Constructor,
  declares,
  elementForm,
  type Form,
  type Outline,
  outlineOf,
} from "./forms.ts";
import { own, proxyFor } from "./proxies.ts";
import type { Import, Peer } from "./references.ts";
import * as wire from "./wire.ts";

/** What is read for a hole, or for a property that was left out. */
const NOTHING = {};
/** Holds the number of a converted value until there is one. */
const CONVERTING = {};

const orUndefined = (value: unknown): unknown => (value === NOTHING ? undefined : value);

function malformed(): never {
  throw new TypeError("the peer sent a malformed message, or has other types than this side");
}

function define(target: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Gives an instance a property that its class does not declare, with no setter run. */
function addProperty(target: Bag, key: string, value: unknown): void {
  const inherited: unknown = Object.getOwnPropertyDescriptor(target, key) ? undefined : target[key];
  if (typeof inherited === "function") return;
  const isHidden = wire.ERROR_KEYS.includes(key) && (target instanceof Error || "stack" in target);
  if (!isHidden) define(target, key, value, true);
  else if (!(key in target) || target[key] !== value) define(target, key, value, false);
}

function makeError(type: string | undefined, name: string, message: string): Error {
  if (type === "DOMException") return new DOMException(message, name);
  if (type === "AggregateError") return new AggregateError([], message);
  return new globalThis[(type ?? malformed()) as "Error"](message);
}

export class Reader extends wire.Walk {
  /** The live parts that have been read. */
  readonly imports: Import[] = [];
  #position = wire.HEADER_LENGTH;
  #objects: unknown[] = [];
  /** A `HashMap` is filled last, when its keys are complete. */
  #fillings: (() => void)[] = [];

  constructor(
    readonly message: wire.Message,
    readonly connection: Peer,
  ) {
    super();
  }

  root(form: Form): unknown {
    const start = this.imports.length;
    const value = this.#complete(form);
    if (this.imports.length > start) own(value, this.connection, this.imports, start);
    return value;
  }

  arguments(form: Form): unknown[] {
    const outline = outlineOf(form);
    const length = this.#number();
    const values: unknown[] = [];
    while (values.length < length)
      values.push(this.root(elementForm(outline, values.length, length)));
    return values;
  }

  #complete(form: Form): unknown {
    if (!form && this.message[this.#position] !== null) return this.#value(form);
    const start = this.#fillings.length;
    const value = this.whole(() => this.#value(form));
    if (this.#fillings.length > start) for (const fill of this.#fillings.splice(start)) fill();
    return orUndefined(value);
  }

  #token(): unknown {
    return this.#position < this.message.length ? this.message[this.#position++] : malformed();
  }

  #number(): number {
    const token = this.#token();
    return typeof token === "number" ? token : malformed();
  }

  #string(): string {
    const token = this.#token();
    return typeof token === "string" ? token : malformed();
  }

  #keep<T>(value: T): T {
    this.#objects.push(value);
    return value;
  }

  #value(form: Form): unknown {
    const token = this.#token();
    if (token !== null) return isObject(token) ? this.#keep(token) : token;
    const tag = this.#number();
    const outline = outlineOf(form);
    switch (tag) {
      case wire.NULL:
        return null;
      case wire.ABSENT:
        return NOTHING;
      case wire.SEEN:
        return this.#earlier();
      case wire.ARRAY:
        return this.#collection([], outline);
      case wire.MAP:
        return this.#collection(new Map(), outline);
      case wire.SET:
        return this.#collection(new Set(), outline);
      case wire.HASH_MAP:
        return this.#collection(new HashMap(), outline);
      case wire.HASH_SET:
        return this.#collection(new HashSet(), outline);
      case wire.OBJECT:
        return this.#record({}, outline, setOwn);
      case wire.DICTIONARY:
        return this.#record(Object.create(null) as Bag, outline, setOwn);
      case wire.ERROR: {
        const error = makeError(wire.ERROR_CLASSES[this.#number()], this.#string(), this.#string());
        return this.#record(error as never, outline, addProperty);
      }
      case wire.DATE:
        return this.#keep(new Date(this.#number()));
      case wire.URL_TEXT:
        return this.#keep(new URL(this.#string()));
      case wire.QUERY_TEXT:
        return this.#keep(new URLSearchParams(this.#string()));
      case wire.BUFFER: {
        const bytes = this.#token();
        if (!ArrayBuffer.isView(bytes)) malformed();
        return this.#keep(globalThis.Buffer?.from(bytes.buffer) ?? bytes);
      }
      case wire.FILE: {
        const [blob, name, lastModified] = [this.#token() as Blob, this.#string(), this.#number()];
        return this.#keep(new File([blob], name, { type: blob.type, lastModified }));
      }
      case wire.ABORTED_SIGNAL: {
        const controller = new AbortController();
        this.#keep(controller.signal);
        controller.abort(this.#complete(undefined));
        return controller.signal;
      }
      case wire.INSTANCE:
        return this.#instance(outline);
      case wire.VARIANT: {
        const [name, { variants }] = [this.#string(), outline];
        return variants && Object.hasOwn(variants, name) ? variants[name] : malformed();
      }
      case wire.CASE:
        return this.#value((outline.cases?.[this.#number()] ?? malformed())[1]);
      case wire.CONVERTED: {
        const number = this.#objects.push(CONVERTING) - 1;
        return (this.#objects[number] = (outline.from ?? malformed)(this.#complete(undefined)));
      }
      default:
        return this.#live(tag, outline);
    }
  }

  #earlier(): unknown {
    const number = this.#number();
    if (this.#objects[number] === CONVERTING)
      throw new TypeError("a value that `@kind({ using })` converts cannot contain itself");
    return number in this.#objects ? this.#objects[number] : malformed();
  }

  #live(tag: number, outline: Outline): unknown {
    const id = (this.message[wire.REFERENCES] as unknown[] | undefined)?.[this.imports.length];
    if (typeof id !== "number" || !(tag >= wire.FUNCTION && tag <= wire.SIGNAL)) malformed();
    const [entry, proxy] = proxyFor(this.connection, id, tag, outline);
    this.imports.push(entry);
    return typeof proxy === "function" || tag === wire.SIGNAL ? proxy : this.#keep(proxy);
  }

  #collection(target: object, outline: Outline): object {
    this.#keep(target);
    this.contents(() => this.#elements(target, outline));
    return target;
  }

  #elements(target: object, outline: Outline): void {
    const tag = tagOf(target);
    if (tag === "Array") {
      const list = target as unknown[];
      const length = this.#number();
      for (let index = 0; index < length; index++) {
        const item = this.#value(elementForm(outline, index, length));
        if (item === NOTHING) list.length = index + 1;
        else list[index] = item;
      }
    } else if (tag === "Map" || tag === "Set") this.#entries(target, tag === "Map", outline);
    else if (tag === "Date") (target as Date).setTime(this.#number());
  }

  #entries(target: object, isMap: boolean, outline: Outline): void {
    const entries: [unknown, unknown][] = [];
    for (let left = this.#number(); left > 0; left--)
      entries.push([isMap ? this.#value(outline.key) : undefined, this.#value(outline.item)]);
    const isHashed = target instanceof HashMap || target instanceof HashSet;
    // A subclass's own `set` or `add` may have effects, or need fields that are not there yet.
    const { set } = (isHashed ? HashMap : Map).prototype as Map<unknown, unknown>;
    const { add } = (isHashed ? HashSet : Set).prototype as Set<unknown>;
    const fill = (): void => {
      for (const [key, item] of entries) {
        if (key === NOTHING || item === NOTHING) continue;
        if (isMap) set.call(target, key, item);
        else add.call(target, item);
      }
    };
    if (isHashed) this.#fillings.push(fill);
    else fill();
  }

  #properties(target: Bag, { fields, index }: Outline, store: typeof addProperty): void {
    for (let left = this.#number(); left > 0; left--) {
      const key = this.#string();
      const value = this.#value(declares(fields, key) ? fields[key] : index?.value);
      if (value !== NOTHING) store(target, key, value);
    }
  }

  #record(target: Bag, outline: Outline, store: typeof addProperty): object {
    this.#keep(target);
    this.contents(() => this.#properties(target, outline, store));
    return target;
  }

  #instance(outline: Outline): unknown {
    const kind = findKind(this.#string(), this.#number(), outline.class);
    const { layout } = kind;
    const subclass = this.#token();
    if (layout.form) return this.#value(layout.form);
    const instance = this.#keep(layout.create!()) as Bag;
    if (subclass !== true)
      Object.setPrototypeOf(instance, prototypeOf(subclass, kind, outline.class));
    this.contents(() => {
      const start = this.imports.length;
      const given = outline.class && outline.fields;
      const values: unknown[] = [];
      for (let index = 0; index < kind.fields.length; index++) {
        const value = this.#value(kind.formOf(index, given));
        if (value !== NOTHING) values[index] = value;
      }
      layout.fill!(instance, values);
      this.#elements(instance, ANY);
      this.#properties(instance, ANY, addProperty);
      if (this.imports.length > start) own(instance, this.connection, this.imports, start);
      layout.lock?.(instance);
    });
    return instance;
  }
}

/** A subclass that does not derive `Kind` is known only where it is the type that is declared. */
function prototypeOf(name: unknown, kind: KindClass, declared: Constructor | undefined): object {
  if (typeof name !== "string") malformed();
  if (declared?.name === name && declared.prototype instanceof kind.type) return declared.prototype;
  throw new TypeError(
    `the peer sent an instance of \`${name}\`, which extends \`${kind.name}\` and does not derive \`Kind\`; derive \`Kind\` on it too`,
  );
}
