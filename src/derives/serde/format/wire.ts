// Sorts types into the cases of serde's walkers, and refuses those that have no JSON form.
import {
  type DeriveInput,
  lineageOf,
  type NamedType,
  objectOf,
  templatePattern,
  type Type,
} from "../../../toolkit/index.ts";
import { holdsTags } from "../../check/index.ts";
import { typeOptions } from "./attributes.ts";
import { BIGINT, builtinOf, FILE } from "./builtins.ts";
import { nameOf, namesIn, pairConverter, pairFor } from "./converters.ts";
import type { Site, Wire } from "./site.ts";
import { memberOf } from "./variants.ts";

const REMEDY =
  "convert it using `with`, as in `@serde({ with: { serialize, deserialize } })`, or leave it out with `@skip`";

function refuse(site: Site, type: Type, reason: string, help?: string): Wire {
  const { name, span } = site.place;
  const isElsewhere = type.span.source !== span.source;
  const { path } = type.span.source;
  // The field is in a file that the user may not own, so the remedy must work from outside.
  const fromOutside =
    isElsewhere && nameOf(type) && (/node_modules|\.d\.[cm]?ts$/.test(path) || !help)
      ? `convert it wherever it is held, with \`@serde({ types: { ${nameOf(type)}: { serialize, deserialize } } })\` on your type, or leave the field out with \`@skip\``
      : undefined;
  site.cx.error(
    site.place,
    `${name === undefined ? "this" : `\`${name}\``} has no JSON form: ${reason}`,
    {
      note: isElsewhere
        ? `\`${type.text}\` is written in ${path.replace(/^.*node_modules[\\/]|^.*[\\/]/, "")}`
        : undefined,
      help: fromOutside ?? (help ? `${help}, or ${REMEDY}` : REMEDY),
    },
  );
  return { kind: "any", type };
}

const hasMethod = ({ methods }: DeriveInput, name: string, isStatic: boolean): boolean =>
  methods.some((method) => method.name === name && method.static === isStatic);

/** The static that reads a class which has no derive: its `fromJSON`, or a value class's `from`. */
export function manualReaderOf(definition: DeriveInput): "fromJSON" | "from" | undefined {
  if (hasMethod(definition, "fromJSON", true)) return "fromJSON";
  if (!hasMethod(definition, "toJSON", false)) return undefined;
  const statics = definition.namesake && objectOf(definition.namesake);
  const hasFrom =
    hasMethod(definition, "from", true) || statics?.methods.some(({ name }) => name === "from");
  return hasFrom ? "from" : undefined;
}

/** A declaration file hides a library's private members, so such a class cannot be written for. */
function classWire(type: NamedType, site: Site): Wire {
  const { definition } = type;
  const { direction: derive } = site.state;
  if (derive === "JsonSchema" && definition.derives.includes("Deserialize"))
    return { kind: "declared", type, definition };
  if (derive === "Serialize" ? hasMethod(definition, "toJSON", false) : manualReaderOf(definition))
    return { kind: "manual", type, definition };
  if (definition.shape === "enum" && definition.reference)
    return { kind: "declared", type, definition };
  const error = builtinOf(lineageOf(definition).at(-1)!.superclass?.name ?? "");
  if (derive === "Serialize" && error?.kinds[0] === "object")
    return { kind: "builtin", type, builtin: error };
  return refuse(
    site,
    type,
    `the class \`${type.name}\` does not derive \`${derive}\``,
    `derive \`${derive}\` on \`${type.name}\``,
  );
}

/** A companion knows nothing of its holder's `types`, nor that doc tags count, so it is not called for those. */
function needsHolder(type: NamedType, { state: { converters, readsTags } }: Site): boolean {
  if (type.definition.isClass) return false;
  if (readsTags && holdsTags(type)) return true;
  if (!converters) return false;
  return [...namesIn(type)].some((name) => name !== undefined && converters.byName.has(name));
}

