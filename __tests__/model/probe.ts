// A derive that writes down what the reader made of each field, in TypeScript's own syntax.
import { expand, type ExpandOptions } from "derive.macro/testing";
import { defineDerive, quote, type Type } from "derive.macro/toolkit";

const MAX_DEPTH = 12;
const BRACKETS = /[[{(][^[\]{}()]*[\]})]/;

/** Names are replaced by what they stand for, but for classes and for a name met inside itself. */
export function show(type: Type, open: string[] = []): string {
  if (open.length > MAX_DEPTH) return "...";
  const inner = (part: Type) => show(part, [...open, type.id]);
  const grouped = (part: Type) => {
    let outer = inner(part);
    while (BRACKETS.test(outer)) outer = outer.replace(BRACKETS, "");
    return /\||=>/.test(outer) ? `(${inner(part)})` : inner(part);
  };
  const applied = (name: string, args: readonly Type[]) =>
    args.length > 0 ? `${name}<${args.map(inner).join(", ")}>` : name;
  switch (type.kind) {
    case "literal":
      return typeof type.value === "bigint" ? `${type.value}n` : JSON.stringify(type.value);
    case "template":
      return `\`${type.parts.map((part) => (typeof part === "string" ? part : `\${${inner(part)}}`)).join("")}\``;
    case "unknown":
      return type.any ? "any" : type.objectOnly ? "object" : "unknown";
    case "array":
      return `${grouped(type.element)}[]`;
    case "tuple":
      return `[${type.elements.map((each) => (each.rest ? `...${grouped(each.type)}[]` : inner(each.type) + (each.optional ? "?" : ""))).join(", ")}]`;
    case "set":
      return applied("Set", [type.element]);
    case "map":
      return applied("Map", [type.key, type.value]);
    case "object": {
      const members = [
        ...type.fields.map(
          (field) => `${field.name}${field.optional ? "?" : ""}: ${inner(field.type)}`,
        ),
        ...type.methods.map((method) => `${method.name}(): ${inner(method.returns)}`),
        ...(type.index ? [`[key: ${inner(type.index.key)}]: ${inner(type.index.value)}`] : []),
      ];
      return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
    }
    case "union":
      return type.members.map(inner).join(" | ");
    case "function":
      return `() => ${inner(type.returns)}`;
    case "builtin":
      return applied(type.name, type.arguments);
    case "parameter":
      return type.name;
    case "named":
      return type.definition.isClass || open.includes(type.id)
        ? applied(type.name, type.arguments)
        : inner(type.definition.body);
    case "unreadable":
      return `unreadable: ${type.reason}`;
    default:
      return type.kind;
  }
}

/** The derive, and the types that it has seen, by field. */
export function probe() {
  const seen: Record<string, string> = {};
  const Probe = defineDerive({
    name: "Probe",
    expand(input) {
      for (const field of input.fields) seen[field.name] = show(field.type);
      return quote.members``;
    },
  });
  return { Probe, seen };
}

export const probing = (type: string, declarations = "") =>
  `${declarations}\n/** @derive Probe */\nclass Subject { it: ${type}; }\n`;

/** What the reader makes of a type, in a file that starts with `declarations`. */
export function read(type: string, declarations = "", options: ExpandOptions = {}) {
  const { Probe, seen } = probe();
  expand(probing(type, declarations), { ...options, derives: [Probe] });
  return seen.it;
}
