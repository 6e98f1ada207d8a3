// A test for each folder that has an input file, held to the expected files beside it.
import assert from "node:assert";
import fs from "node:fs";
import path from "node:path";
import { checkOptions, type Options } from "../expand/options.ts";
import { type Diagnostic, formatDiagnostic } from "../expand/diagnostics/report.ts";
import { format, printModule } from "../expand/source.ts";
import { SnippetProject } from "./project.ts";

export interface Fixture {
  /** The path of its folder, from the folder of all the fixtures. */
  name: string;
  /** The absolute path of its input file. */
  filename: string;
  source: string;
  /** The plugin's options: those of the run, under those of each `options.json` on the way down. */
  options: Options;
  envName: string | undefined;
}

/** The expansion. Where `warnings` is not given, `warnings.txt` is not checked. */
export type Compiled = string | { code: string; warnings?: readonly Diagnostic[] };

export interface FixtureOptions extends Options {
  /** What `cfg` sees as Babel's `envName`. By default, none. */
  envName?: string;
  /** Expands a fixture, or throws its compile errors. By default, as `expand` does. */
  compile?(fixture: Fixture): Compiled | Promise<Compiled>;
  /** Declares a test. By default, the global `test`; vitest has one only with `globals: true`. */
  test?(name: string, body: () => Promise<void>): unknown;
  /** Writes the expected files instead of checking them. By default, when `UPDATE_FIXTURES=1`. */
  update?: boolean;
}

type Settings = Options & { envName?: string };
type Compile = NonNullable<FixtureOptions["compile"]>;

const INPUT = /^input\.[cm]?[jt]sx?$/;

const readIfThere = (file: string): string | undefined =>
  fs.existsSync(file) ? fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n") : undefined;

function readSettings(folder: string): Settings {
  const file = path.join(folder, "options.json");
  try {
    const settings = JSON.parse(readIfThere(file) ?? "{}") as Settings;
    const { envName: _, ...options } = settings;
    const derives = checkOptions(options).derives?.map((item) =>
      typeof item === "string" && item.startsWith(".") ? path.resolve(folder, item) : item,
    );
    return { ...settings, ...(derives && { derives }) };
  } catch (error) {
    throw new Error(`${file}: ${(error as Error).message}`, { cause: error });
  }
}

function findFixtures(root: string, folder: string, outer: Settings): Fixture[] {
  const settings = { ...outer, ...readSettings(folder) };
  const names = fs.readdirSync(folder).sort();
  const [input, second] = names.filter((name) => INPUT.test(name));
  if (second) throw new Error(`${folder} has both \`${input}\` and \`${second}\`; keep one`);
  if (input) {
    const { envName, ...options } = settings;
    const filename = path.join(folder, input);
    const name = path.relative(root, folder).replaceAll(path.sep, "/") || path.basename(folder);
    return [{ name, filename, source: readIfThere(filename)!, options, envName }];
  }
  if (names.some((name) => /^(output\.\w+|error\.txt)$/.test(name)))
    throw new Error(`${folder} has an expected file, and no input file such as \`input.ts\``);
  return names
    .filter((name) => name !== "node_modules" && !name.startsWith("."))
    .map((name) => path.join(folder, name))
    .filter((child) => fs.statSync(child).isDirectory())
    .flatMap((child) => findFixtures(root, child, settings));
}

function expandFixture({ source, filename, options, envName }: Fixture): Compiled {
  const { module, warnings } = new SnippetProject(source, {
    ...options,
    filename,
    envName,
  }).expand();
  return { code: printModule(module).code, warnings };
}

/** With paths from the fixture's folder, so that the text is the same on every machine. */
function describe(diagnostics: readonly Diagnostic[], folder: string): string | undefined {
  const from = (file: string): string => path.relative(folder, file).replaceAll(path.sep, "/");
  const texts = diagnostics.map((diagnostic) => {
    const note = diagnostic.note?.replace(
      /^(thrown at )(.*)(?=:\d+$)/,
      (_, lead: string, file: string) => lead + from(path.resolve(file)),
    );
    return formatDiagnostic({ ...diagnostic, note, file: from(diagnostic.file) }, folder);
  });
  return texts.length > 0 ? `${texts.join("\n\n")}\n` : undefined;
}

/** The text that each expected file should have; `undefined` for one that should not exist. */
async function outcomeOf(
  fixture: Fixture,
  compile: Compile,
): Promise<Record<string, string | undefined>> {
  const folder = path.dirname(fixture.filename);
  const output = `output${path.extname(fixture.filename)}`;
  try {
    const compiled = await compile(fixture);
    const { code, warnings } = typeof compiled === "string" ? { code: compiled } : compiled;
    return {
      [output]: `${format({ path: fixture.filename, text: code }).trimEnd()}\n`,
      "error.txt": undefined,
      ...(warnings && { "warnings.txt": describe(warnings, folder) }),
    };
  } catch (error) {
    const diagnostics = (error as { diagnostics?: Diagnostic[] } | undefined)?.diagnostics;
    // Anything else is a crash, and must never be written down as what is expected.
    if (!diagnostics) throw error;
    return {
      "error.txt": describe(diagnostics, folder),
      [output]: undefined,
      "warnings.txt": undefined,
    };
  }
}

function check(file: string, actual: string | undefined): void {
  const expected = readIfThere(file);
  if (actual === expected) return;
  const problem =
    expected === undefined
      ? `${file} is missing, and would hold:\n\n${actual}\n`
      : `${file} is not what the fixture gives. `;
  throw new assert.AssertionError({
    message: `${problem}If that is as it should be, run again with UPDATE_FIXTURES=1.`,
    actual: actual ?? "",
    expected: expected ?? "",
    operator: "strictEqual",
  });
}

function write(file: string, text: string | undefined): void {
  if (text === undefined) fs.rmSync(file, { force: true });
  else if (text !== readIfThere(file)) fs.writeFileSync(file, text);
}

/**
 * Declares a test for each folder under `folder` that has an `input.ts` (or `.js`, `.tsx`...). It
 * must expand to the `output.ts` beside it, with the `warnings.txt` if any, or fail with `error.txt`.
 */
export function testFixtures(
  folder: string,
  {
    compile = expandFixture,
    test = (globalThis as Pick<FixtureOptions, "test">).test,
    update = /^(1|true)$/.test(process.env.UPDATE_FIXTURES ?? ""),
    ...settings
  }: FixtureOptions = {},
): void {
  if (!test)
    throw new Error("there is no global `test`; pass it in: `testFixtures(folder, { test })`");
  const root = path.resolve(folder);
  const fixtures = fs.existsSync(root) ? findFixtures(root, root, settings) : [];
  if (fixtures.length === 0)
    throw new Error(`${root} has no fixtures; each is a folder with an \`input.ts\` in it`);
  for (const fixture of fixtures)
    test(fixture.name, async () => {
      for (const [name, text] of Object.entries(await outcomeOf(fixture, compile)))
        (update ? write : check)(path.join(fixture.filename, "..", name), text);
    });
}
