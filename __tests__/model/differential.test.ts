// The reader against TypeScript's checker, on generated types. It may give up, and must not differ.
// TYPE_RUNS and TYPE_SEED change the sample.
import fc from "fast-check";
import ts from "typescript";
import { expand } from "derive.macro/testing";
import { probe } from "./probe.ts";

const DECLARATIONS = `
  declare const tag: unique symbol;
  type Id = string & { readonly __brand: "Id" };
  type Sku = string & { readonly __brand: "Sku" };
  type Cents = number & { [tag]: "Cents" };
  type Loose = string & { __flavor?: "Loose" };
  enum Level { Low, High }
  enum Other { Low, High }
  enum Mode { On = "a", Off = "b" }
  interface Pet { a: string; b?: number }
  declare function pick(a: string): { a: 1 };
  declare function pick(a: number): { b: 2 };
  declare function wrap<T extends { a: string }, U = 1>(a: T, b: U): [T, U];
  const LIST = ["a", "b"] satisfies ("a" | "b")[];
  const OPTIONS = { a: "a", b: true, c: [1, "b"] } satisfies { a: string; b: boolean; c: [number, "b"] };
  type Is<A, B> = [A] extends [B] ? "yes" : "no";
  type Each<A, B> = A extends B ? "yes" : "no";
  type Where<T, V> = { [K in keyof T as T[K] extends V ? K : never]: T[K] };
  type KeysOf<T, V> = { [K in keyof T]-?: T[K] extends V ? K : never }[keyof T];
  type Boxed<T> = { [K in keyof T]: [T[K]] };
  type Solid<T> = { [K in keyof T]-?: T[K] };
  type Item<T> = T extends (infer U)[] ? U : "none";
  type Head<T> = T extends readonly [infer H, ...unknown[]] ? H : "none";
  type Field<T> = T extends { a: infer A } ? A : "none";
  type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
`;

/** Makes `readonly` count for nothing, and an optional member differ from one that is not there. */
const NORMAL = `
  type Normal<T> = 0 extends 1 & T ? "any" : T extends readonly unknown[] ? { -readonly [K in keyof T]: Normal<T[K]> }
    : T extends object ? { members: { [K in keyof T]-?: [Normal<T[K]>, {} extends Pick<T, K> ? 1 : 0] }; keys: Exclude<keyof T, number> } : T;`;

const { constantFrom: oneOf } = fc;
type Text = fc.Arbitrary<string>;
const fill = (pattern: string, ...parts: Text[]): Text =>
  fc.tuple(...parts).map((texts) => pattern.replace(/\$(\d)/g, (_, at) => texts[at]!));

const PLAIN = "string number boolean null undefined true 0 1 'a' 'b' Pet".split(" ");
const NOMINAL = "Id Sku Cents Loose Level Level.Low Other.Low Mode Mode.On object unknown".split(
  " ",
);
const VALUES = [
  "ReturnType<typeof pick>",
  "Parameters<typeof pick>",
  "ReturnType<typeof wrap>",
  "ReturnType<typeof wrap<Pet>>",
  "typeof LIST",
  "typeof OPTIONS",
];
const keys = oneOf("'a'", "'b'", "'a' | 'b'");

function literals(value: Text, names = oneOf("a", "b", "c")): Text {
  const member = fc.tuple(oneOf("", "", "?"), value).map(([mark, type]) => `${mark}: ${type}`);
  return fc.dictionary(names, member, { minKeys: 1 }).map(
    (members) =>
      `{ ${Object.entries(members)
        .map((each) => each.join(""))
        .join("; ")} }`,
  );
}

/** An object that is joined to a primitive is read as a brand, so members that meet hold primitives. */
const primitive = oneOf(...PLAIN.filter((type) => type !== "Pet"));
const flat = literals(fc.oneof(primitive, fill("$0 | $1", primitive, primitive)));

