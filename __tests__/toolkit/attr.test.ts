import { diagnose, run } from "derive.macro/testing";
import { attr, defineAttribute, quote } from "derive.macro/toolkit";
import { mine, problemsOf, textAt } from "./probe.ts";

const withTag = (tag) => `/** @derive Mine */\nclass A {\n  /** ${tag} */\n  x = 1;\n}`;

/** What `@my` on a field is read as, and the mistakes in it. */
function read(schema, source, options = {}) {
  const my = defineAttribute("my", { field: schema });
  let value;
  const expand = (input, cx) => void (value = cx.attribute(my, input.fields[0]));
  const problems = problemsOf(source, { ...mine(expand, { attributes: [my] }), ...options });
  return { value, problems };
}

const name = attr.string();
const flag = attr.flag();
const size = attr.number().optional();
const names = attr.list(attr.identifier());
const even = attr.number().tryMap((value) => {
  if (value % 2) throw new Error("must be even");
  return value / 2;
});

test.each([
  [name, '@my("a")', "a"],
  [name, '@my "a"', "a"],
  [name, "@my(LABEL)", "label"],
  [attr.number(), "@my(-1.5)", -1.5],
  [attr.boolean(), "@my(false)", false],
  [flag, "@my", true],
  [flag, "@my A remark.", true],
  [flag, "", false],
  [attr.oneOf("a", "b-c"), "@my(a)", "a"],
  [attr.oneOf("a", "b-c"), '@my("b-c")', "b-c"],
  [attr.identifier(), "@my(Undeclared)", "Undeclared"],
  [attr.type().map(({ kind }) => kind), "@my(A)", "named"],
  [attr.type().map(({ kind }) => kind), "@my(string)", "string"],
  [attr.type().map(({ element }) => textAt(element)), '@my("A[]")', "A"],
  [attr.type().map(({ value }) => value.text), "@my(Map<string, A>)", "A"],
  [
    attr.raw().map((metas) => metas.map(({ kind }) => kind).join()),
    "@my(a, 1, b = 2, c(), [], {}, a.b)",
    "word,literal,pair,list,array,object,expression",
  ],
  [names, "@my(a, b)", ["a", "b"]],
  [names, "@my([a, b])", ["a", "b"]],
  [names, "@my()", []],
  [
    attr.list(attr.object({ name })),
    '@my({ name: "a" }, { name: "b" })',
    [{ name: "a" }, { name: "b" }],
  ],
  [size, "", undefined],
  [size.default(3), "", 3],
  [even, "@my(4)", 2],
  [name.repeated(), '@my("a") @my("b")', ["a", "b"]],
  [name.repeated(), '@my(["a", "b"])', ["a", "b"]],
  [names.repeated(), "@my([a, b])", [["a", "b"]]],
  [name.spanned().map(textAt), '@my("a")', '"a"'],
  [name.override(), "", { kind: "absent" }],
  [name.override(), "@my", { kind: "bare" }],
  [name.override(), "@my()", { kind: "bare" }],
  [name.override(), '@my("a")', { kind: "given", value: "a" }],
  [attr.object({ a: name.override() }), "@my({ a: false })", { a: { kind: "absent" } }],
  [attr.object({ name, flag, size }), '@my(name = "a", flag)', { name: "a", flag: true }],
  [attr.object({ name, flag }), '@my(name("a")) @my({ flag: true })', { name: "a", flag: true }],
  [
    attr.object({ default: flag, new: flag, function: size }),
    "@my(default, new, function = 1)",
    { default: true, new: true, function: 1 },
  ],
  [attr.object({ a: attr.object({ size }) }), "@my(a(size = 1))", { a: { size: 1 } }],
  [attr.object({ a: attr.object({ size }).optional() }), "@my", { a: undefined }],
  [attr.object({ a: size.rename("b").alias("c") }), "@my(c = 1)", { a: 1 }],
  [
    attr.object({ maxSize: size }, { renameAll: "snake_case" }),
    "@my(max_size = 1)",
    { maxSize: 1 },
  ],
  [
    attr.object({ flag, a: attr.object({ size }).flatten() }),
    "@my(size = 1, flag)",
    { flag: true, a: { size: 1 } },
  ],
  [
    attr.object({ a: flag.conflicts("b"), b: flag }),
    "@my({ a: true, b: false })",
    { a: true, b: false },
  ],
  [
    attr.object({ name: name.positional(), size: size.positional(), flag }),
    '@my("a", 1, { flag: true })',
    { name: "a", size: 1, flag: true },
  ],
  [attr.object({ name: name.positional() }), '@my(name = "a")', { name: "a" }],
  [
    attr.object({ name: name.positional(), rest: names.positional(), flag }),
    '@my("a", B, C, flag)',
    { name: "a", rest: ["B", "C"], flag: true },
  ],
  [
    attr.object({ all: name.repeated().positional() }),
    '@my("a", "b") @my("c")',
    { all: ["a", "b", "c"] },
  ],
  [attr.object({ a: attr.object({ size }).positional() }), "@my({ size: 1 })", { a: { size: 1 } }],
  [
    attr.record(names),
    "@my(b(X), constructor(Y, Z))",
    new Map([
      ["b", ["X"]],
      ["constructor", ["Y", "Z"]],
    ]),
  ],
])("schema %# reads its tag", (schema, tag, value) => {
  expect(read(schema, `const LABEL = "label";\n${withTag(tag)}`)).toEqual({ value, problems: [] });
});

