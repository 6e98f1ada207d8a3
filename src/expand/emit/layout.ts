// Babel prints no blank lines and breaks no long ones. This does both, for people who read the output.
import * as t from "@babel/types";
import { forEachChild } from "../../syntax/nodes.ts";

const WIDTH = 100;

/** Text to put in place of the white space from `start` to `end`. */
type Gap = { start: number; end: number; text: string };

function listIn(node: t.Node): t.Node[] | undefined {
  switch (node.type) {
    case "ObjectExpression":
      return node.properties.some((each) => t.isObjectMethod(each)) ? node.properties : undefined;
    case "Program":
    case "BlockStatement":
    case "TSModuleBlock":
    case "ClassBody":
      return node.body;
    default:
      return undefined;
  }
}

class Layout {
  readonly gaps: Gap[] = [];

  constructor(readonly code: string) {}

  indentOf(node: t.Node | t.Comment): string {
    const lineStart = node.start! - node.loc!.start.column;
    let end = lineStart;
    while (this.code[end] === " ") end += 1;
    return this.code.slice(lineStart, end);
  }

  breakBefore(end: number, text: string): void {
    let start = end;
    while (/\s/.test(this.code[start - 1] ?? "")) start -= 1;
    this.gaps.push({ start, end, text });
  }

  /** Sets members and declarations apart, with their comments above them. */
  separate(holder: t.Node, list: t.Node[]): void {
    const isOuter = holder.type !== "BlockStatement";
    const standsAlone = (node: t.Node): boolean =>
      t.isFunction(node) ||
      t.isClass(node) ||
      (isOuter && !t.isImportDeclaration(node) && node.loc!.start.line < node.loc!.end.line);
    list.forEach((node, index) => {
      const previous = list[index - 1];
      const indent = this.indentOf(node);
      const comments = (node.leadingComments ?? []).filter(
        ({ loc }) => !previous || loc!.start.line > previous.loc!.end.line,
      );
      if (t.isObjectMember(node) && comments.length > 0)
        this.breakBefore(node.start!, `\n${this.indentOf(comments[0]!)}`);
      if (!previous) return;
      const endsImports = t.isImportDeclaration(previous) && !t.isImportDeclaration(node);
      if (endsImports || standsAlone(previous) || standsAlone(node))
        this.breakBefore((comments[0] ?? node).start!, `\n\n${indent}`);
    });
  }

  wrap(node: t.Node): void {
    const { start, end } = node.loc!;
    if (start.line !== end.line || end.column <= WIDTH) return;
    const indent = `\n${this.indentOf(node)}`;
    if (node.type === "IfStatement" && !node.alternate && !t.isBlockStatement(node.consequent))
      this.breakBefore(node.consequent.start!, `${indent}  `);
    else if (node.type === "ImportDeclaration" && t.isImportSpecifier(node.specifiers.at(-1))) {
      for (const each of node.specifiers)
        if (t.isImportSpecifier(each)) this.breakBefore(each.start!, `${indent}  `);
      this.breakBefore(this.code.indexOf("}", node.specifiers.at(-1)!.end!), `,${indent}`);
    } else if (node.type === "ReturnStatement" && t.isConditionalExpression(node.argument)) {
      const { test, consequent } = node.argument;
      this.breakBefore(this.code.indexOf("?", test.end!), `${indent}  `);
      this.breakBefore(this.code.indexOf(":", consequent.end!), `${indent}  `);
    }
  }
}

/** `file` is `code`, parsed. Only white space and trailing commas change. */
export function layOut(code: string, file: t.File): string {
  const layout = new Layout(code);
  const visit = (node: t.Node): void => {
    const list = listIn(node);
    if (list) layout.separate(node, list);
    layout.wrap(node);
    // Most statements are one short line, with nothing inside to set apart or to break.
    const { start, end } = node.loc!;
    if (start.line < end.line || end.column > WIDTH || node.type === "Program")
      forEachChild(node, visit);
  };
  visit(file.program);
  let [result, position] = ["", 0];
  for (const { start, end, text } of layout.gaps.sort((a, b) => a.start - b.start)) {
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}
