// A walk over values in memory. It trusts their types, lets `null` pass anywhere, and leaves to the
// runtime what a type does not tell.
import { factoryOf, objectOf, resolve } from "../../model/types/factory.ts";
import type * as m from "../../model/types/model.ts";
import { remember } from "../../syntax/lazy.ts";
import type { Primitive } from "../../syntax/nodes.ts";
import { reachOf } from "../cycles.ts";
import type { DeriveContext, MacroContext } from "../define.ts";
import { type Expression, quote, type Statement } from "../quote.ts";
import { runtime } from "../runtime.ts";
import { asTuple } from "../walker/classify.ts";
import { parameterNames } from "../walker/type-parameters.ts";
import { defineWalker, type Walk, type WalkPlace } from "../walker/walker.ts";
import { knownKeys, lineageOf } from "./classes.ts";
import { isNoObject, THIS } from "./code.ts";
import { type CycleBudget, isBranching, needsBudget } from "./cycles.ts";
import { isClassVariant } from "./enums.ts";
import { markFinder, type Marks, withSharedAttributes } from "./marked-fields.ts";
import {
  classifyValue,
  type Entries,
  hasSymbolKeys,
  type Struct,
  structOf,
  type ValueCase,
} from "./value-cases.ts";
import { chooseMember, type UnionWalk } from "./value-unions.ts";

export interface ValueState {
  /** What the derive's attributes say about the values of a type. */
  marksOf(type: m.Type): Marks;
  /** The member that is being written, as a function of the operands. */
  member?: Expression;
}

export type ValueWalk = Walk<ValueState, Expression, ValueCase>;

type Case<Node, Result> = (node: Node, walk: ValueWalk, ...operands: Expression[]) => Result;
type CaseOf<Kind, Result = Expression> = Case<ValueCase & { kind: Kind }, Result>;

export interface ValueWalkerOptions {
  derive: string;
  /** The member that the derive writes. */
  method: string;
  /** What the names of its helper functions start with. */
  name: string;
  /** The values that it walks side by side, and then `extras`, which it only passes on. */
  operands: readonly string[];
  extras?: readonly string[];
  /** Whether the derive's attributes, `@skip` among them, say anything about a field. */
  isMarked(field: m.Field): boolean;
  /** An object that fits an interface and has one of these methods is left to `dynamic`. */
  ownMethods?: readonly string[];
  /** How it finishes on a cycle: by a budget, or by wrapping the code for each type itself. */
  cycles?: CycleBudget | ((code: Statement[], type: m.Type, value: Expression) => Statement[]);
  /** It leaves the contents of a subclass of `Map`, `Set` or `Array` to the runtime, so marks there get a warning. */
  missesContents?: boolean;
  /** The variants of a discriminated union are written in place, as structs with a `variant`. */
  namesVariants?: boolean;
  /** Statements that return if an operand is `null` or `undefined`. */
  absent(...operands: Expression[]): Statement[];
  /** For two operands: the result when they are of different members of a union. */
  differ?(
    left: Expression,
    right: Expression,
    order: DifferingAnswers,
    walk: ValueWalk,
  ): Expression;
  primitive: CaseOf<"primitive">;
  enumClass: CaseOf<"enumClass">;
  date: CaseOf<"date">;
  /** `call` calls the member with these arguments, and with what a generic type must be handed. */
  derived: Case<{ type: m.NamedType; call: (...operands: Expression[]) => Expression }, Expression>;
  /** A call of the runtime. The value is of `type`, and may be of one of `members` though no test says so. */
  dynamic: Case<{ type: m.Type; members: readonly m.Type[] }, Expression>;
  /** Code in place for an array, or `undefined` to call its function. */
  array?: CaseOf<"array", Expression | undefined>;
  /** Finishes an expression that is a member's whole result, as for an alias of a primitive. */
  whole?(code: Expression): Expression;
  /** The result for empty arrays. With it, the leaves of a tree cost no call and no guard. */
  empty?: unknown;
  /** These four give the body of a function. An array comes as a tuple that is all rest. */
  tuple: CaseOf<"tuple", Statement[]>;
  set: CaseOf<"set", Statement[]>;
  map: CaseOf<"map", Statement[]>;
  struct: Case<Struct & { fields: m.Field[]; entries?: Entries }, Statement[]>;
  /** The body of the member, on a class. `guarded` wraps code in the guard against cycles. */
  class: Case<
    { input: m.DeriveInput; cx: DeriveContext; guarded: (code: Statement[]) => Statement[] },
    Statement[]
  >;
}

