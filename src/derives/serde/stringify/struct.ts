// The text of a struct, as one template literal where no key may be left out.
import {
  type Expression,
  isPrimitive,
  quote,
  type Statement,
  type Type,
  withoutNullish,
} from "../../../toolkit/index.ts";
import type { Struct, WireField } from "../format/fields.ts";
import { allows, formIn } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { wireOf } from "../format/wire.ts";
import { deeper } from "../serialize/code.ts";
import { conditionsOf, sourceOf, writeField } from "../serialize/struct.ts";
import { writerAt } from "../serialize/writer.ts";

interface Entry {
  /** The text of the value. */
  text: Expression;
  /** All must hold for the key to be written. */
  when: Expression[];
  /** The text is `undefined` where the value has no JSON, and the key is then left out. */
  mayBeEmpty?: boolean;
}

/** The text of what `toJSON` would write, for a part that is not written directly. */
export const throughWriter = (write: (site: Site) => Expression, site: Site): Expression =>
  quote.expression`JSON.stringify(${write(writerAt(site.cx, site.place).withState(site.state))})`;

/** Whether a type's writer may give `undefined`, which is no JSON. */
export function mayWriteNothing(type: Type, site: Site): boolean {
  const wire = wireOf(type, site);
  if (wire.kind === "union")
    return wire.type.members.some((member) => mayWriteNothing(member, site));
  const form = wire.kind === "derived" || wire.kind === "declared" ? formIn(type, site) : undefined;
  return form
    ? (/^(converted|transparent|alias)$/.test(form.kind) && !isPrimitive(type)) ||
        form.kind === "converted"
    : /^(any|converted|manual|parameter)$/.test(wire.kind);
}

function entryOf(
  each: WireField,
  holder: Expression,
  isInstance: boolean,
  depth: Expression,
): Entry {
  const { field, site, convert } = each;
  const source = sourceOf(each, holder, isInstance);
  const when = conditionsOf(each, source);
  if (convert)
    return {
      text: throughWriter(
        (writer) => writeField({ ...each, site: writer }, source, undefined, depth),
        site,
      ),
      when,
      mayBeEmpty: true,
    };
  const type = allows(field.type, "null") ? field.type : withoutNullish(field.type);
  return { text: site.into(type, source, depth), when, mayBeEmpty: mayWriteNothing(type, site) };
}

/** Whether every key is known while compiling, and with it their order. */
export const hasFixedKeys = ({ type, fields }: Struct): boolean =>
  !type.index && fields.every(({ isUsed, options }) => !isUsed || !options.flatten);

/** `first` holds the constants that come before the fields. */
export function structText(
  struct: Struct,
  value: Expression,
  depth: Expression,
  first: object,
  isInstance: boolean,
): Statement[] {
  // An object, so that the keys fall into the order of those that `toJSON` gives: integers first.
  const entries: Record<string, Entry> = Object.fromEntries([
    ...Object.entries(first).map(([key, constant]) => [
      key,
      { text: quote.text([JSON.stringify(constant)]), when: [] },
    ]),
    ...struct.fields
      .filter(({ isUsed }) => isUsed)
      .map((each) => [each.names[0], entryOf(each, value, isInstance, deeper(depth))]),
  ]);
  const steps: Statement[] = [];
  let parts: (string | Expression)[] = ["{"];
  let comma: string | Expression = "";
  const flush = (): void => {
    if (steps.length === 0) steps.push(...quote.statements`let text = ${quote.text(parts)};`);
    else if (parts.length > 0) steps.push(...quote.statements`text += ${quote.text(parts)};`);
    parts = [];
  };
  for (const [key, { text, when, mayBeEmpty }] of Object.entries(entries)) {
    const label = [comma, `${JSON.stringify(key)}:`];
    if (when.length === 0 && !mayBeEmpty) {
      parts.push(...label, text);
      comma = ",";
      continue;
    }
    flush();
    const add = mayBeEmpty
      ? quote.statements`const part = ${text}; if (part !== undefined) text += ${quote.text([...label, quote.expression`part`])};`
      : quote.statements`text += ${quote.text([...label, text])};`;
    steps.push(
      ...(when.length > 0
        ? quote.statements`if (${quote.join("&&", when, true)}) ${add};`
        : quote.statements`{ ${add}; }`),
    );
    comma ||= quote.expression`text.length > 1 ? "," : ""`;
  }
  const rest = steps.length > 0 ? [quote.expression`text`, ...parts] : parts;
  return quote.statements`${steps}; return ${quote.text([...rest, "}"])};`;
}
