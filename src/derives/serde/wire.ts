// What a type is to the three generators, one level at a time.
import {
  type ArrayType,
  type DeriveInput,
  type MapType,
  type NamedType,
  type ObjectType,
  type SetType,
  templatePattern,
  type TupleType,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import { typeOptions } from "./attributes.ts";
import { BIGINT, type Builtin, builtinOf } from "./builtins.ts";
import type { Site } from "./site.ts";
import { memberOf, type WireVariant } from "./variants.ts";

export type Wire =
  | { kind: "string" | "number" | "boolean" | "null" | "undefined" | "never" }
  | { kind: "literal"; value: string | number | boolean | bigint }
  /** One variant of an enum that renames it. */
  | { kind: "member"; variant: WireVariant }
  | { kind: "pattern"; pattern: string; text: string }
  | { kind: "builtin"; builtin: Builtin }
  | { kind: "any"; objectOnly?: boolean }
  | { kind: "parameter"; name: string }
  /** It derives the trait, and is called. */
  | { kind: "derived"; type: NamedType; definition: DeriveInput }
  /** A class with a `toJSON` or `fromJSON` of its own. */
  | { kind: "manual"; type: NamedType; definition: DeriveInput }
  /** Code is written from its declaration. */
  | { kind: "declared"; type: NamedType; definition: DeriveInput }
  | ArrayType
  | TupleType
  | SetType
  | MapType
  | ObjectType
  | UnionType;

function refuse(site: Site, type: Type, reason: string, help?: string): Wire {
  const { name, span } = site.place;
  const isElsewhere = type.span.source !== span.source;
  site.cx.error(
    site.place,
    `${name === undefined ? "this" : `\`${name}\``} has no JSON form: ${reason}`,
    {
      note: isElsewhere
        ? `\`${type.text}\` is written in ${type.span.source.path.replace(/^.*node_modules[\\/]|^.*[\\/]/, "")}`
        : undefined,
      help: `${help ? `${help}, or ` : ""}convert it using \`with\`, as in \`@serde({ with: { serialize, deserialize } })\`, or leave it out with \`@skip\``,
    },
  );
  return { kind: "any" };
}

/** A declaration file hides a library's private members, so such a class cannot be written for. */
function classWire(type: NamedType, site: Site): Wire {
  const { definition } = type;
  const { derive } = site;
  const has = (name: string, isStatic: boolean): boolean =>
    definition.methods.some((method) => method.name === name && method.static === isStatic);
  if (derive === "JsonSchema" && definition.derives.includes("Deserialize"))
    return { kind: "declared", type, definition };
  if (derive === "Serialize" ? has("toJSON", false) : has("fromJSON", true))
    return { kind: "manual", type, definition };
  if (definition.shape === "enum" && definition.reference)
    return { kind: "declared", type, definition };
  return refuse(
    site,
    type,
    `the class \`${type.name}\` does not derive \`${derive}\``,
    `derive \`${derive}\` on \`${type.name}\``,
  );
}

function namedWire(type: NamedType, site: Site): Wire {
  const { definition } = type;
  const isAbstract = "abstract" in definition.node && definition.node.abstract;
  if (
    isAbstract &&
    site.derive === "Deserialize" &&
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
  const wire: Wire = definition.derives.includes(site.derive)
    ? { kind: "derived", type, definition }
    : definition.isClass
      ? classWire(type, site)
      : { kind: "declared", type, definition };
  const isCalled = wire.kind === "derived" || wire.kind === "manual";
  if (!isCalled || definition.reference || (definition.isClass && site.derive === "Serialize"))
    return wire;
  if (!definition.isClass || (site.derive === "JsonSchema" && wire.kind === "derived"))
    return { kind: "declared", type, definition };
  return refuse(
    site,
    type,
    `the class \`${type.name}\` is not exported from its file`,
    `export \`${type.name}\``,
  );
}

function unknownWire(type: Type & { kind: "unknown" }, site: Site): Wire {
  if (site.derive === "Serialize" || !type.implicit)
    return { kind: "any", objectOnly: type.objectOnly };
  if (type.hint && !/^(null|undefined)$/.test(type.hint.kind)) return wireOf(type.hint, site);
  if (!/\.[cm]?tsx?$/.test(type.span.source.path)) return { kind: "any" };
  return refuse(
    site,
    type,
    "its type is not written down, so the input could not be checked",
    "annotate it (`unknown` takes any JSON)",
  );
}

/** A type with no JSON form is reported, and then passes for `any` so that other errors are found. */
export function wireOf(type: Type, site: Site): Wire {
  switch (type.kind) {
    case "bigint":
      return { kind: "builtin", builtin: BIGINT };
    case "literal": {
      const variant = memberOf(type, site);
      return variant ? { kind: "member", variant } : type;
    }
    case "template": {
      const pattern = templatePattern(type.parts);
      return pattern === undefined
        ? refuse(site, type, `\`${type.text}\` is too intricate to check`)
        : { kind: "pattern", pattern, text: type.text };
    }
    case "builtin": {
      const builtin = builtinOf(type.name);
      return builtin
        ? { kind: "builtin", builtin }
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
        : type;
    }
    default:
      return type as Wire;
  }
}
