// Under `isolated`, a file's output stays the same when another file changes, and still does the right thing.
import { diagnose, expand, run } from "derive.macro/testing";

const ALL = "Debug, Clone, PartialEq, Hash, Ord, Serialize, Deserialize";
const other = (body: string, tags = "") => `/** @derive ${ALL}\n${tags} */ export class ${body}`;
const DOG = other('Dog { kind = "dog" as const; tricks = 0 }');
const holder = (fields: string, tags = "") =>
  `import { Cat, Dog } from "./pets"; export { Cat, Dog };\n${other(`Home { ${fields} }`, tags)}`;
const FLAT = "/** @serde(flatten) */";

const CATS = [
  other('Cat { kind = "cat" as const; lives = 9 }'),
  other('Cat { kind = "kitten" as const; age!: number; owner?: import("./input").Home }'),
  other("Cat { name!: string }", "@serde(denyUnknownFields, renameAll = 'UPPERCASE')"),
  other("Cat { name!: string }", "@serde(tag = 'type')"),
];
const BARE = other("Cat { name!: string }", "@serde(transparent)");

test.each([
  ["a field", "pet!: Cat; pets!: Map<string, Cat[]>; maybe?: Cat | null", "", BARE],
  ["a union of classes", "pet!: Cat | Dog", "", BARE],
  ["a union with primitives", "pet!: Cat | string | number", "", BARE],
  ["a union with an object", "pet!: Cat | { fins: number }", "", BARE],
  ["a union that holds them", "pet!: { it: Cat } | { it: Dog; more: 1 } | Cat[]", "", BARE],
  ["a flattened field", `id = 0; ${FLAT} pet!: Cat`, "", CATS[0]],
  ["one that is optional", `id = 0; ${FLAT} pet?: Cat`, "", CATS[0]],
  ["one in a strict holder", `id = 0; ${FLAT} pet!: Cat`, "@serde(denyUnknownFields)", CATS[0]],
  ["one beside a record", `${FLAT} pet!: Cat; ${FLAT} rest!: Record<string, 1>`, "", CATS[0]],
])("nothing of an imported class is copied into %s", (_, fields, tags, last) => {
  const outputs = [...CATS, last].map((cat) => {
    const options = { files: { "pets.ts": `${cat}\n${DOG}` }, isolated: true };
    expect(diagnose(holder(fields, tags), options)).toEqual([]);
    return expand(holder(fields, tags), options);
  });
  for (const output of outputs) expect(output).toBe(outputs[0]);
});

test.each([
  [
    "pet!: Cat | Dog",
    "",
    CATS[0],
    [
      { pet: { kind: "dog" } },
      { pet: { kind: "cat", lives: 1 } },
      { pet: { kind: "cat", lives: "1" } },
      { pet: 1 },
      {},
    ],
  ],
  [
    "pet!: Cat | Dog",
    "",
    other("Cat { tricks!: number; kind!: string; name!: string }"),
    [{ pet: { kind: "dog", tricks: 1 } }, { pet: { kind: "dog", tricks: 1, name: "a" } }],
  ],
  ["pet!: Cat | string | number", "", BARE, [{ pet: "a" }, { pet: 1 }, { pet: {} }]],
  [`id = 0; ${FLAT} pet?: Cat`, "", CATS[2], [{ id: 1 }, { id: 1, NAME: "a" }, { NAME: 1 }]],
  [`id = 0; ${FLAT} pet!: Cat`, "@serde(denyUnknownFields)", CATS[0], [{ lives: 1 }, { stray: 1 }]],
  [
    `${FLAT} pet!: Cat; ${FLAT} rest!: Record<string, 1>`,
    "",
    CATS[0],
    [{ lives: 2, a: 1 }, { a: 2 }],
  ],
])("%s behaves as it does without the option", (fields, tags, cat, inputs) => {
  const [plain, isolated] = [false, true].map((isolated) => {
    const { Home } = run(holder(fields, tags), {
      files: { "pets.ts": `${cat}\n${DOG}` },
      isolated,
    });
    const results = inputs.map((json) => Home.tryFromJSON(json));
    const values = results.flatMap(({ value }) => value ?? []);
    return {
      paths: results.map(({ error }) => error?.issues.map(({ path }) => path)),
      texts: values.map((each) => [each.clone().toDebugString(), JSON.stringify(each)]),
      order: values.flatMap((a) => values.map((b) => [a.equals(b.clone()), a.compareTo(b)])),
    };
  });
  expect(isolated).toEqual(plain);
});

test.each(["Validate", "Stringify", "JsonSchema", "FromStrings", "Kind"])(
  "%s copies nothing in, or says so",
  (name) => {
    const deriving = (source: string) => source.replaceAll(ALL, name);
    const source = deriving(holder("pet!: Cat; either!: Cat | Dog"));
    const [first, second] = CATS.slice(0, 2).map((cat) => {
      const options = { files: { "pets.ts": deriving(`${cat}\n${DOG}`) }, isolated: true };
      const isWarned = diagnose(source, options).some(({ message }) =>
        message.includes("cannot keep"),
      );
      return isWarned || expand(source, options);
    });
    expect(second).toBe(first);
  },
);

test("a cycle through another file's class is survived", () => {
  const files = { "pets.ts": `${CATS[1]}\n${DOG}` };
  const { Home, Cat } = run(holder("pet!: Cat"), { files, isolated: true });
  const home = Object.assign(new Home(), { pet: new Cat() });
  home.pet.owner = home;
  const copy = home.clone();
  expect(copy.pet.owner).toBe(copy);
  expect([copy.equals(home), copy.hashCode()]).toEqual([true, home.hashCode()]);
  expect(home.toDebugString()).toContain("[Circular]");
});

test.each([
  'import { Cat, Dog } from "./pets"; /** @derive Variants */ type Pet = Cat | Dog;',
  'import { Toy } from "./pets"; /** @derive Debug */ class Box { it!: Toy | { empty: true } }',
])("what must be copied in is a warning: %s", (source) => {
  const files = {
    "pets.ts": `${CATS[0]}\n${DOG}\n/** @derive Debug */ export interface Toy { a: 1 }`,
  };
  const [first] = diagnose(source, { files, isolated: true });
  expect(first).toMatchObject({
    severity: "warning",
    message: expect.stringContaining("`isolated` cannot keep"),
  });
});
