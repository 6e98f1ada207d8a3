// As much of jest as the test programs use, for engines that cannot run jest.
const tests = [];
const path = [];

const keysOf = (value, isStrict) =>
  Object.keys(value).filter((key) => isStrict || value[key] !== undefined);

function matches(a, b, mode) {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || a === b) return Object.is(a, b);
  if (mode === "strict" && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return Object.is(+a, +b);
  if (a instanceof Map || a instanceof Set) return matches(Array.from(a), Array.from(b), mode);
  if (Array.isArray(a) !== Array.isArray(b) || (Array.isArray(a) && a.length !== b.length))
    return false;
  const keys = keysOf(b, mode === "strict");
  if (mode !== "subset" && keysOf(a, mode === "strict").length !== keys.length) return false;
  return keys.every((key) => matches(a[key], b[key], mode));
}

const fits = (text, pattern) =>
  pattern instanceof RegExp ? pattern.test(text) : text.includes(pattern);

const MATCHERS = {
  toBe: Object.is,
  toEqual: (a, b) => matches(a, b, "equal"),
  toStrictEqual: (a, b) => matches(a, b, "strict"),
  toMatchObject: (a, b) => matches(a, b, "subset"),
  toBeGreaterThan: (a, b) => a > b,
  toBeInstanceOf: (a, b) => a instanceof b,
  toHaveLength: (a, b) => a.length === b,
  toContain: (a, b) => a.includes(b),
  toMatch: fits,
  toThrow(run, expected = "") {
    try {
      run();
      return false;
    } catch (error) {
      return typeof expected === "function"
        ? error instanceof expected
        : fits(error.message, expected);
    }
  },
};

function show(value) {
  try {
    return JSON.stringify(value).slice(0, 200);
  } catch {
    return typeof value;
  }
}

function matchersFor(actual, wanted) {
  const entries = Object.entries(MATCHERS).map(([name, holds]) => [
    name,
    (expected) => {
      if (holds(actual, expected) !== wanted)
        throw new Error(`${show(actual)} ${wanted ? "" : "not."}${name} ${show(expected)}`);
    },
  ]);
  return Object.fromEntries(entries);
}

const test = (name, body) => tests.push({ name: [...path, name].join(" › "), body });
test.each = (rows) => (name, body) =>
  rows.forEach((row) => test(name.replace(/%\w/, row), () => body(...[row].flat())));

Object.assign(globalThis, {
  test,
  describe: (name, body) => (path.push(name), body(), path.pop()),
  expect: (actual) => ({ ...matchersFor(actual, true), not: matchersFor(actual, false) }),
});

/** Runs the tests, and prints each one's name and error as a line of JSON. */
export async function report() {
  const write = globalThis.print ?? console.log;
  for (const { name, body } of tests) {
    try {
      await body();
      write(JSON.stringify({ name }));
    } catch (error) {
      write(JSON.stringify({ name, error: String(error) }));
    }
  }
}
