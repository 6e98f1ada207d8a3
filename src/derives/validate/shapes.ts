// What `is` and `validate` both ask of a value before they look inside it.
import {
  allowsUndefined,
  type Choice,
  childTypes,
  type DeriveInput,
  type Expression,
  type Field,
  isSkipped,
  loopsUnnamed,
  type MapType,
  type NamedCase,
  objectOf,
  type ObjectType,
  planUnion,
  primitiveOf,
  quote,
  reachOf,
  resolve,
  runtime,
  type SetType,
  type Statement,
  tagsOf,
  type TupleType,
  type Type,
} from "../../toolkit/index.ts";
import { anyOf } from "../check/index.ts";
import type { Site } from "./cases.ts";

export const VALUE = quote.expression`value`;
export const DEPTH = quote.expression`depth`;

export const isObject = (value: Expression): Expression =>
  quote.expression`typeof ${value} === "object" && ${value} !== null`;

/** Whether no primitive, array or function has a property of this name. */
const isOwnName = (name: string): boolean =>
  isNaN(+name) && ![[], "", 0, 0n, Symbol(), () => {}].some((value) => name in Object(value));

/** Enough before a test of the property `name`, which only an object can pass. It is the quicker. */
export const holderTest = (name: string, value: Expression): Expression =>
  isOwnName(name)
    ? quote.expression`${value} !== null && ${value} !== undefined`
    : quote.expression`${isObject(value)} && !Array.isArray(${value})`;

/** `isExact` is for the sake of the message, where the fields would refuse what is no object too. */
export function objectTest(
  { fields, methods, index }: ObjectType,
  owner: DeriveInput | undefined,
  value: Expression,
  isExact = false,
): Expression {
  if (owner?.isClass) return quote.expression`${value} instanceof ${owner.reference}`;
  if (methods.some(({ name }) => name === "()"))
    return quote.expression`typeof ${value} === "function"`;
  if (index) return quote.expression`${runtime("isDictionary")}(${value})`;
  // With nothing that it must have, a promise or a `Map` would pass.
  if ([...fields, ...methods].every(({ optional }) => optional))
    return quote.expression`${value}?.constructor === Object || ${runtime("hasKeys")}(${value})`;
  const isTelling = (field: Field): boolean =>
    isOwnName(field.name) &&
    !(
      field.optional ||
      field.ambient ||
      allowsUndefined(field.type) ||
      isSkipped(field, "Validate")
    );
  const telling =
    isExact || (owner?.ambient && owner.namesake) ? undefined : fields.find(isTelling);
  return telling
    ? holderTest(telling.name, value)
    : quote.expression`${isObject(value)} && !Array.isArray(${value})`;
}

export function collectionTest({ kind, hashed }: SetType | MapType, value: Expression): Expression {
  if (hashed)
    return quote.expression`${value} instanceof ${runtime(kind === "set" ? "HashSet" : "HashMap")}`;
  const name = kind === "set" ? "Set" : "Map";
  return quote.expression`${value} instanceof ${quote.global(name)} || ${runtime("hasTag")}(${value}, ${name})`;
}

export function lengthTest({ elements }: TupleType): { test: Expression; what: string } {
  const least = elements.filter(({ optional, rest }) => !optional && !rest).length;
  const most = elements.length;
  if (elements.some(({ rest }) => rest))
    return { test: quote.expression`value.length >= ${least}`, what: `${least} or more` };
  return least === most
    ? { test: quote.expression`value.length === ${least}`, what: `${least}` }
    : {
        test: quote.expression`value.length >= ${least} && value.length <= ${most}`,
        what: `${least} to ${most}`,
      };
}

/** The tests of `key` in a record. One that spells a number may stand for it. */
export function keyTest(type: Type, test: (key: Expression) => Expression): Expression[] {
  if (type.kind === "string" || type.kind === "symbol") return [];
  const [text, number] = [quote.expression`key`, quote.expression`${runtime("numberKey")}(key)`];
  const kind = primitiveOf(type);
  return [
    anyOf([...(kind === "number" ? [] : [text]), ...(kind === "string" ? [] : [number])].map(test)),
  ];
}

/** An object's index signatures. Beside fields or each other, they take only the keys that fit them. */
export function signaturesOf({
  index,
  fields,
}: ObjectType): { key: Type; value: Type; isPartial: boolean }[] {
  const isPartial = index?.signatures !== undefined || fields.length > 0;
  return (index?.signatures ?? (index ? [index] : [])).map(({ key, value }) => ({
    key,
    value,
    isPartial: isPartial && resolve(key).kind !== "string",
  }));
}

/** In a loop over an object's keys. */
export const skipFields = ({ fields }: ObjectType): Statement[] =>
  fields.length > 0
    ? quote.statements`if (${anyOf(fields.map(({ name }) => quote.expression`key === ${name}`))}) continue;`
    : [];

export function callDerived(
  { type, definition }: NamedCase<"derived">,
  member: string,
  site: Site,
  ...operands: Expression[]
): Expression {
  const checks = type.arguments.map((each) => site.callback(each));
  return quote.expression`${definition.reference}.${member}(...${[...operands, ...checks]})`;
}

/** An object with a class's prototype that its constructor never saw has no `#private` fields. */
export function requirePrivate(owner: DeriveInput | undefined, refusal: unknown): Statement[] {
  const field =
    owner?.derives.includes("Validate") && owner.fields.findLast((each) => each.private);
  return field
    ? quote.statements`try { ${field.access(VALUE)}; } catch { return ${refusal}; }`
    : [];
}

/** The members that a tag tells apart, and the rest. */
export function splitByTag(members: readonly Type[]): {
  choice: (Choice<Type> & { kind: "tag" }) | undefined;
  others: readonly Type[];
} {
  const tagged = members.filter((member) => objectOf(member) && tagsOf(member).size > 0);
  const choice = planUnion(tagged, (member) => ({
    categories: ["object"],
    tags: () => tagsOf(member),
  })).get("object");
  return choice?.kind === "tag"
    ? { choice, others: members.filter((member) => !tagged.includes(member)) }
    : { choice: undefined, others: members };
}

/** The start of the check `self`, if it may meet its own value again. Every cycle passes one. */
export function cycleGuard(
  type: Type,
  site: Site,
  self: Expression = site.self!,
  parameters: Expression[] = site.parametersIn(type),
): Statement[] {
  if (!reachOf(type).recursive || !(type.kind === "named" || loopsUnnamed(type))) return [];
  return quote.statements`
    if (${runtime("needsMemory")}(depth))
      return ${runtime("checkOnce")}(${self}, value, depth, ...${parameters});
    depth++;
  `;
}

export function holdsCycle(root: Type): boolean {
  const reached = new Map([[root.id, root]]);
  for (const type of reached.values()) {
    if (reachOf(type).recursive) return true;
    const own = type.kind === "named" ? [type.definition.body, type.definition.contents ?? []] : [];
    for (const part of [...own.flat(), ...childTypes(type)])
      if (!reached.has(part.id)) reached.set(part.id, part);
  }
  return false;
}
