import {
  changeCase,
  childTypes,
  isPrimitive,
  isSkipped,
  leavesOf,
  mapType,
  reachOf,
  resolve,
  walkType,
} from "derive.macro/toolkit";
import { inputOf, textAt } from "./probe.ts";

const typeOf = (text, rest = "") =>
  inputOf(`${rest}\n/** @derive Mine */ class A<T> { x!: ${text}; }`).fields[0].type;

test("a class", () => {
  const input = inputOf(`
    class Base { id = 0; }
    /**
     * A page.
     * @derive Mine, Eq
     */
    export class Page<T extends object = Date> extends Base {
      /** Its items. */
      readonly items?: T[];
      #secret = "";
      constructor(public size: number) { super(); }
      static async load(url: string, ...rest: number[]): Promise<void> {}
    }`);
  expect(input).toMatchObject({
    name: "Page",
    docs: "A page.",
    shape: "struct",
    isClass: true,
    exported: true,
    derives: ["Mine", "PartialEq", "Eq"],
    superclass: { name: "Base" },
    node: { type: "ClassDeclaration" },
    generics: [{ name: "T", constraint: { text: "object" }, default: { text: "Date" } }],
    methods: [
      {
        name: "load",
        static: true,
        async: true,
        returns: { text: "Promise<void>" },
        parameters: [{ name: "url" }, { rest: true }],
      },
    ],
    fields: [
      { name: "id", inherited: true, type: { kind: "number" } },
      { name: "items", docs: "Its items.", optional: true, readonly: true, type: { text: "T[]" } },
      { name: "secret", private: true },
      { name: "size" },
    ],
  });
  const places = [
    input,
    input.superclass,
    ...input.generics,
    ...input.methods,
    input.fields[1].type,
  ];
  expect(places.map(textAt)).toEqual(["Page", "Base", "T extends object = Date", "load", "T[]"]);
});

test.each([
  [
    "enum A { X = 2, Y }",
    [
      ["X", 2],
      ["Y", 3],
    ],
  ],
  [
    'const A = { X: "x", Y: "y" } as const;',
    [
      ["X", "x"],
      ["Y", "y"],
    ],
  ],
  [
    'type A = "X" | "Y";',
    [
      ["X", "X"],
      ["Y", "Y"],
    ],
  ],
  [
    'type A = { is: "X"; size: number } | { is: "Y" };',
    [
      ["X", "X", "size"],
      ["Y", "Y"],
    ],
  ],
])("the variants of %s", (source, variants) => {
  const input = inputOf(`/** @derive Mine */ ${source}`);
  expect(input.shape).toBe("enum");
  expect(
    input.variants.map(({ name, discriminant, fields }) => [
      name,
      discriminant,
      ...fields.map((field) => field.name),
    ]),
  ).toEqual(variants);
});

test("the arguments of a doc tag have their own spans", () => {
  const { attributes } = inputOf(
    `/**\n * @derive Mine\n * @other(word,\n *   list(key = "é"))\n */ class A {}`,
  );
  const [word, list] = attributes[0].args;
  expect([attributes[0], word, list, list.items[0], list.items[0].value].map(textAt)).toEqual([
    "@other",
    "word",
    "list",
    "key",
    '"é"',
  ]);
});

test("walkType visits the parts of a type, and can pass over some", () => {
  const seen = [];
  walkType(typeOf("Map<string, [T, Set<Date>]>"), ({ kind }) => seen.push(kind) && kind !== "set");
  expect(seen).toEqual(["map", "string", "tuple", "parameter", "set"]);
});

test.each([
  ["T[]", "string[]"],
  ["Map<T, Set<T> | null>", "Map<string, Set<string> | null>"],
  ["[T, number?]", "[string, number?]"],
  ["Promise<Box<T>>", "Promise<Box<string>>"],
  ["(a: T) => T", "(a: string) => string"],
  ["{ a: T; b?: number }", "{ a: string; b?: number }"],
  ["Date", "Date"],
])("mapType rewrites %s, and its text", (before, after) => {
  const [type, string] = childTypes(typeOf(`[${before}, string]`, "interface Box<V> { value: V }"));
  expect(mapType(type, ({ kind }) => (kind === "parameter" ? string : undefined)).text).toBe(after);
});

test("names are looked through on request", () => {
  const type = typeOf("Maybe", "type Id = string; type Maybe = Id | null;");
  expect([type.kind, resolve(type).kind, isPrimitive(type)]).toEqual(["named", "union", true]);
  expect(leavesOf(type).map(({ text }) => text)).toEqual(["Id", "null"]);
});

test("reachOf tells which types can hold a cycle", () => {
  expect(reachOf(typeOf("Tree", "interface Tree { kids: Tree[] }"))).toEqual({
    recursive: true,
    open: false,
  });
  expect(reachOf(typeOf("T[]"))).toEqual({ recursive: false, open: true });
});

test("isSkipped follows the derives that `@skip` names", () => {
  const { fields } = inputOf(
    `/** @derive Mine */ class A { /** @skip */ a; /** @skip(Mine) */ b; /** @skip(Debug) */ c; }`,
  );
  expect(fields.map((field) => isSkipped(field, "Mine"))).toEqual([true, true, false]);
});

test.each([
  ["homePageURL", "snake_case", "home_page_url"],
  ["HTTPServer2", "kebab-case", "http-server2"],
  ["user_id", "PascalCase", "UserId"],
  ["userIDs", "SCREAMING_SNAKE_CASE", "USER_IDS"],
])("changeCase(%s, %s)", (name, rule, changed) => expect(changeCase(name, rule)).toBe(changed));
