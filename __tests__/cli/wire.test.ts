import fs from "node:fs";
import { createProject } from "./project.ts";

const BOTH = "/** @derive Serialize, Deserialize */";
const serde = (keys) => `/** @serde({ ${keys} }) */`;
const order = (fields, keys = "") =>
  `/** @derive Serialize, Deserialize ${keys && `@serde({ ${keys} })`} */ export class Order { ${fields} }`;
const alias = (type, keys = "") =>
  `/** @derive Serialize, Deserialize ${keys && `@serde({ ${keys} })`} */ export type Order = ${type};`;

/** Records the first source, and checks the second against that. */
async function edit(before, after, command = "wire --check") {
  const files = (source) => (typeof source === "string" ? { "order.ts": source } : source);
  const project = createProject(files(before));
  expect(await project.run("wire --no-config")).toMatchObject({ status: 0, stderr: "" });
  project.write(files(after));
  return { project, ...(await project.run(`${command} --no-config`)) };
}

const UNION = '{ kind: "A"; n: number } | { kind: "B" }';
const MIGRATED = "version: 2, migrate: { 1: (json) => json }";
const withRole = (members, type = "Role", keys = "") =>
  `${keys} enum Role { ${members} } ${order(`a!: ${type}`)}`;
const TAGGED = "{ is: Role.User } | { is: Role.Admin }";
const zoned = (zone, type = "Date") => order(`${zone && serde(`timeZone: "${zone}"`)} a!: ${type}`);
const flattened = (more) =>
  order(`${serde("flatten: true")} rest!: Record<string, string>; ${more}`);

test.each([
  ["an enum's member is renamed", withRole("User, Admin"), withRole("Member, Admin")],
  ["an enum's member comes last", withRole("User, Admin"), withRole("User, Admin, Guest")],
  [
    "members move and keep their values",
    withRole('a = "b", b = "a"', "Role | null"),
    withRole('b = "a", a = "b"', "Role | null"),
  ],
  [
    "members that are written by name move",
    withRole("User, Admin", "Role", serde("byName: true")),
    withRole("Guest, User, Admin", "Role", serde("byName: true")),
  ],
  [
    "a member is merged into another by an alias",
    withRole('A = "a", B = "b"'),
    withRole(`${serde('alias: "b"')} A = "a"`),
  ],
  ["a new field takes what a flattened record did", flattened(""), flattened("n?: string")],
  ["UTC is named as the zone", zoned(""), zoned("UTC")],
  ["a zone is spelt another way", zoned("UTC"), zoned("+00:00", "Date | null")],
  ["an optional field is made nullable", order("a?: string"), order("a!: string | null")],
  ["an optional field is added", order("a!: string"), order("a!: string; b?: number")],
  [
    "a field with a default is added",
    order("a!: string"),
    order("a!: string; b = 0; c!: 1 | null"),
  ],
  [
    "a type is widened",
    order('a!: "x"[]; b!: Date'),
    order("a!: (string | number)[] | null; b!: string"),
  ],
  [
    "a field is renamed with an alias",
    order("a!: string"),
    order(`${serde('alias: "a"')} b!: string`),
  ],
  [
    "a field is renamed in memory alone",
    order("a!: string"),
    order(`${serde('rename: "a"')} b!: string`),
  ],
  ["there is a migration", order("a!: string"), order("b!: number", MIGRATED)],
  ["a variant is added", alias(UNION), alias(`{ kind: "C" } | ${UNION}`)],
  [
    "a variant is renamed with an alias",
    alias(UNION),
    alias(`{ kind: "A"; n: number } ${serde('alias: "B"')} | { kind: "C" }`),
  ],
  [
    "a nested type is renamed",
    `interface A { n: A[] } ${order("a!: A")}`,
    `interface B { n: B[] } ${order("a!: B")}`,
  ],
  [
    "a member comes last under `untagged`",
    alias("{ a: 1; b?: 1 } | { a: 1; c: 1 }", "untagged: true"),
    alias("{ a: 1; b?: 1 } | { a: 1; c: 1 } | { d: 1 }", "untagged: true"),
  ],
  [
    "a constraint is loosened",
    order("/** @check({ minimum: 1, maximum: 5 }) */ n!: number"),
    order("/** @check({ exclusiveMinimum: 0 }) */ n!: number"),
  ],
  [
    "a constraint moves to an alias",
    order("/** @check({ minLength: 2 }) */ s!: string | null"),
    `/** @check({ minLength: 1 }) */ type S = string; ${order("s!: S | null")}`,
  ],
  [
    "the type moves to another file",
    order("a!: 1"),
    { "order.ts": "", "shop/order.ts": order("a!: 1") },
  ],
])("it is safe when %s", async (_, before, after) => {
  expect(await edit(before, after)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("1 type still opens."),
  });
});

