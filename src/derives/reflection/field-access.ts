import {
  defineDerive,
  type Field,
  quote,
  runtime,
  type Statement,
  THIS,
  type TypeNode,
} from "../../toolkit/index.ts";
import {
  checkHasFields,
  namedFields,
  readField,
  tupleType,
  valueType,
  writeField,
} from "./fields.ts";

interface Entry {
  name: string;
  index: number;
  field: Field;
}

/** `{ id: number; 0: number }`. A type cannot tell `0` from `"0"`, so there the name wins. */
function typesByKey(entries: Entry[]): TypeNode {
  const names = new Set(entries.map(({ name }) => name));
  const members = entries.flatMap(({ name, index, field }) =>
    (names.has(`${index}`) ? [name] : [name, index]).map((key) => ({
      type: "TSPropertySignature" as const,
      key: quote.expression`${key}`,
      typeAnnotation: { type: "TSTypeAnnotation" as const, typeAnnotation: valueType(field) },
    })),
  );
  return { type: "TSTypeLiteral", members };
}

export const FieldAccess = defineDerive({
  name: "FieldAccess",
  description: "static fieldNames(), getField(key), setField(key, value), toArray()",
  listsFieldsIn: "fieldNames",
  supports: ["struct", "enum"],
  expand(input, cx) {
    checkHasFields(input, "FieldAccess", cx);
    const entries = [...namedFields(input.fields, "FieldAccess")].map(
      ([name, field], index): Entry => ({ name, index, field }),
    );
    const names = entries.map(({ name }) => name);
    const byKey = (body: (entry: Entry) => Statement[]): Statement[] => quote.statements`
      ${quote.switch(
        quote.expression`key`,
        entries.map((entry) => ({ values: [entry.name, entry.index], body: body(entry) })),
      )};
      throw ${runtime("unknownField")}(${input.name}, key, ${cx.self}.fieldNames());
    `;
    const write = ({ name, field }: Entry): Statement[] =>
      field.readonly
        ? quote.statements`throw new TypeError(${`the field \`${name}\` of \`${input.name}\` is readonly`});`
        : quote.statements`${writeField(THIS, field, quote.expression`value`)}; return;`;
    const readable = typesByKey(entries);
    const writable = typesByKey(entries.filter(({ field }) => !field.readonly));
    return quote.members`
      /** The names of the fields, in declaration order. */
      static fieldNames(): Array<${names}> { return ${names}; }

      /** The value of the field with that name or index. */
      getField<Key extends keyof ${readable}>(key: Key): ${readable}[Key];
      getField<Index extends number>(index: number extends Index ? Index : never): unknown;
      getField(key) { ${byKey(({ field }) => quote.statements`return ${readField(THIS, field)};`)}; }

      /** Assigns to the field with that name or index. */
      setField<Key extends keyof ${writable}>(key: Key, value: ${writable}[Key]): void;
      setField<Index extends number>(index: number extends Index ? Index : never, value: unknown): void;
      setField(key, value) { ${byKey(write)}; }

      /** The values of the fields, in declaration order. */
      toArray(): ${tupleType(entries.map(({ field }) => valueType(field)))} {
        return ${entries.map(({ field }) => readField(THIS, field))};
      }
    `;
  },
});
