// Turns a value into the tokens of a message.
import { hidingClass } from "../classes.ts";
import { type Bag, isPlain, tagOf } from "../values.ts";
import { type KindClass, kindOf } from "./classes.ts";
import { ANY, declares, elementForm, type Form, type Outline, outlineOf } from "./forms.ts";
import {
  CLONED,
  collectionTag,
  errorClassOf,
  isError,
  isSubclassed,
  keysOf,
  withOwnBytes,
} from "./objects.ts";
import {
  type Callable,
  Export,
  exportIterable,
  exportIterator,
  exportPromise,
  outcomeOf,
} from "./references.ts";
import { Seen } from "./seen.ts";
import * as wire from "./wire.ts";

/** Stands for the outline of a property that no type declares, in which nothing live may cross. */
const UNDECLARED: Outline = {};

type Path = (string | number)[];

/** The commonest values, which are their own tokens. */
const isBare = (value: unknown, form: Form): boolean =>
  !form && (typeof value === "number" || typeof value === "string" || value === undefined);

export class Writer extends wire.Walk {
  /** The live parts. They are served only once the message has been posted. */
  readonly exports: Export[] = [];
  /** The message has objects that their owner can still change. */
  sharesObjects = false;
  #seen: Seen | undefined;
  #path!: Path;

  constructor(
    readonly message: wire.Message,
    /** The callbacks that the peer has already. */
    readonly callbacks: ReadonlyMap<Callable, Export>,
  ) {
    super();
  }

  root(name: string, value: unknown, form: Form): void {
    if (isBare(value, form)) this.message.push(value);
    else this.#start([name], value, form);
  }

  arguments(values: unknown[], form: Form): void {
    const outline = outlineOf(form);
    this.message.push(values.length);
    for (let index = 0; index < values.length; index++) {
      const [value, element] = [values[index], elementForm(outline, index, values.length)];
      if (isBare(value, element)) this.message.push(value);
      else this.#start(["arguments", index], value, element);
    }
  }

  #start(path: Path, value: unknown, form: Form): void {
    this.#path = path;
    this.whole(() => this.#value(value, form));
  }

