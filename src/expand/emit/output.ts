// What an expansion adds around the members: imports, helpers, and the edits that put it all in.
import * as t from "@babel/types";
import { relativeSpecifier } from "../../model/modules/files.ts";
import { RUNTIME } from "../../model/marks.ts";
import type { Module } from "../../model/modules/module.ts";
import { surveyOf } from "../../model/requests/survey.ts";
import { requiredSource, type Scope } from "../../model/modules/scope.ts";
import { remember } from "../../syntax/lazy.ts";
import {
  call,
  identifier,
  isIdentifierName,
  literal,
  member,
  property,
  toIdentifier,
} from "../../syntax/nodes.ts";

export interface Helper {
  /** The name asked for; the one in the output is chosen when it is first used. */
  hint: string;
  block: Block;
  value?: t.Expression;
  name?: string;
}

/** A list of statements that helpers can be declared in. */
export interface Block {
  scope: Scope;
  parent: Block | undefined;
  helpers: Map<string, Helper>;
  /** Declarations that need nothing of the user's, and so come first. */
  top: t.Statement[];
  before: Map<t.Node, t.Statement[]>;
  after: Map<t.Node, t.Statement[]>;
  removed: Set<t.Node>;
}

export const constant = (name: string, init: t.Expression): t.VariableDeclaration => ({
  type: "VariableDeclaration",
  kind: "const",
  declarations: [{ type: "VariableDeclarator", id: identifier(name), init }],
});

/** Makes `node` into `replacement`, wherever it stands, and keeps its comments. */
export function become(node: t.Node, replacement: t.Node): void {
  const { leadingComments, trailingComments, start, end } = node;
  const kept = { start, end, ...replacement, leadingComments, trailingComments };
  for (const key of Object.keys(node)) delete (node as unknown as Record<string, unknown>)[key];
  Object.assign(node, kept);
}

export const newBlock = (scope: Scope, parent: Block | undefined): Block => ({
  scope,
  parent,
  helpers: new Map(),
  top: [],
  before: new Map(),
  after: new Map(),
  removed: new Set(),
});

export class Output {
  /** Edits wait until all is read, so that no derive sees another's work as the user's. */
  readonly edits: (() => void)[] = [];
  /** For each helper's name, the declarations of the helpers that use it. */
  readonly helperUsers = new Map<string, t.Statement[]>();
  readonly #blocks = new Map<Scope, Block>();
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #names = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #usesRequire: boolean;

  constructor(
    readonly module: Module,
    readonly isTaken: (name: string) => boolean,
  ) {
    this.#usesRequire = usesRequire(module);
  }

