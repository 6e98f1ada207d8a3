// What the derives that list fields have in common.
import {
  type DeriveInput,
  type Expression,
  type Field,
  type MacroContext,
  quote,
  runtime,
  skipList,
  type Statement,
  type TypeNode,
} from "../../toolkit/index.ts";

/** A bare `@skip` is about values, so only one that names the derive hides a field from it. */
export const isHiddenFrom = (derive: string, field: Field): boolean =>
  skipList(field)?.includes(derive) ?? false;

/** The fields by name. `#count` goes by `count`, unless another field does. */
export function namedFields(fields: readonly Field[], derive: string): Map<string, Field> {
  const shown = fields.filter((field) => !isHiddenFrom(derive, field));
  const publicNames = new Set(shown.filter((field) => !field.private).map(({ name }) => name));
  const named = new Map<string, Field>();
  for (const field of shown) {
    let { name } = field;
    while (field.private && (publicNames.has(name) || named.has(name))) name = `#${name}`;
    named.set(name, field);
  }
  return named;
}

/** Reports an input that has no one list of fields. An enum class has one. */
export function checkHasFields(input: DeriveInput, derive: string, cx: MacroContext): void {
  if (input.shape === "struct" || input.isClass) return;
  cx.error(input, `\`${derive}\` needs a type with fields, and \`${input.name}\` is an enum`, {
    help: "`Introspect` and `Variants` describe an enum",
  });
}

/** An absent field named `constructor` or `__proto__` must not read as what every object inherits. */
export const readField = (object: Expression, field: Field): Expression =>
  !field.private && field.name in Object.prototype
    ? quote.expression`${runtime("getOwn")}(${object}, ${field.name})`
    : field.access(object);

export const writeField = (object: Expression, field: Field, value: Expression): Statement[] =>
  !field.private && field.name === "__proto__"
    ? quote.statements`${runtime("setOwn")}(${object}, "__proto__", ${value});`
    : quote.statements`${field.access(object)} = ${value};`;

export const valueType = ({ type, optional }: Pick<Field, "type" | "optional">): TypeNode =>
  quote.type`${optional ? [type, undefined] : type}`;

export const tupleType = (elementTypes: TypeNode[]): TypeNode => ({
  type: "TSTupleType",
  elementTypes,
});
