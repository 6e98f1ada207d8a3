// The one walk over types. A derive says what it does with each kind; the rest is done here.
import { factoryOf } from "../../model/types/factory.ts";
import type { DeriveInput, Field, NamedType, Type } from "../../model/types/model.ts";
import { orUndefined } from "../../model/types/operators.ts";
import type { Advice } from "../../syntax/diagnostics.ts";
import { remember } from "../../syntax/lazy.ts";
import type { Span } from "../../syntax/source.ts";
import type { MacroContext } from "../define.ts";
import { type Expression, type Identifier, quote, type Statement } from "../quote.ts";
import { isSkipped } from "../skip.ts";
import { asTuple, classify, type TypeCase } from "./classify.ts";
import { parameterNames } from "./type-parameters.ts";

interface Case {
  readonly kind: string;
}

/** A field or a type in the user's own file, which errors point at. */
export interface WalkPlace {
  readonly name?: string;
  readonly span: Span;
}

/** What to do with each kind of type, given the type, the walk, and the code of each operand. */
export type Cases<Node extends Case, Context, Result> = {
  [Kind in Node["kind"]]?: (
    node: Node & { kind: Kind },
    walk: Context,
    ...operands: Expression[]
  ) => Result;
};

export interface WalkerOptions<State = void, Output = Expression, Node extends Case = TypeCase> {
  /** A type that has this derive is a `derived` case, and `@skip` of it leaves a field out. */
  derive: string;
  /** What the names of its helper functions start with. */
  name: string;
  /** The parameters of its helper functions, such as `["a", "b"]`. */
  operands: readonly string[];
  /** Cases that are written in place. One that gives `undefined` leaves the type to `functions`. */
  inline?: Cases<Node, Walk<State, Output, Node>, Output | undefined>;
  /** Cases that give the body of a function, which is written once for each type and then called. */
  functions?: Cases<Node, Walk<State, Output, Node>, Statement[]>;
  /** Wraps the body that a case of `functions` gave. */
  around?(
    body: Statement[],
    type: Type,
    walk: Walk<State, Output, Node>,
    ...operands: Expression[]
  ): Statement[];
  /** Sorts types in place of `classify`, for a derive that needs cases of its own. */
  classify?(type: Type, walk: Walk<State, Output, Node>): Node;
  /** Tells apart the states under which one type needs different functions. */
  stateKey?(state: State, type: Type): string;
}

/** Starts a walk. Errors go to `place` until the walk comes to a field in the same file. */
export type Walker<State = void, Output = Expression, Node extends Case = TypeCase> = (
  cx: MacroContext,
  place: WalkPlace,
  state: State,
) => Walk<State, Output, Node>;

interface Position<State> {
  state: State;
  place: WalkPlace;
  named?: NamedType;
  self?: Identifier;
  handed?: readonly Identifier[];
  /** The types that are being written in place around this one. */
  enclosing?: readonly string[];
}

const CONTAINERS = new Set(["array", "tuple", "set", "map", "object", "union"]);

/** One place in a walk. */
export class Walk<State = void, Output = Expression, Node extends Case = TypeCase> {
  readonly #options: WalkerOptions<State, Output, Node>;
  readonly #position: Position<State>;
  readonly #parameters: Map<string, Identifier>;

  /** @internal */
  constructor(
    options: WalkerOptions<State, Output, Node>,
    readonly cx: MacroContext,
    position: Position<State>,
    parameters: Map<string, Identifier>,
  ) {
    this.#options = options;
    this.#position = position;
    this.#parameters = parameters;
  }

  get derive(): string {
    return this.#options.derive;
  }

  /** What the derive carries down with it. */
  get state(): State {
    return this.#position.state;
  }

  get place(): WalkPlace {
    return this.#position.place;
  }

  /** The interface, alias or enum by whose name the walk came to the type at hand. */
  get named(): NamedType | undefined {
    return this.#position.named;
  }

  /** The helper function that is being written, or `undefined` in a member. */
  get self(): Identifier | undefined {
    return this.#position.self;
  }

  /** The variables for type parameters that `self` takes after its operands. */
  get handed(): readonly Identifier[] {
    return this.#position.handed ?? [];
  }

  #moved(changes: Partial<Position<State>>): Walk<State, Output, Node> {
    return new Walk(this.#options, this.cx, { ...this.#position, ...changes }, this.#parameters);
  }

  withState(state: State): Walk<State, Output, Node> {
    return this.#moved({ state });
  }

