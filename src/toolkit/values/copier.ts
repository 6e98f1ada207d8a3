// A deep copy through every kind of type, for a derive that changes some fields on the way.
import type { DeriveInput, Field, MapType, SetType, Type } from "../../model/types/model.ts";
import type { DeriveContext, MacroContext } from "../define.ts";
import { type Expression, quote, type Statement } from "../quote.ts";
import { runtime } from "../runtime.ts";
import {
  alwaysHasRest,
  carriedFields,
  classKeys,
  hasOnlyPublicState,
  isLeftBehind,
  knownKeys,
  presenceIn,
  whenRest,
} from "./classes.ts";
import { THIS } from "./code.ts";
import { needsGuard } from "./cycles.ts";
import { eachElement } from "./tuples.ts";
import { hasSymbolKeys, type Struct } from "./value-cases.ts";
import { defineValueWalker, isMarked, needsType, type ValueWalk } from "./value-walker.ts";

export interface CopierOptions {
  derive: string;
  /** The member that gives the copy. An object that has it is left to it. */
  method: string;
  /** Whether the derive's attributes say anything about a field. */
  isMarked(field: Field): boolean;
  /** What a field holds in the copy, or `undefined` for a deep copy of `value`. */
  field(field: Field, value: Expression, cx: MacroContext): Expression | undefined;
  /** Looks at a type that no code can be written for. By default, one with marked fields is an error. */
  check?(type: Type, walk: ValueWalk, isAmongOthers: boolean): void;
}

const VALUE = quote.expression`value`;
const CLONE = quote.local("clone");

/** A sum of more terms would nest too deep to compile. */
const MAX_COUNTED = 50;

function refuseMarked(type: Type, walk: ValueWalk): void {
  const isParameter = type.kind === "parameter";
  if (!isParameter && !isMarked(type, walk)) return;
  const problem = isParameter
    ? `cannot tell \`${type.text}\` from the other members of its union`
    : `cannot reach the fields inside \`${type.text}\``;
  walk.error(type, `\`${walk.derive}\` ${problem}`, {
    help: `leave the field out with \`@skip("${walk.derive}")\``,
  });
}

