import { version } from "../../package.json";
import { createProject } from "./project.ts";

const project = createProject({
  "src/point.ts": "/** @derive Clone */ export class Point {}",
  "notes.md": "",
});

test.each([
  ["exapnd", "there is no command `exapnd`; did you mean `expand`?"],
  ["zzz", "the commands are `expand`, `check`, `types`, `list`"],
  ["types --wacth", "there is no option `--wacth`; did you mean `--watch`?"],
  ["check --watch", "`--watch` is an option of `types` and `build`, not of `check`"],
  ["types --watch --check", "`--watch` and `--check` cannot be used together"],
  ["check --features", "`--features` needs a value"],
  ["check --features --isolated", "`--features` needs a value"],
  ["check --isolated=no", "`--isolated` takes no value"],
  ["list src", "`list` takes no arguments"],
  ["expand", "`expand` needs a file"],
  ["expand a b c", "`c` is one too many"],
  ["expand src", "`src` is a folder"],
  ["expand src/piont.ts", "`src/piont.ts` does not exist; did you mean `point.ts`?"],
  ["expand src/point.ts Piont", "derives nothing on `Piont`; did you mean `Point`?"],
  ["check notes.md", "`notes.md` is not a JavaScript or TypeScript file"],
  ["check --derives ./missing.ts", "the `derives` option cannot be loaded"],
  ["build src/point.ts", "takes a tsconfig or its folder"],
  ["build --wacth", "did you mean `--watch`?"],
  ["types", "there is no tsconfig.json"],
])("`%s` is refused", async (line, message) => {
  expect(await project.run(line)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("help goes to standard output only when it is asked for", async () => {
  const help = await project.run("--help");
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining("expand FILE [TYPE]") });
  expect(await project.run("")).toEqual({ status: 2, stdout: "", stderr: help.stdout });
  expect((await project.run("types -h")).stdout).toContain("--watch");
  expect((await project.run("help check")).stdout).not.toContain("--watch");
});

test("--version", async () => {
  expect((await project.run("--version")).stdout).toBe(`${version}\n`);
});
