// Types that are made from others, and objects with index signatures for some of their keys.
import Ajv from "ajv/dist/2020";
import { run } from "derive.macro/testing";

const companion = (type: string, declarations = "", files = {}) =>
  run(
    `import derive from "derive.macro"; ${declarations}
     export const It = derive<${type}>(["Serialize", "Deserialize", "JsonSchema"]);`,
    { files },
  ).It;

describe("defaults", () => {
  const USER = `let made = 0;
    export class User {
      id!: string;
      role: string = "user";
      /** @serde(default = () => 5) */ level!: number;
      serial: number = ++made;
      label: string = this.id;
    }`;

  test.each(["Omit<User, 'id' | 'label'>", "Pick<User, 'role' | 'level' | 'serial'>"])(
    "%s keeps them",
    (type) => {
      expect(companion(type, USER).fromJSON({})).toEqual({ role: "user", level: 5, serial: 1 });
    },
  );

  test.each([
    "Partial<User>",
    "Partial<Omit<User, 'id'>>",
    "Pick<Partial<User>, 'level'>",
    "{ [K in keyof User]?: User[K] }",
  ])("%s has none", (type) => {
    expect(companion(type, USER).fromJSON({})).toEqual({});
  });

  test("one that needs the instance, or a name that cannot be imported, is not kept", () => {
    const It = companion("Omit<User, 'id'>", 'import { User } from "./user";', { "user.ts": USER });
    expect(It.tryFromJSON({}).error.issues.map(({ path }) => path)).toEqual([
      ["serial"],
      ["label"],
    ]);
  });
});

test.each([
  ["{ a: 1; [key: `x-${string}`]: boolean }", { a: 1, "x-b": true }, { a: 1, "x-b": 1 }],
  [
    "{ [key: `s_${string}`]: string; [key: `d_${string}`]: Date }",
    { s_a: "a", d_a: "2020-01-01T00:00:00.000Z" },
    { d_a: "a" },
  ],
  ["{ [key: number]: 1; [key: `a${string}`]: 2 }", { 5: 1, ab: 2 }, { 5: 2 }],
])("each key of %s goes by its own signature, and others are dropped", (type, good, bad) => {
  const It = companion(type);
  const value = It.fromJSON({ ...good, stray: null });
  expect(Object.keys(value)).toEqual(Object.keys(good));
  expect(It.toJSON({ ...value, stray: null })).toEqual(good);
  expect(It.tryFromJSON(bad).ok).toBe(false);
  const accepts = new Ajv({ strict: false, formats: { "date-time": /T/, date: /^\d/ } }).compile(
    It.jsonSchema(),
  );
  expect([{ ...good, stray: null }, bad].map((json) => accepts(json))).toEqual([true, false]);
});
