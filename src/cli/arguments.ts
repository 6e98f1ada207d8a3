import { parseArgs } from "node:util";
import { SetupError } from "../project/errors.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";

interface Flag {
  help: string;
  /** What its value is called, if it takes one. */
  value?: string;
  short?: string;
  /** The commands that take it, if not all do. */
  only?: CommandName[];
}

const COMMANDS = {
  expand: {
    usage: "FILE [TYPE]",
    most: 2,
    help: "Print a file, or one type of it, with its derives expanded",
  },
  check: { usage: "[PATH...]", most: Infinity, help: "Report every derive error of the project" },
  types: { usage: "", most: 0, help: "Write derive-env.d.ts, which types the derived members" },
  list: { usage: "", most: 0, help: "List the derives that can be asked for by name" },
  build: {
    usage: "[PATH...]",
    most: Infinity,
    help: "Do what tsc does, with derives expanded and declared; it takes tsc's options too",
  },
  wire: { usage: "", most: 0, help: "Record the types' JSON forms in derive-wire.json" },
  init: { usage: "", most: 0, help: "Set up the project's tools" },
};
export type CommandName = keyof typeof COMMANDS;

const FLAGS = {
  watch: { only: ["types", "build"], short: "w", help: "Run again after each change" },
  check: {
    only: ["types", "wire"],
    help: "Write nothing; exit 1 if the types are stale, or if stored JSON would no longer open",
  },
  force: { only: ["wire"], help: "Record the forms even if stored JSON would no longer open" },
  emit: { only: ["types"], help: "Add the members to the declarations that tsc has emitted" },
  project: {
    only: ["types", "build"],
    short: "p",
    value: "PATH",
    help: "The tsconfig.json, or its folder",
  },
  build: {
    only: ["build"],
    short: "b",
    help: "As tsc has it; references are built with or without it",
  },
  yes: { only: ["init"], short: "y", help: "Make the edits without asking" },
  features: { value: "A,B", help: "The names that switch cfg(...) on" },
  derives: { value: "A,B", help: "Modules of custom derives, to ask for by name" },
  isolated: { help: "Forbid reading types from other files" },
  "env-name": { value: "NAME", help: "Babel's envName" },
  "no-config": { help: "Read no options from package.json or the Babel config" },
  help: { short: "h", help: "Print this help" },
  version: { short: "v", help: "Print the version" },
} satisfies Record<string, Flag>;
export type FlagName = keyof typeof FLAGS;

/** The options of tsc that are not switches. */
const TAKES_VALUE =
  /(Dirs?|File|Roots?|Url|Factory|Source|Resolution|Detection|Conditions|Suffixes|Deprecations|Depth)$|^(target|module|jsx|lib|types|newLine|locale)$/;

const flagList = Object.entries(FLAGS) as [FlagName, Flag][];

export interface Arguments {
  /** Absent only with `--help` or `--version`, or when there are no arguments at all. */
  command: CommandName | undefined;
  operands: string[];
  /** The values of each flag that is given; none for a switch. */
  flags: Partial<Record<FlagName, string[]>>;
  /** The options of tsc that `build` was given, each with the word after it if that is its value. */
  tscFlags: Map<string, string | undefined>;
}

