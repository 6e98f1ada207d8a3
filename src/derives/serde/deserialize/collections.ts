import {
  type ArrayType,
  eachElement,
  type Expression,
  isOptionalAt,
  type MapType,
  newCollection,
  not,
  quote,
  runtime,
  type SetType,
  type Statement,
  type TupleType,
  type Type,
} from "../../../toolkit/index.ts";
import { keyList } from "../format/access.ts";
import { hasOpenKeys, keyKindOf } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { lengthsOf, testOf, wrongLength } from "../format/tests.ts";
import { DEEPER, depthCheck, expected, FAIL, finish, readInPlace } from "./code.ts";
import { forSignature, type Signature } from "../format/signatures.ts";

const [ITEM, INDEX, KEY] = [quote.expression`item`, quote.expression`index`, quote.expression`key`];

const requireArray = (type: Type): Statement[] =>
  quote.statements`if (!Array.isArray(json)) return ${expected("array")}; ${depthCheck(type)};`;

export function readTuple(type: TupleType, site: Site): Statement[] {
  const lengths = lengthsOf(type);
  const steps = eachElement(type, quote.expression`json.length`, (element, index) => {
    const slot = quote.expression`tuple[${index}]`;
    const step = readInPlace(slot, element, site, index);
    // An `undefined` before the last element is written as `null`.
    return isOptionalAt(type, index)
      ? quote.statements`if (${slot} != null) ${step}; else if (${slot} === null && ${site.into(element, slot, DEEPER)} === ${FAIL}) ${slot} = undefined;`
      : step;
  });
  return quote.statements`
    ${requireArray(type)};
    if (${wrongLength(quote.expression`json`, lengths)}) return ${runtime("refuse")}(${quote.text([`expected ${lengths.what}, found length `, quote.expression`json.length`])});
    const tuple = json.slice();
    let issues;
    ${steps};
    ${finish(quote.expression`tuple`)};
  `;
}

export function readList({ type }: { type: ArrayType | SetType }, site: Site): Statement[] {
  const isSet = type.kind === "set";
  return quote.statements`
    ${isSet && quote.statements`json = ${runtime("itemsOf")}(json, "Set");`};
    ${requireArray(type)};
    const items = ${isSet ? newCollection(type) : quote.expression`new Array(json.length)`};
    let issues;
    for (let index = 0; index < json.length; index++) {
      let item = json[index];
      ${readInPlace(ITEM, type.element, site, INDEX)};
      if (!issues) ${isSet ? quote.expression`items.add(item)` : quote.expression`items[index] = item`};
    }
    ${finish(quote.expression`items`)};
  `;
}

/** Every key is a string, so "found string" would not say what is wrong with one. */
function readKey(name: Expression, type: Type, site: Site): Statement[] {
  const check = testOf(type, site);
  if (!check) return readInPlace(name, type, site, KEY);
  const refusal = quote.expression`${runtime("refuse")}(${`invalid key, expected ${check.what}`})`;
  return quote.statements`if (${not(check.test(name))}) { ${refusal}; issues = ${runtime("failedAt")}(issues, key); }`;
}

/** A loop over the keys of `json` outside `known`. `store` gets each as a value of the key's type, and its item. */
export function readEntries(
  { key, value }: Pick<MapType, "key" | "value">,
  site: Site,
  known: string[] | Expression,
  store: (key: Expression, item: Expression) => Statement[],
  signatures?: Signature[],
): Statement[] {
  const kind = keyKindOf({ key }, site);
  const isAny = key.kind === "string" || kind === undefined || signatures !== undefined;
  const name = isAny ? KEY : quote.expression`name`;
  return quote.statements`
    for (const key of Object.keys(json)) {
      ${(!Array.isArray(known) || known.length > 0) && quote.statements`if (${Array.isArray(known) ? keyList(known, site.cx) : known}.includes(key)) continue;`};
      ${!isAny && quote.statements`let name = ${kind === "number" ? quote.expression`${runtime("numberKey")}(key)` : KEY}; ${readKey(name, key, site)};`};
      let item = json[key];
      ${forSignature(signatures ?? [{ pattern: undefined, value }], KEY, (type) => quote.statements`${readInPlace(ITEM, type, site, KEY)}; if (!issues) ${store(name, ITEM)};`)};
    }
  `;
}

export function readMap(type: MapType, site: Site): Statement[] {
  const start = quote.statements`const map = ${newCollection(type)}; let issues;`;
  const readOpenMap = (): Statement[] => quote.statements`
    return ${runtime("readOpenMap")}(json, depth, ${newCollection(type)}, ${site.callback(type.key)}, ${site.callback(type.value)});
  `;
  if (keyKindOf(type, site)) {
    return quote.statements`
      ${depthCheck(type)};
      if (!${runtime("isDictionary")}(json)) ${readOpenMap()};
      ${start};
      ${readEntries(type, site, [], (key, item) => quote.statements`map.set(${key}, ${item});`)};
      ${finish(quote.expression`map`)};
    `;
  }
  const elements = [type.key, type.value].map((each) => ({
    type: each,
    optional: false,
    rest: false,
  }));
  return quote.statements`
    ${hasOpenKeys(type) && quote.statements`if (${runtime("isDictionary")}(json)) { ${depthCheck(type)}; ${readOpenMap()}; }`};
    json = ${runtime("itemsOf")}(json, "Map");
    ${requireArray(type)};
    const readPair = (json, depth) => { ${readTuple({ ...type, kind: "tuple", elements }, site)}; };
    ${start};
    for (let index = 0; index < json.length; index++) {
      const pair = readPair(json[index], depth + 1);
      if (pair === ${FAIL}) issues = ${runtime("failedAt")}(issues, index);
      else map.set(pair[0], pair[1]);
    }
    ${finish(quote.expression`map`)};
  `;
}