  #fail(what: string, advice: string): never {
    const steps = this.#path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    throw new TypeError(`cannot send \`${steps.join("").slice(1)}\`, which is ${what}; ${advice}`);
  }

  #tag(tag: number, ...tokens: unknown[]): void {
    this.message.push(null, tag, ...tokens);
  }

  #part(step: string | number, value: unknown, form: Form, owner?: object): void {
    if (isBare(value, form)) return void this.message.push(value);
    this.#path.push(step);
    this.#value(value, form, owner);
    this.#path.pop();
  }

  /**
   * Writes a reference to the earlier copy of an object if there is one, and else numbers it.
   * `view` is the outline that the copy depends on, or `ANY` for a full one.
   */
  #isRepeat(value: object, view: Outline): boolean {
    const seen = (this.#seen ??= new Seen());
    const number =
      seen.find(value, view) ?? (view === UNDECLARED ? seen.find(value, ANY) : undefined);
    if (number === undefined) seen.add(value, view);
    else this.#tag(wire.SEEN, number);
    return number !== undefined;
  }

  #value(value: unknown, form: Form, owner?: object): void {
    const outline = outlineOf(form);
    if (outline.omitted) return this.#tag(wire.ABSENT);
    if (value === null) return this.#tag(wire.NULL);
    if (outline.into && value !== undefined) return this.#converted(value, outline);
    if (typeof value === "symbol") return this.#refuse(outline, "a symbol", "send a string");
    if (typeof value !== "object" && typeof value !== "function")
      return void this.message.push(value);
    const index = outline.cases?.findIndex(([test]) => test(value)) ?? -1;
    if (index >= 0) {
      this.#tag(wire.CASE, index);
      this.#value(value, outline.cases![index]![1], owner);
    } else if (typeof value === "function") this.#function(value as Callable, outline, owner);
    else if (outline.variants) this.#variant(value, outline.variants);
    else this.#object(value as Bag, outline);
  }

  /** What no type declares is left out where it cannot cross. Anything else is an error. */
  #refuse(outline: Outline, what: string, advice: string): void {
    if (outline === UNDECLARED) this.#tag(wire.ABSENT);
    else this.#fail(what, advice);
  }

  #converted(value: unknown, outline: Outline): void {
    // A primitive has no identity, and is boxed only to take a number, as the reader gives it one.
    if (this.#isRepeat(Object(value) as object, outline)) return;
    this.#tag(wire.CONVERTED);
    this.whole(() => this.#value(outline.into!(value), undefined));
  }

  #variant(value: object, variants: Readonly<Record<string, object>>): void {
    const name = Object.keys(variants).find((key) => variants[key] === value);
    if (name === undefined)
      this.#fail("no variant of its enum", "send one of the static instances");
    this.#tag(wire.VARIANT, name);
  }

  #live(tag: number, entry: Export): void {
    this.exports.push(entry);
    this.#tag(tag);
  }

  #function(target: Callable, outline: Outline, owner: object | undefined): void {
    if (outline === UNDECLARED) return this.#tag(wire.ABSENT);
    const streams = outline.parameters
      ? outline.streams
      : tagOf(target) === "AsyncGeneratorFunction";
    const known = owner ? undefined : this.callbacks.get(target);
    const isSame = known?.signature === outline;
    const entry = isSame ? known : new Export(target, owner, outline);
    this.#live(streams ? wire.STREAM_FUNCTION : wire.FUNCTION, entry);
  }

  #signal(signal: AbortSignal, outline: Outline): void {
    if (outline === UNDECLARED) return this.#tag(wire.ABSENT);
    const target = outcomeOf(signal);
    const known = this.callbacks.get(target) ?? this.exports.find((each) => each.target === target);
    this.#live(wire.SIGNAL, known ?? new Export(target, undefined, ANY));
  }

  /** Writes a promise or a stream, if that is what the value is. */
  #isAsync(value: Bag, outline: Outline): boolean {
    const hasNext = typeof value.next === "function";
    const isStream = (outline.stream && hasNext) || Symbol.asyncIterator in value;
    if (!isStream && typeof value.then !== "function") return false;
    if (outline === UNDECLARED) this.#tag(wire.ABSENT);
    else if (this.#isRepeat(value, ANY)) return true;
    else if (!isStream) this.#live(wire.PROMISE, exportPromise(value as never, outline));
    else if (hasNext) this.#live(wire.ITERATOR, exportIterator(value as never, outline));
    else this.#live(wire.ITERABLE, exportIterable(value as never, outline));
    return true;
  }

  #object(value: Bag, outline: Outline): void {
    if (outline.special && !isPlain(value) && hasLiveMethod(value, outline))
      return this.#record(value, outline);
    const kind = outline.stream ? undefined : kindOf(Object.getPrototypeOf(value) as object | null);
    if (kind) return this.#instance(value, kind, outline);
    if (!outline.special && this.#isAsync(value, outline)) return;
    const tag = tagOf(value);
    // Whatever fits an object type can cross as that type, with no class.
    if (tag === "Object" && (isPlain(value) || (outline.fields && !outline.class)))
      return this.#record(value, outline);
    if (isError(value, tag)) return this.#error(value, tag, outline);
    if (tag === "AbortSignal" && !value.aborted) return this.#signal(value as never, outline);
    const write = this.#builtin(value, tag, outline);
    if (!write) {
      const what = `an instance of \`${value.constructor?.name || (tag === "Object" ? "(anonymous)" : tag)}\``;
      this.#refuse(
        outline,
        what,
        "derive `Kind` on its class, or convert it with `@kind({ using })`",
      );
    } else if (!this.#isRepeat(value, outline === UNDECLARED ? outline : ANY)) write();
  }

  /** A way to write a built-in object, if it is one that can cross. */
  #builtin(value: object, tag: string, outline: Outline): (() => void) | undefined {
    const collection = collectionTag(value, tag);
    if (collection !== undefined) {
      return () => {
        this.#tag(collection);
        this.contents(() => this.#elements(value, tag, outline));
      };
    }
    // A small `Buffer` is a view of a pool, which holds other data as well.
    if (globalThis.Buffer?.isBuffer(value))
      return () => this.#tag(wire.BUFFER, new Uint8Array(value));
    if (isSubclassed(value, tag)) return undefined;
    if (tag === "Date") return () => this.#tag(wire.DATE, +value);
    if (tag === "URL") return () => this.#tag(wire.URL_TEXT, `${value as URL}`);
    if (tag === "URLSearchParams") return () => this.#tag(wire.QUERY_TEXT, `${value as URL}`);
    // Node 20 clones a `File` as a `Blob`.
    if (tag === "File") {
      const file = value as File;
      return () =>
        this.#tag(wire.FILE, file.slice(0, file.size, file.type), file.name, file.lastModified);
    }
    if (tag === "AbortSignal") {
      return () => {
        this.#tag(wire.ABORTED_SIGNAL);
        this.whole(() =>
          this.#part(
            "reason",
            (value as AbortSignal).reason,
            outline === UNDECLARED ? outline : undefined,
          ),
        );
      };
    }
    const token = ArrayBuffer.isView(value) ? withOwnBytes(value) : CLONED.test(tag) && value;
    if (!token) return undefined;
    return () => {
      this.sharesObjects = true;
      this.message.push(token);
    };
  }

  #elements(value: object, tag: string, outline: Outline): void {
    const within = (form: Form): Form => (outline === UNDECLARED ? outline : form);
    if (tag === "Array") {
      const list = value as unknown[];
      const { length } = list;
      this.message.push(length);
      for (let index = 0; index < length; index++) {
        if (index in list)
          this.#part(index, list[index], within(elementForm(outline, index, length)));
        else this.#tag(wire.ABSENT);
      }
    } else if (tag === "Map" || tag === "Set") {
      const entries = [...(value as Map<unknown, unknown>).entries()];
      this.message.push(entries.length);
      entries.forEach(([key, item], index) => {
        if (tag === "Map") this.#part(index, key, within(outline.key));
        this.#part(index, item, within(outline.item));
      });
    } else if (tag === "Date") this.message.push(+value);
  }

  #properties(value: Bag, keys: string[], formOf: (key: string) => Form): void {
    this.message.push(keys.length);
    for (const key of keys) {
      this.message.push(key);
      this.#part(key, value[key], formOf(key), value);
    }
  }

  #record(value: Bag, outline: Outline): void {
    const { fields, index, special } = outline;
    let keys = Object.keys(value);
    if (fields && !isPlain(value)) {
      // An instance shows what the type declares, getters and methods too, and keeps the rest to itself.
      const declared = Object.keys(fields).filter((key) => key in value);
      keys = index ? [...new Set([...declared, ...keys])] : declared;
    }
    const other = index ? index.value : fields || outline === UNDECLARED ? UNDECLARED : undefined;
    const formOf = (key: string): Form => (declares(fields, key) ? fields[key] : other);
    const mayLose = (key: string): boolean =>
      formOf(key) === UNDECLARED && Object(value[key]) === value[key];
    const isFull = outline !== UNDECLARED && !special && isPlain(value) && !keys.some(mayLose);
    if (this.#isRepeat(value, isFull ? ANY : outline)) return;
    this.#tag(Object.getPrototypeOf(value) ? wire.OBJECT : wire.DICTIONARY);
    this.contents(() => this.#properties(value, keys, formOf));
  }

  #error(error: Bag, tag: string, outline: Outline): void {
    if (this.#isRepeat(error, ANY)) return;
    this.#tag(wire.ERROR, errorClassOf(error), String(error.name), String(error.message));
    const { fields } = outline;
    const formOf = (key: string): Form => (declares(fields, key) ? fields[key] : UNDECLARED);
    this.contents(() => this.#properties(error, keysOf(error, tag), formOf));
  }

  #instance(value: Bag, kind: KindClass, outline: Outline): void {
    const { layout } = kind;
    const isUndeclared = outline === UNDECLARED;
    if (!layout.form && this.#isRepeat(value, isUndeclared ? outline : ANY)) return;
    const prototype = Object.getPrototypeOf(value) as object;
    const isExact = layout.form !== undefined || prototype === kind.type.prototype;
    if (!isExact && hidingClass(value, kind.type, false))
      this.#fail(
        `an instance of \`${value.constructor.name}\`, with \`#private\` fields`,
        "derive `Kind` on it too",
      );
    const subclass = isExact || value.constructor.name;
    this.message.push(null, wire.INSTANCE, layout.signature, layout.fingerprint, subclass);
    if (layout.form) return this.#value(value, layout.form);
    this.contents(() => {
      this.#fields(value, kind, outline);
      this.#others(value, kind, isExact || isUndeclared, isUndeclared ? outline : ANY);
    });
  }

  #fields(value: Bag, kind: KindClass, outline: Outline): void {
    const given = outline.class && outline.fields;
    const values = kind.layout.take!(value);
    for (let index = 0; index < values.length; index++) {
      const name = kind.fields[index]![0];
      const form = outline === UNDECLARED ? outline : kind.formOf(index, given);
      const isAbsent = values[index] === undefined && name[0] !== "#" && !(name in value);
      if (isAbsent) this.#tag(wire.ABSENT);
      else this.#part(name, values[index], form, value);
    }
  }

  /** What an instance has from a built-in superclass, and the properties that `kind` does not list. */
  #others(value: Bag, kind: KindClass, isDataOnly: boolean, outline: Outline): void {
    const tag = tagOf(value);
    const { declared } = kind;
    const keys = keysOf(value, tag).filter(
      (key) => !declared.has(key) && !(tag === "Array" && /^\d+$/.test(key)),
    );
    this.#elements(value, tag, outline);
    if (keys.length === 0) this.message.push(0);
    else
      this.#properties(value, keys, () =>
        isDataOnly || isError(value, tag) ? UNDECLARED : undefined,
      );
  }
}

/** Whether an interface's methods are to stay live, rather than come with a copy of the instance. */
const hasLiveMethod = (value: Bag, { special }: Outline): boolean =>
  special!.some((name) => typeof value[name] === "function" && !Object.hasOwn(value, name));
