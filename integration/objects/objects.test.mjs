// Other libraries' objects, with the real packages. Each file in programs/ holds tests of its own.
import fs from "node:fs";
import { test } from "node:test";
import derive from "derive.macro/esbuild";
import esbuild from "esbuild";
import { createProject } from "../support/project.mjs";

for (const name of fs.readdirSync("programs")) {
  for (const minify of [false, true]) {
    test(`${name}${minify ? ", minified" : ""}`, async () => {
      const project = createProject({
        "main.ts": fs.readFileSync(`programs/${name}`, "utf8"),
        "tsconfig.json": {
          compilerOptions: {
            target: "es2022",
            moduleResolution: "bundler",
            experimentalDecorators: true,
          },
        },
      });
      await esbuild.build({
        entryPoints: [project.path("main.ts")],
        outfile: project.path("main.cjs"),
        bundle: true,
        platform: "node",
        target: minify ? "es2020" : "es2022",
        minify,
        external: ["typeorm"],
        plugins: [derive()],
      });
      await project.run("node main.cjs");
    });
  }
}
