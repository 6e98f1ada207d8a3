import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (code) =>
  `import { AutoStruct } from "./auto-struct.derive";\n/** @derive AutoStruct */ ${code}`;
const layer = {
  getFieldString: (name) => `the ${name}`,
  getFieldNumber: (name) => name.length,
  getFieldDateList: () => [new Date(0)],
};
const ROAD = { name: "the name", lanes: 5, repairs: [new Date(0)] };

test("each field is read by the method that its type names", () => {
  const { Road } = run(
    source(
      "export class Road { lanes = 1; repairs: Date[] = []; constructor(public name: string) {} }",
    ),
    options,
  );
  expect(Road.generate(layer)).toBeInstanceOf(Road);
  expect(Road.generate(layer)).toEqual(ROAD);
});

test("an interface gives a plain object", () => {
  const { Road } = run(
    source("export interface Road { name: string; lanes: number; repairs: Date[] }"),
    options,
  );
  expect(Road.generate(layer)).toStrictEqual(ROAD);
});

test("a field with no type is an error", () => {
  expect(diagnose(source("class Road { name; }"), options)).toMatchObject([
    { line: 2, column: 40, message: "`name` needs a type, to name the method that reads it" },
  ]);
});
