// Reads attributes through their schemas, and checks that each one on a target belongs to a derive.
import * as t from "@babel/types";
import { parseFile } from "../../model/modules/module.ts";
import { markOf } from "../../model/marks.ts";
import { type DeriveFacts, hasOwnAttribute } from "../../model/input/derive-facts.ts";
import type { Reader } from "../../model/reader.ts";
import type { Attribute, DeriveInput, Meta, Type } from "../../model/types/model.ts";
import { didYouMean, listNames } from "../../syntax/diagnostics.ts";
import { remember } from "../../syntax/lazy.ts";
import { spanOf } from "../../syntax/source.ts";
import type { Annotated } from "../../toolkit/define.ts";
import { type AttributeDefinition, type Derive, skipList } from "../../toolkit/index.ts";
import type { Environment } from "../../toolkit/schema.ts";
import { checkInitMethods, initAttribute } from "../classes/init.ts";
import type { Unit } from "../file-expansion.ts";
import { readType } from "../../model/evaluate/context.ts";

function typeIn(meta: Meta, reader: Reader): Type | undefined {
  const mark = markOf(meta.node);
  if (mark?.kind !== "user") return undefined;
  const context = reader.context(mark.scope);
  const isString = meta.kind === "literal" && typeof meta.value === "string";
  if (meta.kind === "literal" && !isString) return undefined;
  const { source } = meta.span;
  // The node, since a span leaves out the arguments of `Map<string, User>`.
  const { start, end } = spanOf(source, meta.node);
  const written = isString ? (meta.value as string) : source.text.slice(start, end);
  // Padded, so that the parts of the type have the offsets that they have in the file.
  const text = `${"type T =".padEnd(start + Number(isString))}${written}`;
  try {
    const { errors, program } = parseFile({ path: ".ts", text });
    const [alias, extra] = program.body;
    return !errors?.length && !extra && t.isTSTypeAliasDeclaration(alias)
      ? readType(alias.typeAnnotation, context)
      : undefined;
  } catch {
    return undefined;
  }
}

/** What attributes that are not there come to. Derives ask again and again, mostly for those. */
const absences = new WeakMap<Annotated, Map<AttributeDefinition, unknown>>();

export function readAttribute(
  definition: AttributeDefinition,
  owner: Annotated,
  reader: Reader,
  derives: readonly DeriveFacts[] = [],
): unknown {
  const { name, places, shared, yields } = definition;
  const schema = places[owner.role];
  if (!schema) return undefined;
  const known = remember(absences, owner, () => new Map<AttributeDefinition, unknown>());
  if (known.has(definition)) return known.get(definition);
  const read = (attributes: readonly Attribute[], error: Environment["error"]): unknown => {
    const uses = attributes.map(({ span, args, syntaxError, loose }) => {
      if (syntaxError && (!loose || shared))
        error(syntaxError, `the arguments of \`@${name}\` cannot be read: ${syntaxError.message}`);
      return { span, args };
    });
    const constant: Environment["constant"] = (meta) => {
      const mark = markOf(meta.node);
      return meta.kind === "literal"
        ? meta
        : mark?.kind === "user"
          ? reader.constants.evaluate(meta.node, mark.scope)
          : undefined;
    };
    return schema.read(uses, {
      key: `@${name}`,
      owner,
      messages: {},
      error,
      constant,
      type: (meta) => typeIn(meta, reader),
    });
  };
  const fits = (attribute: Attribute): boolean => {
    let ok = true;
    read([attribute], () => (ok = false));
    return ok;
  };
  const isTaken = yields && hasOwnAttribute(derives, name);
  const uses = owner.attributes
    .filter((each) => each.name === name && !isTaken)
    .flatMap((each): Attribute[] => {
      if (each.borrowed || (yields && each.loose)) return fits(each) ? [each] : [];
      // In `@physical A building`, the text is a remark if the attribute has no use for it.
      const bare = { name, span: each.span, spelling: each.spelling, args: undefined };
      return [each.loose && !shared && !fits(each) && fits(bare) ? bare : each];
    });
  let isSound = true;
  const value = read(uses, (place, message, advice) => {
    isSound = false;
    reader.problems.error(place, message, advice);
  });
  const isAbsent = !owner.attributes.some((each) => each.name === name);
  if (isAbsent && isSound) known.set(definition, value);
  return value;
}

const PLACES = { type: "a type", field: "a field", variant: "a variant", method: "a method" };

/** Everything of a target's that can have attributes. A superclass's are checked with the superclass. */
export function annotatedParts(input: DeriveInput): Annotated[] {
  const members = [...input.fields, ...input.closures, ...input.methods].filter(
    (member) => !member.inherited && !("ambient" in member && member.ambient),
  );
  return [input, ...members, ...input.variants, ...input.variants.flatMap(({ fields }) => fields)];
}

