import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (code) => `import { lazy } from "./lazy.derive";\n${code}`;

test("it evaluates once, on first use, whatever the result", () => {
  const { calls, value } = run(
    source("export const calls = []; export const value = lazy(void calls.push(1));"),
    options,
  );
  expect(calls).toEqual([]);
  expect([value(), value()]).toEqual([undefined, undefined]);
  expect(calls).toEqual([1]);
});

test("the expression keeps its own variables and its `this`", () => {
  const { Box } = run(
    source("const cell = 2; export class Box { size = 3; area = lazy(this.size * cell); }"),
    options,
  );
  expect(new Box().area()).toBe(6);
});

test.each([
  ["lazy();", "error", 1, "`lazy` takes one expression"],
  ["lazy(a, b);", "error", 9, "`lazy` takes one expression"],
  ["lazy(f(await a));", "error", 6, "`lazy` cannot put off an `await` or a `yield`"],
  ["lazy(1); lazy(async () => await a);", "warning", 6, "a literal gains nothing from `lazy`"],
])("%s gets its %s", (code, severity, column, message) => {
  expect(diagnose(source(code), options)).toMatchObject([{ severity, line: 2, column, message }]);
});
