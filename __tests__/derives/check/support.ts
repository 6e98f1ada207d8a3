import { diagnose, run } from "derive.macro/testing";

const HEADER = `import derive, { arbitrary, check, serde, skip } from "derive.macro";\n`;
const complete = (source) => HEADER + source.replaceAll("BOTH", '"Deserialize", "Validate"');

/** Runs a snippet in which `BOTH` stands for Deserialize and Validate. */
export const compile = (source, options?) => run(complete(source), options);

export const problems = (source, options?) =>
  diagnose(complete(source), options).map(({ severity, message }) => `${severity}: ${message}`);

const brief = ({ path, code }) => `${path.join(".")} ${code}`.trim();

/** The path and code of each issue of some JSON. */
export const readFaults = (type, json) => type.tryFromJSON(json).error?.issues.map(brief) ?? [];

/** The same for a value in memory, of which `is` must say the same. */
export function faults(type, value, ...guards) {
  const issues = type.validate(value, ...guards);
  expect(type.is(value, ...guards)).toBe(issues.length === 0);
  return issues.map(brief);
}

/** For data that is the same in memory and as JSON: the faults, on which both derives must agree. */
export function agreed(type, data) {
  const found = readFaults(type, data);
  expect(faults(type, data)).toEqual(found);
  return found;
}
