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
import { newCollection, not, runtime } from "../shared/code.ts";
import { eachElement, isOptionalAt } from "../shared/tuples.ts";
import { keyList } from "./access.ts";
import { hasOpenKeys, keyKindOf } from "./outline.ts";
import {
  checkOf,
  depthCheck,
  expected,
  FAIL,
  finish,
  read,
  DEEPER,
  readerOf,
  readInPlace,
} from "./read.ts";
import type { Site } from "./site.ts";

const [ITEM, INDEX, KEY] = [quote.expression`item`, quote.expression`index`, quote.expression`key`];

const requireArray = (type: Type): Statement[] =>
  quote.statements`if (!Array.isArray(json)) return ${expected("array")}; ${depthCheck(type)};`;

export function lengthsOf({ elements }: TupleType): { least: number; most: number; what: string } {
  const least = elements.filter(({ optional, rest }) => !optional && !rest).length;
  const most = elements.some(({ rest }) => rest) ? Infinity : elements.length;
  return {
    least,
    most,
    what: `an array of length ${least === most ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`}`,
  };
}

export function wrongLength(
  list: Expression,
  { least, most }: { least: number; most: number },
): Expression {
  if (least === most) return quote.expression`${list}.length !== ${least}`;
  return most === Infinity
    ? quote.expression`${list}.length < ${least}`
    : quote.expression`${list}.length < ${least} || ${list}.length > ${most}`;
}

function readTuple(type: TupleType, site: Site): Statement[] {
  const lengths = lengthsOf(type);
  const steps = eachElement(type, quote.expression`json.length`, (element, index) => {
    const slot = quote.expression`tuple[${index}]`;
    const step = readInPlace(slot, element, site, index);
    // An `undefined` before the last element is written as `null`.
    return isOptionalAt(type, index)
      ? quote.statements`if (${slot} != null) ${step}; else if (${slot} === null && ${read(element, site, slot, DEEPER)} === ${FAIL}) ${slot} = undefined;`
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

export function readList(type: ArrayType | SetType | TupleType, site: Site): Statement[] {
  if (type.kind === "tuple") return readTuple(type, site);
  const isSet = type.kind === "set";
  return quote.statements`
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
  const check = checkOf(type, site);
  if (!check) return readInPlace(name, type, site, KEY);
  const refusal = quote.expression`${runtime("refuse")}(${`invalid key, expected ${check.what}`})`;
  return quote.statements`if (${not(check.test(name))}) { ${refusal}; issues = ${runtime("failedAt")}(issues, key); }`;
}

/** A loop over the keys of `json` outside `known`. `store` gets each as a value of the key's type, and its item. */
export function readEntries(
  { key, value }: Pick<MapType, "key" | "value">,
  site: Site,
  known: string[],
  store: (key: Expression, item: Expression) => Statement[],
): Statement[] {
  const kind = keyKindOf({ key }, site);
  const isAny = key.kind === "string" || kind === undefined;
  const name = isAny ? KEY : quote.expression`name`;
  return quote.statements`
    for (const key of Object.keys(json)) {
      ${known.length > 0 && quote.statements`if (${keyList(known, site.cx)}.includes(key)) continue;`};
      ${!isAny && quote.statements`let name = ${kind === "number" ? quote.expression`${runtime("numberKey")}(key)` : KEY}; ${readKey(name, key, site)};`};
      let item = json[key];
      ${readInPlace(ITEM, value, site, KEY)};
      if (!issues) ${store(name, ITEM)};
    }
  `;
}

export function readMap(type: MapType, site: Site): Statement[] {
  const start = quote.statements`const map = ${newCollection(type)}; let issues;`;
  if (keyKindOf(type, site)) {
    return quote.statements`
      if (!${runtime("isDictionary")}(json)) return ${expected("object")};
      ${depthCheck(type)};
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
    ${hasOpenKeys(type) && quote.statements`if (${runtime("isDictionary")}(json)) { ${depthCheck(type)}; return ${runtime("readOpenMap")}(json, depth, ${newCollection(type)}, ${readerOf(type.key, site)}, ${readerOf(type.value, site)}); }`};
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