  /** A name that nothing else in the file has. */
  uniqueName(hint: string): string {
    const base = `_${toIdentifier(`_${hint}`).replace(/^_+/, "")}`;
    for (let count = this.#counts.get(base) ?? 1; ; count++) {
      const name = count === 1 ? base : `${base}${count}`;
      if (this.#names.has(name) || surveyOf(this.module).names.has(name) || this.isTaken(name))
        continue;
      this.#counts.set(base, count);
      this.#names.add(name);
      return name;
    }
  }

  /** The nearest block around a scope. */
  block(scope: Scope): Block {
    if (!scope.statements) return this.block(scope.parent!);
    return remember(this.#blocks, scope, () =>
      newBlock(scope, scope.parent && this.block(scope.parent)),
    );
  }

  import(specifier: string, name: string): t.Expression {
    if (specifier === RUNTIME) {
      const known = this.#imports.get(RUNTIME)?.get(name);
      if (known) return identifier(known);
    }
    // A derive names its own neighbours by their paths, which differ from machine to machine.
    const isPath = /^(\/|[A-Za-z]:[\\/])/.test(specifier);
    const source = isPath ? relativeSpecifier(this.module.source.path, specifier) : specifier;
    const names = remember(this.#imports, source, () => new Map<string, string>());
    const local = (key: string, hint: string): t.Identifier =>
      identifier(remember(names, key, () => this.uniqueName(hint)));
    const fileName = /([^/]+?)(\.\w+)?$/.exec(source)?.[1] ?? "module";
    if (!this.#usesRequire || source === RUNTIME)
      return local(name, name === "default" || name === "*" ? fileName : name);
    // In a cycle, what `require` gave at the top of the file may not be complete yet.
    if (name === "*") return requireOf(source);
    const whole = (): t.Identifier => local("*", fileName);
    if (name !== "default") return member(whole(), name);
    // The default export of a CommonJS module is the module.
    return t.conditionalExpression(member(whole(), "__esModule"), member(whole(), name), whole());
  }

  apply(): void {
    for (const edit of this.edits) edit();
    const program = this.block(this.module.scope);
    for (const block of this.#blocks.values())
      rewrite(block, block === program ? this.#importStatements() : []);
  }

  #importStatements(): t.Statement[] {
    return [...this.#imports].flatMap(([source, names]): t.Statement[] => {
      const whole = names.get("*");
      const entries = [...names]
        .filter(([name]) => name !== "*")
        .sort(([a], [b]) => (a < b ? -1 : 1));
      if (this.#usesRequire) {
        const pattern = {
          type: "ObjectPattern",
          properties: entries.map(([name, local]) => property(name, identifier(local))),
        } as t.ObjectPattern;
        const id = whole ? identifier(whole) : pattern;
        return names.size > 0
          ? [t.variableDeclaration("const", [t.variableDeclarator(id, requireOf(source))])]
          : [];
      }
      const named = entries.map(([name, local]): t.ImportSpecifier => ({
        type: "ImportSpecifier",
        local: identifier(local),
        imported: isIdentifierName(name) ? identifier(name) : t.stringLiteral(name),
      }));
      const lists = [whole ? [t.importNamespaceSpecifier(identifier(whole))] : [], named];
      return lists
        .filter((list) => list.length > 0)
        .map((list) => t.importDeclaration(list, t.stringLiteral(source)));
    });
  }
}

const requireOf = (source: string): t.Expression => call(identifier("require"), literal(source));

function usesRequire({ file, source }: Module): boolean {
  const { body, sourceType } = file.program;
  if (
    /(?<![\w$.])require\(\s*["']derive\.macro["']\s*\)/.test(source.text) &&
    !body.some((each) => t.isImportDeclaration(each) && each.source.value === "derive.macro")
  )
    return true;
  if (body.some((each) => t.isImportOrExportDeclaration(each))) return false;
  return (
    sourceType === "script" ||
    /\.c[jt]s$/.test(source.path) ||
    /\brequire\(|\bmodule\.exports\b|^exports\./m.test(source.text)
  );
}

const isImport = (statement: t.Statement): boolean =>
  t.isImportDeclaration(statement) ||
  (t.isVariableDeclaration(statement) &&
    requiredSource(statement.declarations[0]?.init) !== undefined);

function rewrite(block: Block, imports: t.Statement[]): void {
  const statements = block.scope.statements!;
  const headEnd = statements.findIndex((statement) => !isImport(statement));
  const head = headEnd < 0 ? statements.length : headEnd;
  const result: t.Statement[] = [];
  let comments: t.Comment[] = [];
  const add = (added: t.Statement[] = []): void => {
    for (const statement of added) {
      // A removed statement's comments may be a licence or a pragma, so they pass to the next one.
      if (comments.length > 0)
        statement.leadingComments = [
          ...new Set([...comments, ...(statement.leadingComments ?? [])]),
        ];
      comments = [];
      result.push(statement);
    }
  };
  statements.forEach((statement, index) => {
    if (index === head) add([...imports, ...block.top]);
    add(block.before.get(statement));
    if (block.removed.has(statement)) comments.push(...(statement.leadingComments ?? []));
    else add([statement]);
    const after = block.after.get(statement);
    // The comments that trail it are those that lead the next statement, and belong there.
    const next = statements[index + 1];
    if (after || index + 1 === head)
      statement.trailingComments = statement.trailingComments?.filter(
        (comment) => !next?.leadingComments?.includes(comment),
      );
    add(after);
  });
  if (head === statements.length) add([...imports, ...block.top]);
  statements.length = 0;
  for (const statement of result) statements.push(statement);
}