test("the three spellings give one value", () => {
  const schema = attr.object({ name, flag, names });
  const args = '{ name: "a", flag: true, names: ["B"] }';
  const imports = 'import derive from "derive.macro"; import { my } from "./my";';
  const files = {
    "my.ts": `import { attr, defineAttribute } from "derive.macro/toolkit";
      export const my = defineAttribute("my", { field: attr.raw() });`,
  };
  for (const source of [
    withTag('@my(name = "a", flag, names(B))'),
    `${imports} @derive("Mine") class A { @my(${args}) x = 1; }`,
    `${imports} class A { x = 1; } derive(A, ["Mine"], { fields: { x: { my: ${args} } } });`,
  ])
    expect(read(schema, source, { files })).toEqual({
      value: { name: "a", flag: true, names: ["B"] },
      problems: [],
    });
});

test("all the mistakes are reported together, each at its token", () => {
  const schema = attr.object({
    name,
    size,
    mode: attr.oneOf("fast", "slow"),
    a: flag.conflicts("b"),
    b: flag,
  });
  const tag = '@my(nmae = "x", size = "1", size = 2, mode = fsat, a, b, 5)';
  expect(read(schema, withTag(tag)).problems).toEqual([
    "@my: `@my` needs `name`",
    "nmae: `@my` has no key `nmae`; did you mean `name`?",
    '"1": `size` must be a number, not `"1"`',
    "size: `size` is given more than once",
    "fsat: `mode` must be `fast` or `slow`, not `fsat`; did you mean `fast`?",
    "b: `a` and `b` cannot be used together",
    "5: `@my` takes keys, not `5`",
  ]);
});

