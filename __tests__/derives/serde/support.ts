import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { describeIssue } from "../../../src/runtime/serde/errors.ts";
import { run } from "derive.macro/testing";

/** Runs a snippet in which `ALL` stands for the three derives. */
export const compile = (source, options?) =>
  run(
    `import derive, { serde, skip, discriminant } from "derive.macro";\n${source.replaceAll("ALL", '"Serialize", "Deserialize", "JsonSchema"')}`,
    options,
  );

/** What goes over the wire. */
export const wire = (type, value) =>
  JSON.parse(JSON.stringify(typeof type === "function" ? value : type.toJSON(value)));

export const roundTrip = (type, json) => wire(type, type.fromJSON(json));

export function issues(type, json, ...readers) {
  const result = type.tryFromJSON(json, ...readers);
  return result.ok ? [] : result.error.issues.map(describeIssue);
}

const ajv = new Ajv({
  strictTuples: false,
  strictTypes: false,
  code: { optimize: false },
  ownProperties: true,
});
addFormats(ajv);

export const validatorOf = (schema) => ajv.compile(schema);

/** Asserts that the reader and the schema both take the good inputs and both refuse the bad. */
export function expectAgreement(type, good, bad) {
  const isValid = validatorOf(type.jsonSchema());
  const verdicts = (inputs) =>
    inputs.map((json) => ({ json, read: type.tryFromJSON(json).ok, schema: isValid(json) }));
  expect(verdicts(good)).toEqual(good.map((json) => ({ json, read: true, schema: true })));
  expect(verdicts(bad)).toEqual(bad.map((json) => ({ json, read: false, schema: false })));
}
