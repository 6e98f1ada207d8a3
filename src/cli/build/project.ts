// Builds one tsconfig. tsc runs twice: on the source, for errors and declarations, and on the
// expansion, for JavaScript. So no unexpanded code is ever written.
import fs from "node:fs";
import path from "node:path";
import { emitTypes } from "../../dts/index.ts";
import { projectIn } from "../../dts/projects.ts";
import type { Diagnostic } from "../../expand/diagnostics/report.ts";
import { printModule } from "../../expand/source.ts";
import type { Output } from "../../hosts/text.ts";
import { isSourcePath } from "../../node/find-files.ts";
import { nodeHost } from "../../node/host.ts";
import { readSource } from "../../node/text.ts";
import type { TsConfig } from "../../node/tsconfig.ts";
import { compile, settingFor } from "../../project/compile.ts";
import type { ProjectOptions } from "../../project/options.ts";
import { mayDerive } from "../../syntax/detect.ts";
import type { Terminal } from "../terminal.ts";
import { buildInfoOf, IN_CHANGED_CONFIG } from "./config.ts";
import { emitJavaScript, isInstalled } from "./mirror.ts";
import { findTsc } from "./tsc.ts";

/** What the projects of one build share. */
export interface Run {
  options: ProjectOptions;
  terminal: Terminal;
  isPretty: boolean;
  /** With `--force`, nothing of an earlier build is trusted. */
  isForced: boolean;
  /** Receives the files that the outcome depends on. */
  inputs: Set<string>;
  /** Receives the folders where a new input could appear. */
  folders: Set<string>;
  warn(text: string): void;
  /** Shows those that are new, and tells whether any is an error. */
  report(diagnostics: Diagnostic[]): boolean;
}

/** `undefined` if a file has errors. */
async function expandAll(files: string[], run: Run): Promise<Map<string, Output> | undefined> {
  const host = nodeHost();
  const outputs = new Map<string, Output>();
  const found: Diagnostic[] = [];
  for (const source of files.filter(isSourcePath).map(readSource)) {
    if (!mayDerive(source.text)) continue;
    const setting = await settingFor(source.path, run.options, run.terminal.cwd, host);
    const { expanded, diagnostics, dependencies } = compile(source, setting);
    for (const file of dependencies) run.inputs.add(file);
    found.push(...diagnostics);
    if (expanded) outputs.set(source.path, printModule(expanded.module, true) as Output);
  }
  return run.report(found) ? undefined : outputs;
}

/** Tells whether it went without errors. */
export async function buildProject(config: TsConfig, run: Run): Promise<boolean> {
  const { options, path: file } = config;
  const { terminal } = run;
  const folder = path.dirname(file);
  const tsc = findTsc(folder);
  const declares = !options.noEmit && (options.declaration ?? options.composite ?? false);
  const declarationDir = options.declarationDir ?? options.outDir;
  const buildInfo = buildInfoOf(config);
  // tsc would take declarations that were deleted to be current.
  const isCleaned =
    declares && declarationDir && !fs.existsSync(path.resolve(folder, declarationDir));
  if (buildInfo && (run.isForced || isCleaned)) fs.rmSync(buildInfo, { force: true });

  const checked = await tsc.run(
    [
      ...["--project", file, "--listFiles", "--pretty", String(run.isPretty)],
      declares ? "--emitDeclarationOnly" : "--noEmit",
      ...(buildInfo ? ["--incremental"] : []),
    ],
    terminal.cwd,
  );
  if (checked.text) terminal.print(checked.text.replace(IN_CHANGED_CONFIG, ""));
  const own = checked.read.filter((each) => !isInstalled(each));
  for (const each of own) run.inputs.add(each);
  if (options.noEmit || own.length === 0 || (checked.failed && options.noEmitOnError))
    return !checked.failed;

  const expanded = await expandAll(own, run);
  if (!expanded) return false;
  const fault = options.emitDeclarationOnly
    ? undefined
    : await emitJavaScript(tsc, config, checked.read, expanded);
  if (fault !== undefined && !checked.failed)
    terminal.warn(`derive-macro: tsc could not compile the expanded code:\n${fault}`);
  if (checked.failed || fault !== undefined) return false;
  // A package with no derive of its own may still have attributes, for those of its users.
  const hasAttributes = (): boolean =>
    own
      .filter(isSourcePath)
      .some((each) =>
        /@(serde|debug|skip|check|clone|eq|hash|ord|kind)\b/.test(readSource(each).text),
      );
  if (!declares || (expanded.size === 0 && !hasAttributes())) return true;
  if (declarationDir)
    return !run.report(
      (await emitTypes(file, run.options, [projectIn(folder, [config])])).diagnostics,
    );
  run.warn(
    "the declarations lack the derived members; set `outDir` or `declarationDir` to have them added",
  );
  return true;
}
