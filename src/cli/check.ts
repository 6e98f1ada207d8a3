import { type Diagnostic, displayPath } from "../expand/diagnostics/report.ts";
import { subclassWarnings } from "../expand/source.ts";
import { COMPONENT } from "../hosts/adapter.ts";
import { checkScripts, findScripts } from "../hosts/components.ts";
import { nodeHost } from "../node/host.ts";
import { compile, isError, settingFor } from "../project/compile.ts";
import type { ProjectOptions } from "../project/options.ts";
import { mayDerive } from "../syntax/detect.ts";
import type { Arguments } from "./arguments.ts";
import { existingPath, sourcesIn } from "./paths.ts";
import { failsSilently, secretsAtRisk } from "./silent-forms.ts";
import { counted, report, type Terminal } from "./terminal.ts";
import { readSource } from "../node/text.ts";
import { folderWith, isSourcePath } from "../node/find-files.ts";

const isChecked = (file: string): boolean => isSourcePath(file) || COMPONENT.test(file);

export async function check(
  { operands }: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const { cwd } = terminal;
  const home = folderWith(cwd, "package.json", "tsconfig.json") ?? cwd;
  const given = (operands.length > 0 ? operands : [home]).map((name) =>
    existingPath(name, cwd, COMPONENT),
  );
  const files = given.flatMap((each) =>
    each.isFolder ? sourcesIn(each.path, isChecked) : [each.path],
  );
  const host = nodeHost();
  const found: Diagnostic[] = [];
  const silent: string[] = [];
  let checked = 0;
  for (const file of new Set(files)) {
    const source = readSource(file);
    if (/\bclass\b[^{]*\bextends\b/.test(source.text))
      found.push(...subclassWarnings(source, await settingFor(file, options, cwd, host)));
    if (!mayDerive(source.text)) continue;
    checked += 1;
    const setting = await settingFor(file, options, cwd, host);
    if (COMPONENT.test(file)) {
      found.push(...checkScripts(source, await findScripts(source), setting));
      continue;
    }
    const { expanded, diagnostics } = compile(source, setting);
    found.push(...diagnostics);
    if (!expanded || !failsSilently(expanded.module)) continue;
    silent.push(displayPath(file, cwd));
    found.push(...secretsAtRisk(expanded.module));
  }
  const shown = report(found, terminal);
  const errors = shown.filter(isError).length;
  const warnings = shown.length > errors ? ` and ${counted(shown.length - errors, "warning")}` : "";
  const outcome = errors > 0 ? counted(errors, "error") : "no errors";
  if (silent.length > 0) {
    const others = silent.length > 1 ? ` and ${counted(silent.length - 1, "other file")}` : "";
    terminal.print(
      `note: doc comments, as in ${silent[0]}${others}, do nothing under a tool that is not set up; \`@derive(...)\` and calls of \`derive\` throw there.`,
    );
  }
  terminal.print(`Checked ${counted(checked, "file")} with derives: ${outcome}${warnings}.`);
  return errors > 0 ? 1 : 0;
}
