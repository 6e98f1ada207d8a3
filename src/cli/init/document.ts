// A config file, and small edits to its text. Nothing is printed anew, so all else stays as it was.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { parse, parseExpression } from "@babel/parser";
import * as t from "@babel/types";
import { parserPlugins } from "../../model/modules/module.ts";
import { scopeNames } from "../../syntax/names.ts";
import { keyName, unwrap } from "../../syntax/nodes.ts";

/** Thrown where a config is not plain enough to edit. The message says why. */
export class Unsure extends Error {}

type List = t.ObjectExpression | t.ArrayExpression;

const itemsOf = (list: List): t.Node[] =>
  t.isObjectExpression(list) ? list.properties : list.elements.flatMap((each) => each ?? []);

/** The functions that give their argument back, as far as an edit is concerned. */
const WRAPPER = /^(define\w*Config|config|with[A-Z]\w*|createJestConfig)$/;

/** Adds the constants of a block to a scope. Any other name that it declares hides an outer one. */
function declare(statements: t.Statement[], scope: Map<string, t.Node>): Map<string, t.Node> {
  for (const statement of statements) {
    for (const name of Object.keys(t.getOuterBindingIdentifiers(statement))) scope.delete(name);
    if (!t.isVariableDeclaration(statement, { kind: "const" })) continue;
    for (const { id, init } of statement.declarations)
      if (t.isIdentifier(id) && init) scope.set(id.name, init);
  }
  return scope;
}

export class Document {
  readonly original: string;
  #text = "";
  #root!: t.Node;

  constructor(readonly file: string) {
    const bytes = fs.readFileSync(file);
    if (!isUtf8(bytes) || bytes.includes(0)) throw new Unsure("it is not UTF-8");
    this.text = this.original = bytes.toString();
  }

  get isJson(): boolean {
    return !/\.[cm]?[jt]s$/.test(this.file);
  }

  get text(): string {
    return this.#text;
  }

  /** Every edit is parsed before it is kept. Nodes from before it are stale. */
  set text(text: string) {
    try {
      this.#root = this.isJson
        ? parseExpression(text)
        : parse(text, { sourceType: "unambiguous", plugins: parserPlugins(this.file) }).program;
    } catch (cause) {
      throw new Unsure(`it cannot be parsed: ${(cause as Error).message}`, { cause });
    }
    this.#text = text;
  }

  get #statements(): t.Statement[] {
    return t.isProgram(this.#root) ? this.#root.body : [];
  }