/**
 * `derives` are all that the target lists, whatever `cfg` says; `others` are those of the whole
 * file, whose attributes an interface or enum may have for the sake of a class that names it.
 */
export function checkAttributes(
  input: DeriveInput,
  reader: Reader,
  derives: Derive[],
  others: Set<Derive>,
  unit: Unit,
): void {
  const { problems, registry, module } = unit;
  const definitionsOf = (list: Iterable<Derive>): AttributeDefinition[] =>
    [...list].flatMap(({ attributes }) => attributes ?? []);
  const definitions = definitionsOf(derives);
  if (!hasOwnAttribute(derives, "init")) checkInitMethods(input, unit);
  for (const owner of annotatedParts(input)) {
    for (const attribute of owner.attributes) {
      const { name, spelling, span } = attribute;
      if (attribute.borrowed || span.source !== module.source) continue;
      const matching = definitions.filter((definition) => definition.name === name);
      const fitting = matching.filter(({ places }) => places[owner.role]);
      if (name === "skip")
        checkSkip(owner, attribute, [...registry.named().values(), ...others], unit);
      else if (fitting.length > 0)
        for (const definition of fitting.filter(({ shared }) => !shared))
          readAttribute(definition, owner, reader, derives);
      else if (name === "init" && matching.length === 0) {
        if (owner.role === "method") readAttribute(initAttribute, owner, reader);
        else if (spelling !== "doc")
          problems.error(attribute, `\`@init\` cannot go on ${PLACES[owner.role]}`, {
            help: "put it on a method",
          });
      } else if (matching.length > 0) {
        const places = Object.keys(matching[0]!.places).map(
          (place) => PLACES[place as keyof typeof PLACES],
        );
        if (!(matching[0]!.shared || matching[0]!.yields) || spelling !== "doc")
          problems.error(attribute, `\`@${name}\` cannot go on ${PLACES[owner.role]}`, {
            help: `put it on ${places.join(" or ")}`,
          });
      } else {
        const known = [...new Set([...registry.named().values(), ...others])];
        const owners = known.filter((derive) =>
          definitionsOf([derive]).some((definition) => definition.name === name),
        );
        // JSDoc has a `@kind class` of its own.
        const isProse =
          spelling === "doc" &&
          (attribute.loose ||
            definitionsOf(owners).some(
              (each) => each.name === name && (each.shared || each.yields),
            ));
        const isForOthers =
          (!input.isClass || reader.subclassesOf(input).length > 0) &&
          owners.some((derive) => others.has(derive));
        if (isProse || isForOthers) continue;
        const hint = didYouMean(name, [
          "skip",
          ...(spelling === "argument" && owner === input ? ["fields", "variants"] : []),
          ...definitionsOf(known)
            .filter(({ yields }) => !yields || spelling !== "doc")
            .map((definition) => definition.name),
        ]);
        if (owners.length > 0) {
          const names = listNames(
            owners.map((derive) => derive.name),
            "or",
          );
          problems.error(
            attribute,
            `\`@${name}\` belongs to ${names}, which \`${input.name}\` does not derive`,
            { help: `add ${names} to the list, or remove the attribute` },
          );
        } else if (spelling !== "doc")
          problems.error(attribute, `there is no attribute \`${name}\`${hint}`);
        else if (hint && module.source.text[span.end] === "(")
          problems.warn(attribute, `\`@${name}\` is ignored${hint}`);
      }
    }
  }
}

function checkSkip(
  owner: Annotated,
  attribute: Attribute,
  known: Derive[],
  { problems }: Unit,
): void {
  if (owner.role === "type" || owner.role === "method") {
    if (attribute.spelling !== "doc")
      problems.error(attribute, `\`@skip\` cannot go on ${PLACES[owner.role]}`, {
        help: "put it on a field",
      });
    return;
  }
  if (attribute.syntaxError && !attribute.loose)
    return problems.error(
      attribute.syntaxError,
      `the arguments of \`@skip\` cannot be read: ${attribute.syntaxError.message}`,
    );
  const names = known.map(({ name }) => name);
  const metas = (attribute.args ?? []).flatMap((meta) =>
    meta.kind === "array" ? meta.items : [meta],
  );
  skipList({ attributes: [attribute] })!.forEach((name, index) => {
    if (name === "")
      problems.error(metas[index]!, "`@skip` takes the names of derives", {
        help: 'write `@skip("Debug", "PartialEq")`',
      });
    else if (!names.includes(name))
      problems.error(metas[index]!, `there is no derive \`${name}\`${didYouMean(name, names)}`);
  });
}
