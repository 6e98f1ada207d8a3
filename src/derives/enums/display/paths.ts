// Follows `{home.city}` through the types, so that a wrong name is a compile error.
import {
  type DeriveInput,
  didYouMean,
  type Expression,
  isNullish,
  leavesOf,
  lineageOf,
  listNames,
  type MacroContext,
  objectOf,
  quote,
  resolve,
  type Spanned,
  type Type,
} from "../../../toolkit/index.ts";
import { readField } from "../../reflection/fields.ts";

export interface Reached {
  value: Expression;
  /** `undefined` where only the value can tell. */
  type: Type | undefined;
  /** It may be missing, though its type does not say so. */
  optional?: boolean;
}

type Step = (object: Expression) => Reached;

const PROPERTIES: Partial<Record<Type["kind"], string[]>> = {
  string: ["length"],
  template: ["length"],
  array: ["length"],
  tuple: ["length"],
  set: ["size"],
  map: ["size"],
};

const property =
  (name: string, type?: Type, optional = false): Step =>
  (object) => ({
    value: quote.expression`${object}.${/^\d+$/.test(name) ? Number(name) : name}`,
    type,
    optional,
  });

/** The step to `name`, or else the names that there are. */
function lookUp(written: Type, name: string, owner: DeriveInput | undefined): Step | string[] {
  const type = resolve(written);
  const object = objectOf(type);
  if (!object) {
    if (/^(unknown|parameter|unreadable|builtin)$/.test(type.kind)) return property(name);
    const isIndex = /^\d+$/.test(name);
    if (isIndex && type.kind === "array") return property(name, type.element, true);
    const element = isIndex && type.kind === "tuple" ? type.elements[Number(name)] : undefined;
    if (element) return property(name, element.type, element.optional || element.rest);
    const kind = type.kind === "literal" && typeof type.value === "string" ? "string" : type.kind;
    return PROPERTIES[kind]?.includes(name) ? property(name) : (PROPERTIES[kind] ?? []);
  }
  const definition = type.kind === "named" ? type.definition : undefined;
  const isOwn = owner?.isClass && lineageOf(owner).some(({ node }) => node === definition?.node);
  const fields = object.fields.filter((field) => isOwn || !field.private);
  const field =
    fields.find((each) => !each.private && each.name === name) ??
    fields.findLast((each) => each.private && each.name === name.replace(/^#/, ""));
  if (field)
    return (value) => ({
      value: readField(value, field),
      type: field.type,
      optional: field.optional,
    });
  const getters = object.methods.filter(
    (each) => each.kind === "get" && !each.static && !each.private,
  );
  const getter = getters.find((each) => each.name === name);
  if (getter) return property(name, getter.returns);
  if (object.index) return property(name, object.index.value, true);
  const known = [...fields, ...getters].map((each) => each.name);
  // What an unknown superclass has cannot be checked, but a near miss is still a mistake.
  const isUnchecked = definition?.open && !didYouMean(name, known) && !name.startsWith("#");
  return isUnchecked ? property(name) : known;
}

function refuse(
  type: Type,
  { value: name, span }: Spanned<string>,
  known: string[],
  cx: MacroContext,
): undefined {
  const object = objectOf(type);
  const hint = didYouMean(name, known);
  if (object?.fields.some((field) => field.private && field.name === name.replace(/^#/, "")))
    cx.error(span, `\`${name}\` is private to \`${type.text}\``, {
      help: "give that class a getter, or `Display`",
    });
  else if (object?.methods.some((method) => method.name === name && !method.static))
    cx.error(span, `\`${name}\` is no field or public getter of \`${type.text}\``, {
      help: "a format cannot call methods; add a getter that does",
    });
  else
    cx.error(span, `\`${type.text}\` has no field \`${name}\`${hint}`, {
      help: hint
        ? undefined
        : `${known.length > 0 ? `it has ${listNames(known)}; ` : ""}for a brace itself, write \`{{\``,
    });
  return undefined;
}

/** `owner` is the class that the code will stand in, which can reach its own `#private` fields. */
export function follow(
  root: Reached,
  path: readonly Spanned<string>[],
  owner: DeriveInput | undefined,
  cx: MacroContext,
): Reached | undefined {
  let current = root;
  for (const name of path) {
    const leaves = current.type ? leavesOf(current.type) : [];
    const present = leaves.filter((leaf) => !isNullish(leaf));
    const steps: Step[] = [];
    for (const leaf of present) {
      const step = lookUp(leaf, name.value, owner);
      if (Array.isArray(step)) return refuse(leaf, name, step, cx);
      steps.push(step);
    }
    const next = (steps.length === 1 ? steps[0]! : property(name.value))(current.value);
    const mayBeMissing =
      current !== root &&
      (current.optional ||
        present.length !== leaves.length ||
        steps.length === 0 ||
        !objectOf(present[0]!));
    current = mayBeMissing
      ? { ...next, value: guarded(current.value, next.value), optional: true }
      : next;
  }
  return current;
}

/** `object?.name`, for an `access` of `object`. */
function guarded(object: Expression, access: Expression): Expression {
  return access.type === "MemberExpression" && access.property.type !== "PrivateName"
    ? { ...access, type: "OptionalMemberExpression", property: access.property, optional: true }
    : quote.expression`${object} == null ? undefined : ${access}`;
}