/** The answers that a test can give, in the order of the union's members; none for a yes or no. */
export interface DifferingAnswers {
  union: m.UnionType;
  answers?: readonly Primitive[];
}

export interface ValueWalker {
  /** The code for a type as a function of the operands, for use outside a member. */
  callback(type: m.Type, cx: MacroContext): Expression;
  /** The body of the member, whose `parameters` are the operands after `this`. */
  member(input: m.DeriveInput, cx: DeriveContext, ...parameters: Expression[]): Statement[];
}

const unknownLike = (type: m.Type): m.Type => factoryOf(type).unknown({ span: type.span });

/** Whether a type holds fields with the attributes of the walk's derive. */
export const isMarked = (type: m.Type, { state }: ValueWalk): boolean =>
  state.marksOf(type).fields.length > 0 || state.marksOf(type).hasUnseen;

/** Whether code for a type can do what the runtime cannot: honour attributes, or use a handed walk. */
export const needsType = (type: m.Type, walk: ValueWalk): boolean =>
  isMarked(type, walk) || parameterNames(type).length > 0;

const argumentsOf = (definition: m.DeriveInput): m.Type[] =>
  lineageOf(definition).flatMap(({ type }) => type.arguments);

/** Tells the runtime what the declaration of a class shows and its instances may not. */
function withClassFacts(value: Expression, types: readonly m.Type[], walk: ValueWalk): Expression {
  const call = types.map(resolve).reduce((noted, type) => {
    if (type.kind !== "named" || type.definition.shape === "enum") return noted;
    const { fields, open, name, span, reference, derives } = type.definition;
    const isClosed = fields.some((field) => field.private);
    // The runtime doubts an instance with no properties, which these may well have none of.
    const mayBeBare = !open && fields.every((field) => field.optional);
    if (derives.includes(walk.derive) || (!isClosed && !mayBeBare)) return noted;
    // A class of another file goes by its name, so that a type never becomes an import.
    const which = span.source === walk.place.span.source ? (reference ?? name) : name;
    const test = isClosed && types.length === 1 ? [] : [which];
    return quote.expression`${runtime("noteClass")}(${noted}, ${isClosed}, ...${test})`;
  }, value);
  return call === value ? value : quote.expression`${value} && ${call}`;
}

function entriesOf({ body }: Struct, walk: ValueWalk, values: Expression[]): Entries | undefined {
  const { index, symbols, fields } = body;
  if (!index && !symbols) return undefined;
  const each = walk.callback(index?.value ?? unknownLike(body));
  if (!index) {
    const holders = values.map((value) => quote.expression`${runtime("symbolsOf")}(${value})`);
    return { holders, each, options: [] };
  }
  const known = knownKeys(body, fields, walk.cx);
  return {
    holders: values,
    each,
    options: hasSymbolKeys(body) ? [known, each] : fields.length > 0 ? [known] : [],
  };
}

/** Its instances go by their value, so that its tag is not copied in. */
const isSealedClass = (type: m.Type): boolean =>
  type.kind === "named" &&
  type.definition.sealed &&
  type.definition.isClass &&
  type.arguments.length === 0;

