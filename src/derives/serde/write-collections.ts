import {
  type ArrayType,
  type Expression,
  type MapType,
  quote,
  type SetType,
  type Statement,
  type TupleType,
  type Type,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import { asTuple, eachElement, isOptionalAt } from "../shared/tuples.ts";
import { keyList } from "./access.ts";
import { allows, hasOpenKeys, keyKindOf } from "./outline.ts";
import { lengthsOf, wrongLength } from "./read-collections.ts";
import type { Site } from "./site.ts";
import { wireOf } from "./wire.ts";
import { guarded, unfit, write } from "./write.ts";

const ITEM = quote.expression`item`;

/** An array has no way to leave an item out, so `undefined` is written as `null`. */
function writeItem(type: Type, site: Site, value: Expression, key: unknown): Expression {
  const json = write(type, site, value, key);
  return /^(any|parameter)$/.test(wireOf(type, site).kind)
    ? quote.expression`${json} ?? null`
    : json;
}

export function writeList(
  type: ArrayType | SetType | TupleType,
  site: Site,
  value: Expression,
): Statement[] {
  if (type.kind === "set") {
    return quote.statements`
      if (!${value}?.has) ${unfit("Set", value)};
      ${guarded(type, value, quote.statements`return Array.from(${value}, (item, index) => ${writeItem(type.element, site, ITEM, quote.expression`index`)});`)};
    `;
  }
  const tuple = asTuple(type);
  const lengths = lengthsOf(tuple);
  const steps = eachElement(tuple, quote.expression`${value}.length`, (element, index) => {
    const item = quote.expression`${value}[${index}]`;
    const json = writeItem(element, site, item, index);
    return isOptionalAt(tuple, index)
      ? quote.statements`if (${value}.length > ${index}) json[${index}] = ${item} === undefined ? null : ${json};`
      : quote.statements`json[${index}] = ${json};`;
  });
  const isUnfit = quote.expression`!Array.isArray(${value})`;
  return quote.statements`
    if (${type.kind === "tuple" ? quote.expression`${isUnfit} || ${wrongLength(value, lengths)}` : isUnfit}) ${unfit(type.kind === "tuple" ? lengths.what : "array", value)};
    ${guarded(type, value, quote.statements`const json = new Array(${value}.length); ${steps}; return json;`)};
  `;
}

/** A loop that adds the properties of `value` outside `fields` to `json`. */
export function writeEntries(
  index: Pick<MapType, "value">,
  site: Site,
  value: Expression,
  json: Expression,
  fields: string[],
  reserved: string[],
): Statement[] {
  const name = quote.expression`name`;
  const written = write(index.value, site, ITEM, name);
  const isLeftOut = [
    ...(allows(index.value, "undefined") ? [quote.expression`item === undefined`] : []),
    ...(fields.length > 0 ? [quote.expression`${keyList(fields, site.cx)}.includes(name)`] : []),
  ];
  return quote.statements`
    for (const name of Object.keys(${value})) {
      const item = ${value}[name];
      ${isLeftOut.length > 0 && quote.statements`if (${quote.join("||", isLeftOut, false)}) continue;`};
      ${reserved.length > 0 ? quote.expression`${runtime("addEntry")}(${json}, name, ${written}, ${keyList(reserved, site.cx)})` : quote.expression`${runtime("setOwn")}(${json}, name, ${written})`};
    }
  `;
}

export function writeMap(type: MapType, site: Site, value: Expression): Statement[] {
  const name = quote.expression`name`;
  const asObject = quote.statements`
    const json = {};
    for (const [entryKey, item] of ${value}) {
      const name = String(${write(type.key, site, quote.expression`entryKey`, undefined)});
      ${runtime("setOwn")}(json, name, ${writeItem(type.value, site, ITEM, name)});
    }
    return json;
  `;
  const asPairs = quote.statements`
    return Array.from(${value}, (pair, index) => {
      try {
        return [${writeItem(type.key, site, quote.expression`pair[0]`, 0)}, ${writeItem(type.value, site, quote.expression`pair[1]`, 1)}];
      } catch (error) {
        throw ${runtime("within")}(error, index);
      }
    });
  `;
  // A number would come back as a string, unless the key has a reader that asks for one.
  const isName =
    type.key.kind === "parameter"
      ? runtime("isStringOrNumber")
      : quote.expression`(key) => typeof key === "string"`;
  const asEither = quote.statements`if ([...${value}.keys()].every(${isName})) { ${asObject}; } ${asPairs};`;
  const body = hasOpenKeys(type) ? asEither : keyKindOf(type, site) ? asObject : asPairs;
  return quote.statements`if (!${value}?.get) ${unfit("Map", value)}; ${guarded(type, value, body)};`;
}
