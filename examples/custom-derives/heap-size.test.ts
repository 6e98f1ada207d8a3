import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (code) => `import { HeapSize } from "./heap-size.derive";\n${code}`;

test("it sums over fields, through nested types", () => {
  const { Team } = run(
    source(`
    interface Tree { label: string; children: Tree[] }
    /** @derive HeapSize */
    class User { #name: string = "ann"; age: number = 3; nick?: string; }
    /** @derive HeapSize */
    export class Team {
      users: User[] = [new User()];
      roles: Map<string, Set<number>> = new Map([["ab", new Set([1, 2])]]);
      tree: Tree | null = { label: "a", children: [{ label: "bc", children: [] }] };
      /** @skip(HeapSize) */
      onChange?: () => void;
    }`),
    options,
  );
  const [users, roles, tree] = [8 + 6, 8 + 4 + (8 + 16), 2 + 8 + 4];
  expect(new Team().heapSize()).toBe(users + roles + tree);
});

test("it goes through generics", () => {
  const { Pair, Names } = run(
    source(`
    type Many<V> = V[];
    /** @derive HeapSize */
    export class Pair<A, B> { constructor(public first: A, public rest: Many<B>) {} }
    /** @derive HeapSize */
    export class Names { pair: Pair<number, string> = new Pair(1, ["abc"]); }`),
    options,
  );
  expect(new Names().heapSize()).toBe(8 + 6);
  expect(
    new Pair(0, [0]).heapSize(
      () => 100,
      () => 1,
    ),
  ).toBe(100 + 8 + 1);
});

test("it follows a type that holds a part of itself", () => {
  const { Link } = run(
    source("/** @derive HeapSize */ export interface Link { url: string; next?: Partial<Link> }"),
    options,
  );
  expect(Link.heapSize({ url: "a", next: { next: { url: "bc" } } })).toBe(6);
});

test("it goes through variants", () => {
  const { Message } = run(
    source(`
    /** @derive HeapSize */
    export type Message = { is: "text"; body: string } | { is: "ids"; ids: number[] } | { is: "ping" };`),
    options,
  );
  const messages = [{ is: "text", body: "hi" }, { is: "ids", ids: [1] }, { is: "ping" }];
  expect(messages.map((message) => Message.heapSize(message))).toEqual([4, 8, 0]);
});

test.each([
  ["Promise<string>[]", "Promise<string>"],
  ["string | Date", "Date"],
])("a field of the type %s is an error", (type, part) => {
  expect(
    diagnose(source(`/** @derive HeapSize */ class A {\n  bad!: ${type};\n}`), options),
  ).toMatchObject([
    { line: 3, column: 3, message: `\`HeapSize\` cannot handle \`${part}\` in \`bad\`` },
  ]);
});
