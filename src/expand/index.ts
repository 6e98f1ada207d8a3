// The one expansion, which the macro, the plugin, the adapters and the command all go through.
import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { isTypeScriptPath, createModule, type Module } from "../model/modules/module.ts";
import { surveyOf } from "../model/requests/survey.ts";
import type { Binding } from "../model/modules/scope.ts";
import { targetsOf } from "../model/requests/targets.ts";
import { dottedName } from "../syntax/compat.ts";
import { removeImports, removeMarkers, removeTags } from "./emit/clean.ts";
import { provideLateTypes } from "./link/deferred-imports.ts";
import { addImpliedJobs } from "./classes/implied.ts";
import { warnOfSubclasses } from "./classes/warnings.ts";
import { expandMacro } from "./macros.ts";
import type { Host, Options } from "./options.ts";
import { become, Output } from "./emit/output.ts";
import { type Setting } from "./registry.ts";
import { CompileError, type Diagnostic, toDiagnostics } from "./diagnostics/report.ts";
import { type Expansion, expandTarget, type Inspected, inspectTarget, planJob } from "./target.ts";
import type { Unit } from "./file-expansion.ts";
import { link } from "./link/link.ts";
import { createReader } from "./reader.ts";
import { adviseChecker, consultChecker } from "./checker.ts";
import type { Handover } from "../model/checker/handover.ts";
import { MAX_SIZE, TooLarge } from "../model/types/factory.ts";
import type { Place } from "../syntax/diagnostics.ts";

/** What Babel's result has under `metadata.derive`. */
export interface Metadata {
  /** The other files that the output depends on. */
  dependencies: string[];
  /** The paths where a new file would change the output. */
  missing: string[];
  warnings: Diagnostic[];
}

export interface Result extends Metadata {
  expansions: Expansion[];
}

function createUnit(
  module: Module,
  setting: Setting,
  isTaken: (name: string) => boolean,
  isBabel8: boolean,
  handover?: Handover,
): Unit {
  const { reader, registry } = createReader(module, setting, handover);
  const { project, problems } = reader;
  return {
    module,
    project,
    reader,
    registry,
    problems,
    output: new Output(module, isTaken),
    link,
    isBabel8,
    guarded: new Set(),
    exposed: new Map(),
  };
}

/** The imports that custom derives come from, and the macro's where it is required inside a function. */
function requestImports({ module }: Unit): Binding[] {
  const { requests, calls } = surveyOf(module);
  const callers = [...requests.map(({ site }) => site), ...calls].flatMap(({ node, scope }) => {
    let callee: t.Node = node;
    while (callee.type === "CallExpression") callee = callee.callee;
    const binding = scope.lookup(dottedName(callee)?.[0] ?? "", "value");
    return binding?.scope.parent ? [binding] : [];
  });
  return [
    ...callers,
    ...requests.flatMap(({ entries }) => entries.flatMap(({ binding }) => binding ?? [])),
  ];
}

/** Nothing more is read of a file that has a type this large. */
function withinLimit<T>(place: Place, name: string, unit: Unit, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const { problems, module, project, registry } = unit;
    problems.error(
      place,
      `\`${name}\` is too large: it comes to more than ${MAX_SIZE.toLocaleString("en")} types and members`,
      {
        help: "declare a type with only the fields that you use, and give `unknown` to those that lead to the rest",
      },
    );
    const diagnostics = toDiagnostics(problems.all, module.source.path);
    throw new CompileError(diagnostics, [...project.dependencies].sort(), registry.setting.cwd);
  }
}

/** Runs the macros and the derives. Of the file's tree, only the calls of macros are changed yet. */
function generate(unit: Unit): { expansions: Expansion[]; imports: Binding[] } {
  const { module } = unit;
  const imports = requestImports(unit);
  // Inner calls first, so that a macro's arguments are expanded when it gets them.
  for (const site of surveyOf(module).calls.toReversed())
    imports.push(...[expandMacro(site, unit) ?? []].flat());

  const jobs = targetsOf(module).flatMap((target) => planJob(target, unit) ?? []);
  addImpliedJobs(jobs, unit);
  const fileDerives = new Set(jobs.flatMap(({ listed }) => listed));
  const usedAttributes = new Set<number>();
  const expansions = jobs.map((job) => {
    job.reader.types.size = 0;
    return withinLimit(job.target.requests[0] ?? job.input, job.target.name, unit, () =>
      expandTarget(job, fileDerives, usedAttributes, unit),
    );
  });
  warnOfSubclasses(unit, false);
  provideLateTypes(unit);
  imports.push(
    ...removeMarkers(unit, usedAttributes, new Set(targetsOf(module).map(({ site }) => site.node))),
  );
  return { expansions, imports };
}

