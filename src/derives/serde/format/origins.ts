// What a type does not take over from those that it is made from, as by `extends`, `&` or `Pick`.
import { type DeriveInput, type Field, lineageOf, type Type } from "../../../toolkit/index.ts";
import { ownersOf } from "../../check/index.ts";
import { serde } from "./attributes.ts";
import type { Site } from "./site.ts";

const withNarrowed = (definition: DeriveInput): DeriveInput[] => [
  definition,
  ...definition.narrows.flatMap((source) => (source.role === "type" ? withNarrowed(source) : [])),
];

/** A part of a struct is not what its `validate` was written for, so nobody expects it to run. */
const hasAllOf = (fields: readonly Field[], origin: DeriveInput): boolean =>
  origin.fields.every(({ name, optional }) =>
    fields.some((field) => field.name === name && (optional || !field.optional)),
  );

/** A type that has the key itself is taken to have seen to it. */
export function warnOfDropped(type: Type, site: Site): void {
  const definition = type.kind === "named" ? type.definition : undefined;
  const fields = definition?.fields ?? (type.kind === "object" ? type.fields : []);
  const own = definition ? lineageOf(definition).map((each) => site.cx.attribute(serde, each)) : [];
  const origins = new Set([...(definition ? [definition] : []), ...fields.flatMap(ownersOf)]);
  const name = definition?.narrows.some((source) => source.name === definition.name)
    ? undefined
    : definition?.name;
  const subject = name ? `\`${name}\`` : "this type";
  const place = definition ?? site.place;
  for (const origin of [...origins].flatMap(withNarrowed)) {
    const { validate, version } = site.cx.attribute(serde, origin);
    // The migrations were written for other JSON, and may drop the fields that this type adds.
    if ((version?.value ?? 1) > 1 && !own.some((each) => each.version))
      site.warn(
        place,
        `${subject} is made from \`${origin.name}\`, but does not run its migrations`,
        {
          help: `give ${name ? subject : "it a name and"} a \`version\` and \`migrate\` of its own, or \`version: 1\` if none of its JSON is of an earlier form`,
        },
      );
    if (validate && !own.some((each) => each.validate) && hasAllOf(fields, origin))
      site.warn(
        place,
        `${subject} is made from \`${origin.name}\`, but does not run its \`validate\``,
        {
          help: `write the rule as \`@check({ test })\`, which is passed on, or give ${name ? subject : "it a name and"} a \`validate\` of its own`,
        },
      );
  }
}
