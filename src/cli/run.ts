import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../project/errors.ts";
import type { ProjectOptions } from "../project/options.ts";
import { type Arguments, type CommandName, helpText, readArguments } from "./arguments.ts";
import { build } from "./build/index.ts";
import { check } from "./check.ts";
import { expand } from "./expand.ts";
import { init } from "./init/index.ts";
import { list } from "./list.ts";
import type { Terminal } from "./terminal.ts";
import { types } from "./types.ts";
import { wire } from "./wire.ts";

type Command = (given: Arguments, options: ProjectOptions, terminal: Terminal) => Promise<number>;

/** Each gives its exit status. arguments.ts has their help and their flags. */
const COMMANDS: Record<CommandName, Command> = { expand, check, types, list, build, wire, init };

function projectOptions({ command, flags }: Arguments, { cwd, envName }: Terminal): ProjectOptions {
  const items = (values: string[] | undefined): string[] | undefined =>
    values?.flatMap((value) => value.split(",").map((item) => item.trim())).filter(Boolean);
  const asSpecifier = (name: string): string =>
    fs.existsSync(path.resolve(cwd, name)) ? path.resolve(cwd, name) : name;
  return {
    features: items(flags.features),
    derives: items(flags.derives)?.map(asSpecifier),
    isolated: flags.isolated && true,
    // What is committed must not depend on the shell that wrote it.
    envName:
      flags["env-name"]?.at(-1) ??
      (command === "types" || command === "init" ? undefined : envName),
    config: !flags["no-config"],
  };
}

async function dispatch(argv: string[], terminal: Terminal): Promise<number> {
  const parsed = readArguments(argv);
  const { command, flags } = parsed;
  if (flags.version) {
    const manifest = fs.readFileSync(path.join(__dirname, "../../package.json"), "utf8");
    terminal.print((JSON.parse(manifest) as { version: string }).version);
    return 0;
  }
  if (flags.help || !command) {
    terminal[flags.help ? "print" : "warn"](helpText(command));
    return flags.help ? 0 : 2;
  }
  const options = projectOptions(parsed, terminal);
  return COMMANDS[command](parsed, options, terminal);
}

/** Gives the exit status: 1 for errors in the code, and 2 where the command could not do its work. */
export async function run(argv: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(argv, terminal);
  } catch (error) {
    const isExpected = error instanceof SetupError || (error as NodeJS.ErrnoException).syscall;
    if (!isExpected) throw error;
    terminal.warn(`derive-macro: ${(error as Error).message}`);
    return 2;
  }
}
