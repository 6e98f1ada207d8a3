import type { DeriveInput, Field, Method, Shape, Type, Variant } from "../model/types/model.ts";
import { type Advice, didYouMean, listNames, type Place } from "../syntax/diagnostics.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, Identifier, Member, Statement } from "./quote.ts";
import { checkSchema, type Infer, type Schema } from "./schema.ts";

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
  /** It is newer than its users' code, so it gives way to their attributes and prose of its name. */
  readonly yields: boolean;
}

export type Annotated = DeriveInput | Field | Variant | Method;

/** What code generators may ask of the compiler. */
export interface MacroContext {
  /** The `isolated` option is on, so other files will take this one's types for `sealed`. */
  readonly isolated: boolean;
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
  helper(
    name: string,
    key: string | Type | readonly [Type, string],
    build: () => Expression,
  ): Identifier;
  /** The type of an expression from an attribute, where annotations show it. */
  typeOf(expression: Expression): Type | undefined;
  /**
   * The value of an expression from an attribute or an initialiser, if it is a constant: a
   * primitive, a `RegExp`, a `Date`, or an array or plain object of those.
   */
  constantOf(expression: Expression): { value: unknown } | undefined;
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
  /** Calls the `@init` methods, and then freezes or seals `instance` if its constructor would have. */
  lock: Statement[];
}

export interface DeriveContext extends MacroContext {
  /** The class, or the companion, that the members go into. */
  readonly self: Expression;
  /**
   * Makes an instance of the input class without the effects of its constructor and initialisers.
   * Store `create` in `instance`, then run `assign` and `lock`. A field with no value gets its
   * initialiser. With `empty`, `create` evaluates none of the values, as a cyclic object needs.
   * For a copy, `source` is the original: no superclass is run for it, and it is frozen if that is.
   * For an interface or an object type, it makes a plain object.
   */
  construct(
    instance: Identifier,
    values: readonly FieldValue[],
    options?: { empty?: boolean; source?: Expression },
  ): Construction;
  /**
   * For an instance that its real constructor has made: calls the `@init` methods that are still
   * due. Pass `isChanged` if fields were assigned since.
   */
  init(instance: Expression, isChanged: boolean): Statement[];
  /** Whether `new` can be called with no arguments and no effects, and makes a whole instance with no `#private` state. */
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
  /**
   * Also run it on subclasses in the same file whose `#private` fields, arrow fields or attributes
   * its members would miss. With "always", on every one for which it reports no error.
   */
  followsSubclasses?: boolean | "always";
  /**
   * It calls `cx.construct`. An exported class that derives it is then made ready for subclasses in
   * other files to be built without its constructor's effects.
   */
  constructs?: boolean;
  /** It is for enums, so asking for it makes a class's statics its variants, though the class has fields. */
  staticsAreVariants?: boolean;
  /**
   * The member that has the fields compiled into it, and so misses any others. That brings warnings
   * for a superclass that cannot be read, and for a subclass that adds fields and inherits the member.
   */
  listsFieldsIn?: string;
  /**
   * The name of a method that it writes to finish a class's instances. The constructor calls it last,
   * with its class. Derives call it with nothing, before the `@init` methods.
   */
  initializer?: string;
  /** It is newer than its users' code, so it gives way to a derive of theirs that has its name. */
  yields?: boolean;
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

function checkNames(names: readonly string[], known: readonly string[], lead: string): void {
  const stray = names.find((name) => !known.includes(name));
  if (stray === undefined) return;
  const hint = didYouMean(String(stray), known) || `; there are ${listNames(known)}`;
  throw new TypeError(`${lead} \`${stray}\`${hint}`);
}

function checkOptions(maker: string, options: Partial<DeriveOptions | MacroOptions>): void {
  if (typeof options?.name !== "string" || options.name === "" || typeof options !== "object")
    throw new TypeError(`\`${maker}\` takes an object with a \`name\` and an \`expand\` function`);
  if (typeof options.expand !== "function")
    throw new TypeError(`\`${maker}\` needs an \`expand\` function for \`${options.name}\``);
}

function checkList(
  list: unknown,
  test: (item: Derive & AttributeDefinition) => unknown,
  message: string,
): void {
  if (list !== undefined && !(Array.isArray(list) && list.every(test)))
    throw new TypeError(message);
}

const DERIVE_OPTIONS = Object.keys({
  name: true,
  description: true,
  supports: true,
  requires: true,
  attributes: true,
  followsSubclasses: true,
  constructs: true,
  staticsAreVariants: true,
  listsFieldsIn: true,
  initializer: true,
  yields: true,
  expand: true,
  kind: true,
} satisfies Record<keyof Derive, true>);

function unexpanded(name: string, condition: string): () => never {
  const stub = (): never => {
    throw new Error(
      `\`${name}\` was not expanded: add "derive.macro/babel" to the Babel plugins, or use "macros" and import "derive.macro" in this file; ${condition}`,
    );
  };
  return Object.defineProperty(stub, "name", { value: name });
}

/** A derive, which users import and list: `derive(Point, [MyDerive])`. */
export function defineDerive(options: DeriveOptions): Derive {
  checkOptions("defineDerive", options);
  const { name, supports, requires, attributes } = options;
  checkNames(Object.keys(options), DERIVE_OPTIONS, "`defineDerive` has no option");
  checkList(supports, Boolean, `\`supports\` of \`${name}\` must be an array of shapes`);
  checkNames(supports ?? [], ["struct", "enum", "alias"], `\`${name}\` cannot support`);
  checkList(
    requires,
    (item) => typeof item === "string" || item?.kind === "derive",
    `\`requires\` of \`${name}\` must be an array of derives or their names`,
  );
  checkList(
    attributes,
    (item) => item?.places,
    `\`attributes\` of \`${name}\` must be an array of what \`defineAttribute\` gives`,
  );
  return Object.freeze({ ...options, kind: "derive" });
}

/** An attribute, to list in a derive's `attributes` and to read with `cx.attribute`. */
export function defineAttribute<Places extends AttributePlaces>(
  name: string,
  places: Places,
  options: { shared?: boolean; yields?: boolean } = {},
): AttributeDefinition<Places> {
  if (typeof name !== "string" || !/^[A-Za-z_$][\w$]*$/.test(name))
    throw new TypeError("`defineAttribute` takes a name first: one word, without the `@`");
  if (typeof places !== "object" || !places || "placement" in places)
    throw new TypeError(
      `\`@${name}\` needs a schema for each place where it may stand, as in \`{ field: attr.flag() }\``,
    );
  checkNames(
    Object.keys(places),
    ["type", "field", "variant", "method"],
    `\`@${name}\` cannot have the place`,
  );
  for (const [place, schema] of Object.entries(places))
    checkSchema(schema, `\`${place}\` of \`@${name}\``);
  const stub = unexpanded(
    name,
    "an attribute can be used only as a decorator, in a class that derives its owner",
  );
  return Object.assign(stub, {
    places,
    shared: options.shared ?? false,
    yields: options.yields ?? false,
  });
}

/** A function-like macro. `Signature` is how users' code sees it. It lives in a `*.derive` file. */
export function defineMacro<Signature = (...args: never[]) => unknown>(
  options: MacroOptions,
): Macro & Signature {
  checkOptions("defineMacro", options);
  return Object.assign(
    unexpanded(
      options.name,
      "a macro must be imported by name from a `*.derive` file, and called directly",
    ),
    {
      kind: "macro",
      expand: options.expand,
    },
  ) as Macro & Signature;
}