test.each([
  ["`Order.b`: a required field was added", order("a!: 1"), order("a!: 1; b!: 1")],
  ["`Order.a`: the field is now required", order("a?: 1"), order("a!: 1")],
  ["`Order.b`: the field was dropped or renamed", order("a!: 1; b?: 1"), order("a!: 1")],
  [
    "`Order.userId`: the field was dropped or renamed",
    order("userId!: 1"),
    order("userId?: 1", 'renameAll: "snake_case"'),
  ],
  [
    "`Order.a[].n`: its type went from `string` to `number`",
    order("a!: { n: string | number }[]"),
    order("a!: { n: number }[]"),
  ],
  [
    "`Order.a`: its type went from `Array<number>` to `Set<number>`",
    order("a!: number[]"),
    order("a!: Set<number>"),
  ],
  ["`Order.a`: its type went from `null` to `string`", order("a!: string | null"), order('a = ""')],
  ['`Order.a`: the variant "y" was removed', order('a!: "x" | "y"'), order('a!: "x" | "z"')],
  [
    '`Order`: the variant `{ kind: "B" }` was removed',
    alias(UNION),
    alias('{ kind: "A"; n: number } | { kind: "C" }'),
  ],
  ["`Order.m`: a required field was added", alias(UNION), alias(UNION.replace("n:", "m: 1; n:"))],
  ["`Order.type`: a required field was added", alias(UNION), alias(UNION, 'tag: "type"')],
  [
    "`Order`: an earlier member may now take",
    alias("{ a: string; b: 1 } | { c: 1 }", "untagged: true"),
    alias("{ a: string } | { a: string; b: 1 } | { c: 1 }", "untagged: true"),
  ],
  ["`Order`: its version went from 2 to none", order("a!: 1", MIGRATED), order("a!: 1")],
  [
    "`Order.b`: a required field was added",
    order("a!: 1", MIGRATED),
    order("a!: 1; b!: 1", MIGRATED),
  ],
  [
    "`Order.n`: the constraint `maximum` went from 5 to 4",
    order("/** @check({ maximum: 5 }) */ n!: number"),
    order("/** @check({ maximum: 4 }) */ n!: number"),
  ],
  [
    "`Order.s[]`: the constraint `format` was added",
    order("s!: string[]"),
    order('/** @check({ each: { format: "email" } }) */ s!: string[]'),
  ],
  ...["Role", "Role | null", "Role.User | Role.Admin", "Partial<Record<Role, 1>>"].flatMap((type) =>
    ["Guest, User, Admin", "Admin, User"].map((members) => [
      `\`Order.a\`: ${type.includes("Record") ? '"1"' : 1} stood for \`Admin\`, and now stands for \`User\``,
      withRole("User, Admin", type),
      withRole(members, type),
    ]),
  ),
  [
    "`Order.a.is`: 1 stood for `Admin`, and now stands for `User`",
    withRole("User, Admin", TAGGED),
    withRole("Admin, User", TAGGED),
  ],
  [
    "`Order.a`: 1 stood for `Read`, and now stands for `Write`",
    withRole("Read = 1, Write = 2", "Role", "/** @derive Bitflags */"),
    withRole("Write = 1, Read = 2", "Role", "/** @derive Bitflags */"),
  ],
  ["`Order.n`: its type went from `string` to `number`", flattened(""), flattened("n?: number")],
  ["`Order.a`: its `timeZone` went from +00:00 to none", zoned("UTC"), zoned("")],
  ["`Order.a`: its `timeZone` went from none to +02:00", zoned(""), zoned("+02:00")],
  [
    "`Order.a[]`: its `timeZone` went from +00:00 to Europe/Berlin",
    zoned("UTC", "(Date | null)[]"),
    zoned("Europe/Berlin", "(Date | null)[]"),
  ],
  [
    "`Order.a`: `null` was read as absent, and is now refused",
    order("a?: string"),
    order(`${serde('default: () => "x"')} a!: string`),
  ],
  [
    "`Order`: its type went from `null` to `string`",
    order("a?: string", "transparent: true"),
    order("a!: string", "transparent: true"),
  ],
  ["`Order`: the type is gone", order("a!: 1"), ""],
])("%s", async (message, before, after) => {
  const { status, stderr } = await edit(before, after);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`order.ts: ${message}`)]);
  expect(stderr).toMatch(/\n {2}help: \w/);
});

