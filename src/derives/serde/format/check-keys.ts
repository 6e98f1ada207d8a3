// Which `@serde` keys suit which shape of type.
import { type DeriveInput, resolve } from "../../../toolkit/index.ts";
import type { TypeOptions } from "./attributes.ts";
import type { Site } from "./site.ts";

const KEYS = {
  struct: {
    keys: ["renameAll", "denyUnknownFields", "default", "transparent", "tag"],
    is: "a struct",
  },
  units: { keys: ["renameAll", "byName"], is: "an enum whose variants hold no data" },
  variants: {
    keys: ["renameAll", "denyUnknownFields", "tag", "content", "untagged", "external", "byName"],
    is: "a discriminated union",
  },
  variant: { keys: ["rename", "alias", "skip", "other"], is: "a variant" },
  union: { keys: ["untagged", "denyUnknownFields"], is: "a union that no tag tells apart" },
  alias: { keys: ["transparent"], is: "an alias" },
};

export const givenKeys = (options: TypeOptions): string[] =>
  Object.entries(options).flatMap(([key, value]) =>
    value === undefined ||
    value === false ||
    (key === "alias" && options.alias!.length === 0) ||
    (key === "default" && options.default?.kind === "absent") ||
    /^(from|into|validate|types|version|migrate)$/.test(key)
      ? []
      : [key],
  );

export function checkKeys(definition: DeriveInput, options: TypeOptions, site: Site): void {
  const { shape, tag, body, name, attributes } = definition;
  const { keys, is } =
    KEYS[
      shape === "enum"
        ? tag === undefined
          ? "units"
          : "variants"
        : shape === "alias" && body.kind === "union"
          ? "union"
          : shape
    ];
  const mayBeVariant = definition.fields.some(({ type }) => resolve(type).kind === "literal");
  const fitting = [
    ...keys,
    ...(mayBeVariant ? KEYS.variant.keys : []),
    ...(shape === "struct" && options.tag !== undefined ? ["rename"] : []),
  ];
  for (const key of givenKeys(options).filter((each) => !fitting.includes(each))) {
    const metas = attributes
      .flatMap(({ args = [] }) => args)
      .flatMap((meta) => (meta.kind === "object" ? meta.items : [meta]));
    const homes = Object.values(KEYS)
      .filter((each) => each.keys.includes(key))
      .map((each) => each.is);
    site.error(
      metas.find((meta) => "name" in meta && meta.name === key) ?? definition,
      `\`${key}\` does not apply to \`${name}\`, which is ${is}`,
      { help: `it is for ${homes.join(", or ")}` },
    );
  }
}