function objects(value: Text): Text {
  const literal = literals(value);
  return fc.oneof(
    { arbitrary: literal, weight: 5 },
    fill("($0 & $1)", literal, literals(value, oneOf("d", "e"))),
    fill("Record<$0, $1>", keys, value),
    fill("$0<$1>", oneOf("Partial", "Required", "Readonly", "Solid", "Boxed"), literal),
    fill("$0<$1, $2>", oneOf("Pick", "Omit"), literal, keys),
  );
}

function data(leaves: string[], depth: number): Text {
  if (depth === 0) return oneOf(...leaves);
  const inner = fc.oneof(oneOf(...leaves), data(leaves, depth - 1));
  const list = oneOf(
    "($0)[]",
    "(readonly ($0)[])",
    "[$0, $1]",
    "[$0, ($1)?]",
    "(readonly [$0, ...($1)[]])",
  );
  return fc.oneof(
    oneOf(...leaves),
    objects(inner),
    fill("($0 | $1)", inner, inner),
    list.chain((pattern) => fill(pattern, inner, inner)),
  );
}

const [plain, nominal] = [data(PLAIN, 2), data([...PLAIN, ...NOMINAL, ...NOMINAL], 1)];
const object = objects(data(PLAIN, 1));
const types = fc.oneof(
  oneOf(...VALUES),
  plain,
  { arbitrary: fill("$0<$1, $2>", oneOf("Is", "Each"), nominal, nominal), weight: 4 },
  fill("$0<$1, $2>", oneOf("Is", "Each", "Exclude", "Extract"), plain, plain),
  fill("$0<$1>", oneOf("NonNullable", "Item", "Head", "Field", "Deep", "Partial", "Boxed"), plain),
  fill("$0<$1, $2>", oneOf("Where", "KeysOf"), object, data(PLAIN, 1)),
  fill("KeysOf<$0, $1>", objects(oneOf(...NOMINAL, "string", "'a'")), oneOf(...NOMINAL, "string")),
  fill("keyof ($0 | $1)", object, object),
  fill("($0)[$1]", object, keys),
  fill("(($0 | $1) & $2)", flat, flat, flat),
);

test("the reader agrees with the checker wherever it answers", () => {
  const numRuns = Number(process.env.TYPE_RUNS ?? 800);
  const sample = [
    ...new Set(fc.sample(types, { numRuns, seed: Number(process.env.TYPE_SEED ?? 1) })),
  ];
  const { Probe, seen } = probe();
  const fields = sample.map((type, at) => `f${at}!: ${type};`).join("\n");
  expand(`${DECLARATIONS} /** @derive Probe */ class Subject { ${fields} }`, { derives: [Probe] });
  const cases = sample
    .map((written, at) => ({ written, ours: seen[`f${at}`]! }))
    .filter(({ ours }) => !ours.includes("unreadable"));

  const lines = cases.map(
    ({ written, ours }, at) => `type T${at} = [Normal<${written}>, Normal<${ours}>, ${written}];`,
  );
  const source = ts.createSourceFile("a.ts", [...lines, DECLARATIONS, NORMAL].join("\n"), 99);
  const options = { strict: true, types: [], lib: ["lib.es5.d.ts"] };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(["a.ts"], options, {
    ...host,
    getSourceFile: (name, ...rest) =>
      name === "a.ts" ? source : host.getSourceFile(name, ...rest),
  });
  const invalid = new Set(
    program
      .getSemanticDiagnostics(source)
      .map(({ start }) => source.getLineAndCharacterOfPosition(start!).line),
  );
  const checker = program.getTypeChecker();
  const differing = cases.flatMap((each, at) => {
    const [theirs, ours, written] = checker.getTypeArguments(
      checker.getTypeAtLocation(source.statements[at]!),
    );
    const agree =
      checker.isTypeAssignableTo(theirs, ours) && checker.isTypeAssignableTo(ours, theirs);
    return agree || invalid.has(at)
      ? []
      : [`${each.written} is ${checker.typeToString(written)}, not ${each.ours}`];
  });
  expect(differing.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
  expect(cases.length - invalid.size).toBeGreaterThan(0.8 * sample.length);
});
