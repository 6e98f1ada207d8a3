// Edits the scripts of package.json that run or compile TypeScript with no config to add a plugin to.
import path from "node:path";
import { typescriptIn } from "../../hosts/transpile.ts";
import { installed } from "../../node/packages.ts";
import { readConfig } from "../../node/tsconfig.ts";
import type { Plan } from "./plan.ts";

const REGISTER = "--import derive.macro/register";
const TYPES = "derive-macro types";
/** What may stand before a command's name. */
const PREFIX = /^\s*(?:(?:npx|cross-env|\w+=\S*)\s+)*/;

/** A command in its new form, advice where it cannot have one, or `undefined` if it needs none. */
type Rewrite = (command: string, plan: Plan) => string | { advice: string } | undefined;

const tsc: Rewrite = (command) => {
  if (!/^tsc(\s|$)/.test(command) || /\s(--(init|version|clean|showConfig)|-v)\b/.test(command))
    return undefined;
  return /\s-[^-bpwd]|\.[cm]?[jt]sx?(\s|$)/.test(command)
    ? { advice: "compile with `derive-macro build`, which takes a tsconfig and tsc's long options" }
    : command.replace(/^tsc(\s+(-b|--build)(?=\s*$))?/, "derive-macro build");
};

const node: Rewrite = (command) => {
  if (/^tsx(\s|$)/.test(command)) return command.replace(/^tsx(\s+watch\b)?/, `$& ${REGISTER}`);
  if (
    /^node\s/.test(command) &&
    /[\s=]tsx\b|\.[cm]?tsx?\b/.test(command) &&
    !/ts-node|jest/.test(command)
  )
    return command.replace(/^node/, `$& ${REGISTER}`);
  return /^(ts-node|nodemon|mocha|swc|tsup|tsdown)\b/.test(command)
    ? {
        advice: `run the code with \`node ${REGISTER}\`, or build it with \`derive-macro build\` or an adapter`,
      }
    : undefined;
};

/** Nest's own compiler does more than tsc where it has plugins, assets, path aliases or another builder. */
function isPlainNest(plan: Plan): boolean {
  const hasPaths =
    Object.keys(readConfig(path.join(plan.root, "tsconfig.json")).options.paths ?? {}).length > 0;
  return (
    !hasPaths &&
    !/"(plugins|assets|builder|webpack|monorepo|entryFile|tsConfigPath)"|"sourceRoot":(?!\s*"src")/.test(
      plan.read("nest-cli.json"),
    )
  );
}

const nest: Rewrite = (command, plan) => {
  const [, verb, flags = ""] = /^nest (build|start)\b(.*)/.exec(command) ?? [];
  if (!verb) return undefined;
  const project = plan
    .find(/^tsconfig\.build\.json$/)
    .map((name) => ` -p ${name}`)
    .join("");
  // Only TypeScript itself writes the metadata of decorators, and version 7 has no API for it.
  const canRegister = !installed(plan.root, "typescript") || typescriptIn(plan.root);
  if (
    !isPlainNest(plan) ||
    !/^(\s+--(watch|debug))*\s*$/.test(flags) ||
    (verb === "start" && !canRegister)
  )
    return {
      advice: `compile with \`derive-macro build${project}\`, or add "derive.macro/webpack" to Nest's webpack builder`,
    };
  return verb === "build"
    ? `derive-macro build${project}${flags}`
    : `node${flags.trimEnd().replace("--debug", "--inspect")} ${REGISTER} src/main.ts`;
};

/** These check types, and so need derive-env.d.ts to be current first. */
const checker: Rewrite = (command, plan) =>
  /^(vue-tsc|svelte-check|next (build|dev))\b/.test(command) &&
  plan.find(/^tsconfig\.json$/).length > 0
    ? `${TYPES} && ${command}`
    : undefined;

export function scripts(plan: Plan): void {
  for (const [name, script] of Object.entries(plan.manifest.scripts ?? {})) {
    if (typeof script !== "string") continue;
    const rewrite = (part: string): string => {
      const [prefix] = PREFIX.exec(part)!;
      const command = part.slice(prefix.length);
      const result = [tsc, node, nest, checker].map((each) => each(command, plan)).find(Boolean);
      const isDone =
        command.includes("derive.macro") ||
        (script.includes(TYPES) && result === `${TYPES} && ${command}`);
      if (!result || isDone) return part;
      plan.tools.add(/^\S+/.exec(command)![0]);
      if (typeof result === "object")
        plan.steps.push(`The script \`${name}\` would run code unexpanded: ${result.advice}.`);
      if (typeof result === "object") return part;
      // Variables stay with the command that they were set for.
      return result.startsWith(TYPES) ? part.replace(/^\s*/, `$&${TYPES} && `) : prefix + result;
    };
    const changed = script.replace(/(?:"[^"]*"|'[^']*'|[^&|;"'])+/g, rewrite);
    if (changed !== script) {
      const value = JSON.stringify(changed);
      plan.edit("package.json", `"${name}": ${value}`, (file) =>
        file.replace(file.get("scripts", name)!, value),
      );
    } else if (/["'](tsc|tsx)\s/.test(script))
      plan.steps.push(
        `The script \`${name}\` has a command in quotes. Replace \`tsc\` by \`derive-macro build\`, and give tsx \`${REGISTER}\`.`,
      );
  }
}
