import path from "node:path";
import { displayPath } from "../expand/diagnostics/report.ts";
import { folderWith } from "../node/find-files.ts";
import { nodeHost } from "../node/host.ts";
import { readIfThere, readSource, writeAtomically } from "../node/text.ts";
import { compile, isError, settingFor } from "../project/compile.ts";
import type { ProjectOptions } from "../project/options.ts";
import { mayDerive } from "../syntax/detect.ts";
import { isBreaking } from "../wire/findings.ts";
import {
  addFile,
  emptyRecord,
  judge,
  parseRecord,
  printRecord,
  RECORD_NAME,
  type WireRecord,
} from "../wire/record.ts";
import type { Arguments } from "./arguments.ts";
import { sourcesIn } from "./paths.ts";
import { counted, report, type Terminal } from "./terminal.ts";

/** `undefined` if a file has errors, which are then reported. */
async function currentRecord(
  root: string,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<WireRecord | undefined> {
  const record = emptyRecord();
  const host = nodeHost();
  let isSound = true;
  for (const source of sourcesIn(root)
    .sort()
    .map(readSource)
    .filter(({ text }) => mayDerive(text))) {
    const setting = await settingFor(source.path, options, terminal.cwd, host);
    const errors = compile(source, setting).diagnostics.filter(isError);
    if (errors.length === 0) addFile(record, source, setting, root);
    else isSound = report(errors, terminal).length === 0;
  }
  return isSound ? record : undefined;
}

/** Prints what stands in the way of stored JSON, and counts it. */
function reportChanges(
  recorded: WireRecord,
  current: WireRecord,
  terminal: Terminal,
): { breaks: number; doubts: number } {
  const lines = { breaks: new Set<string>(), doubts: new Set<string>() };
  for (const { file, name, findings } of judge(recorded, current)) {
    for (const each of findings) {
      const place = `${file}: \`${name}${each.path}\``;
      if (isBreaking(each)) lines.breaks.add(`${place}: ${each.message}\n  help: ${each.remedy}`);
      else lines.doubts.add(`note: cannot judge ${place}: ${each.message}`);
    }
  }
  for (const line of lines.breaks) terminal.warn(line);
  for (const line of lines.doubts) terminal.print(line);
  return { breaks: lines.breaks.size, doubts: lines.doubts.size };
}

export async function wire(
  { flags }: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const { cwd } = terminal;
  const root = folderWith(cwd, RECORD_NAME, "package.json", "tsconfig.json") ?? cwd;
  const file = path.join(root, RECORD_NAME);
  const shown = displayPath(file, cwd);
  const saved = flags.force && !flags.check ? undefined : readIfThere(file);
  const recorded = saved === undefined ? undefined : parseRecord(saved);
  if (flags.check && !recorded) {
    terminal.warn(
      `There is no ${shown} to check against. Run \`derive-macro wire\`, and commit the file.`,
    );
    return 1;
  }
  const current = await currentRecord(root, options, terminal);
  if (!current) return 1;
  const { breaks, doubts } = recorded
    ? reportChanges(recorded, current, terminal)
    : { breaks: 0, doubts: 0 };
  if (breaks > 0) {
    const outcome = flags.check ? "" : ` ${shown} is unchanged.`;
    terminal.warn(
      `${counted(breaks, "change")} would refuse or lose stored JSON.${outcome} If none is stored, run \`derive-macro wire --force\`.`,
    );
    return 1;
  }
  const text = printRecord(current);
  const isCurrent = recorded !== undefined && printRecord(recorded) === text;
  if (!flags.check) {
    if (!isCurrent) writeAtomically(file, text);
    terminal.print(
      `${isCurrent ? "Kept" : "Wrote"} ${shown}, with ${counted(current.exported.length, "type")}.`,
    );
    return 0;
  }
  const except = doubts > 0 ? `, but for ${counted(doubts, "place")} that cannot be judged` : "";
  terminal.print(
    `The stored JSON of ${counted(recorded!.exported.length, "type")} still opens${except}.`,
  );
  if (!isCurrent)
    terminal.print(
      "The types have changed safely. Run `derive-macro wire` to record their new forms.",
    );
  return 0;
}