test.each([
  [name, "", "x: `x` needs `@my`"],
  [name, "@my", "@my: `@my` needs a string"],
  [name, '@my("a", "b")', '"b": `@my` takes one value'],
  [name, "@my(f(1))", "f: `@my` must be a string, not `f(1)`"],
  [name, '@my("a"', "@my: the arguments of `@my` cannot be read: The `(` is never closed"],
  [even, "@my(3)", "3: must be even"],
  [names, "@my(a, 1)", "1: `@my` must be a name, not `1`"],
  [attr.type(), "@my(1)", "1: `@my` must be a type, not `1`"],
  [attr.type(), '@my("Strng")', expect.stringContaining('"Strng": `Strng` cannot be read')],
  [attr.function(), '@my("f")', '"f": `@my` must be a function, not `"f"`'],
  [attr.expression(), "@my(...all)", "...all: `@my` must be an expression, not `...all`"],
  [attr.record(size), "@my(a = 1, a = 2)", "a: `a` is given more than once"],
  [
    attr.object({ size: size.positional(), flag }),
    "@my(flga)",
    "flga: `@my` has no key `flga`; did you mean `flag`?",
  ],
  [
    attr.object({ size: size.positional() }),
    "@my(1, 2)",
    "2: `@my` takes 1 value and then keys, not `2`",
  ],
  [
    attr.object({ a: attr.object({ size }).flatten() }),
    "@my(sise = 1)",
    "sise: `@my` has no key `sise`; did you mean `size`?",
  ],
  [attr.object({ name: name.messages({ missing: "name it" }) }), "@my", "@my: name it"],
  [attr.object({}).messages({ unknown: (key) => `no ${key}` }), "@my(a)", "a: no a"],
  [
    attr.object({ a: flag.conflicts("b").messages({ conflict: "pick" }), b: flag }),
    "@my(a, b)",
    "b: pick",
  ],
])("schema %# reports its mistake", (schema, tag, problem) => {
  expect(read(schema, withTag(tag)).problems).toContainEqual(problem);
});

test("attributes stand on types, variants, variants' fields and methods", () => {
  const my = defineAttribute("my", { type: size, variant: size, field: size, method: size });
  const seen = [];
  const options = mine(
    (input, cx) => {
      const owners = [
        input,
        ...input.methods,
        ...input.variants.flatMap((each) => [each, ...each.fields]),
      ];
      seen.push(...owners.map((owner) => cx.attribute(my, owner)));
    },
    { attributes: [my] },
  );
  const source = `
    /** @derive Mine
     * @my(1) */
    type Shape = /** @my(2) */ | { kind: "a"; /** @my(3) */ size: number } | { kind: "b" };
    /** @derive Mine */
    class A { /** @my(4) */ m() {} }`;
  expect(diagnose(source, options)).toEqual([]);
  expect(seen).toEqual([1, 2, 3, undefined, undefined, 4]);
});

test("an attribute in the wrong place is an error", () => {
  const { problems } = read(flag, "/** @derive Mine\n@my */ class A { x = 1; }");
  expect(problems).toEqual(["@my: `@my` cannot go on a type"]);
});

test("an expression means what it did where it was written", () => {
  const my = defineAttribute("my", { field: attr.expression() });
  const options = mine(
    ({ fields }, cx) =>
      quote.members`static m(value) { return (${cx.attribute(my, fields[0])})(value); }`,
    { attributes: [my] },
  );
  const source = `const value = 10;\n${withTag("@my((x: number) => x + value)")}\nexport { A };`;
  expect(run(source, options).A.m(1)).toBe(11);
});

test.each([
  [() => attr.object({ a: attr.string }), "`a` must be a schema"],
  [() => attr.list(), "must be a schema"],
  [() => attr.oneOf(["a"]), "takes strings"],
  [() => attr.object({ a: flag, b: flag.alias("a") }), "both have the key `a`"],
  [() => attr.object({ fast: flag.conflicts("slwo"), slow: flag }), "did you mean `slow`?"],
  [() => attr.object({ a: flag }, { renameAll: "snake" }), "no case rule `snake`"],
  [() => name.flatten(), "only an `attr.object`"],
  [() => defineAttribute("@my", { field: flag }), "without the `@`"],
  [() => defineAttribute("my", flag), "a schema for each place"],
  [() => defineAttribute("my", { fields: flag }), "did you mean `field`?"],
  [() => defineAttribute("my", { field: { flag } }), "`field` of `@my` must be a schema"],
])("a mistake in a schema is refused where it is made: %p", (make, message) =>
  expect(make).toThrow(message),
);
