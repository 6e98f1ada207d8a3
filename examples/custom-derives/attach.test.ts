import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (attributes) => `import derive from "derive.macro";
import { Attach, attach } from "./attach.derive";
${attributes} @derive(Attach) export class Host {}`;

test.each([
  "@attach(foo(SomeType, OtherType)) @attach(foo(Third), bar())",
  "/** @attach(foo(SomeType, OtherType)) @attach(foo(Third), bar) */",
  "@attach({ foo: [[SomeType, OtherType], [Third]], bar: [] })",
])("the names in %s are read, and never looked up", (attributes) => {
  expect(run(source(attributes), options).Host.attachments()).toEqual([
    { name: "foo", types: ["SomeType", "OtherType"] },
    { name: "foo", types: ["Third"] },
    { name: "bar", types: [] },
  ]);
});

test("there may be none", () => expect(run(source(""), options).Host.attachments()).toEqual([]));

test("what is no name is an error", () => {
  expect(diagnose(source("@attach(foo(A, 1))"), options)).toMatchObject([
    { line: 3, column: 16, message: "`foo` must be a name, not `1`" },
  ]);
});