  get #newline(): string {
    return this.text.includes("\r\n") ? "\r\n" : "\n";
  }

  #isSingleQuoted(): boolean {
    const first = this.#statements.find((each) => t.isImportDeclaration(each))?.source.start;
    return (
      !this.isJson &&
      (first == null ? /'.*'/.test(this.text) && !/".*"/.test(this.text) : this.text[first] === "'")
    );
  }

  /** Code that is written with double quotes, in the file's own style. */
  #styled(code: string): string {
    return this.#isSingleQuoted() ? code.replaceAll('"', "'") : code;
  }

  #splice(start: number, end: number, code: string): void {
    this.text =
      this.text.slice(0, start) + code.replaceAll("\n", this.#newline) + this.text.slice(end);
  }

  #indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", offset) + 1))![0];
  }

  textOf(node: t.Node): string {
    return this.text.slice(node.start!, node.end!);
  }

  replace(node: t.Node, code: string): void {
    this.#splice(node.start!, node.end!, code);
  }

  /** Puts code in a node's place. */
  set(node: t.Node, code: string): void {
    this.replace(node, this.#styled(code));
  }

  /** Adds an item at the start or the end of a list, laid out as the others are. */
  insert(list: List, written: string, where: "first" | "last"): void {
    const items = itemsOf(list);
    const isInline =
      list.loc!.start.line === (items[0] ?? list).loc![items[0] ? "start" : "end"].line;
    const unit = /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? "  ";
    const indent =
      items[0] && !isInline ? this.#indentAt(items[0].start!) : this.#indentAt(list.start!) + unit;
    const code = isInline
      ? this.#styled(written)
          .replace(/,\n\s*(?=[}\]])/g, " ")
          .replace(/\n\s*/g, " ")
      : this.#styled(written).replace(
          /\n((?: {2})*)/g,
          (_, depth: string) => `\n${indent}${unit.repeat(depth.length / 2)}`,
        );
    const gap = isInline ? " " : `\n${indent}`;
    const open = list.start! + 1;
    const last = items.at(-1);
    if (!last) this.#splice(open, open, isInline ? code : `${gap}${code}${this.isJson ? "" : ","}`);
    else if (where === "last") {
      // An item may stand in brackets, which its node leaves out.
      if (last.extra?.parenthesized) throw new Unsure("its list ends in brackets");
      this.#splice(last.end!, last.end!, `,${gap}${code}`);
    } else if (!isInline) this.#splice(open, open, `${gap}${code},`);
    else this.#splice(open, open, t.isObjectExpression(list) ? ` ${code},` : `${code}, `);
  }

  /** Imports a module's default export, and gives a name for it that the file did not have. */
  addImport(specifier: string, wanted: string): string {
    if (this.#statements.length === 0) throw new Unsure("it does not export one config");
    let name = wanted;
    for (let count = 2; new RegExp(`\\b${name}\\b`).test(this.text); count++)
      name = `${wanted}${count}`;
    const statements = this.#statements;
    const isModule = statements.some((each) => t.isImportOrExportDeclaration(each));
    const line = isModule
      ? `import ${name} from "${specifier}"`
      : `const ${name} = require("${specifier}")`;
    const isImport = (node: t.Node): boolean =>
      t.isImportDeclaration(node) ||
      (t.isVariableDeclaration(node) && /=\s*require\(/.test(this.textOf(node)));
    const count = statements.findIndex((each) => !isImport(each));
    const previous = statements[count - 1];
    const code =
      this.#styled(line) + (this.textOf(previous ?? statements.at(-1)!).endsWith(";") ? ";" : "");
    if (previous) {
      const end = previous.end! + /^[ \t]*\/\/.*|/.exec(this.text.slice(previous.end!))![0].length;
      this.#splice(end, end, `\n${code}`);
    } else {
      // Above the comment that types the first statement, and below any other, which may be a pragma.
      const [first] = statements as [t.Statement];
      const comment = first.leadingComments?.at(-1);
      const start = (
        comment?.type === "CommentBlock" && comment.value.includes("@type") ? comment : first
      ).start!;
      this.#splice(start, start, `${code}\n\n`);
    }
    return name;
  }

  /** The expression that the file exports. */
  exported(): t.Node {
    if (this.isJson) return this.#root;
    const found = this.#statements.flatMap((each) => {
      if (t.isExportDefaultDeclaration(each)) return each.declaration;
      const node = t.isExpressionStatement(each) && each.expression;
      return node && t.isAssignmentExpression(node) && t.matchesPattern(node.left, "module.exports")
        ? node.right
        : [];
    });
    if (found.length !== 1) throw new Unsure("it does not export one config");
    return found[0]!;
  }

  /** The literal that an expression comes to, through constants, wrappers and functions with one result. */
  #follow(start: t.Node, scope: Map<string, t.Node>): t.Node {
    const node = unwrap(start);
    if (t.isIdentifier(node)) {
      const value = scope.get(node.name);
      const assignment = new RegExp(`\\b${node.name.replaceAll("$", "\\$")}(\\.\\w+)+\\s*=[^=]`);
      scope.delete(node.name);
      return value && !assignment.test(this.text) ? this.#follow(value, scope) : node;
    }
    if (t.isCallExpression(node) && node.arguments.length === 1 && WRAPPER.test(calleeName(node)))
      return this.#follow(node.arguments[0]!, scope);
    if (!t.isFunction(node)) return node;
    for (const { name } of scopeNames(node)!) scope.delete(name);
    if (!t.isBlockStatement(node.body)) return this.#follow(node.body, scope);
    const last = node.body.body.at(-1);
    const hasOneResult =
      t.isReturnStatement(last) && this.textOf(node).match(/\breturn\b/g)!.length === 1;
    return hasOneResult && last.argument
      ? this.#follow(last.argument, declare(node.body.body, scope))
      : node;
  }

  /** The value under some keys of the config; `undefined` if it surely has none. */
  get(...keys: string[]): t.Node | undefined {
    const scope = declare(this.#statements, new Map());
    let node: t.Node | undefined = this.#follow(this.exported(), scope);
    for (const key of keys) {
      if (!node) return undefined;
      if (!t.isObjectExpression(node))
        throw new Unsure("its config is not written out as an object");
      const last: t.Node | undefined = node.properties.findLast(
        (each) => t.isSpreadElement(each) || (keyName(each) ?? key) === key,
      );
      if (t.isSpreadElement(last)) throw new Unsure(`\`${this.textOf(last)}\` may set \`${key}\``);
      node = t.isObjectProperty(last) ? this.#follow(last.value, scope) : last;
    }
    return node;
  }

  /** Gives the config a key that it does not have, and the objects on the way to it. */
  put(keys: string[], code: string): void {
    const [key, outer] = [keys.at(-1)!, keys.slice(0, -1)];
    const entry = `${this.isJson || !t.isValidIdentifier(key) ? JSON.stringify(key) : key}: ${code}`;
    const holder = this.get(...outer);
    if (!holder)
      return this.put(outer, `{\n  ${entry.replaceAll("\n", "\n  ")}${this.isJson ? "" : ","}\n}`);
    if (!t.isObjectExpression(holder) || this.get(...keys))
      throw new Unsure(`it has its own \`${keys.join(".")}\``);
    this.insert(holder, entry, "last");
  }

  /** Adds an item to the array under some keys, which is made if need be. */
  push(keys: string[], code: string, where: "first" | "last"): void {
    const list = this.get(...keys);
    if (!list) this.put(keys, `[${code}]`);
    else if (t.isArrayExpression(list)) this.insert(list, code, where);
    else throw new Unsure(`its \`${keys.join(".") || "config"}\` is not written out as an array`);
  }
}

export function calleeName({ callee }: t.CallExpression): string {
  const name = t.isMemberExpression(callee) ? callee.property : callee;
  return t.isIdentifier(name) ? name.name : "";
}
