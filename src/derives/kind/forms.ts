// Writes down what a type says that its values do not show, and refuses types that cannot cross.
import {
  asTuple,
  type BuiltinType,
  childTypes,
  defineWalker,
  type DeriveInput,
  type Expression,
  type Field,
  type FunctionType,
  isNullish,
  isPrimitive,
  leavesOf,
  lineageOf,
  loopsUnnamed,
  type MacroContext,
  mergeMembers,
  type Method,
  type NamedCase,
  type NamedType,
  type ObjectType,
  quote,
  resolve,
  runtime,
  skipList,
  type Span,
  type TupleElement,
  type Type,
  type Walk,
  type Walker,
  walkType,
} from "../../toolkit/index.ts";
import { conversionOf, isConverted } from "./attribute.ts";
import { carriedBy, keyOf, staysBehind } from "./fields.ts";
import { isAsync, isOpen, isStream, promisesOf } from "./signatures.ts";
import { type Candidate, casesOf } from "./unions.ts";

/** The runtime's `Form`, or `undefined` where the value says it all. */
export type Form = Expression | undefined;

interface State {
  /** The field at hand has a bare `@skip`, which its author may expect to leave it out. */
  isSkipped: boolean;
}

type Forms = Walk<State, Form>;
type Element = Pick<TupleElement, "type" | "rest">;

const CONVERT = "convert it with `@kind({ using: { into, from } })`";

/** Past this, type arguments are taken to grow without end, as those of `Nest<T[]>` in `Nest<T>` do. */
const MAX_NESTING = 8;

const nestingOf = (type: Type, limit = MAX_NESTING + 1): number =>
  limit === 0
    ? 0
    : 1 + Math.max(0, ...childTypes(type).map((child) => nestingOf(child, limit - 1)));

