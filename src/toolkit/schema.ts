// The machinery behind `attr`: a schema is a function from every use of one key to a value.
import type { Meta, Type } from "../model/types/model.ts";
import type { Advice, Place } from "../syntax/diagnostics.ts";
import type { Primitive } from "../syntax/nodes.ts";
import { type Span, spanOf, textOf } from "../syntax/source.ts";

/** One use of a key. `key`, `key = a` and `key(a, b)` differ only in their `args`. */
export interface Use {
  readonly span: Span;
  readonly args: readonly Meta[] | undefined;
}

export type Mistake = "missing" | "mistyped" | "duplicate" | "unknown" | "conflict";

/** Replacements for the standard messages. Each is given the name of the key at fault. */
export type Messages = Partial<Record<Mistake, string | ((key: string) => string)>>;

/** What a schema needs of the compiler. */
export interface Environment {
  readonly key: string;
  /** What has the key, for saying that it is missing. */
  readonly owner: { readonly name: string; readonly span: Span };
  readonly messages: Messages;
  error(place: Place, message: string, advice?: Advice): void;
  constant(meta: Meta): { value: Primitive } | undefined;
  type(meta: Meta): Type | undefined;
}

export function complain(
  env: Environment,
  mistake: Mistake,
  place: Place,
  standard: string,
  advice?: Advice,
): undefined {
  const custom = env.messages[mistake];
  env.error(
    place,
    typeof custom === "function" ? custom(env.key) : (custom ?? standard),
    custom ? undefined : advice,
  );
  return undefined;
}

/** Runs `read`, and tells whether it went without an error. */
export function watched<T>(
  env: Environment,
  read: (env: Environment) => T,
): { value: T; ok: boolean } {
  let ok = true;
  const error: Environment["error"] = (...args) => {
    ok = false;
    env.error(...args);
  };
  const value = read({ ...env, error });
  return { value, ok };
}

/** Whether a schema can read these uses. It reports nothing. */
export const accepts = (schema: Schema<unknown>, uses: readonly Use[], env: Environment): boolean =>
  watched({ ...env, error() {} }, (quiet) => schema.read(uses, quiet)).ok;

/** A value by itself, as a use of its own. */
export const useOf = (meta: Meta): Use => ({ span: meta.span, args: [meta] });

/** In an object, `key: true` stands for the bare word, and `key: false` for its absence. */
export const isSwitch = ({ args }: Use, position: boolean): boolean =>
  args?.length === 1 && args[0]!.kind === "literal" && args[0]!.value === position;

/** An argument as it was written, cut short. */
export const shown = ({ kind, span, node }: Meta): string =>
  textOf(kind === "list" ? spanOf(span.source, node) : span)
    .replace(/\s+/g, " ")
    .replace(/^(.{40}).+/, "$1…");

export function checkSchema(value: unknown, what: string): void {
  // By shape, since a package of derives may bring its own copy of the toolkit.
  if (typeof (value as Schema<unknown> | undefined)?.read !== "function")
    throw new TypeError(
      `${what} must be a schema, such as \`attr.string()\` or \`attr.object({})\``,
    );
}

/** How a schema sits in the object that has it. */
export interface Placement {
  readonly rename?: string;
  readonly aliases?: readonly string[];
  readonly conflicts?: readonly string[];
  readonly positional?: boolean;
  /** An object's own keys. With `flatten`, they are the outer object's too. */
  readonly keys?: readonly string[];
  readonly flatten?: boolean;
  /** As the last positional one it takes all the values left, in one use or in a use each. */
  readonly many?: "values" | "uses";
  readonly messages?: Messages;
}

/** A value, and where it was written. */
export interface Spanned<T> {
  readonly value: T;
  readonly span: Span;
}

/** Whether a key was left out, written bare, or given arguments. */
export type Override<T> =
  | { readonly kind: "absent" }
  | { readonly kind: "bare" }
  | { readonly kind: "given"; readonly value: T };

/** The type of what a schema gives. */
export type Infer<S> = S extends Schema<infer T> ? T : never;

const placeOf = (use: Use): Span => (use.args?.length === 1 ? use.args[0]!.span : use.span);

/** Reads an attribute, or one of its keys, as a `T`. It is required unless it says otherwise. */
export class Schema<T> {
  /** @internal */
  readonly read: (uses: readonly Use[], env: Environment) => T;
  /** @internal */
  readonly placement: Placement;