  /** The same walk with another `cx`, such as one that reports nothing, for looking ahead. */
  withContext(cx: MacroContext): Walk<State, Output, Node> {
    return new Walk(this.#options, cx, this.#position, this.#parameters);
  }

  /** The walk inside a field, which errors then point at if the user can edit it. */
  at(field: WalkPlace): Walk<State, Output, Node> {
    return field.span.source === this.place.span.source ? this.#moved({ place: field }) : this;
  }

  /** The fields that `@skip` does not leave out. */
  fields({ fields }: { readonly fields: readonly Field[] }): Field[] {
    return fields.filter((field) => !isSkipped(field, this.derive));
  }

  /** Reports at `place` if it is in the user's file, and else at the field that leads there. */
  error(place: { readonly span: Span }, message: string, advice?: Advice): void {
    this.cx.error(this.at(place).place, message, advice);
  }

  warn(place: { readonly span: Span }, message: string, advice?: Advice): void {
    this.cx.warn(this.at(place).place, message, advice);
  }

  classify(type: Type): Node {
    return this.#options.classify?.(type, this) ?? (classify(type, this.derive) as Case as Node);
  }

  /** The code for the operands, which are values of `type`. */
  into(type: Type, ...operands: Expression[]): Output | Expression {
    return this.#into(type, this.classify(type), undefined, operands);
  }

  /** The code for a field of each operand. An optional one is walked as `T | undefined`. */
  field(field: Field, ...objects: Expression[]): Output | Expression {
    const type = orUndefined(factoryOf(field.type), field);
    return this.at(field).into(type, ...objects.map((object) => field.access(object)));
  }

  /** The code for a type, as a function of the operands. */
  callback(type: Type): Expression {
    const operands = this.#operands();
    const code = this.into(type, ...operands) as Expression;
    const isDirect =
      code?.type === "CallExpression" &&
      code.callee.type === "Identifier" &&
      code.arguments.length === operands.length &&
      code.arguments.every((each, index) => each === operands[index]);
    if (isDirect) return code.callee as Expression;
    if (parameterNames(type).length > 0) return quote.expression`(...${operands}) => ${code}`;
    // One function for all uses, so that no closure is made while the code runs.
    return this.#function(`${this.#options.name}Each`, type, (walk, ...inner) => {
      return quote.statements`return ${walk.into(type, ...inner)};`;
    });
  }

  /**
   * Statements that return the result for a type, to stand in a member or in another type's
   * function. A named type is opened, even if it has the derive: pass `input.type` for a member.
   */
  body(type: Type, ...operands: Expression[]): Statement[] {
    const named = type.kind === "named" ? type : undefined;
    const inner = named?.definition.body ?? type;
    const node = this.#fitted(this.classify(inner));
    const walk = this.#moved({ named });
    return this.#options.functions?.[node.kind as Node["kind"]]
      ? walk.#body(inner, node, operands)
      : quote.statements`return ${walk.#into(inner, node, named, operands, true)};`;
  }

  /** A call of the function for `type`, whose statements `body` writes when first needed. */
  helper(
    type: Type,
    operands: readonly Expression[],
    body: (walk: Walk<State, Output, Node>, ...operands: Expression[]) => Statement[],
  ): Expression {
    const helper = this.#function(this.#options.name, type, body);
    return quote.expression`${helper}(...${[...operands, ...this.parametersIn(type)]})`;
  }

  /** The variable that holds the function for a type parameter, such as the `T` of `Page<T>`. */
  parameter(name: string): Identifier {
    return remember(this.#parameters, name, () => quote.local(this.#options.name + name));
  }

  /** The variables of the type parameters that a type mentions. Its function is handed them. */
  parametersIn(type: Type): Identifier[] {
    return parameterNames(type).map((name) => this.parameter(name));
  }

  /**
   * The functions for a generic type's arguments, as one object to pass to its member, or
   * `undefined` if it has none. They go by name, since a subclass has parameters of its own.
   */
  handOver({ definition }: NamedType): Expression | undefined {
    const entries: [string, Expression][] = [];
    for (let each: DeriveInput | undefined = definition; each; each = each.superclass?.definition)
      for (const [index, argument] of each.type.arguments.entries())
        entries.push([argumentKey(each, index), this.callback(argument)]);
    return entries.length > 0 ? quote.expression`${Object.fromEntries(entries)}` : undefined;
  }

  /** In a member of `input`, declares each `parameter` from what `handOver` made, or else as `fallback`. */
  receive(input: DeriveInput, handed: Expression, fallback: Expression): Statement[] {
    return input.generics.flatMap(
      ({ name }, index) => quote.statements`
        const ${this.parameter(name)} = ${handed}?.${argumentKey(input, index)} ?? ${fallback};
      `,
    );
  }

  #operands(): Identifier[] {
    return this.#options.operands.map(quote.global);
  }

  #function(
    name: string,
    type: Type,
    body: (walk: Walk<State, Output, Node>, ...operands: Expression[]) => Statement[],
  ): Identifier {
    const key = [type, this.#options.stateKey?.(this.state, type) ?? ""] as const;
    const self: Identifier = this.cx.helper(name, key, () => {
      const operands = this.#operands();
      const handed = this.parametersIn(type);
      const statements = body(this.#moved({ self, handed, enclosing: undefined }), ...operands);
      return quote.expression`function (...${[...operands, ...handed]}) { ${statements}; }`;
    });
    return self;
  }

  #body(type: Type, node: Node, operands: Expression[]): Statement[] {
    const write = this.#options.functions![node.kind as Node["kind"]]!;
    const statements = write(node, this, ...operands);
    return this.#options.around?.(statements, type, this, ...operands) ?? statements;
  }

  #has(kind: Node["kind"]): boolean {
    return Boolean(this.#options.inline?.[kind] ?? this.#options.functions?.[kind]);
  }

  /** A case that is left out falls back on the more general one. */
  #fitted(node: Node): Node {
    const known = node as Case as TypeCase;
    if (this.#has(node.kind)) return node;
    if (known.kind === "nullable") return known.type as Case as Node;
    return known.kind === "array" ? (asTuple(known) as Case as Node) : node;
  }

  #into(
    type: Type,
    found: Node,
    named: NamedType | undefined,
    operands: Expression[],
    isOpened = false,
  ): Output | Expression {
    const node = this.#fitted(found);
    const kind: Node["kind"] = node.kind;
    const inline = this.#options.inline?.[kind];
    const hasFunction = this.#options.functions?.[kind] !== undefined;
    const { enclosing = [] } = this.#position;
    const isContainer = CONTAINERS.has(kind);
    // Written in place, a type that holds itself would never end, and a named one would be repeated.
    const needsFunction =
      isContainer && !isOpened && (enclosing.includes(type.id) || (named && !hasFunction));
    if (inline && !needsFunction) {
      const walk =
        isContainer || named !== this.named
          ? this.#moved({ named, enclosing: [...enclosing, type.id] })
          : this;
      const code = inline(node, walk, ...operands);
      if (code !== undefined || (!hasFunction && kind !== "alias")) return code as Output;
    }
    if (hasFunction || (inline && needsFunction))
      return this.helper(named ?? type, operands, (walk, ...inner) =>
        hasFunction
          ? walk.#moved({ named }).#body(type, node, inner)
          : quote.statements`return ${walk.#into(type, node, named, inner, true)};`,
      );
    if (kind === "alias" && type.kind === "named") {
      const { body } = type.definition;
      return this.#into(body, this.classify(body), type, operands);
    }
    return this.#refuse(type, kind);
  }

  #refuse(type: Type, kind: string): Expression {
    const { name } = this.place;
    const holder = name === undefined ? "" : ` in \`${name}\``;
    const reason = type.kind === "unreadable" ? `: ${type.reason}` : "";
    const skip = `leave the field out with \`@skip("${this.derive}")\``;
    this.cx.error(
      this.place,
      `\`${this.derive}\` cannot handle \`${type.text}\`${holder}${reason}`,
      {
        note: `its walker has no \`${kind}\` case`,
        help: kind === "class" ? `derive \`${this.derive}\` on it, or ${skip}` : skip,
      },
    );
    return quote.expression`undefined`;
  }
}

/** Released: a `toJSON` that an earlier version compiled looks for its writers under these keys. */
const argumentKey = ({ name }: DeriveInput, index: number): string => `${name} ${index}`;

/** A walk over types, which writes code for their values. */
export function defineWalker<State = void, Output = Expression, Node extends Case = TypeCase>(
  options: WalkerOptions<State, Output, Node>,
): Walker<State, Output, Node> {
  const { derive, name, operands } = options ?? {};
  if (typeof derive !== "string" || typeof name !== "string" || !Array.isArray(operands))
    throw new TypeError("`defineWalker` takes an object with a `derive`, a `name` and `operands`");
  return (cx, place, state) => new Walk(options, cx, { place, state }, new Map());
}