export function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`.trimEnd()).join("\n");
}

export function helpText(command: CommandName | undefined): string {
  const flagRows = (only: CommandName | undefined): [string, string][] =>
    flagList
      .filter(([, flag]) => (only ? flag.only?.includes(only) : !flag.only))
      .map(([name, { short, value, help }]) => [
        `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`,
        help,
      ]);
  const commands = Object.entries(COMMANDS).map(([name, { usage, help }]): [string, string] => [
    `${name} ${usage}`,
    help,
  ]);
  const usage = command ? `${command} ${COMMANDS[command].usage}`.trim() : "COMMAND";
  return [
    `Usage: derive-macro ${usage} [OPTIONS]`,
    command ? COMMANDS[command].help : `Commands:\n${table(commands)}`,
    ...(command ? [command] : (Object.keys(COMMANDS) as CommandName[])).map(
      (name) => flagRows(name).length > 0 && `Options of ${name}:\n${table(flagRows(name))}`,
    ),
    `Options:\n${table(flagRows(undefined))}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function readFlags(argv: string[]): Pick<Arguments, "operands" | "flags"> {
  const options = Object.fromEntries(
    flagList.map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours and can suggest the near miss.
  const { tokens, positionals } = parseArgs({ args: argv, options, strict: false, tokens: true });
  const flags: Arguments["flags"] = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value, inlineValue } = token;
    const [name, flag] = flagList.find(([known]) => known === token.name) ?? [];
    if (!name || !flag) {
      const names = flagList.map(([known]) => `--${known}`);
      const hint = didYouMean(rawName, names) || "; `derive-macro --help` lists them";
      throw new SetupError(`there is no option \`${rawName}\`${hint}`);
    }
    if (flag.value && (value === undefined || (!inlineValue && value.startsWith("-"))))
      throw new SetupError(`\`${rawName}\` needs a value, as in \`--${name} ${flag.value}\``);
    if (!flag.value && value !== undefined) throw new SetupError(`\`${rawName}\` takes no value`);
    flags[name] = [...(flags[name] ?? []), ...(value === undefined ? [] : [value])];
  }
  return { operands: positionals, flags };
}

/** Takes out the long options that are not ours, for tsc to judge. */
function takeTscFlags(argv: string[]): { rest: string[]; tscFlags: Arguments["tscFlags"] } {
  const [rest, tscFlags] = [[...argv], new Map<string, string | undefined>()];
  if (argv[0] !== "build") return { rest, tscFlags };
  const names = flagList.map(([name]) => name);
  for (let index = 1; index < rest.length;) {
    const [, name, inline] =
      /^--([\w-]+)(?:=(.*))?$/.exec(rest[index]!.replace(/^-d$/, "--declaration")) ?? [];
    if (
      !name ||
      names.includes(name as FlagName) ||
      didYouMean(name, ["watch", "project", "features"])
    ) {
      index += 1;
      continue;
    }
    const next = rest[index + 1] ?? "-";
    const hasValue =
      inline === undefined &&
      (/^(true|false)$/.test(next) || (TAKES_VALUE.test(name) && !next.startsWith("-")));
    tscFlags.set(name, hasValue ? next : inline);
    rest.splice(index, hasValue ? 2 : 1);
  }
  return { rest, tscFlags };
}

export function readArguments(argv: string[]): Arguments {
  const { rest, tscFlags } = takeTscFlags(argv);
  const { operands: words, flags } = readFlags(rest);
  if (words[0] === "help") {
    words.shift();
    flags.help = [];
  }
  const [word, ...operands] = words;
  const names = Object.keys(COMMANDS) as CommandName[];
  const command = names.find((name) => name === word);
  if (word !== undefined && !command) {
    const hint = didYouMean(word, names) || `; the commands are ${listNames(names)}`;
    throw new SetupError(`there is no command \`${word}\`${hint}`);
  }
  if (!command || flags.help || flags.version) return { command, operands, flags, tscFlags };
  const { usage, most } = COMMANDS[command];
  if (operands.length > most) {
    const takes = most > 0 ? `takes ${usage}` : "takes no arguments";
    throw new SetupError(`\`${command}\` ${takes}, so \`${operands[most]}\` is one too many`);
  }
  for (const [name, { only }] of flagList) {
    if (flags[name] && only && !only.includes(command))
      throw new SetupError(
        `\`--${name}\` is an option of ${listNames(only)}, not of \`${command}\``,
      );
  }
  const modes = (["watch", "check", "emit"] as const).filter((name) => flags[name]);
  if (modes.length > 1)
    throw new SetupError(`${listNames(modes.map((name) => `--${name}`))} cannot be used together`);
  return { command, operands, flags, tscFlags };
}
