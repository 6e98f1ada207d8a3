// TypeScript's checker, for the types that the reader gives up on.
import path from "node:path";
import type * as TS from "typescript";
import type { Checker, CheckerFiles, Position } from "../../model/checker/checked.ts";
import { ownAmbientFiles } from "../ambient-files.ts";
import type { TsConfig } from "../tsconfig.ts";
import { Describer } from "./describe.ts";
import { faultOf } from "./faults.ts";
import { createProgram, loadTypeScript, type TypeScript } from "./program.ts";

function nodeAt(ts: TypeScript, parent: TS.Node, position: Position): TS.Node | undefined {
  return ts.forEachChild(parent, (node) => {
    if (node.pos > position.start || node.end < position.end) return undefined;
    const isIt = node.getStart() === position.start && node.end === position.end;
    return isIt && (ts.isTypeNode(node) || ts.isIdentifier(node))
      ? node
      : nodeAt(ts, node, position);
  });
}

/** Each is new, so that the order of a union's members never depends on what was compiled before. */
export function createChecker(
  roots: string[],
  config: TsConfig | undefined,
  files: CheckerFiles,
): Checker | string {
  const loaded = loadTypeScript(path.dirname(roots[0]!));
  if (typeof loaded === "string") return loaded;
  const { ts, folder } = loaded;
  for (const file of [path.join(folder, "package.json"), ...(config?.inputs ?? [])])
    files.onRead(file);
  const program = createProgram(
    ts,
    [...roots, ...(config ? ownAmbientFiles(config) : [])],
    config,
    files,
  );
  const describer = new Describer(ts, program);
  const answers = new Map<TS.Node, ReturnType<Checker["typeAt"]>>();
  return {
    knows: (file) => program.getSourceFile(file) !== undefined,
    typeAt(position) {
      const file = program.getSourceFile(position.path);
      const node = file && nodeAt(ts, file, position);
      if (!node) return describer.refusal("TypeScript reads its file in another way");
      if (!answers.has(node)) {
        const checker = program.getTypeChecker();
        const fault = faultOf(ts, program, node);
        const type = (): TS.Type =>
          ts.isTypeNode(node) ? checker.getTypeFromTypeNode(node) : checker.getTypeAtLocation(node);
        answers.set(node, fault ? describer.refusal(fault) : describer.describe(type()));
      }
      return answers.get(node)!;
    },
  };
}
