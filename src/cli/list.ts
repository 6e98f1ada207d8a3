import path from "node:path";
import { nodeHost } from "../node/host.ts";
import { derivesIn, settingFor } from "../project/compile.ts";
import type { ProjectOptions } from "../project/options.ts";
import type { Derive } from "../toolkit/index.ts";
import type { Arguments } from "./arguments.ts";
import { table } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

function describe({ name, description, requires = [], attributes = [] }: Derive): [string, string] {
  const brings = requires.map((each) => (typeof each === "string" ? each : each.name));
  const notes = [
    brings.length > 0 && `brings ${brings.join(", ")}`,
    attributes.map((attribute) => `@${attribute.name}`).join(", "),
  ].filter(Boolean);
  return [
    name,
    [description, notes.length > 0 && `[${notes.join("; ")}]`].filter(Boolean).join(" "),
  ];
}

export async function list(
  _given: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  const { cwd } = terminal;
  const setting = await settingFor(path.join(cwd, "index.ts"), options, cwd, nodeHost());
  const builtIn = derivesIn({ ...setting, options: {} });
  const custom = [...derivesIn(setting).values()].filter(({ name }) => !builtIn.has(name));
  terminal.print(`Built-in derives:\n${table([...builtIn.values()].map(describe))}`);
  if (custom.length > 0)
    terminal.print(`\nFrom the \`derives\` option:\n${table(custom.map(describe))}`);
  return 0;
}
