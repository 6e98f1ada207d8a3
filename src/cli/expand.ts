import path from "node:path";
import * as codeFrame from "@babel/code-frame";
import * as t from "@babel/types";
import { type Expanded, printModule } from "../expand/source.ts";
import type { Expansion } from "../expand/target.ts";
import { statementOf } from "../expand/file-expansion.ts";
import { createModule, type Module } from "../model/modules/module.ts";
import { nodeHost } from "../node/host.ts";
import { compile, settingFor } from "../project/compile.ts";
import { SetupError } from "../project/errors.ts";
import { resolveFrom } from "../node/packages.ts";
import type { ProjectOptions } from "../project/options.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";
import { freeNames } from "../syntax/names.ts";
import type { Arguments } from "./arguments.ts";
import { existingPath } from "./paths.ts";
import { report, type Terminal } from "./terminal.ts";
import { readSource } from "../node/text.ts";

const { highlight } = codeFrame as unknown as { highlight(code: string): string };

const isGenerated = (statement: t.Statement): boolean => statement.start == null;

/** A type's declaration, its members, and the generated helpers and imports that those use. */
function statementsOf({ target }: Expansion): t.Statement[] {
  const anchor = statementOf(target.site);
  const around: t.Statement[] = [];
  for (let scope: typeof anchor.scope | undefined = anchor.scope; scope; scope = scope.parent)
    around.unshift(...(scope.statements ?? []));
  const declares = (statement: t.Statement, name: string): boolean =>
    Object.hasOwn(t.getOuterBindingIdentifiers(statement), name);
  const holdsMembers = (statement: t.Statement): boolean =>
    t.isExpressionStatement(statement) && t.isCallExpression(statement.expression)
      ? t.isIdentifier(statement.expression.arguments[0], { name: target.name })
      : declares(statement, target.name);
  const generated = around.filter(isGenerated);
  const kept = new Set([
    anchor.node,
    target.declaration?.binding?.statement,
    ...generated.filter(holdsMembers),
  ]);
  const used = new Set<string>();
  for (const statement of kept) {
    for (const { name } of statement && !t.isImportDeclaration(statement)
      ? freeNames(statement)
      : []) {
      if (used.has(name)) continue;
      used.add(name);
      for (const helper of generated) if (declares(helper, name)) kept.add(helper);
    }
  }
  return around
    .filter((statement) => kept.has(statement))
    .map((statement) =>
      t.isImportDeclaration(statement)
        ? {
            ...statement,
            specifiers: statement.specifiers.filter(({ local }) => used.has(local.name)),
          }
        : statement,
    );
}

function narrowed({ module, expansions }: Expanded, name: string, file: string): Module {
  const namesOf = ({ target }: Expansion): string[] => [
    target.name,
    target.binding?.name ?? target.name,
  ];
  const chosen = expansions.filter((each) => namesOf(each).includes(name));
  if (chosen.length === 0) {
    const names = new Set(expansions.flatMap(namesOf));
    const others = names.size > 0 ? `; it has derives on ${listNames(names)}` : "";
    throw new SetupError(
      `${file} derives nothing on \`${name}\`${didYouMean(name, names) || others}`,
    );
  }
  // Trailing comments are those of the next statement.
  const body = [...new Set(chosen.flatMap(statementsOf))].map((statement) => ({
    ...statement,
    trailingComments: null,
  }));
  return createModule(module.source, { ...module.file, program: { ...module.file.program, body } });
}

/** In the project's own style where it has Prettier, and otherwise as Babel prints it. */
async function formatted(code: string, filepath: string): Promise<string> {
  const library = resolveFrom(path.dirname(filepath), "prettier");
  if (!library) return code;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is the project's, not ours
    const prettier = require(library) as typeof import("prettier");
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    return (await prettier.format(code, { ...options, filepath })).trimEnd();
  } catch {
    // An old Prettier may not know the syntax, and the code is right without it.
    return code;
  }
}

export async function expand(
  { operands: [name, type] }: Arguments,
  options: ProjectOptions,
  terminal: Terminal,
): Promise<number> {
  if (name === undefined)
    throw new SetupError("`expand` needs a file, as in `derive-macro expand src/point.ts`");
  const { path: file, isFolder } = existingPath(name, terminal.cwd);
  if (isFolder) throw new SetupError(`\`${name}\` is a folder, and \`expand\` takes one file`);
  const setting = await settingFor(file, options, terminal.cwd, nodeHost());
  const saved = readSource(file);
  // The printer keeps the line ends inside comments, which would leave the output with both kinds.
  const source = { ...saved, text: saved.text.replace(/\r\n?/g, "\n") };
  const { expanded, diagnostics } = compile(
    saved.garbledAt === undefined ? source : saved,
    setting,
  );
  report(diagnostics, terminal);
  if (!expanded) return 1;
  const module = type === undefined ? expanded.module : narrowed(expanded, type, name);
  const code = await formatted(printModule(module).code, file);
  terminal.print(terminal.color.print ? highlight(code) : code);
  return 0;
}
