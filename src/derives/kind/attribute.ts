// `@kind({ using })`, which sends a value as something else.
import {
  attr,
  defineAttribute,
  type DeriveInput,
  didYouMean,
  type Expression,
  type Field,
  type MacroContext,
  type Meta,
  quote,
  type Span,
  walkType,
} from "../../toolkit/index.ts";
import { jsonReaderOf, jsonWriterOf } from "../serde/index.ts";

const schema = attr.object({ using: attr.raw().spanned().optional() });

export const kind = defineAttribute("kind", { type: schema, field: schema });

const DIRECTIONS = ["into", "from"];
const HELP = 'write `using: "Serde"` or `using: { into, from }`';

function fromPairs(items: readonly Meta[], place: Span, cx: MacroContext): Expression {
  const given = new Map<string, Expression>();
  for (const item of items) {
    const name = item.kind === "pair" || item.kind === "word" ? item.name : undefined;
    const value = item.kind === "pair" ? item.value : item;
    if (name === undefined) cx.error(item, "`using` takes the keys `into` and `from`");
    else if (!DIRECTIONS.includes(name))
      cx.error(item, `\`using\` has no key \`${name}\`${didYouMean(name, DIRECTIONS)}`, {
        help: HELP,
      });
    else if (given.has(name))
      cx.error(item, `\`${name}\` is given more than once`, { help: "keep one of them" });
    else if (/^(literal|object|array)$/.test(value.kind))
      cx.error(value, `\`${name}\` must be a function`);
    if (name !== undefined) given.set(name, value.node);
  }
  const missing = DIRECTIONS.find((name) => !given.has(name));
  if (missing && items.length < DIRECTIONS.length)
    cx.error(place, `\`using\` needs \`${missing}\``, {
      help: "the sender calls `into`, and the receiver `from`",
    });
  return quote.expression`{ into: ${given.get("into")}, from: ${given.get("from")} }`;
}

function throughJson(
  owner: DeriveInput | Field,
  place: Span,
  cx: MacroContext,
): Expression | undefined {
  const { type } = owner;
  let parameter: string | undefined;
  walkType(type, (part) => void (part.kind === "parameter" && (parameter ??= part.name)));
  if (parameter === undefined)
    return quote.expression`{ into: ${jsonWriterOf(type, cx, owner)}, from: ${jsonReaderOf(type, cx, owner)} }`;
  cx.error(
    place,
    `\`${owner.name}\` has no JSON form, as the receiver does not know what \`${parameter}\` is`,
    {
      help: "leave `using` out, or give it `{ into, from }`",
    },
  );
  return undefined;
}

export const isConverted = (owner: DeriveInput | Field, cx: MacroContext): boolean =>
  cx.attribute(kind, owner)?.using !== undefined;

/** The form that `using` gives a type or a field, if it has the attribute. */
export function conversionOf(owner: DeriveInput | Field, cx: MacroContext): Expression | undefined {
  const using = cx.attribute(kind, owner)?.using;
  if (!using) return undefined;
  const [meta] = using.value;
  if (meta?.kind === "object") return fromPairs(meta.items, meta.span, cx);
  if (meta?.kind === "pair") return fromPairs(using.value, using.span, cx);
  const word =
    meta?.kind === "word" ? meta.name : meta?.kind === "literal" ? meta.value : undefined;
  if (word === "Serde") return throughJson(owner, using.span, cx);
  if (meta?.kind === "word" || meta?.kind === "expression")
    return quote.expression`{ into: (value) => ${meta.node}.into(value), from: (sent) => ${meta.node}.from(sent) }`;
  const hint = typeof word === "string" ? didYouMean(word, ["Serde"]) : "";
  cx.error(using, `\`using\` must be \`"Serde"\` or \`{ into, from }\`${hint}`);
  return undefined;
}
