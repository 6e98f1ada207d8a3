import fc from "fast-check";
import { DeserializeError } from "derive.macro/runtime";
import { compile, validatorOf } from "./support.ts";

/** A type's text, and JSON as its writer would give it. */
const of = (text, json) => ({ text, json });
const key = fc.constantFrom("a", "b", "c d", "constructor", "1");
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);

const LEAVES = [
  of("string", fc.string()),
  of("number", number),
  of("boolean", fc.boolean()),
  of('"on" | "off"', fc.constantFrom("on", "off")),
  of("Side", fc.constantFrom("left", "right")),
  of("bigint", fc.bigInt().map(String)),
  of(
    "Date",
    fc
      .date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
      .map((date) => date.toISOString()),
  ),
  of(
    "Uint8Array",
    fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("base64")),
  ),
  of("string | number[]", fc.oneof(fc.string(), fc.array(number))),
  of("unknown", fc.jsonValue({ maxDepth: 2 })),
];

const TAGGINGS = [
  ["", (kind, value) => ({ kind, value })],
  ["external", (kind, value) => ({ [kind]: { value } })],
  ['tag = "t", content = "c"', (kind, value) => ({ t: kind, c: { value } })],
];

let count = 0;
const named = (declare, parts, json) => {
  const name = `T${count++}`;
  return {
    text: name,
    json,
    declarations: [...parts.flatMap((part) => part.declarations ?? []), declare(name)],
  };
};
const around = (text, parts, json) => ({
  text,
  json,
  declarations: parts.flatMap((part) => part.declarations ?? []),
});

const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.constantFrom(...LEAVES),
    tie("type").map((t) => around(`(${t.text})[]`, [t], fc.array(t.json, { maxLength: 3 }))),
    tie("type").map((t) => around(`(${t.text}) | null`, [t], fc.option(t.json))),
    tie("type").map((t) => around(`Record<string, ${t.text}>`, [t], fc.dictionary(key, t.json))),
    tie("type").map((t) => around(`Map<string, ${t.text}>`, [t], fc.dictionary(key, t.json))),
    fc
      .tuple(tie("type"), tie("type"))
      .map(([a, b]) => around(`[${a.text}, ${b.text}]`, [a, b], fc.tuple(a.json, b.json))),
    fc
      .tuple(
        tie("type"),
        tie("type"),
        fc.constantFrom("@derive(ALL) class", "interface"),
        fc.boolean(),
      )
      .map(([a, b, keyword, isStrict]) =>
        named(
          (name) =>
            `/** @serde(renameAll = "snake_case", denyUnknownFields = ${isStrict}) */ ${keyword} ${name} { firstField: ${a.text}; second?: (${b.text})[]; }`,
          [a, b],
          fc.record(
            { first_field: a.json, second: fc.array(b.json, { maxLength: 2 }) },
            { requiredKeys: ["first_field"] },
          ),
        ),
      ),
    fc.tuple(tie("type"), tie("type"), fc.constantFrom(...TAGGINGS)).map(([a, b, [keys, wrap]]) =>
      named(
        (name) =>
          `/** @serde(${keys}) */ type ${name} = { kind: "A"; value: ${a.text} } | { kind: "B"; value: ${b.text} };`,
        [a, b],
        fc.oneof(
          a.json.map((value) => wrap("A", value)),
          b.json.map((value) => wrap("B", value)),
        ),
      ),
    ),
  ),
}));

const samples = fc.sample(type, { seed: 11, numRuns: 40 });
const roots = compile(`
  /** @serde(byName, renameAll = "lowercase") */ enum Side { Left, Right }
  ${samples.flatMap((sample) => sample.declarations ?? []).join("\n")}
  ${samples.map(({ text }, index) => `@derive(ALL, "PartialEq", "Stringify") export class Root${index} { value: ${text}; }`).join("\n")}`);

const STRAYS = [null, true, 0, -1.5, "", "on", "7", [], [null], {}, { a: 1 }, { kind: "A" }];

/** The document with one part replaced, removed or added to. */
function mutated(json, choices) {
  const [choice, ...rest] = choices;
  const keys = typeof json === "object" && json ? Object.keys(json) : [];
  if (keys.length === 0 || rest.length === 0 || choice % 5 === 0)
    return STRAYS[choice % STRAYS.length];
  const chosen = keys[(choice >> 3) % keys.length];
  if (choice % 7 === 0)
    return Array.isArray(json)
      ? json.toSpliced(+chosen, 1)
      : Object.fromEntries(Object.entries(json).filter(([name]) => name !== chosen));
  if (choice % 11 === 0) return Array.isArray(json) ? [...json, 1] : { ...json, stray: 1 };
  return Object.assign(Array.isArray(json) ? [...json] : { ...json }, {
    [chosen]: mutated(json[chosen], rest),
  });
}

describe.each(
  samples.map((sample, index) => [
    sample.text,
    roots[`Root${index}`],
    sample.json.map((value) => JSON.parse(JSON.stringify({ value }))),
  ]),
)("%s", (_, Root, documents) => {
  const options = { seed: 5, numRuns: 25 };
  const expectStable = (value) =>
    expect(Root.parseJSON(JSON.stringify(value)).equals(value)).toBe(true);

  test("round trips", () => {
    fc.assert(
      fc.property(documents, (json) => void expect(Root.fromJSON(json).toJSON()).toEqual(json)),
      options,
    );
  });

  test("is stringified as `JSON.stringify` has it", () => {
    const values = documents.map((json) => Root.fromJSON(json));
    fc.assert(
      fc.property(values, (value) => void expect(value["~text"](1)).toBe(JSON.stringify(value))),
      options,
    );
  });

  test("a changed document is a value or an error, and Ajv agrees", () => {
    const isValid = validatorOf(Root.jsonSchema());
    const property = fc.property(
      documents,
      fc.array(fc.nat(10_000), { minLength: 2, maxLength: 6 }),
      (good, choices) => {
        const json = mutated(good, choices);
        const result = Root.tryFromJSON(json);
        expect([json, isValid(good), isValid(json)]).toEqual([json, true, result.ok]);
        if (result.ok) expectStable(result.value);
      },
    );
    fc.assert(property, options);
  });

  test("changed text is a value or an error", () => {
    const property = fc.property(
      documents,
      fc.nat(),
      fc.constantFrom("", ...'"\\,:[]{}0e-\n'),
      (json, at, char) => {
        const text = JSON.stringify(json);
        let value;
        try {
          value = Root.parseJSON(
            text.slice(0, at % text.length) + char + text.slice((at % text.length) + 1),
          );
        } catch (error) {
          return void expect(error).toBeInstanceOf(DeserializeError);
        }
        expectStable(value);
      },
    );
    fc.assert(property, options);
  });
});
