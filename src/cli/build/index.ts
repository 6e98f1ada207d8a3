// `derive-macro build`: a project and those that it refers to, in order, once or after each change.
import path from "node:path";
import { writeTypes } from "../../dts/index.ts";
import { findConfig, findProjects } from "../../dts/projects.ts";
import { ENV_FILE } from "../../model/modules/files.ts";
import { displayPath, formatDiagnostic } from "../../expand/diagnostics/report.ts";
import { digest } from "../../hosts/options.ts";
import { readIfThere } from "../../node/text.ts";
import { readConfig, type TsConfig } from "../../node/tsconfig.ts";
import { watchFolders } from "../../node/watch.ts";
import { isError } from "../../project/compile.ts";
import { messageOf, SetupError } from "../../project/errors.ts";
import type { ProjectOptions } from "../../project/options.ts";
import type { Arguments } from "../arguments.ts";
import { report, type Terminal } from "../terminal.ts";
import { compilerOptionsOf, withChanges } from "./config.ts";
import { isInstalled } from "./mirror.ts";
import { buildProject, type Run } from "./project.ts";

/** Each config after those that it refers to. */
function inBuildOrder(roots: string[], cwd: string): TsConfig[] {
  const done = new Map<string, TsConfig>();
  const visit = (file: string, from: string[]): void => {
    if (from.includes(file))
      throw new SetupError(
        `the references form a cycle: ${[...from, file].map((each) => displayPath(each, cwd)).join(" -> ")}`,
      );
    if (done.has(file)) return;
    const config = readConfig(file);
    for (const each of config.references) visit(each, [...from, file]);
    done.set(file, config);
  };
  for (const root of roots) visit(root, []);
  return [...done.values()];
}

const onlyRefers = (config: TsConfig): boolean =>
  config.references.length > 0 && config.list().files.length === 0;

/** Tells whether it went without errors. */
async function buildAll(roots: string[], given: Arguments, run: Run): Promise<boolean> {
  const { terminal } = run;
  const projects = roots.flatMap(findProjects);
  const configs = inBuildOrder(roots, terminal.cwd);
  const changes = compilerOptionsOf(given.tscFlags, terminal.cwd);
  const changesAll =
    given.flags.build || configs.some((each) => roots.includes(each.path) && onlyRefers(each));
  // What is committed must not depend on the shell that wrote it.
  const committed = { ...run.options, envName: given.flags["env-name"]?.at(-1) };
  let isClean = true;
  for (const config of configs.filter((each) => !onlyRefers(each))) {
    // Only now, since its types may be read from what an earlier project has emitted.
    const project = projects
      .filter(({ folder }) => folder === path.dirname(config.path))
      .slice(0, 1);
    const types = await writeTypes(config.path, committed, project);
    for (const warning of types.warnings) run.warn(warning);
    for (const folder of types.folders) run.folders.add(folder);
    for (const file of types.inputs) run.inputs.add(file);
    if (run.report(types.diagnostics)) return false;
    const own = changesAll || roots.includes(config.path) ? changes : {};
    if (!(await withChanges(config, own, (changed) => buildProject(changed, run)))) isClean = false;
  }
  return isClean;
}

function startRun({ tscFlags }: Arguments, options: ProjectOptions, terminal: Terminal): Run {
  const shown = new Set<string>();
  const isNew = (text: string): boolean => !shown.has(text) && Boolean(shown.add(text));
  return {
    options,
    terminal,
    isPretty: tscFlags.has("pretty") ? tscFlags.get("pretty") !== "false" : terminal.color.print,
    isForced: tscFlags.has("force"),
    inputs: new Set(),
    folders: new Set(),
    warn: (text) => isNew(text) && terminal.warn(`warning: ${text}\n`),
    report(diagnostics) {
      report(
        diagnostics.filter((each) => isNew(formatDiagnostic(each, terminal.cwd))),
        terminal,
      );
      return diagnostics.some(isError);
    },
  };
}

export async function build(
  given: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const { operands, flags } = given;
  const source = operands.find((name) => /\.[cm]?[jt]sx?$/.test(name));
  if (source)
    throw new SetupError(
      `\`build\` takes a tsconfig or its folder, and \`${source}\` is a source file`,
    );
  const names = [...(flags.project?.slice(-1) ?? []), ...operands];
  const roots = (names.length > 0 ? names : ["."]).map((name) =>
    findConfig(path.resolve(terminal.cwd, name)),
  );
  if (!flags.watch)
    return (await buildAll(roots, given, startRun(given, options, terminal))) ? 0 : 1;

  // A build writes into the folders that are watched, so it runs only if one of its inputs differs.
  let digests = new Map<string, string>();
  let last = startRun(given, options, terminal);
  const digestOf = (file: string): [string, string] => [file, digest(readIfThere(file) ?? "")];
  const isInput = (file: string): boolean => !isInstalled(file) && path.basename(file) !== ENV_FILE;
  const watcher = await watchFolders(
    async () => {
      const listed = inBuildOrder(roots, terminal.cwd).flatMap((each) => [
        ...each.inputs,
        ...each.list().files,
      ]);
      const now = new Map([...listed, ...digests.keys()].filter(isInput).map(digestOf));
      if ([...now].some(([file, value]) => digests.get(file) !== value)) {
        digests = now;
        last = startRun(given, options, terminal);
        const isClean = await buildAll(roots, given, last);
        for (const file of last.inputs)
          if (isInput(file) && !digests.has(file)) digests.set(...digestOf(file));
        terminal.print(`${isClean ? "Built" : "Found errors"}. Watching for changes.`);
      }
      return [...last.folders, ...[...digests.keys()].map(path.dirname)];
    },
    (error) => terminal.warn(`derive-macro: ${messageOf(error)}`),
  );
  await new Promise((resolve) => terminal.signal?.addEventListener("abort", resolve));
  await watcher.close();
  return 0;
}
