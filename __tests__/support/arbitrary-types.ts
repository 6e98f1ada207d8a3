// Random types, as source text, with random values of them. Few values, so that equal ones meet.
import fc from "fast-check";

/** `code` builds the value. Two values are equal exactly when their `meaning`s are. */
export interface Value {
  code: string;
  meaning: string;
}

export interface Type {
  text: string;
  declarations: string[];
  value: fc.Arbitrary<Value>;
  /** Its meaning depends on attributes, which an `unknown` would lose. */
  isMarked?: boolean;
}

export const DERIVES = "Debug, Clone, Eq, Hash, Ord";

export const SECRET = "hunter2";

const GENERICS = `
  interface Marked<T> { x: T; /** @skip */ noise: number; /** @debug(redact) */ secret: string }
  /** @derive ${DERIVES} */ class Derived<T> { constructor(public held: T) {} }
  class Underived<T> { constructor(public held: T) {} }`;

const leaf = (text: string, ...codes: string[]): Type => ({
  text,
  declarations: [],
  value: fc.constantFrom(...codes).map((code) => ({ code, meaning: code === "-0" ? "0" : code })),
});

const LEAVES = [
  leaf("number", "0", "-0", "NaN", "1.5", "-Infinity", "2 ** 32"),
  leaf("string", '""', '"a"', '"é"'),
  leaf("boolean", "true", "false"),
  leaf("bigint", "1n", "-(2n ** 70n)"),
  leaf("Date", "new Date(0)", "new Date(1)", "new Date(NaN)"),
  leaf("RegExp", "/a/", "/a/g"),
  leaf("URL", 'new URL("a:b")', 'new URL("a:c")'),
  leaf("Float64Array", "new Float64Array()", "Float64Array.of(NaN)", "Float64Array.of(1)"),
  leaf('"z" | "a" | 1', '"z"', '"a"', "1"),
  leaf("string | number | null", '"1"', "1", "NaN", "null"),
  { ...leaf("Level", '"z"', '"a"'), declarations: ['enum Level { Low = "z", High = "a" }'] },
];

const join = (values: Value[], key: keyof Value): string =>
  values.map((value) => value[key]).join(", ");
const bagOf = (values: Value[]): string =>
  values
    .map(({ meaning }) => meaning)
    .sort()
    .join();

const wrap = (value: Value, around: (inner: string) => string): Value => ({
  code: around(value.code),
  meaning: around(value.meaning),
});

/** A name that is the same for the same declaration, so that each is made once. */
const names = new Map<string, string>();
function nameFor(declaration: string): string {
  if (!names.has(declaration)) names.set(declaration, `T${names.size}`);
  return names.get(declaration);
}

