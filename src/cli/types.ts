import path from "node:path";
import { emitTypes, type TypesResult, watchTypes, writeTypes } from "../dts/index.ts";
import { displayPath } from "../expand/diagnostics/report.ts";
import { isError } from "../project/compile.ts";
import { messageOf } from "../project/errors.ts";
import type { ProjectOptions } from "../project/options.ts";
import type { Arguments } from "./arguments.ts";
import { counted, report, type Terminal } from "./terminal.ts";

/** Gives the exit status. */
function show(result: TypesResult, isCheck: boolean, terminal: Terminal): number {
  const errors = report(result.diagnostics, terminal).filter(isError).length;
  for (const warning of result.warnings) terminal.warn(`warning: ${warning}\n`);
  for (const { file, changed } of result.outputs) {
    const name = displayPath(file, terminal.cwd);
    if (!changed) terminal.print(`${name} is up to date.`);
    else if (!isCheck) terminal.print(`Wrote ${name}.`);
    else terminal.warn(`${name} is out of date; run \`derive-macro types\`.`);
  }
  if (errors > 0)
    terminal.warn(`${counted(errors, "error")}; a file with errors keeps the types that it had.`);
  return errors > 0 || (isCheck && result.outputs.some(({ changed }) => changed)) ? 1 : 0;
}

export async function types(
  { flags }: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const root = path.resolve(terminal.cwd, flags.project?.at(-1) ?? ".");
  if (flags.emit) return show(await emitTypes(root, options), false, terminal);
  if (!flags.watch) {
    const check = flags.check !== undefined;
    return show(await writeTypes(root, { ...options, check }), check, terminal);
  }
  const watcher = await watchTypes(root, options, {
    onResult: (result) => show(result, false, terminal),
    onError: (error) => terminal.warn(`derive-macro: ${messageOf(error)}`),
  });
  terminal.print("Watching for changes.");
  await new Promise((resolve) => terminal.signal?.addEventListener("abort", resolve));
  await watcher.close();
  return 0;
}