  /** @internal */
  constructor(read: Schema<T>["read"], placement: Placement = {}) {
    this.read = read;
    this.placement = placement;
  }

  /** `undefined` when it is left out. */
  optional(): Schema<T | undefined> {
    return this.default(undefined);
  }

  /** `value` when it is left out. */
  default(value: T): Schema<T>;
  default<const D>(value: D): Schema<T | D>;
  default(value: unknown): Schema<unknown> {
    return new Schema(
      (uses, env) => (uses.length === 0 ? value : this.read(uses, env)),
      this.placement,
    );
  }

  /** Any number of uses, each read by itself. Where a key cannot be repeated, an array lists them. */
  repeated(): Schema<T[]> {
    const read = (uses: readonly Use[], env: Environment): T[] =>
      uses.flatMap((use) => {
        const [only, extra] = use.args ?? [];
        const isMany = only?.kind === "array" && !extra && !accepts(this, [use], env);
        return (isMany ? only.items.map(useOf) : [use]).map((each) => this.read([each], env));
      });
    return new Schema(read, { ...this.placement, many: "uses" });
  }

  /** Tells apart `key` left out, `key` as a bare word, and `key` with arguments. */
  override(): Schema<Override<T>> {
    return new Schema((uses, env): Override<T> => {
      const only = uses.length === 1 ? uses[0] : undefined;
      if (uses.length === 0 || (only && isSwitch(only, false) && !accepts(this, uses, env)))
        return { kind: "absent" };
      if (only && (!only.args?.length || isSwitch(only, true))) return { kind: "bare" };
      return { kind: "given", value: this.read(uses, env) };
    }, this.placement);
  }

  /** Adds the place of the value, for the derive's own errors. */
  spanned(): Schema<Spanned<T>> {
    return new Schema(
      (uses, env) => ({
        value: this.read(uses, env),
        span: uses[0] ? placeOf(uses[0]) : env.owner.span,
      }),
      this.placement,
    );
  }

  /** Changes the value, if it was read without a mistake. */
  map<U>(change: (value: T) => U): Schema<U> {
    return new Schema((uses, env) => {
      const { value, ok } = watched(env, (inner) => this.read(uses, inner));
      return ok ? change(value) : (undefined as U);
    }, this.placement);
  }

  /** Like `map`; the message of an error that `change` throws is reported at the value. */
  tryMap<U>(change: (value: T) => U): Schema<U> {
    return new Schema((uses, env) => {
      const { value, ok } = watched(env, (inner) => this.read(uses, inner));
      try {
        if (ok) return change(value);
      } catch (error) {
        env.error(
          uses[0] ? placeOf(uses[0]) : env.owner,
          (error as Partial<Error> | undefined)?.message ?? String(error),
        );
      }
      return undefined as U;
    }, this.placement);
  }

  /** Replaces the standard messages, for this schema and those inside it. */
  messages(messages: Messages): Schema<T> {
    return new Schema(
      (uses, env) => this.read(uses, { ...env, messages: { ...env.messages, ...messages } }),
      { ...this.placement, messages: { ...messages, ...this.placement.messages } },
    );
  }

  /** The key as users write it, where that differs from the property that it is read into. */
  rename(key: string): Schema<T> {
    return new Schema(this.read, { ...this.placement, rename: key });
  }

  /** Other keys that mean the same. */
  alias(...keys: string[]): Schema<T> {
    return new Schema(this.read, {
      ...this.placement,
      aliases: [...(this.placement.aliases ?? []), ...keys],
    });
  }

  /** The properties of the same object that may not be given with this one. */
  conflicts(...properties: string[]): Schema<T> {
    return new Schema(this.read, {
      ...this.placement,
      conflicts: [...(this.placement.conflicts ?? []), ...properties],
    });
  }

  /** It may be given without its key, in its order among the positional ones. A last list takes the rest. */
  positional(): Schema<T> {
    return new Schema(this.read, { ...this.placement, positional: true });
  }

  /** For an object: its keys are written among those of the object that has it. */
  flatten(): Schema<T> {
    if (!this.placement.keys) throw new TypeError("only an `attr.object` can be flattened");
    return new Schema(this.read, { ...this.placement, flatten: true });
  }
}