function combine(kind: string, a: Type, b: Type, isDerived: boolean): Type {
  const make = (text: string, value: fc.Arbitrary<Value>, declaration?: string): Type => ({
    text,
    value,
    isMarked: a.isMarked || b.isMarked,
    declarations: [
      ...a.declarations,
      ...b.declarations,
      ...(declaration ? [`${isDerived ? `/** @derive ${DERIVES} */ ` : ""}${declaration}`] : []),
    ],
  });
  const name = nameFor(`${kind} ${a.text} ${b.text} ${isDerived}`);
  const both = (around: (x: string, y: string) => string) =>
    fc
      .tuple(a.value, b.value)
      .map(([x, y]) => ({ code: around(x.code, y.code), meaning: around(x.meaning, y.meaning) }));
  const few = { maxLength: 2 };
  const distinct = fc.uniqueArray(a.value, { ...few, selector: ({ meaning }) => meaning });
  switch (kind) {
    case "array":
      return make(
        `(${a.text})[]`,
        fc.array(a.value, few).map((items) => ({
          code: `[${join(items, "code")}]`,
          meaning: `[${join(items, "meaning")}]`,
        })),
      );
    case "tuple":
      return make(
        `[${a.text}, ${b.text}]`,
        both((x, y) => `[${x}, ${y}]`),
      );
    case "nullable":
      return make(
        `(${a.text}) | null | undefined`,
        fc.oneof(a.value, leaf("", "null", "undefined").value),
      );
    case "union":
      return make(`(${a.text}) | (${b.text})`, fc.oneof(a.value, b.value));
    case "unknown":
      if (a.isMarked || b.isMarked) return a;
      return make("unknown", fc.oneof(a.value, b.value));
    case "set":
      return make(
        `Set<${a.text}>`,
        distinct.map((items) => ({
          code: `new Set([${join(items, "code")}])`,
          meaning: `Set(${bagOf(items)})`,
        })),
      );
    case "map":
      return make(
        `Map<${a.text}, ${b.text}>`,
        fc.tuple(distinct, b.value, b.value).map(([keys, ...values]) => {
          const entries = keys.map((key, index) => ({
            code: `[${key.code}, ${values[index].code}]`,
            meaning: `${key.meaning} => ${values[index].meaning}`,
          }));
          return { code: `new Map([${join(entries, "code")}])`, meaning: `Map(${bagOf(entries)})` };
        }),
      );
    case "record":
      return make(
        `Record<string, ${a.text}>`,
        fc.tuple(fc.shuffledSubarray(["k", "constructor"]), a.value).map(([keys, value]) => {
          const entries = keys.map((key) => wrap(value, (inner) => `${key}: ${inner}`));
          return {
            code: `({ ${join(entries, "code")} })`,
            meaning: `{${value.meaning === "undefined" ? "" : bagOf(entries)}}`,
          };
        }),
      );
    case "interface": {
      const without = a.value.map((x) => ({
        code: `({ ${name}: ${x.code} })`,
        meaning: `({ ${name}: ${x.meaning}, y: undefined })`,
      }));
      return make(
        name,
        fc.oneof(
          without,
          both((x, y) => `({ ${name}: ${x}, y: ${y} })`),
        ),
        `interface ${name} { ${name}: ${a.text}; y?: ${b.text} }`,
      );
    }
    case "deep union": {
      const member = ({ value }: Type, extra = "") =>
        value.map((each) =>
          wrap(each, (inner) => `({ ${name}: { list: [{ x: ${inner}${extra} }] } })`),
        );
      return make(
        name,
        fc.oneof(member(a), member(b, ", y: 1")),
        `type ${name} = { ${name}: { list: { x: ${a.text} }[] } } | { ${name}: { list: { x: ${b.text}; y: number }[] } };`,
      );
    }
    case "generic": {
      const holder = isDerived ? "Derived" : "Underived";
      const value = a.value.map(({ code, meaning }) => ({
        code: `new ${holder}({ x: ${code}, noise: Math.random(), secret: "${SECRET}" })`,
        meaning: `${holder}(${meaning})`,
      }));
      const declarations = [...a.declarations, GENERICS];
      return { text: `${holder}<Marked<${a.text}>>`, value, declarations, isMarked: true };
    }
    case "variants": {
      const variant = (tag: string, { value }: Type) =>
        value.map((each) => wrap(each, (inner) => `({ kind: "${name}${tag}", x: ${inner} })`));
      return make(
        name,
        fc.oneof(variant("Z", a), variant("A", b)),
        `type ${name} = { kind: "${name}Z"; x: ${a.text} } | { kind: "${name}A"; x: ${b.text} };`,
      );
    }
    default: {
      const second = isDerived ? "#y" : "y";
      const body = `${second}: ${b.text}; constructor(public x: ${a.text}, y) { this.${second} = y; }`;
      return make(
        name,
        both((x, y) => `new ${name}(${x}, ${y})`),
        `class ${name} { ${body} }`,
      );
    }
  }
}

const KINDS = [
  "array",
  "tuple",
  "nullable",
  "union",
  "unknown",
  "set",
  "map",
  "record",
  "interface",
  "variants",
  "deep union",
  "generic",
  "class",
];

export function arbitraryType(depth: number): fc.Arbitrary<Type> {
  const leaves = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaves;
  const inner = fc.oneof(
    { arbitrary: leaves, weight: 1 },
    { arbitrary: arbitraryType(depth - 1), weight: 2 },
  );
  return fc
    .tuple(fc.constantFrom(...KINDS), inner, inner, fc.boolean())
    .map((parts) => combine(...parts));
}
