import {
  type Advice,
  type Expression,
  type Field,
  type Identifier,
  type MacroContext,
  quote,
  type Span,
  type Type,
  walkType,
} from "../../toolkit/index.ts";

export type Direction = "Serialize" | "Deserialize" | "JsonSchema";

/** Where in the user's types the generator is. */
export interface Site {
  readonly cx: MacroContext;
  readonly derive: Direction;
  /** The nearest field or type in the user's own file, which errors point at. */
  readonly place: { readonly name?: string; readonly span: Span };
  /** The zone of the field's times that have no offset. */
  readonly zone?: string;
  /** The variables that hold the readers, writers or schemas of type parameters. */
  readonly parameters: Map<string, Identifier>;
}

export const siteAt = (cx: MacroContext, derive: Direction, place: Site["place"]): Site => ({
  cx,
  derive,
  place,
  zone: undefined,
  parameters: new Map(),
});

export const atField = (site: Site, field: Field, zone: string | undefined): Site => ({
  ...site,
  zone,
  place: field.span.source === site.place.span.source ? field : site.place,
});

/** Reports at `place` if the user can edit it, and else at the field that leads there. */
export function complain(
  site: Site,
  place: { span: Span },
  message: string,
  advice?: Advice,
): void {
  site.cx.error(place.span.source === site.place.span.source ? place : site.place, message, advice);
}

const PREFIXES = { Serialize: "write", Deserialize: "read", JsonSchema: "schema" };

export function parameterOf({ parameters, derive }: Site, name: string): Identifier {
  if (!parameters.has(name)) parameters.set(name, quote.local(PREFIXES[derive] + name));
  return parameters.get(name)!;
}

/** The variables that the code for a type needs to be handed. */
export function parametersIn(type: Type, site: Site): Identifier[] {
  const names = new Set<string>();
  const seen = new Set<string>();
  walkType(type, (part) => {
    if (part.kind === "parameter") names.add(part.name);
    return !seen.has(part.id) && Boolean(seen.add(part.id));
  });
  return [...names].map((name) => parameterOf(site, name));
}

/** One function for each type. It takes `leading`, and then the variables of its type parameters. */
export function helperFor(
  type: Type,
  site: Site,
  leading: Expression[],
  body: (self: Identifier) => unknown,
): (...args: unknown[]) => Expression {
  const parameters = parametersIn(type, site);
  const name = PREFIXES[site.derive] + (site.zone ? `In${site.zone.replace("-", "Minus")}` : "");
  const helper: Identifier = site.cx.helper(
    name,
    type,
    () => quote.expression`function (...${[...leading, ...parameters]}) { ${body(helper)}; }`,
  );
  return (...args) => quote.expression`${helper}(...${[...args, ...parameters]})`;
}

/** `(a, b) => call`, or just the function that is called if it takes those arguments alone. */
export function asFunction(parameters: Expression[], call: Expression): Expression {
  const isDirect =
    call.type === "CallExpression" &&
    call.callee.type === "Identifier" &&
    call.arguments.length === parameters.length &&
    call.arguments.every((each, index) => each === parameters[index]);
  return isDirect ? (call.callee as Expression) : quote.expression`(...${parameters}) => ${call}`;
}