/** An outline of the parts that say something. */
function outline(parts: Record<string, unknown>): Form {
  const given = Object.entries(parts).filter(([, part]) => part !== undefined);
  return given.length > 0 ? quote.expression`${Object.fromEntries(given)}` : undefined;
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

/** A form that is read when first needed, as classes and constants may not be there before. */
export const deferred = (form: Form): Form => form && quote.expression`() => (${form})`;

export const variantsOf = ({ variants }: DeriveInput): Form =>
  outline({ variants: Object.fromEntries(variants.map(({ name, value }) => [name, value])) });

const refuse = (walk: Forms, place: { span: Span }, message: string, help: string): undefined => {
  const note = 'a field marked `@skip("Kind")` stays behind; one with a bare `@skip` still crosses';
  walk.error(place, message, { help, note: walk.state.isSkipped ? note : undefined });
  return undefined;
};

/** A form that may come to itself, and so is a function, written once. */
function shared(
  key: Type | string,
  { cx, place, state }: Forms,
  build: (walk: Forms) => Form,
): Form {
  const name = typeof key === "string" ? "formOfFunction" : "formOf";
  return cx.helper(
    name,
    key,
    () => quote.expression`function () { return ${build(forms(cx, place, state))}; }`,
  );
}

function fieldForm(field: Field, outer: Forms): Form {
  const walk = outer
    .at(field)
    .withState({ isSkipped: outer.state.isSkipped || skipList(field)?.length === 0 });
  const twins = field.merged ?? [field];
  const converted = twins.filter((each) => isConverted(each, walk.cx));
  if (converted[0] && twins.some(({ span }) => span !== converted[0]!.span))
    return unconvertible(converted[0]!, walk);
  return conversionOf(twins[0]!, walk.cx) ?? walk.into(field.type);
}

function unconvertible(owner: DeriveInput | Field, walk: Forms): undefined {
  walk.error(
    walk.place,
    `\`${owner.name}\` cannot be converted by \`@kind\`, as the members of the union that holds it look alike`,
    {
      help: "give them a tag, or convert the whole union",
    },
  );
  return undefined;
}

const definitionForm = (definition: DeriveInput, walk: Forms): Form =>
  conversionOf(definition, walk.cx) ??
  (definition.body.kind === "object"
    ? objectForm(definition.body, walk)
    : walk.into(definition.body));

function tupleForm(elements: readonly Element[], walk: Forms): Form {
  const all = elements.map(({ type }) => walk.into(type));
  if (all.every((form) => !form)) return undefined;
  const rest = elements.findIndex((element) => element.rest);
  if (rest < 0) return outline({ first: all });
  const [first, last] = [all.slice(0, rest), all.slice(rest + 1)];
  return outline({ first: unlessEmpty(first), item: all[rest], last: unlessEmpty(last) });
}

function objectForm({ fields, methods, index }: ObjectType, walk: Forms): Form {
  // `{}` fits anything at all.
  if (fields.length + methods.length === 0 && !index) return undefined;
  const callable = methods.find(({ name }) => name === "()");
  if (callable) return functionForm(callable, walk);
  const calls = methods.filter((method) => method.kind === "method");
  const entries = [
    ...fields.map((field) => [
      field.name,
      staysBehind(field) ? { omitted: true } : fieldForm(field, walk),
    ]),
    ...calls.map((method) => [method.name, functionForm(method, walk, method)]),
  ];
  const isSpecial = (field: Field): boolean =>
    staysBehind(field) ||
    isConverted(field, walk.cx) ||
    leavesOf(field.type).some((leaf) => resolve(leaf).kind === "function");
  return outline({
    fields: Object.fromEntries(entries),
    special: unlessEmpty([...fields.filter(isSpecial), ...calls].map(({ name }) => name)),
    index: index && (outline({ value: walk.into(index.value) }) ?? {}),
  });
}

/** The form for values that may be of any of these, which nothing tells apart. */
function alikeForm(candidates: readonly Candidate[], formOf: Map<Type, Form>, walk: Forms): Form {
  const { member } = candidates[0]!;
  const leaves = candidates.map(({ leaf }) => resolve(leaf));
  const isSame = candidates.every((each) => each.member === member);
  if (isSame || leaves[0]!.kind === "named") return formOf.get(member);
  const converted = candidates
    .flatMap((each) => [each.member, each.leaf])
    .find((type) => type.kind === "named" && isConverted(type.definition, walk.cx));
  if (converted?.kind === "named") return unconvertible(converted.definition, walk);
  if (leaves.every((leaf) => leaf.kind === "builtin")) {
    const items = leaves.flatMap((leaf) => leaf.arguments.slice(0, 1));
    return outline({ stream: isStream(leaves[0]!) || undefined, item: eitherForm(items, walk) });
  }
  // Which signature a function has cannot be seen, so its arguments and results decide for themselves.
  if (leaves.some((leaf) => leaf.kind === "function")) return undefined;
  const merged = mergeMembers(leaves);
  return shared(merged, walk, (inner) => inner.into(merged));
}

function eitherForm(types: readonly Type[], walk: Forms): Form {
  const present = [...new Map(types.map((type) => [type.id, type])).values()].filter(
    (type) => !isNullish(type),
  );
  if (present.length === 1) return walk.into(present[0]!);
  const formOf = new Map(present.map((type): [Type, Form] => [type, walk.into(type)]));
  if (![...formOf.values()].some(Boolean)) return undefined;
  const cases = casesOf(present).flatMap(({ test, candidates }) => {
    const form =
      candidates.some(({ member }) => formOf.get(member)) && alikeForm(candidates, formOf, walk);
    return form ? quote.expression`[(value) => ${test}, ${form}]` : [];
  });
  return outline({ cases: unlessEmpty(cases) });
}

function functionForm(
  { parameters, returns }: Pick<FunctionType, "parameters" | "returns">,
  walk: Forms,
  method?: Method,
): Form {
  if (!isAsync(returns) && !isOpen(returns)) {
    const subject = method ? `\`${method.name}\`` : "this function";
    return refuse(
      walk,
      method ?? returns,
      `${subject} returns \`${returns.text}\`, but a call across a channel can only return a \`Promise\``,
      `make it return \`Promise<${returns.text}>\``,
    );
  }
  const promises = promisesOf(returns);
  const streams = promises.length === 0 && isStream(returns);
  const results =
    promises.length > 0 ? promises.flatMap((promise) => promise.arguments) : [returns];
  const elements = parameters.flatMap(({ type, rest }): readonly Element[] => {
    const list = resolve(type);
    if (!rest) return [{ type, rest }];
    return list.kind === "tuple" || list.kind === "array" ? asTuple(list).elements : [];
  });
  // One form for each signature, by which the runtime knows a callback that is passed again.
  const key = JSON.stringify([elements.map(({ type, rest }) => [type.id, rest]), returns.id]);
  return shared(key, walk, (inner) =>
    outline({
      parameters: tupleForm(elements, inner) ?? {},
      result: eitherForm(results, inner),
      streams: streams || undefined,
    }),
  );
}

function builtinForm(type: BuiltinType, walk: Forms): Form {
  if (/^(Weak|Generator|(Iterable)?Iterator)/.test(type.name)) {
    const help = type.name.startsWith("Weak") ? CONVERT : "use an array, or an `AsyncIterable`";
    return refuse(walk, type, `\`${type.name}\` cannot cross a channel`, help);
  }
  const [item] = type.arguments;
  return outline({ stream: isStream(type) || undefined, item: item && walk.into(item) });
}

function primitiveForm(type: Type, walk: Forms): Form {
  const symbol = leavesOf(type)
    .map(resolve)
    .find(({ kind }) => kind === "symbol");
  return (
    symbol && refuse(walk, symbol, "a symbol cannot cross a channel", `use a string, or ${CONVERT}`)
  );
}

function namedForm({ kind, type, definition }: NamedCase<string>, walk: Forms): Form {
  if (definition.isClass) return classForm(type, walk);
  if (isPrimitive(type) && !isConverted(definition, walk.cx)) return primitiveForm(type, walk);
  if (kind === "derived" && type.arguments.length === 0)
    return shared(
      type,
      walk,
      () => quote.expression`${definition.reference}[${runtime("kindKey")}]()`,
    );
  if (nestingOf(type) > MAX_NESTING) return quote.expression`undefined`;
  return shared(type, walk, (inner) => definitionForm(definition, inner));
}

function classForm(type: NamedType, walk: Forms): Form {
  const { definition } = type;
  const { reference, name } = definition;
  if (lineageOf(definition).some(({ derives }) => derives.includes("Kind"))) {
    const isGeneric = type.arguments.length > 0 && nestingOf(type) <= MAX_NESTING;
    if (!isGeneric) return outline({ class: reference });
    return shared(type, walk, (inner) =>
      outline({ class: reference, fields: reference && argumentForms(type, inner) }),
    );
  }
  if (definition.shape === "enum" && reference)
    return shared(type, walk, () => variantsOf(definition));
  // Its instances may be of a subclass that derives `Kind`, or its package may have derived it.
  if (definition.abstract || definition.ambient) return undefined;
  const hasSerde = ["Serialize", "Deserialize"].every((each) => definition.derives.includes(each));
  return refuse(
    walk,
    type,
    `\`${name}\` does not derive \`Kind\`, so its instances cannot cross a channel`,
    `derive \`Kind\` on \`${name}\`, or ${hasSerde ? 'mark the field `@kind({ using: "Serde" })`' : CONVERT}`,
  );
}

/** The forms of a generic class's fields that its type arguments bear on. */
function argumentForms(
  { definition, arguments: given }: NamedType,
  walk: Forms,
): Record<string, Form> | undefined {
  const ids = new Set(
    given.filter((type) => !isPrimitive(type) || walk.into(type)).map(({ id }) => id),
  );
  const mentions = (field: Field): boolean => {
    let isFound = false;
    walkType(field.type, (part) => !(isFound ||= ids.has(part.id)));
    return isFound;
  };
  const fields = carriedBy(definition).filter(
    (field) => mentions(field) && !isConverted(field, walk.cx),
  );
  if (fields.length === 0 || isConverted(definition, walk.cx)) return undefined;
  return Object.fromEntries(fields.map((field) => [keyOf(field), walk.at(field).into(field.type)]));
}

const forms: Walker<State, Form> = defineWalker<State, Form>({
  derive: "Kind",
  name: "formOf",
  operands: [],
  inline: {
    primitive: ({ type }, walk) => primitiveForm(type, walk),
    nullable: ({ present }, walk) => walk.into(present),
    array: ({ element }, walk) => outline({ item: walk.into(element) }),
    set: ({ element }, walk) => outline({ item: walk.into(element) }),
    map: ({ key, value }, walk) => outline({ key: walk.into(key), item: walk.into(value) }),
    tuple: ({ elements }, walk) => tupleForm(elements, walk),
    object: (type, walk) =>
      loopsUnnamed(type)
        ? shared(type, walk, (inner) => objectForm(type, inner))
        : objectForm(type, walk),
    // A discriminated union's variants have the attributes that `derive`'s third argument gives.
    union: ({ tag, members, variants }, walk) =>
      eitherForm(tag === undefined ? members : variants!.map(({ type }) => type), walk),
    function: (type, walk) => functionForm(type, walk),
    builtin: builtinForm,
    derived: namedForm,
    class: namedForm,
    alias: namedForm,
    parameter: () => undefined,
    unknown: () => undefined,
    unreadable: (type, walk) =>
      type.forbidden
        ? refuse(walk, type, type.reason, "derive `Kind` on it there, or declare it in this file")
        : undefined,
  },
});

export const formOfField = (field: Field, owner: DeriveInput, cx: MacroContext): Form =>
  fieldForm(field, forms(cx, owner, { isSkipped: false }));

/** For a type that is no class: what it is converted to, or what it stands for. */
export const formOfDefinition = (definition: DeriveInput, cx: MacroContext): Form =>
  definitionForm(definition, forms(cx, definition, { isSkipped: false }));
