// Import cycles as CommonJS loads them. integration/published has them as ES modules.
import { expand, run } from "derive.macro/testing";

const TAG = "/** @derive Deserialize, Default, Clone */";

const PEERS = {
  "a.ts": `import type { B } from "./b"; ${TAG} export class A { other?: B; }`,
  "b.ts": `import type { A } from "./a"; ${TAG} export class B { other?: A; }`,
};

const FAMILY = {
  "a.ts": `import type { B } from "./b"; ${TAG} export class A { other?: B; }`,
  "b.ts": `import { A } from "./a"; ${TAG} export class B extends A { own = 1; }`,
};

const THROUGH_A_THIRD_FILE = {
  "a.ts": `import type { Link } from "./link"; ${TAG} export class A { other?: Link; }`,
  "link.ts": `import type { B } from "./b"; /** @derive Deserialize */ export type Link = B;`,
  "middle.ts": `import { A } from "./a"; export class Middle extends A {}`,
  "b.ts": `import { Middle } from "./middle"; ${TAG} export class B extends Middle {}`,
};

const WITH_NO_NAME = {
  "a.ts": `import type B from "./nameless"; ${TAG} export class A { other?: B; }`,
  "nameless.ts": `import { A } from "./a"; ${TAG} export default class extends A {}`,
  "b.ts": `export { default as B } from "./nameless";`,
};

describe.each(Object.entries({ PEERS, FAMILY, THROUGH_A_THIRD_FILE, WITH_NO_NAME }))(
  "%s",
  (_, files) => {
    test.each(Object.keys(files))("%s may load first", (first) => {
      const source = `import "./${first}"; export { A } from "./a"; export { B } from "./b";`;
      const { A, B } = run(source, { files });
      expect(A.fromJSON({ other: { other: {} } }).clone().other).toBeInstanceOf(B);
      expect(B.fromJSON({})).toEqual(B.default());
    });
  },
);

test("a subclass that its superclass does not hold is imported like any class", () => {
  const files = { ...FAMILY, "a.ts": `${TAG} export class A {}` };
  const holder = `import type { B } from "./b"; ${TAG} class C { b?: B; }`;
  expect(expand(holder, { files })).toContain('import { B as _B } from "./b"');
  expect(expand(files["b.ts"], { files, filename: "b.ts" })).not.toContain("provideType");
});
