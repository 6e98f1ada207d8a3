// The checker makes `any` of what it cannot find, and computes on. Such an answer must not be used.
import type * as TS from "typescript";
import { packageOf } from "../../model/modules/files.ts";
import type { TypeScript } from "./program.ts";

const isWithin = (inner: TS.Node, outer: TS.Node): boolean =>
  inner.getSourceFile() === outer.getSourceFile() &&
  outer.pos <= inner.pos &&
  inner.end <= outer.end;

/** tsc's own complaint about a type, if it has one. */
function errorIn(ts: TypeScript, program: TS.Program, node: TS.Node): string | undefined {
  if (!ts.isTypeNode(node)) return undefined;
  // From 5.6 on, the third argument keeps it from checking the whole file.
  const check = program.getSemanticDiagnostics as (...args: unknown[]) => readonly TS.Diagnostic[];
  const error = check(node.getSourceFile(), undefined, [node]).find(
    ({ start = -1, category }) =>
      category === ts.DiagnosticCategory.Error && node.getStart() <= start && start < node.end,
  );
  return error && `TypeScript says: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
}

/** Why the checker's answer for a node is not to be trusted, going by all that it names in the project. */
export function faultOf(ts: TypeScript, program: TS.Program, root: TS.Node): string | undefined {
  const checker = program.getTypeChecker();
  const pending = new Set([ts.isTypeNode(root) ? root : root.parent]);
  const check = (name: TS.Node, holder: TS.Node): string | undefined => {
    const written = checker.getSymbolAtLocation(name);
    const symbol =
      written && written.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(written) : written;
    const isLost =
      !symbol ||
      checker.isUnknownSymbol(symbol) ||
      (!symbol.declarations && symbol.flags & ts.SymbolFlags.TypeAlias);
    if (isLost) return `\`${name.getText()}\` cannot be found`;
    for (const declaration of symbol.declarations ?? []) {
      if (ts.isTypeParameterDeclaration(declaration) && !isWithin(declaration, holder))
        return `it depends on the type parameter \`${name.getText()}\``;
      const isComputed =
        ts.isTypeAliasDeclaration(declaration) ||
        ts.isVariableDeclaration(declaration) ||
        ts.isInterfaceDeclaration(declaration);
      if (
        isComputed &&
        !packageOf(declaration.getSourceFile().fileName) &&
        !isWithin(declaration, holder)
      )
        pending.add(declaration);
    }
    return undefined;
  };
  const visit = (node: TS.Node, holder: TS.Node): string | undefined => {
    // A lost name in a member spoils only that member, which is checked when it is read.
    if (ts.isBlock(node) || (ts.isTypeElement(node) && ts.isInterfaceDeclaration(node.parent)))
      return undefined;
    const name = ts.isTypeReferenceNode(node)
      ? !ts.isConstTypeReference(node) && node.typeName
      : ts.isTypeQueryNode(node)
        ? node.exprName
        : (ts.isCallExpression(node) ||
            ts.isPropertyAccessExpression(node) ||
            ts.isSpreadAssignment(node) ||
            ts.isExpressionWithTypeArguments(node)) &&
          ts.isIdentifier(node.expression) &&
          node.expression;
    return (name && check(name, holder)) || ts.forEachChild(node, (child) => visit(child, holder));
  };
  for (const holder of pending) {
    const fault = visit(holder, holder);
    if (fault) return fault;
  }
  return errorIn(ts, program, root);
}
