// A library publishes its derived members, and a second package uses them with no set-up of its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createProject } from "../support/project.mjs";
import { COMPILERS, STRICT } from "./compilers.mjs";

const LIBRARY = {
  "package.json": {
    name: "geometry",
    version: "1.0.0",
    type: "module",
    files: ["dist"],
    exports: { ".": "./dist/index.js", "./line": "./dist/shapes/line.js" },
  },
  "tsconfig.json": {
    compilerOptions: {
      ...STRICT,
      module: "nodenext",
      emitDeclarationOnly: true,
      declarationMap: true,
      rootDir: "src",
      outDir: "dist",
    },
    include: ["src", "derive-env.d.ts"],
  },
  "babel.config.json": { presets: ["@babel/preset-typescript"], plugins: ["derive.macro/babel"] },
  "src/index.ts": `
    import derive from "derive.macro";
    import Line from "./shapes/line.js";
    export * from "./shapes/point.js";
    export const unitLine = () => Line.default();
    export type Shape = { kind: "dot" } | { kind: "circle"; radius: number };
    export const Shape = derive<Shape>(["Clone", "Variants"]);
    export const Size = derive(class Size { width = 1; }, ["Copy", "Default"]);`,
  "src/shapes/point.ts": `
    import derive from "derive.macro";
    @derive("Debug", "Copy", "Default", "Deserialize")
    export class Point { x = 0; y = 0; }`,
  "src/shapes/line.ts": `
    import { Point } from "./point.js";
    /** @derive Copy, Default */
    export default class Line { end: Point = new Point(); }`,
};

const CONSUMER = {
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { ...STRICT, module: "nodenext" }, files: ["main.ts"] },
  "line.json": { extends: "./tsconfig.json", files: ["line.ts"] },
  "line.ts": `import Line from "geometry/line"; Line.default().copy().end.toDebugString();`,
  "main.ts": `
    import { Point, Shape, Size, unitLine } from "geometry";
    const end: Point = Point.fromJSON({ x: 1 }).copy({ y: 2 });
    console.log(unitLine().copy({ end }).end.toDebugString());
    console.log(Shape.isDot(Shape.clone({ kind: "dot" })), Size.default().copy({ width: 3 }).width);
    export function mistakes() {
      // @ts-expect-error
      end.copy({ z: 1 });
      // @ts-expect-error
      end.hashCode();
      // @ts-expect-error
      Shape.equals;
      // @ts-expect-error
      new Size().copy({ height: 1 });
    }`,
};

for (const [major, tsc] of Object.entries(COMPILERS)) {
  test(`TypeScript ${major}`, async () => {
    const library = createProject(LIBRARY);
    await library.run("babel src --out-dir dist --extensions .ts");
    await library.run(`derive-macro types && ${tsc} && derive-macro types --emit`);
    const emitted = library.read("dist/shapes/point.d.ts");
    await library.run("derive-macro types --emit");
    assert.equal(library.read("dist/shapes/point.d.ts"), emitted);
    assert.match(emitted, /sourceMappingURL=.*\s*$/);

    const consumer = createProject(CONSUMER);
    const home = consumer.path("node_modules/geometry");
    fs.mkdirSync(home, { recursive: true });
    await library.run(`npm pack --silent && tar -xzf *.tgz --strip-components=1 -C "${home}"`);
    await consumer.run(`${tsc} && ${tsc} -p line.json`);
    assert.equal(await consumer.run("node main.js"), "Point { x: 1, y: 2 }\ntrue 3\n");
  });
}