/** Gives a function that puts a file back as it was before `generate`. */
function checkpoint(module: Module): () => void {
  // Its errors are found once, and must not be taken back.
  targetsOf(module);
  const { problems, calls } = surveyOf(module);
  const retract = problems.checkpoint();
  const originals = calls.map(({ node }) => ({ ...node }));
  return () => {
    retract();
    calls.forEach(({ node }, index) => become(node, originals[index]!));
  };
}

/** The targets of a file that has no errors. Only running its derives shows whether they need the checker. */
export function inspectModule(module: Module, setting: Setting): Inspected[] {
  const undo = checkpoint(module);
  const trial = createUnit(module, setting, () => false, false);
  generate(trial);
  const handover = consultChecker(trial.reader, setting) ? trial.reader.handover : undefined;
  undo();
  const unit = createUnit(module, setting, () => false, false, handover);
  return targetsOf(module)
    .flatMap((target) => planJob(target, unit) ?? [])
    .map((job) => inspectTarget(job, unit));
}

/** Expands a parsed file in place, or throws all of its errors and leaves no usable tree. */
export function expandModule(
  module: Module,
  setting: Setting,
  isTaken: (name: string) => boolean = () => false,
  isBabel8 = false,
): Result {
  const undo = checkpoint(module);
  let unit = createUnit(module, setting, isTaken, isBabel8);
  const [request = module.span({ start: 0, end: 0 })] = surveyOf(module).requests;
  const limited = <T>(read: () => T): T =>
    withinLimit(request, targetsOf(module)[0]?.name ?? "the type", unit, read);
  let { expansions, imports } = limited(() => generate(unit));
  if (limited(() => consultChecker(unit.reader, setting))) {
    undo();
    unit = createUnit(module, setting, isTaken, isBabel8, unit.reader.handover);
    ({ expansions, imports } = limited(() => generate(unit)));
  }
  adviseChecker(unit.reader, unit.problems);
  for (const fault of unit.project.loader.faults) unit.problems.error(request, fault);

  const diagnostics = toDiagnostics(unit.problems.all, module.source.path);
  const dependencies = [...unit.project.dependencies].sort();
  if (unit.problems.errorCount > 0) throw new CompileError(diagnostics, dependencies, setting.cwd);
  removeTags(unit);
  unit.output.apply();
  removeImports(module.file.program, imports);
  return {
    expansions: expansions.filter(({ target }) => target.requests.length > 0),
    dependencies,
    missing: [...unit.project.loader.missing].sort(),
    warnings: diagnostics,
  };
}

/** The warnings for a file's subclasses, whether or not it derives anything. It leaves the file as it is. */
export function checkSubclasses(module: Module, setting: Setting): Diagnostic[] {
  const unit = createUnit(module, setting, () => false, false);
  warnOfSubclasses(unit, true);
  const warnings = unit.problems.all.filter(({ severity }) => severity === "warning");
  return toDiagnostics(warnings, module.source.path);
}

const results = new WeakMap<BabelFile, Result>();

/** Expands the file that Babel is compiling, unless that is done already. */
export function expandFile(
  file: BabelFile,
  babelVersion: string,
  options: Options,
  host: Host,
  onWarning: (warning: Diagnostic, cwd: string) => void,
): Result {
  if (results.has(file)) return results.get(file)!;
  const { filename, envName, parserOpts } = file.opts;
  const cwd = file.opts.cwd ?? "/";
  const path = filename ?? `${cwd}/unknown`;
  const parsesTypeScript = parserOpts?.plugins?.some(
    (plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === "typescript",
  );
  const module = createModule(
    { path, text: file.code ?? "" },
    file.ast,
    parsesTypeScript || isTypeScriptPath(path),
  );
  const { scope } = file;
  const isTaken = (name: string): boolean => scope.hasUid(name) || scope.hasOwnBinding(name);
  const result = expandModule(
    module,
    { options, host, cwd, envName: envName ?? undefined },
    isTaken,
    !babelVersion.startsWith("7."),
  );
  results.set(file, result);
  // Later plugins drop imports that scope tracking does not know to be used.
  scope.crawl();
  const { dependencies, missing, warnings } = result;
  Object.assign(file.metadata, { derive: { dependencies, missing, warnings } satisfies Metadata });
  for (const warning of warnings) onWarning(warning, cwd);
  return result;
}
