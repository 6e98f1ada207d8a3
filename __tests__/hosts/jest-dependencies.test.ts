import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { DependencyRecord } from "../../src/hosts/jest-dependencies.ts";

let rootDir, file, record;

beforeEach(() => {
  rootDir = fs.mkdtempSync(path.join(os.tmpdir(), "derive-"));
  file = path.join(rootDir, "my types.ts");
  fs.writeFileSync(file, "first");
  record = new DependencyRecord({ rootDir, cacheDirectory: path.join(rootDir, "cache") }, "key");
});

afterEach(() => fs.rmSync(rootDir, { recursive: true }));

test("a key holds until a file that was read changes, goes or comes", () => {
  expect(record.currentKey()).toBeUndefined();
  const keys = new Set();
  for (const change of [
    () => fs.writeFileSync(file, "second"),
    () => fs.rmSync(file),
    () => fs.writeFileSync(file, ""),
  ]) {
    const key = record.update([file]);
    keys.add(key);
    expect(record.currentKey()).toBe(key);
    change();
    expect(record.currentKey()).toBeUndefined();
  }
  expect(keys.size).toBe(3);
});

test("a record that is only partly written is not trusted", () => {
  record.update([file, path.join(rootDir, "other.ts")]);
  const stored = path.join(rootDir, "cache/derive-macro/key");
  const whole = fs.readFileSync(stored, "utf8");
  for (let length = 0; length < whole.length; length++) {
    fs.writeFileSync(stored, whole.slice(0, length));
    expect(record.currentKey()).toBeUndefined();
  }
});
