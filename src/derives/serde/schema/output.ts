// What a schema needs to know of writing.
import {
  childTypes,
  type Expression,
  isSkipped,
  objectOf,
  type Type,
} from "../../../toolkit/index.ts";
import type { WireField } from "../format/fields.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { wireOf } from "../format/wire.ts";
import { type Schema, schemaOf } from "./code.ts";

export const isWritten = ({ field, options }: WireField): boolean =>
  !options.skip && !options.skipSerializing && !isSkipped(field, "Serialize", "JsonSchema");

export const isVariantWritten = ({ variant, options }: WireVariant): boolean =>
  !options.skip && !isSkipped(variant, "Serialize");

/** Whether describing a type would report nothing. What is only written need not derive `JsonSchema`. */
export function isDescribable(root: Type, site: Site): boolean {
  let isRefused = false;
  const probe = site
    .withState({ ...site.state, direction: "JsonSchema" })
    .withContext({ ...site.cx, error: () => (isRefused = true) });
  const reached = new Map([[root.id, root]]);
  for (const type of reached.values()) {
    const wire = wireOf(type, probe);
    const parts =
      wire.kind === "declared"
        ? [wire.definition.body]
        : wire.kind === "converted"
          ? []
          : childTypes(type);
    for (const part of parts) if (!reached.has(part.id)) reached.set(part.id, part);
  }
  return !isRefused;
}

/** What a function of the user's, or the `serialize` of an object, says that it returns. */
export function returnSchema(callback: Expression, site: Site, isPair = false): Schema {
  const type = site.cx.typeOf(callback);
  const holder = isPair && type ? objectOf(type) : undefined;
  const signature = isPair ? holder?.fields.find(({ name }) => name === "serialize")?.type : type;
  const returns =
    signature?.kind === "function"
      ? signature.returns
      : holder?.methods.find(({ name }) => name === "serialize")?.returns;
  const isKnown = returns && site.parametersIn(returns).length === 0;
  // The `types` around it do not apply to what it returns.
  const plain = site.withState({ direction: "JsonSchema" });
  return isKnown && isDescribable(returns, plain) ? schemaOf(returns, plain) : {};
}