/** A walker for a derive that works on whole values, as `Debug`, `PartialEq`, `Hash` and `Ord` do. */
export function defineValueWalker(options: ValueWalkerOptions): ValueWalker {
  const { derive, method, ownMethods = [], cycles } = options;
  const valuesOf = (operands: Expression[]): Expression[] =>
    operands.slice(0, options.operands.length);
  const names = [...options.operands, ...(options.extras ?? [])];

  function dynamic(
    type: m.Type,
    members: readonly m.Type[],
    walk: ValueWalk,
    [value, ...others]: Expression[],
  ): Expression {
    return options.dynamic(
      { type, members },
      walk,
      withClassFacts(value!, members, walk),
      ...others,
    );
  }

  /** The slow path takes a function and no closure, which would slow the common path too. */
  function withinBudget(code: Statement[], walk: ValueWalk, operands: Expression[]): Statement[] {
    const { budget, slowPath } = cycles as CycleBudget;
    const own = names.map(quote.global);
    const again =
      walk.handed.length > 0
        ? quote.expression`(...${own}) => ${walk.self}(...${[...own, ...walk.handed]})`
        : (walk.self ?? walk.state.member);
    return quote.statements`
      if (!${runtime("descend")}(${runtime(budget)})) return ${runtime(slowPath)}(...${operands}, ${again});
      try { ${code}; } finally { ${runtime("ascend")}(${runtime(budget)}); }
    `;
  }

  function guarded(code: Statement[], type: m.Type, walk: ValueWalk, operands: Expression[]) {
    if (typeof cycles === "function") return cycles(code, type, operands[0]!);
    return cycles && needsBudget(type, cycles.throughUnknown ?? false)
      ? withinBudget(code, walk, operands)
      : code;
  }

  function struct(node: Struct, walk: ValueWalk, operands: Expression[]): Statement[] {
    // A tag that was tested says nothing more, unless it has several values or attributes, or is printed.
    const isKnown = (field: m.Field): boolean =>
      node.tags.some(({ key }) => key === field.name) &&
      (node.variant !== undefined ||
        (resolve(field.type).kind === "literal" &&
          !options.namesVariants &&
          !options.isMarked(field)));
    const fields = node.body.fields
      .filter((field) => !field.private && !isKnown(field))
      .map(withSharedAttributes);
    const entries = node.isInstance ? undefined : entriesOf(node, walk, valuesOf(operands));
    const code = options.struct({ ...node, fields, entries }, walk, ...operands);
    return guarded(code, node.type, walk, operands);
  }

  /** Tests for the values that a struct's code does not suit. */
  function misfits({ type, body, isInstance }: Struct, walk: ValueWalk, operands: Expression[]) {
    const own = ownMethods.filter(
      (name) => (isInstance || !body.index) && !body.fields.some((field) => field.name === name),
    );
    const values = valuesOf(operands);
    // With nothing handed over, a type parameter says no more than the value does.
    const fallback = walk.callback(unknownLike(type));
    const unhanded = walk
      .parametersIn(type)
      .map((each) => quote.expression`${each} === ${fallback}`);
    return [
      ...own.flatMap((name) => values.map((value) => quote.expression`${value}.${name}`)),
      // Two operands are compared, which takes all of their state.
      ...(isInstance && values.length > 1
        ? values.map((value) => quote.expression`!${runtime("isTransparent")}(${value})`)
        : []),
      ...(isInstance && !isMarked(type, walk) ? [quote.join("&&", unhanded, true)] : []),
    ];
  }

  function variantSwitch({ variants, tag }: m.UnionType, walk: ValueWalk, operands: Expression[]) {
    const cases = variants!
      .filter(({ type }) => !isSealedClass(type))
      .map((variant) => ({
        values: [variant.discriminant],
        body: isClassVariant(variant)
          ? quote.statements`return ${walk.into(variant.type, ...operands)};`
          : struct(
              { ...structOf(variant.type), tags: [{ key: tag!, index: variant.index }], variant },
              walk,
              operands,
            ),
      }));
    return quote.switch(quote.expression`${operands[0]}.${tag}`, cases);
  }

  function union(type: m.UnionType, walk: ValueWalk, ...operands: Expression[]): Statement[] {
    const [value, other] = valuesOf(operands);
    const unionWalk: UnionWalk = {
      value: value!,
      member(member, tags) {
        const node = walk.classify(member);
        return node.kind === "struct" && !node.isInstance && tags.length > 0
          ? struct({ ...node, tags }, walk, operands)
          : quote.statements`return ${walk.into(member, ...operands)};`;
      },
      dynamic: (members) => quote.statements`return ${dynamic(type, members, walk, operands)};`,
      agree: (probe, answers) =>
        other
          ? quote.statements`if (${probe(value!)} !== ${probe(other)}) return ${options.differ!(probe(value!), probe(other), { union: type, answers }, walk)};`
          : [],
      isMarked: (member) => isMarked(member, walk),
      needsType: (member) => needsType(member, walk),
      isDerived: (member) => walk.classify(resolve(member)).kind === "derived",
      disagree(members) {
        const objects = members.flatMap((member) => objectOf(member) ?? []);
        return (
          objects.length === members.length &&
          objects.some((object) =>
            object.fields.some(
              (field) =>
                (options.isMarked(field) || isMarked(field.type, walk)) &&
                objects.some(
                  ({ fields, index }) =>
                    index ||
                    fields.some(({ name, node }) => name === field.name && node !== field.node),
                ),
            ),
          )
        );
      },
    };
    const chosen =
      options.namesVariants && type.tag !== undefined && !type.members.every(isSealedClass)
        ? [variantSwitch(type, walk, operands), ...unionWalk.dynamic([])]
        : chooseMember(type, unionWalk);
    return quote.statements`
      if (${quote.join("||", valuesOf(operands).map(isNoObject), false)})
        return ${options.primitive({ kind: "primitive", type }, walk, ...operands)};
      ${chosen};
    `;
  }

  const collection =
    <Node extends m.Type>(write: Case<Node, Statement[]>): Case<Node, Statement[]> =>
    (type, walk, ...operands) => [
      ...options.absent(...operands),
      ...guarded(write(type, walk, ...operands), type, walk, operands),
    ];

  const list = collection((type: m.ArrayType | m.TupleType, ...rest) =>
    options.tuple(asTuple(type), ...rest),
  );

  const walker = defineWalker<ValueState, Expression, ValueCase>({
    derive,
    name: options.name,
    operands: names,
    classify(type, walk) {
      if (type.kind === "unreadable" && type.forbidden)
        walk.cx.error(type, type.reason, {
          help: `derive \`${derive}\` on it there, or declare it in this file`,
        });
      return classifyValue(type, derive, (each) => needsType(each, walk));
    },
    inline: {
      primitive: options.primitive,
      enumClass: options.enumClass,
      date: options.date,
      nullable: ({ present }, walk, ...operands) => walk.into(present, ...operands),
      dynamic: ({ type }, walk, ...operands) => dynamic(type, [type], walk, operands),
      parameter: ({ name }, walk, ...operands) =>
        quote.expression`${walk.parameter(name)}(...${operands})`,
      derived({ type, definition }, walk, ...operands) {
        const write = (inner: ValueWalk, ...values: Expression[]): Expression => {
          const handed = argumentsOf(definition).some((each) => needsType(each, inner))
            ? [inner.handOver(type)!]
            : [];
          const call = (value: Expression, ...others: Expression[]): Expression =>
            definition.call(value, method, ...others, ...handed);
          return options.derived({ type, call: call as never }, inner, ...values);
        };
        // Only here is it known that a generic type's arguments lead back to it.
        const closesLoop = argumentsOf(definition).some(
          (each) => isMarked(each, walk) && reachOf(each).recursive,
        );
        if (!closesLoop || typeof cycles !== "object") return write(walk, ...operands);
        return walk.helper(type, operands, (inner, ...values) =>
          withinBudget(quote.statements`return ${write(inner, ...values)};`, inner, values),
        );
      },
      array(type, walk, ...operands) {
        if (options.empty === undefined || !isBranching(type))
          return options.array?.(type, walk, ...operands);
        const call = walk.helper(walk.named ?? type, operands, (inner, ...values) =>
          list(type, inner, ...values),
        );
        const tests = valuesOf(operands).map((value) => quote.expression`${value}?.length === 0`);
        const isEmpty = quote.join("&&", tests, true);
        return options.empty === true
          ? quote.expression`${isEmpty} || ${call}`
          : quote.expression`${isEmpty} ? ${options.empty} : ${call}`;
      },
    },
    functions: {
      array: list,
      tuple: list,
      set: collection(options.set),
      map: collection(options.map),
      union,
      struct(found, walk, ...operands) {
        const node = { ...found, type: walk.named ?? found.type };
        const tests = misfits(node, walk, operands);
        return quote.statements`
          ${options.absent(...operands)};
          ${tests.length > 0 && quote.statements`if (${quote.join("||", tests, false)}) return ${dynamic(node.type, [], walk, operands)};`};
          ${struct(node, walk, operands)};
        `;
      },
    },
  });

  function aliasBody(input: m.DeriveInput, walk: ValueWalk, operands: Expression[]): Statement[] {
    let node = walk.classify(input.body);
    while (node.kind === "alias" || node.kind === "nullable")
      node = walk.classify(node.kind === "alias" ? node.definition.body : node.present);
    if (/^(struct|union|array|tuple|set|map)$/.test(node.kind))
      return walk.body(input.type, ...operands);
    const code =
      node.kind === "primitive" && !node.named
        ? options.primitive({ ...node, named: input.type }, walk, ...operands)
        : walk.into(input.body, ...operands);
    return quote.statements`return ${options.whole?.(code) ?? code};`;
  }

  const finders = new WeakMap<object, ValueState["marksOf"]>();
  const start = (cx: MacroContext, place: WalkPlace, member?: Expression): ValueWalk =>
    walker(cx, place, {
      member,
      marksOf: (type) =>
        remember(finders, factoryOf(type), () => markFinder(derive, options.isMarked))(type),
    });

  return {
    callback(type, cx) {
      const walk = start(cx, type);
      const own = names.map(quote.global);
      // Code that passes a value through relies on what stands around it in a member.
      if (walk.into(type, ...own) === own[0]) return walk.callback(unknownLike(type));
      const parameters = walk.parametersIn(type);
      const fallbacks = parameters.map(() => walk.callback(unknownLike(type)));
      return parameters.length > 0
        ? quote.expression`((...${parameters}) => ${walk.callback(type)})(...${fallbacks})`
        : walk.callback(type);
    },
    member(input, cx, ...parameters) {
      const operands = [THIS, ...parameters];
      const isGeneric = input.generics.length > 0;
      const handed = quote.local("handed");
      const own = names.map(quote.global);
      const callee = input.isClass
        ? quote.expression`${cx.self}.prototype.${method}.call`
        : quote.expression`${cx.self}.${method}`;
      const again =
        input.isClass || isGeneric
          ? quote.expression`(...${own}) => ${callee}(...${isGeneric ? [...own, handed] : own})`
          : callee;
      const walk = start(cx, input, again);
      if (input.contents && options.missesContents && isMarked(input.contents, walk))
        walk.warn(
          input.superclass!,
          `\`${derive}\` does not follow attributes into the contents of \`${input.name}\``,
          { help: `hold the \`${input.contents.text}\` in a field` },
        );
      const inGuard = (code: Statement[]): Statement[] => guarded(code, input.type, walk, operands);
      const body = input.isClass
        ? options.class({ input, cx, guarded: inGuard }, walk, ...operands)
        : input.body.kind === "object"
          ? [...options.absent(...operands), ...struct(structOf(input.type), walk, operands)]
          : aliasBody(input, walk, operands);
      if (!isGeneric) return body;
      // Not a parameter, since it is no part of the signature that users see.
      const position = parameters.length + (input.isClass ? 0 : 1);
      return quote.statements`
        const ${handed} = arguments[${position}];
        ${walk.receive(input, handed, walk.callback(unknownLike(input.type)))};
        ${body};
      `;
    },
  };
}
