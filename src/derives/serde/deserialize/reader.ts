// The walker that writes readers.
import {
  defineWalker,
  type Expression,
  type MacroContext,
  quote,
  runtime,
  type Type,
  type WalkPlace,
  valueNamed,
} from "../../../toolkit/index.ts";
import { typeRules } from "../../check/index.ts";
import { structOf } from "../format/fields.ts";
import { warnOfDropped } from "../format/origins.ts";
import { constantFor, type Site, type State, stateKey, type Wire } from "../format/site.ts";
import { testOf } from "../format/tests.ts";
import { manualReaderOf, wireOf } from "../format/wire.ts";
import { expected, readAs, readThrough } from "./code.ts";
import { readList, readMap, readTuple } from "./collections.ts";
import { readDefinition, readUnnamed } from "./definition.ts";
import { readUnits } from "./enums.ts";
import { buildObject, readStruct } from "./struct.ts";

/** The value, for a type that needs only a test. */
function tested({ type }: Wire, site: Site, json: Expression): Expression | undefined {
  const check = testOf(type, site);
  return check && quote.expression`${check.test(json)} ? ${json} : ${expected(check.what, json)}`;
}

/** The same function each time, since a union that remembers its results tells them apart by it. */
function argumentReader(type: Type, site: Site): Expression {
  const parameters = site.parametersIn(type);
  if (parameters.length === 0 || type.kind === "parameter") return site.callback(type);
  const read = constantFor("readArgument", type, site, () => {
    return quote.expression`function (json, depth, ...${parameters}) { ${readAs(type, site)}; }`;
  });
  return quote.expression`${runtime("withReaders")}(${read}, ...${parameters})`;
}

const reader = defineWalker<State, Expression, Wire>({
  derive: "Deserialize",
  name: "read",
  operands: ["json", "depth"],
  classify: wireOf,
  stateKey,
  inline: {
    string: tested,
    number: tested,
    boolean: tested,
    null: tested,
    never: tested,
    pattern: tested,
    declared: tested,
    union: tested,
    literal: (wire, site, json) =>
      tested(wire, site, json) ??
      quote.expression`${runtime("readBigInt")}(${json}) === ${wire.value} ? ${wire.value} : ${expected(`"${wire.value}"`, json)}`,
    undefined: (_, _site, json) =>
      quote.expression`${json} == null ? undefined : ${expected("nothing", json)}`,
    builtin: ({ builtin }, site, json, depth) => builtin.read(json, depth, site.state.zone),
    any({ objectOnly }, _site, json, depth) {
      const copy = quote.expression`${runtime("readJson")}(${json}, ${depth})`;
      return objectOnly
        ? quote.expression`typeof ${json} === "object" && ${json} ? ${copy} : ${expected("object", json)}`
        : copy;
    },
    converted: ({ converter }, site, json, depth) => readThrough(converter, site, json, depth),
    parameter: ({ type }, site, json, depth) =>
      quote.expression`${site.parameter(type.name)}(${json}, ${depth})`,
    manual({ type, definition }, _site, json, depth) {
      const reference = definition.isClass ? definition.reference : valueNamed(type);
      if (manualReaderOf(definition) === "from")
        return quote.expression`${runtime("readFrom")}(${reference}, ${type.name}, ${json}, ${depth})`;
      const read = quote.expression`${runtime("readWith")}((value) => ${reference}.fromJSON(value), ${json}, ${depth})`;
      return quote.expression`${json} === undefined ? ${expected(type.name, json)} : ${read}`;
    },
    derived({ type, definition }, site, json, depth) {
      const readers = type.arguments.map((each) => argumentReader(each, site));
      return quote.expression`${definition.reference}["~read"](${json}, ${depth}, ...${readers})`;
    },
  },
  functions: {
    member: ({ variant }) => readUnits([variant]),
    declared: ({ definition }, site) => readDefinition(definition, site, buildObject),
    object({ type }, site) {
      warnOfDropped(type, site);
      return readStruct(structOf(type, {}, site), site, buildObject, typeRules(type, site));
    },
    union: ({ type }, site) => readUnnamed(type, type.text, site),
    array: readList,
    set: readList,
    tuple: ({ type }, site) => readTuple(type, site),
    map: ({ type }, site) => readMap(type, site),
  },
});

export const readerAt = (cx: MacroContext, place: WalkPlace): Site =>
  reader(cx, place, { direction: "Deserialize" });
