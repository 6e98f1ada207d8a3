import { listed, shown } from "./messages.ts";

/** What `introspect()` gives. Types are source text. */
export interface TypeInfo {
  name: string;
  docs: string;
  fields: FieldInfo[];
  methods: MethodInfo[];
  variants: VariantInfo[];
}

export interface FieldInfo {
  name: string;
  type: string;
  optional: boolean;
  docs: string;
}

export interface MethodInfo {
  name: string;
  params: { name: string; type: string; optional: boolean }[];
  returns: string;
}

export interface VariantInfo {
  name: string;
  docs: string;
  /** Its value or tag. For an enum class, the instance. */
  value: unknown;
  fields: FieldInfo[];
}

export const unknownField = (type: string, key: unknown, names: string[]): RangeError =>
  new RangeError(
    `\`${type}\` has no field ${typeof key === "number" ? "at index " : ""}${shown(key)}; its fields are ${listed(names)}`,
  );