function namedWire(type: NamedType, site: Site): Wire {
  const { definition } = type;
  if (
    definition.abstract &&
    site.state.direction === "Deserialize" &&
    definition.derives.includes("Deserialize") &&
    !typeOptions(definition, site.cx).from
  ) {
    return refuse(
      site,
      type,
      `the class \`${type.name}\` is abstract, so there is no telling which subclass to build`,
      "name its subclasses in a union",
    );
  }
  if (!definition.isClass && manualReaderOf(definition))
    return { kind: "manual", type, definition };
  const wire: Wire =
    definition.derives.includes(site.state.direction) && !needsHolder(type, site)
      ? { kind: "derived", type, definition }
      : definition.isClass
        ? classWire(type, site)
        : { kind: "declared", type, definition };
  const isCalled = wire.kind === "derived" || wire.kind === "manual";
  if (
    !isCalled ||
    definition.reference ||
    (definition.isClass && site.state.direction === "Serialize")
  )
    return wire;
  if (!definition.isClass || (site.state.direction === "JsonSchema" && wire.kind === "derived"))
    return { kind: "declared", type, definition };
  return refuse(
    site,
    type,
    `the class \`${type.name}\` is not exported from its file`,
    `export \`${type.name}\``,
  );
}

function unknownWire(type: Type & { kind: "unknown" }, site: Site): Wire {
  if (site.state.direction === "Serialize" || !type.implicit)
    return { kind: "any", type, objectOnly: type.objectOnly };
  if (type.hint && !/^(null|undefined)$/.test(type.hint.kind)) return wireOf(type.hint, site);
  if (!/\.[cm]?tsx?$/.test(type.span.source.path)) return { kind: "any", type };
  return refuse(
    site,
    type,
    "its type is not written down, so the input could not be checked",
    "annotate it (`unknown` takes any JSON)",
  );
}

/** The platform's own, and no type of the user's with that name. */
const isFile = (type: Type): boolean =>
  /^(File|Blob)$/.test(nameOf(type) ?? "") &&
  (type.kind !== "named" ||
    (type.definition.ambient &&
      type.definition.methods.some(({ name }) => name === "arrayBuffer")));

/** A type with no JSON form is reported, and then passes for `any` so that other errors are found. */
export function wireOf(type: Type, site: Site): Wire {
  const pair = pairFor(type, site);
  if (pair) return { kind: "converted", type, converter: pairConverter(pair, site) };
  if (isFile(type) && site.state.direction !== "Serialize")
    return site.state.takesFiles
      ? { kind: "builtin", type, builtin: FILE }
      : refuse(site, type, "JSON cannot hold a file", "derive `FromStrings`, which reads forms");
  switch (type.kind) {
    case "bigint":
      return { kind: "builtin", type, builtin: BIGINT };
    case "literal": {
      const variant = memberOf(type, site);
      return variant
        ? { kind: "member", type, variant }
        : { kind: "literal", type, value: type.value };
    }
    case "template": {
      const pattern = templatePattern(type.parts);
      return pattern === undefined
        ? refuse(site, type, `\`${type.text}\` is too intricate to check`)
        : { kind: "pattern", type, pattern };
    }
    case "builtin": {
      const builtin = builtinOf(type.name);
      return builtin
        ? { kind: "builtin", type, builtin }
        : refuse(site, type, `JSON cannot hold \`${type.text}\``);
    }
    case "symbol":
    case "function":
      return refuse(site, type, `JSON cannot hold a ${type.kind}`);
    case "unreadable":
      return refuse(site, type, type.reason);
    case "unknown":
      return unknownWire(type, site);
    case "named":
      return namedWire(type, site);
    case "object": {
      const [method] = type.methods;
      return method
        ? refuse(site, type, `\`${type.text}\` has the method \`${method.name}\``)
        : { kind: "object", type };
    }
    default:
      return { kind: type.kind, type } as Wire;
  }
}
