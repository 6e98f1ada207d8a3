// Projects as their own generators make them, with one derived class added, after `derive-macro init`.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually, openProject, repository } from "../support/project.mjs";

const INIT = snippet("Set-up").commands[0].split("\n").at(-1).replace("npx ", "");

const POINT = `import derive from "derive.macro";

@derive("Debug", "Default")
export class Point {
  x = 1;
}
`;

const README_EXAMPLES = Array.from(
  fs.readFileSync(`${repository}/README.md`, "utf8").matchAll(/^```ts\n([^]*?)^```/gm),
  ([, code], index) => [`src/readme-${index}.ts`, code],
);

async function generate(command) {
  const outer = createProject();
  await outer.run(command);
  return openProject(outer.path("app"));
}

async function init(project) {
  await project.run(`${INIT} --yes`);
  assert.match(await project.run(`${INIT} --yes`), /nothing to edit/);
}

for (const [template, entry] of [
  ["react-ts", "src/main.tsx"],
  ["vanilla-ts", "src/main.ts"],
]) {
  test(`create-vite's ${template} builds`, async () => {
    const project = await generate(`create-vite app --template ${template} --no-interactive`);
    // The template asks for TypeScript 7, and Nest for the suite's 6.
    fs.mkdirSync(project.path("node_modules"));
    fs.symlinkSync(
      path.resolve("node_modules/typescript-7"),
      project.path("node_modules/typescript"),
      "junction",
    );
    await init(project);
    // After `init`, so that the build meets stale declarations.
    project.write({
      "src/point.ts": POINT,
      ...Object.fromEntries(README_EXAMPLES),
      [entry]: `import { Point } from "./point.ts";\n${project.read(entry)}\ndocument.title = Point.default().toDebugString();`,
    });
    await project.run("npm run build");
    const [script] = fs
      .readdirSync(project.path("dist/assets"))
      .filter((name) => name.endsWith(".js"));
    assert.match(project.read(`dist/assets/${script}`), /toDebugString\(\w*\)\{/);
    assert.doesNotMatch(project.read(`dist/assets/${script}`), /unexpanded/);
  });
}

test("a new NestJS app builds and starts, with its services injected", async (t) => {
  const project = await generate(
    "nest new app --skip-install --skip-git --package-manager npm --skip-tests --skip-skills --no-observe --no-interactive",
  );
  await init(project);
  project.write({
    "src/app.service.ts": `import { Injectable } from "@nestjs/common";
      ${POINT}
      @Injectable()
      export class AppService { getHello(): string { return Point.default().toDebugString(); } }`,
    "src/app.controller.ts": project
      .read("src/app.controller.ts")
      .replace("@Controller", `/** @derive FieldCount */\n$&`),
    "src/main.ts": project
      .read("src/main.ts")
      .replace(
        /await app\.listen\(.*/,
        `await app.listen(0, "127.0.0.1"); console.log("At " + (await app.getUrl()));`,
      ),
  });
  await project.run("npm run build");
  for (const script of ["start:prod", "start"]) {
    const server = project.start(`npm run ${script}`);
    t.after(() => server.stop());
    const url = await eventually(
      () => (/^At (.*)/m.exec(server.output()) ?? assert.fail(server.output()))[1],
    );
    assert.equal(await (await fetch(url)).text(), "Point { x: 1 }");
  }
});
