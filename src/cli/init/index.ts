// `derive-macro init`: finds the project's tools, shows the edits that set them up, and makes them.
import fs from "node:fs";
import path from "node:path";
import { folderWith } from "../../node/find-files.ts";
import { SetupError } from "../../project/errors.ts";
import type { ProjectOptions } from "../../project/options.ts";
import type { Arguments } from "../arguments.ts";
import { counted, type Terminal } from "../terminal.ts";
import { types } from "../types.ts";
import { type Edit, Plan } from "./plan.ts";
import { hasTypeScript, TOOLS } from "./tools.ts";

const FORMS = `Ask for derives with \`@derive(...)\` or a call of \`derive\`: those throw under a tool that is not set up.
A \`/** @derive */\` comment would do nothing there, and a redacted field would be printed.`;

/** Edits add lines or change one in place, so a line that is not kept is matched by looking ahead. */
function changedLines({ before, after }: Edit): string[] {
  const fresh = after.trimEnd().split(/\r?\n/);
  const lines: string[] = [];
  let at = 0;
  for (const line of before === undefined ? [] : before.trimEnd().split(/\r?\n/)) {
    const kept = fresh.indexOf(line, at);
    if (kept < 0) lines.push(`- ${line}`);
    else {
      lines.push(...fresh.slice(at, kept).map((each) => `+ ${each}`));
      at = kept + 1;
    }
  }
  return [...lines, ...fresh.slice(at).map((each) => `+ ${each}`)];
}

export async function init(
  given: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const root = folderWith(terminal.cwd, "package.json");
  if (root === undefined)
    throw new SetupError(
      `there is no package.json in ${terminal.cwd} or above it; make one with \`npm init\``,
    );
  const plan = new Plan(root);
  for (const tool of TOOLS) tool(plan);
  if (
    [...plan.tools].every((name) => /^(TypeScript|ESLint)$/.test(name)) &&
    !plan.runs(/derive[.-]macro|react-scripts/)
  )
    plan.steps.push(
      "No tool that runs or compiles the code was found. Use `node --import derive.macro/register app.ts`, or `derive-macro build` in place of `tsc`.",
    );
  if (plan.tools.size > 0) terminal.print(`Found ${[...plan.tools].join(", ")}.\n`);
  const edits = plan.edits();
  for (const [name, edit] of edits)
    terminal.print(
      `${name}${edit.before === undefined ? " (new)" : ""}\n${changedLines(edit).join("\n")}\n`,
    );

  const isAgreed = Boolean(
    given.flags.yes ?? (edits.size > 0 && (await terminal.confirm?.("Make these edits?"))),
  );
  if (edits.size === 0) terminal.print("There is nothing to edit.");
  else if (!isAgreed)
    terminal.print("Nothing was changed. `derive-macro init --yes` makes these edits.");
  else {
    // In place, so that a link stays a link and a file keeps its mode.
    for (const [name, { after }] of edits) fs.writeFileSync(path.join(root, name), after);
    terminal.print(`Edited ${counted(edits.size, "file")}.`);
  }
  if (isAgreed && hasTypeScript(plan)) {
    await types({ ...given, flags: { project: [root] } }, options, terminal).catch(
      (error: unknown) => {
        if (!(error instanceof SetupError)) throw error;
        plan.steps.push(`Run \`derive-macro types\`, which failed: ${error.message}`);
      },
    );
  }
  if (plan.steps.length > 0)
    terminal.print(`\nLeft for you:\n${plan.steps.map((step) => `- ${step}`).join("\n")}`);
  terminal.print(`\n${FORMS}`);
  return 0;
}