/** Gives the function that writes the body of a member that copies `this`. */
export function defineCopier(
  options: CopierOptions,
): (input: DeriveInput, cx: DeriveContext) => Statement[] {
  const { derive, method, check = refuseMarked } = options;
  // The runtime's own default, and all that earlier output knows.
  const methodArgument = method === "clone" ? [] : [method];

  const anyValue = (cx: MacroContext): Expression =>
    method === "clone"
      ? runtime("cloneValue")
      : cx.helper(
          method,
          "",
          () =>
            quote.expression`function (value) { return ${runtime("copyValue")}(value, ${method}); }`,
        );

  /** The copy as a function, or `undefined` where a value is its own copy. */
  const callback = (type: Type, walk: ValueWalk): Expression | undefined =>
    walk.into(type, VALUE) === VALUE ? undefined : walk.callback(type);

  function copied(field: Field, value: Expression, walk: ValueWalk): Expression {
    const custom = options.field(field, value, walk.cx);
    if (!custom) return walk.at(field).into(field.type, value);
    return field.optional && custom !== value
      ? quote.expression`${value} === undefined ? undefined : ${custom}`
      : custom;
  }

  /** Makes `clone` with `create`, completes it with `fill`, and returns it. */
  function build(
    type: Type,
    value: Expression,
    create: Expression,
    fill: Statement[],
  ): Statement[] {
    if (fill.length === 0) return quote.statements`return ${create};`;
    if (!needsGuard(type, true))
      return quote.statements`const ${CLONE} = ${create}; ${fill}; return ${CLONE};`;
    return quote.statements`return ${runtime("cloneCyclic")}(${value}, () => ${create}, (${CLONE}) => { ${fill}; }, ...${methodArgument});`;
  }

  /** Leaves a value to the runtime, with the `parts` that its type has functions for. */
  const byRuntime = (
    type: Type,
    walk: ValueWalk,
    value: Expression,
    parts: () => object,
  ): Statement[] =>
    needsType(type, walk)
      ? quote.statements`return ${runtime("copyValue")}(${value}, ${method}, ${parts()});`
      : quote.statements`return ${anyValue(walk.cx)}(${value});`;

  function collection(type: SetType | MapType, walk: ValueWalk, value: Expression): Statement[] {
    const Collection = quote.global(type.kind === "set" ? "Set" : "Map");
    const each = callback(type.kind === "set" ? type.element : type.value, walk);
    const key = type.kind === "map" ? callback(type.key, walk) : undefined;
    const fill =
      each || key
        ? quote.statements`${runtime(type.kind === "set" ? "fillSet" : "fillMap")}(${CLONE}, ${value}, ${each}, ...${key ? [key] : []});`
        : [];
    return quote.statements`
      if (${value}.constructor !== ${Collection}) ${byRuntime(type, walk, value, () => ({ value: each, key }))};
      ${build(type, value, quote.expression`new ${Collection}(...${fill.length > 0 ? [] : [value]})`, fill)};
    `;
  }

  /** A loop is quicker than `map`, which Hermes also lets nest only a little. It keeps holes too. */
  function list(type: Type, element: Type, walk: ValueWalk, value: Expression): Statement[] {
    const fill = quote.statements`
      for (let index = 0; index < ${value}.length; index++) {
        const item = ${value}[index];
        if (item !== undefined || index in ${value}) ${CLONE}[index] = ${walk.into(element, quote.expression`item`)};
      }
    `;
    return quote.statements`
      if (${value}.constructor !== Array) ${byRuntime(type, walk, value, () => ({ value: walk.callback(element) }))};
      ${build(type, value, quote.expression`new Array(${value}.length)`, fill)};
    `;
  }

  /** An object may have more keys than its type lists, and a copy shares none of their values. */
  function undeclared({ body }: Struct, walk: ValueWalk, value: Expression): Statement[] {
    const { index, fields, symbols } = body;
    const each = index ? callback(index.value, walk) : anyValue(walk.cx);
    const underSymbol = (hasSymbolKeys(body) && each) || (method !== "clone" && anyValue(walk.cx));
    const others = quote.statements`${runtime("cloneOthers")}(${CLONE}, ${knownKeys(body, fields, walk.cx)}, ${each}, ...${underSymbol ? [underSymbol] : []});`;
    if (index || symbols) return others;
    const optional = fields
      .filter((field) => field.optional)
      .map((field) => quote.expression`${field.access(value)} === undefined ? 0 : 1`);
    const count = quote.expression`${fields.length - optional.length}`;
    const declared =
      optional.length > MAX_COUNTED ? count : quote.join("+", [count, ...optional], 0);
    return quote.statements`if (${runtime("countKeys")}(${value}) > ${declared}) ${others};`;
  }

  function struct(node: Struct & { fields: Field[] }, walk: ValueWalk, value: Expression) {
    const { type, body, fields, isInstance } = node;
    const parts = (): object => ({
      fields: Object.fromEntries(
        fields
          .filter((field) => marks(field) || needsType(field.type, walk))
          .map((field) => [
            field.name,
            quote.expression`(value) => ${isLeftBehind(field, derive) ? undefined : copied(field, VALUE, walk)}`,
          ]),
      ),
      ...(body.index && { value: callback(body.index.value, walk) }),
    });
    if (isInstance) {
      if (options.check || body.fields.some((field) => field.private)) check(type, walk, false);
      return byRuntime(type, walk, value, parts);
    }
    const assignments = fields.flatMap((field) => {
      if (isLeftBehind(field, derive)) return quote.statements`delete ${CLONE}.${field};`;
      const source = field.access(value);
      const copy = options.field(field, source, walk.cx) ?? walk.at(field).into(field.type, source);
      if (copy === source) return [];
      const assignment = quote.statements`${CLONE}.${field} = ${copy};`;
      return field.optional
        ? quote.statements`if (${source} !== undefined) ${assignment};`
        : assignment;
    });
    const fill = [...assignments, ...undeclared(node, walk, value)];
    return quote.statements`
      if (${value}.constructor !== Object) ${byRuntime(type, walk, value, parts)};
      ${build(type, value, quote.expression`{ ...${value} }`, fill)};
    `;
  }

  const marks = (field: Field): boolean =>
    (field.merged ?? [field]).some((each) => options.isMarked(each) || isLeftBehind(each, derive));

  const walker = defineValueWalker({
    derive,
    method,
    name: method,
    operands: ["value"],
    isMarked: marks,
    missesContents: options.check !== undefined,
    absent: (value) => quote.statements`if (!${value}) return ${value};`,
    primitive: (_, _walk, value) => value,
    enumClass: (_, _walk, value) => value,
    date: (_, _walk, value) => quote.expression`${value} && new Date(${value}.getTime())`,
    derived({ type: { definition }, call }, _walk, value) {
      if (!definition.isClass) return call(value);
      return definition.shape === "enum" ? value : quote.expression`${value} && ${call(value)}`;
    },
    dynamic({ type, members }, walk, value) {
      const isEnumClass =
        type.kind === "named" && type.definition.isClass && type.definition.shape === "enum";
      if (type.kind === "function" || isEnumClass) return value;
      for (const member of members) check(member, walk, type.kind === "union");
      return quote.expression`${anyValue(walk.cx)}(${value})`;
    },
    array: ({ element }, walk, value) =>
      walk.into(element, VALUE) === VALUE
        ? quote.expression`${value} && ${value}.slice()`
        : undefined,
    tuple(type, walk, value) {
      const [first, second] = type.elements;
      if (first?.rest && !second) return list(type, first.type, walk, value);
      const fill = eachElement(type, quote.expression`${value}.length`, (element, index) => {
        const item = quote.expression`${value}[${index}]`;
        const copy = walk.into(element, item);
        return copy === item ? [] : quote.statements`if (${item}) ${CLONE}[${index}] = ${copy};`;
      });
      return build(type, value, quote.expression`${value}.slice()`, fill);
    },
    set: collection,
    map: collection,
    struct,
    class({ input, cx }, walk) {
      if (input.shape === "enum") return quote.statements`return this;`;
      if (input.contents) check(input.contents, walk, false);
      const values = carriedFields(input, derive).map((field) => ({
        field,
        value: copied(field, field.access(THIS), walk),
        when: presenceIn(THIS, field),
      }));
      const isGuarded = needsGuard(input.type, true);
      const { create, assign, lock } = cx.construct(CLONE, values, {
        empty: isGuarded,
        source: THIS,
      });
      const completed = quote.expression`${runtime("cloneRest")}(${CLONE}, this, ${classKeys(input, cx)}, ${hasOnlyPublicState(input)}, ...${methodArgument})`;
      // With no guard of its own, this may be a second copy of the object, and the first one counts.
      const rest = isGuarded
        ? quote.statements`${completed};`
        : lock.length === 0 && !alwaysHasRest(input)
          ? quote.statements`return ${completed};`
          : quote.statements`const first = ${completed}; if (first !== ${CLONE}) return first;`;
      return build(input.type, THIS, create, [...assign, ...whenRest(input, cx, rest), ...lock]);
    },
  });
  return (input, cx) => walker.member(input, cx);
}
