// When Babel's TypeScript transform runs before the macro, the imports that only types use are gone.
import { type Module, parseFile } from "./module.ts";

export class DroppedImports {
  /** The words that may have been imported: all but those of the statements that are no imports. */
  #words: Set<string> | undefined;

  constructor(readonly module: Module) {}

  /** Declares the file's imports again from its text, if `name` may be among them. */
  restore(name: string): boolean {
    const { source, scope, isTypeScript } = this.module;
    if (!isTypeScript || !(this.#words ??= this.#readWords()).has(name)) return false;
    this.#words = new Set();
    for (const statement of parseFile(source, true).program.body) {
      const isDropped =
        statement.type === "ImportDeclaration" ||
        (statement.type === "TSImportEqualsDeclaration" &&
          !scope.own(statement.id.name, "namespace"));
      if (isDropped) scope.declare({ ...statement, importKind: "type" }, statement);
    }
    return true;
  }

  #readWords(): Set<string> {
    const { source, file } = this.module;
    const gaps: string[] = [];
    let at = 0;
    for (const { type, start, end } of file.program.body) {
      if (type === "ImportDeclaration" || start == null || end == null || start < at) continue;
      gaps.push(source.text.slice(at, start));
      at = end;
    }
    const text = [...gaps, source.text.slice(at)].filter((gap) => gap.includes("import")).join();
    return new Set(text.match(/[\p{ID_Continue}$]+/gu));
  }
}
