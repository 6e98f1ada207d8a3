import {
  type ArrayType,
  asTuple,
  eachElement,
  type Expression,
  isOptionalAt,
  type MapType,
  not,
  quote,
  reachOf,
  runtime,
  type SetType,
  type Statement,
  type TupleType,
  type Type,
} from "../../../toolkit/index.ts";
import { keyList } from "../format/access.ts";
import type { Struct } from "../format/fields.ts";
import { knownPart, structKeys } from "../format/keys.ts";
import { allows, hasOpenKeys, keyKindOf } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { lengthsOf, testOf, wrongLength } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { deeper, guarded, under, unfit, write } from "./code.ts";
import { forSignature, partialSignatures } from "../format/signatures.ts";

const ITEM = quote.expression`item`;
const NAME = quote.expression`name`;

/** An array has no way to leave an item out, so `undefined` is written as `null`. */
function writeItem(
  type: Type,
  site: Site,
  value: Expression,
  key: unknown,
  depth: Expression,
): Expression {
  const json = write(type, site, value, key, deeper(depth));
  return /^(any|parameter|converted)$/.test(wireOf(type, site).kind)
    ? quote.expression`${json} ?? null`
    : json;
}

export function writeSet(
  type: SetType,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const item = writeItem(type.element, site, ITEM, quote.expression`index`, depth);
  return quote.statements`
    if (!${value}?.has) ${unfit("Set", value)};
    ${guarded(type, value, depth, quote.statements`return Array.from(${value}, (item, index) => ${item});`)};
  `;
}

export function writeList(
  type: ArrayType | TupleType,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const tuple = asTuple(type);
  const lengths = lengthsOf(tuple);
  const steps = eachElement(tuple, quote.expression`${value}.length`, (element, index) => {
    const item = quote.expression`${value}[${index}]`;
    const json = writeItem(element, site, item, index, depth);
    return isOptionalAt(tuple, index)
      ? quote.statements`if (${value}.length > ${index}) json[${index}] = ${item} === undefined ? null : ${json};`
      : quote.statements`json[${index}] = ${json};`;
  });
  const isUnfit = quote.expression`!Array.isArray(${value})`;
  const check =
    type.kind === "tuple"
      ? quote.statements`if (${isUnfit} || ${wrongLength(value, lengths)}) ${unfit(lengths.what, value)};`
      : quote.statements`if (${isUnfit}) ${unfit("array", value)};`;
  return quote.statements`
    ${check};
    ${guarded(type, value, depth, quote.statements`const json = new Array(${value}.length); ${steps}; return json;`)};
  `;
}

/** Refuses a record's key that is not of its type, and so would not be read. */
function checkKey(type: Type, site: Site): Statement[] {
  const kind = keyKindOf({ key: type }, site);
  const check = type.kind === "string" || !kind ? undefined : testOf(type, site);
  if (!check) return [];
  const key = kind === "number" ? quote.expression`${runtime("numberKey")}(name)` : NAME;
  return quote.statements`
    if (${not(check.test(key))}) throw ${runtime("unwritable")}(${`expected a key that is ${check.what}`}, name);
  `;
}

/** A loop that adds the properties of `value` outside the struct's fields to `json`. */
export function writeEntries(
  struct: Struct,
  site: Site,
  value: Expression,
  json: Expression,
  depth: Expression,
): Statement[] {
  const { index, fields } = struct.type;
  const reserved = knownPart(structKeys(struct)).names;
  const signatures = partialSignatures(struct.type);
  const written = (type: Type): Expression => write(type, site, ITEM, NAME, deeper(depth));
  const isLeftOut = [
    ...(allows(index!.value, "undefined") ? [quote.expression`item === undefined`] : []),
    ...(fields.length > 0
      ? [
          quote.expression`${keyList(
            fields.map(({ name }) => name),
            site.cx,
          )}.includes(name)`,
        ]
      : []),
  ];
  const add = (type: Type): Expression =>
    reserved.length > 0
      ? quote.expression`${runtime("addEntry")}(${json}, name, ${written(type)}, ${keyList(reserved, site.cx)})`
      : quote.expression`${runtime("setOwn")}(${json}, name, ${written(type)})`;
  return quote.statements`
    for (const name of Object.keys(${value})) {
      const item = ${value}[name];
      ${isLeftOut.length > 0 && quote.statements`if (${quote.join("||", isLeftOut, false)}) continue;`};
      ${!signatures && checkKey(index!.key, site)};
      ${forSignature(signatures ?? [{ pattern: undefined, value: index!.value }], NAME, add)};
    }
  `;
}

export function writeMap(
  type: MapType,
  site: Site,
  value: Expression,
  depth: Expression,
): Statement[] {
  const asObject = quote.statements`
    const json = {};
    for (const [entryKey, item] of ${value}) {
      const name = String(${write(type.key, site, quote.expression`entryKey`, undefined, depth)});
      ${runtime("addEntry")}(json, name, ${writeItem(type.value, site, ITEM, NAME, depth)});
    }
    return json;
  `;
  const pair = [type.key, type.value].map((each, index) =>
    writeItem(each, site, quote.expression`pair[${index}]`, index, deeper(depth)),
  );
  const asPairs = quote.statements`
    ${reachOf(type).recursive && quote.statements`if (${value}.size > 0) ${runtime("checkDepth")}(${deeper(depth)});`};
    return Array.from(${value}, (pair, index) => { ${under(quote.expression`index`, quote.statements`return ${pair};`)}; });
  `;
  // A number would come back as a string, unless the key has a reader that asks for one.
  const isName =
    type.key.kind === "parameter"
      ? runtime("isStringOrNumber")
      : quote.expression`(key) => typeof key === "string"`;
  const asEither = quote.statements`if ([...${value}.keys()].every(${isName})) { ${asObject}; } ${asPairs};`;
  const body = hasOpenKeys(type) ? asEither : keyKindOf(type, site) ? asObject : asPairs;
  return quote.statements`if (!${value}?.get) ${unfit("Map", value)}; ${guarded(type, value, depth, body)};`;
}
