import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (fields) => `import derive from "derive.macro";
import { SetFields, settable } from "./set-fields.derive";
@derive(SetFields) export class Row {
${fields}
}`;

test("an id is given, or is the position, or there is none", () => {
  const { Row } = run(source('fixed = 0; @settable name = ""; @settable(7) size = 0;'), options);
  const row = new Row();
  row.setField(1, "a");
  row.setField(7, 2);
  expect(row).toEqual({ fixed: 0, name: "a", size: 2 });
  expect(() => row.setField(0, 1)).toThrow("Row has no field with the id 0");
});

test("an id that is taken is an error", () => {
  expect(diagnose(source("@settable a = 0; @settable(0) b = 0;"), options)).toMatchObject([
    { line: 4, column: 28, message: "`a` has the id 0 already" },
  ]);
});
