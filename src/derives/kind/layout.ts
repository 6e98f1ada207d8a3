// The runtime's `Layout` of a class: how to take an instance apart, and to make one again.
import {
  type DeriveContext,
  type DeriveInput,
  type Expression,
  publicNames,
  quote,
} from "../../toolkit/index.ts";
import { conversionOf } from "./attribute.ts";
import { carriedBy, keyOf } from "./fields.ts";
import { deferred, formOfField, variantsOf } from "./forms.ts";

/** A hash of the class's text and file name, which is the same on any machine and in any folder. */
function fingerprintOf({ extent: { source, start, end } }: DeriveInput): number {
  const fileName = source.path.split(/[\\/]/).at(-1)!;
  const text = fileName + source.text.slice(start, end).replace(/\s/g, "");
  let hash = 0;
  for (const character of text) hash = (Math.imul(hash, 31) + character.codePointAt(0)!) | 0;
  return hash >>> 2;
}

export function layoutOf(input: DeriveInput, cx: DeriveContext): Expression {
  const identity = (parts: readonly string[]): object => ({
    signature: `${input.name}(${parts.join()})`,
    fingerprint: fingerprintOf(input),
  });
  const form = conversionOf(input, cx) ?? (input.shape === "enum" ? variantsOf(input) : undefined);
  if (form) return quote.expression`${{ ...identity([]), form: deferred(form) }}`;

  const fields = carriedBy(input);
  const omitted = publicNames(
    [...input.fields, ...input.closures].filter((field) => !fields.includes(field)),
  );
  const described = fields.map((field) => [
    keyOf(field),
    ...[formOfField(field, input, cx) ?? []].flat(),
  ]);
  const [instance, values] = [quote.local("instance"), quote.local("values")];
  const { create, assign, lock } = cx.construct(
    instance,
    fields.map((field, index) => ({
      field,
      value: quote.expression`${values}[${index}]`,
      when:
        field.optional && !field.private && !field.initializer
          ? quote.expression`${index} in ${values}`
          : undefined,
    })),
    { empty: true },
  );
  return quote.expression`${{
    ...identity(fields.map(keyOf)),
    fields: quote.expression`() => ${described}`,
    ...(omitted.length > 0 && { omitted }),
    take: quote.expression`(${instance}) => ${fields.map((field) => field.access(instance))}`,
    create: quote.expression`() => ${create}`,
    fill: quote.expression`(${instance}, ${values}) => { ${assign}; }`,
    ...(lock.length > 0 && { lock: quote.expression`(${instance}) => { ${lock}; }` }),
  }}`;
}
