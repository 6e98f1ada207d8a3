// Which slots go to the constructor, and which are assigned after it.
import {
  type ConstructorParameter,
  type DeriveContext,
  type DeriveInput,
  type Field,
  leavesOf,
  type Method,
  objectOf,
  quote,
  resolve,
  type Type,
} from "../../../toolkit/index.ts";
import { fieldSlot, plainSlot, type Slot } from "./slots.ts";

export type Argument =
  { kind: "value" | "rest"; slot: Slot } | { kind: "options"; slots: Map<string, Slot> };

export interface Plan {
  slots: Slot[];
  arguments: Argument[];
  /** The slots that are assigned once the constructor has run. */
  later: Slot[];
}

/** An object that fits an interface must bring the methods too. */
function methodSlots(input: DeriveInput): Slot[] {
  const methods = new Map<string, Method>(input.methods.map((method) => [method.name, method]));
  return Array.from(methods, ([name, method]) => ({
    ...plainSlot(name, method, undefined, method.optional),
    annotation: quote.type`${input.type}[${name}]`,
    shallow: true,
  }));
}

/** The keys of a parameter that is a bag of options, and whether each may be left out. */
function optionKeys(
  parameter: ConstructorParameter,
  input: DeriveInput,
): Map<string, boolean> | undefined {
  const [type, ...others] = leavesOf(parameter.type).filter((leaf) => leaf.kind !== "undefined");
  const object = type && others.length === 0 ? objectOf(type) : undefined;
  const { keys: pattern, spread: isSpread } = parameter;
  // A class's instance, or an object with methods, cannot be put together from its fields.
  const isWhole = object && (resolve(type!).kind === "named" || object.methods.length > 0);
  if (!pattern && !isSpread && (isWhole || parameter.properties.length === 0)) return undefined;
  const keys = new Map(pattern);
  for (const { key, field } of parameter.properties)
    keys.set(key, Boolean(field.initializer || field.optional || keys.get(key)));
  for (const { name, optional } of object?.fields ?? [])
    keys.set(name, optional || !!keys.get(name));
  if (!isSpread) return keys;
  for (const field of input.fields.filter((each) => !each.private)) {
    // `Partial<User>` lets the caller leave out what a `User` still needs.
    if (keys.get(field.name) ?? !object)
      keys.set(field.name, Boolean(field.initializer || field.optional));
  }
  return keys;
}

function classPlan(input: DeriveInput, cx: DeriveContext): Plan {
  const { sets, freezes } = input.behaviour!;
  const passed = new Map<Field, Slot>();
  const extra = new Map<string, Slot>();
  const stored = new Set(
    input.parameters.flatMap(({ field, properties }) => [
      field,
      ...properties.map((each) => each.field),
    ]),
  );
  /** The field that `this.name = name.trim()` or `Object.assign` fills. */
  const namesake = (name: string): Field | undefined =>
    input.fields.find((field) => field.name === name && !stored.has(field) && !passed.has(field));
  const slotFor = (own: Slot, known: Field | undefined): Slot => {
    const field = known ?? namesake(own.name);
    if (!field) return extra.get(own.name) ?? extra.set(own.name, own).get(own.name)!;
    const slot = passed.get(field) ?? fieldSlot(field, !own.required, cx);
    const isTyped = own.type && !(own.type.kind === "unknown" && own.type.implicit);
    if (isTyped) Object.assign(slot, { type: own.type, annotation: own.type });
    return passed.set(field, slot).get(field)!;
  };
  const args = input.parameters.map((parameter): Argument => {
    const { name, type, optional, rest, field, properties } = parameter;
    const keys = field || rest ? undefined : optionKeys(parameter, input);
    if (keys) {
      const types = new Map(objectOf(type)?.fields.map((each) => [each.name, each.type]));
      const fields = new Map(properties.map((each) => [each.key, each.field]));
      const slots = Array.from(keys, ([key, isOptional]): [string, Slot] => [
        key,
        slotFor(plainSlot(key, parameter, types.get(key), isOptional), fields.get(key)),
      ]);
      return { kind: "options", slots: new Map(slots) };
    }
    if (name.startsWith("["))
      cx.error(parameter, `\`Builder\` has no name for a setter of \`${name}\``, {
        help: "name the parameter, and take it apart inside the constructor",
      });
    const isOptional = optional || rest || Boolean(field?.initializer && isLoose(type));
    return {
      kind: rest ? "rest" : "value",
      slot: slotFor(plainSlot(name, parameter, type, isOptional), field),
    };
  });
  const later = input.fields
    .filter((field) => !passed.has(field))
    .map((field) =>
      fieldSlot(
        field,
        Boolean(field.optional || field.initializer || (field.ambient && field.inherited)) ||
          sets(field),
        cx,
      ),
    )
    .filter((slot) => !freezes || isAssignable(slot, input, cx))
    // The constructor works it out from a parameter of the same name.
    .filter(({ setter }) => setter === undefined || !extra.has(setter));
  const byField = new Map(later.map((slot) => [slot.field, slot]));
  const inOrder = input.fields.flatMap((field) => passed.get(field) ?? byField.get(field) ?? []);
  return { slots: [...inOrder, ...extra.values()], arguments: args, later };
}

/** In `this.x = x ?? 0`, an `x` with no annotation may be left out. */
const isLoose = (type: Type): boolean => type.kind === "unknown";

/** A frozen instance takes nothing after its constructor, except in `#private` fields. */
function isAssignable(slot: Slot, input: DeriveInput, cx: DeriveContext): boolean {
  if (slot.field!.private) return true;
  if (slot.required || slot.each)
    cx.error(
      slot.field!,
      `\`Builder\` cannot set \`${slot.name}\`, as the constructor freezes each \`${input.name}\``,
      {
        help: "make it a parameter of the constructor",
      },
    );
  return false;
}

export function planBuilder(input: DeriveInput, cx: DeriveContext): Plan {
  if (input.isClass) return classPlan(input, cx);
  const slots = [
    ...input.fields.map((field) => fieldSlot(field, field.optional, cx)),
    ...methodSlots(input),
  ];
  return { slots, arguments: [], later: slots };
}
