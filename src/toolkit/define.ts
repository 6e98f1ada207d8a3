import type { DeriveInput, Field, Method, Shape, Type, Variant } from "../model/types.ts";
import type { Advice, Place } from "../syntax/diagnostics.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, Identifier, Member, Statement } from "./quote.ts";
import type { Infer, Schema } from "./schema.ts";

/** The schema of an attribute at each place where it may stand. */
export interface AttributePlaces {
  type?: Schema<unknown>;
  field?: Schema<unknown>;
  variant?: Schema<unknown>;
  method?: Schema<unknown>;
}

/** As a value, it lets users write the attribute as a decorator, bare or with arguments. */
export interface AttributeDefinition<Places extends AttributePlaces = AttributePlaces> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the one result that fits every kind of decorator
  (...args: unknown[]): any;
  readonly name: string;
  readonly places: Places;
  /** Other tools have a doc tag of this name, so it is checked only when a derive reads it. */
  readonly shared: boolean;
}

export type Annotated = DeriveInput | Field | Variant | Method;

/** What code generators may ask of the compiler. */
export interface MacroContext {
  /** Reports an error and goes on, so that the user sees them all at once. */
  error(place: Place, message: string, advice?: Advice): void;
  warn(place: Place, message: string, advice?: Advice): void;
  /** The value of an attribute. Mistakes in it are reported, and their values are `undefined`. */
  attribute<Places extends AttributePlaces, Owner extends Annotated>(
    definition: AttributeDefinition<Places>,
    owner: Owner,
  ): Infer<Places[Owner["role"]]>;
  /**
   * A function or constant beside the user's code, made once for each `name` and `key`, and only
   * if it is used. `build` runs later, so helpers may refer to themselves and to each other.
   */
  helper(name: string, key: string | Type, build: () => Expression): Identifier;
  /** The type of an expression from an attribute, where annotations show it. */
  typeOf(expression: Expression): Type | undefined;
}

export interface FieldValue {
  field: Field;
  value: Expression;
  /** For a field that may be absent: whether to set it. Where this is false, `value` is `undefined`. */
  when?: Expression;
}

export interface Construction {
  /** The new object, with as many of the values as it can take at once. */
  create: Expression;
  /** Gives `instance` the other values. */
  assign: Statement[];
  /** Freezes or seals `instance`, if its constructor would have. */
  lock: Statement[];
}

export interface DeriveContext extends MacroContext {
  /** The class, or the companion, that the members go into. */
  readonly self: Expression;
  /**
   * Makes an instance of the input class without the effects of its constructor and initialisers.
   * Store `create` in `instance`, then run `assign` and `lock`. A field with no value gets its
   * initialiser. With `empty`, `create` evaluates none of the values, as a cyclic object needs.
   */
  construct(
    instance: Identifier,
    values: readonly FieldValue[],
    options?: { empty?: boolean },
  ): Construction;
  /** Whether `new` can be called with no arguments and no effects, and makes no `#private` state. */
  readonly isPlainClass: boolean;
}

export interface DeriveOptions {
  /** What users ask for it by, and what errors call it. */
  name: string;
  /** One line, for `derive-macro list`. */
  description?: string;
  /** The shapes that it works on. By default, all. */
  supports?: readonly Shape[];
  /** Derives whose members its own members call. They are brought in by themselves. */
  requires?: readonly (string | Derive)[];
  attributes?: readonly AttributeDefinition[];
  /** Also run it on subclasses in the same file whose `#private` or arrow fields its members would miss. */
  followsSubclasses?: boolean;
  /** Writes the members, as those of a class. For a companion, `this` becomes the first parameter. */
  expand(input: DeriveInput, cx: DeriveContext): readonly Member[] | undefined | void;
}

export interface Derive extends Readonly<DeriveOptions> {
  readonly kind: "derive";
}

export interface MacroArgument {
  /** The argument, to splice into the result. */
  readonly node: Expression;
  /** Its syntax, to look at. */
  readonly syntax: Expression;
  readonly text: string;
  readonly span: Span;
  /** Its type, where annotations show it. */
  readonly type: Type | undefined;
  /** It has an `await` or a `yield` of its own, and so cannot be moved into a function. */
  readonly suspends: boolean;
}

export interface MacroCall {
  readonly arguments: readonly MacroArgument[];
  readonly span: Span;
  /** `file:line:column`, with the file relative to its package. */
  readonly location: string;
}

export interface MacroOptions {
  name: string;
  /** Writes the expression that takes the place of the call. */
  expand(call: MacroCall, cx: MacroContext): Expression | undefined | void;
}

export interface Macro extends Readonly<MacroOptions> {
  readonly kind: "macro";
}

function checkOptions(
  maker: string,
  { name, expand }: Partial<DeriveOptions | MacroOptions> = {},
): void {
  if (typeof name !== "string" || name === "") throw new TypeError(`\`${maker}\` needs a \`name\``);
  if (typeof expand !== "function")
    throw new TypeError(`\`${maker}\` needs an \`expand\` function for \`${name}\``);
}

function unexpanded(name: string): () => never {
  const stub = (): never => {
    throw new Error(
      `\`${name}\` was not expanded: add "derive.macro/babel" to the Babel plugins, or use "macros" and import "derive.macro" in this file`,
    );
  };
  return Object.defineProperty(stub, "name", { value: name });
}

export function defineDerive(options: DeriveOptions): Derive {
  checkOptions("defineDerive", options);
  return Object.freeze({ ...options, kind: "derive" });
}

export function defineAttribute<Places extends AttributePlaces>(
  name: string,
  places: Places,
  options: { shared?: boolean } = {},
): AttributeDefinition<Places> {
  return Object.assign(unexpanded(name), { places, shared: options.shared ?? false });
}

/** A function-like macro. `Signature` is how users' code sees it. It lives in a `*.derive` file. */
export function defineMacro<Signature = (...args: never[]) => unknown>(
  options: MacroOptions,
): Macro & Signature {
  checkOptions("defineMacro", options);
  return Object.assign(unexpanded(options.name), {
    kind: "macro",
    expand: options.expand,
  }) as Macro & Signature;
}
