// The user's functions that stand in for a type: `with` on a field, and `types` on a type.
import {
  childTypes,
  type DeriveInput,
  didYouMean,
  type Expression,
  isPrimitive,
  lineageOf,
  objectOf,
  quote,
  type Type,
} from "../../../toolkit/index.ts";
import { serde } from "./attributes.ts";
import { type Converter, type Site, withRulesOf } from "./site.ts";

/** What a function of the user's, or that `method` of an object, says that it takes. */
export function parameterType(callback: Expression, site: Site, method?: string): Type | undefined {
  const type = site.cx.typeOf(callback);
  const holder = type && objectOf(type);
  const member = holder?.fields.find(({ name }) => name === method)?.type;
  const signature = method === undefined ? type : member;
  const parameters =
    signature?.kind === "function"
      ? signature.parameters
      : holder?.methods.find(({ name }) => name === method)?.parameters;
  const takes = parameters?.[0]?.type;
  return takes?.kind === "unknown" || parameters?.[0]?.rest ? undefined : takes;
}

export const methodFor = (site: Site): string =>
  site.state.direction === "Serialize" ? "serialize" : "deserialize";

/** Whether a `{ serialize, deserialize }` is known to lack the function for this direction. */
export function lacksMethod(pair: Expression, site: Site): boolean {
  const type = site.cx.typeOf(pair);
  if (type?.kind !== "object")
    return type !== undefined && (type.kind === "function" || isPrimitive(type));
  return (
    !type.index && ![...type.fields, ...type.methods].some(({ name }) => name === methodFor(site))
  );
}

export const pairConverter = (pair: Expression, site: Site): Converter => ({
  call: quote.expression`(value) => ${pair}.${methodFor(site)}(value)`,
  takes: parameterType(pair, site, methodFor(site)),
});

/** The name by which `types` knows a type, without its namespace and arguments. */
export function nameOf(type: Type): string | undefined {
  if (type.kind === "bigint") return type.kind;
  if (type.kind === "unreadable") return /^(?:[\w$]+\.)*([\w$]+)(?:<|$)/.exec(type.text)?.[1];
  return type.kind === "named" || type.kind === "builtin" ? type.name.split(".").pop() : undefined;
}

export const pairFor = (type: Type, { state }: Site): Expression | undefined =>
  state.converters?.byName.get(nameOf(type) ?? "");

/** The names of the types that a type holds, up to the classes, which read and write themselves. */
export function namesIn(root: Type): Set<string | undefined> {
  const reached = new Map([[root.id, root]]);
  for (const type of reached.values()) {
    const isOpened = type.kind === "named" && (type === root || !type.definition.isClass);
    for (const part of isOpened ? [type.definition.body] : childTypes(type))
      if (!reached.has(part.id)) reached.set(part.id, part);
  }
  return new Set([...reached.values()].map(nameOf));
}

/** The site inside a declaration, where its `types` hold as well as those from outside. */
export function withConverters(definition: DeriveInput, around: Site): Site {
  const ruled = withRulesOf(definition, around);
  const takesFiles = lineageOf(definition).some(({ derives }) => derives.includes("FromStrings"));
  const site = takesFiles ? ruled.withState({ ...ruled.state, takesFiles }) : ruled;
  const outer = site.state.converters;
  const added = lineageOf(definition)
    .flatMap((each) => [...(site.cx.attribute(serde, each).types ?? [])])
    .reverse()
    .filter(([name]) => !outer?.byName.has(name));
  if (added.length === 0) return site;
  const held = namesIn(definition.type);
  for (const [name, { value, span }] of added) {
    if (!held.has(name)) {
      const hint = didYouMean(
        name,
        [...held].flatMap((each) => each ?? []),
      );
      site.warn({ span }, `\`${definition.name}\` holds no type named \`${name}\`${hint}`);
    } else if (lacksMethod(value, site))
      site.error({ span }, `\`${name}\` in \`types\` needs a \`${methodFor(site)}\` function`, {
        help: `write \`${name}: { serialize, deserialize }\``,
      });
  }
  const pairs = added.map(([name, { value }]) => [name, value] as const);
  const byName = new Map([...pairs, ...(outer?.byName ?? [])]);
  return site.withState({
    ...site.state,
    converters: { id: `${outer?.id ?? ""} ${definition.type.id}`, byName },
  });
}