test("imported types are followed, classes too", async () => {
  const files = (type) => ({
    "order.ts": `import type { Line } from "./line"; ${order("lines!: Map<string, Line>")}`,
    "line.ts": `${BOTH} class Price { cents!: ${type} } export interface Line { price: Price } export { Price };`,
  });
  const { stderr } = await edit(files("number"), files("bigint"));
  expect(stderr).toContain(
    "order.ts: `Order.lines[key].price.cents`: its type went from `number` to `bigint`",
  );
});

test("it says where it cannot judge", async () => {
  const source = order(`${serde("with: { serialize: String, deserialize: Number }")} a!: number`);
  expect(await edit(source, source)).toMatchObject({
    status: 0,
    stdout:
      "note: cannot judge order.ts: `Order.a`: `with` converts it\nThe stored JSON of 1 type still opens, but for 1 place that cannot be judged.\n",
  });
});

test("a breaking edit is recorded only by force", async () => {
  const { project, status } = await edit(order("a!: 1"), order("b!: 1"), "wire");
  expect([status, project.read("derive-wire.json")]).toEqual([1, expect.stringContaining('"a"')]);
  expect((await project.run("wire --force --no-config")).status).toBe(0);
  expect((await project.run("wire --check --no-config")).status).toBe(0);
});

describe("the file", () => {
  const stored = (name) => fs.readFileSync(`${__dirname}/stored/${name}`, "utf8");
  const files = { "src/shop.ts": stored("shop.ts.txt") };

  test("is the same as format 1 first had it, which therefore still opens", async () => {
    const project = createProject(files);
    await project.run("wire --no-config");
    expect(project.read("derive-wire.json")).toBe(stored("derive-wire.v1.txt"));
    project.write({
      "derive-wire.json": `\ufeff${stored("derive-wire.v1.txt").replaceAll("\n", "\r\n")}`,
    });
    expect((await project.run("wire --check --no-config")).status).toBe(0);
  });

  test.each([
    [undefined, 1, "There is no derive-wire.json"],
    ["<<<<<<< ours\n{}", 2, "merge conflict"],
    ['{ "format": 2 }', 2, "a newer derive.macro wrote"],
    ['{ "format": 1, "exported": ["a"], "types": {} }', 2, "lacks the type `a`"],
  ])("%j is refused", async (text, status, message) => {
    const project = createProject({ ...files, ...(text && { "derive-wire.json": text }) });
    expect(await project.run("wire --check --no-config")).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  test("is not written while a file has errors", async () => {
    const project = createProject({ "order.ts": order("a!: symbol") });
    expect(await project.run("wire --no-config")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no JSON form"),
    });
    expect(fs.existsSync(project.path("derive-wire.json"))).toBe(false);
  });
});
