// Whether a module augmentation can reach a target, and what to tell the user where it cannot.
import * as t from "@babel/types";
import { withRequired } from "../expand/registry.ts";
import type { Expansion } from "../expand/target.ts";
import { BUILT_IN_DERIVES } from "../derives/index.ts";
import { dottedName, typeArgumentsOf } from "../syntax/compat.ts";
import { listNames, type Problem } from "../syntax/diagnostics.ts";
import type { Derive } from "../toolkit/index.ts";
import { exportPath } from "./names.ts";
import type { Signature } from "./signatures.ts";
import { withArguments } from "./type-syntax.ts";

/** The export that takes the members, or `undefined` where there is none that can. */
export function augmentedPath({ target }: Expansion, pathOf = exportPath): string[] | undefined {
  const { node, binding } = target.declaration!;
  const canMerge =
    target.placement === "companion" ||
    t.isClassDeclaration(node) ||
    (t.isTSEnumDeclaration(node) && !isConstEnum(target));
  return canMerge && binding ? pathOf(binding) : undefined;
}

/** By its text, since the expansion takes the `const` away. */
function isConstEnum({ declaration }: Expansion["target"]): boolean {
  const { node, scope } = declaration!;
  return t.isTSEnumDeclaration(node) && /^const\b/.test(scope.module.text(node));
}

/** The derives that a line such as `interface Point extends Derived<Point, "Clone"> {}` names. */
export function declaredByHand({ target }: Expansion): string[] {
  const names: string[] = [];
  for (const statement of target.declaration?.scope.statements ?? []) {
    const node = t.isExportNamedDeclaration(statement) ? statement.declaration : statement;
    if (!t.isTSInterfaceDeclaration(node) || node.id.name !== target.name) continue;
    for (const heritage of node.extends ?? []) {
      const list = typeArgumentsOf(heritage)[1];
      if (!list || dottedName(heritage.expression)?.at(-1) !== "Derived") continue;
      t.traverseFast(list, (each) => void (t.isStringLiteral(each) && names.push(each.value)));
    }
  }
  const required = BUILT_IN_DERIVES.filter(({ name }) => names.includes(name)).flatMap((derive) =>
    prerequisitesOf(derive),
  );
  return [...names, ...required];
}

/** The names of all that a derive brings, directly or not. `named` has those that a string can ask for. */
export function prerequisitesOf(
  derive: Derive,
  named = new Map(BUILT_IN_DERIVES.map((each) => [each.name, each])),
): string[] {
  return withRequired(derive, (name) => named.get(name))
    .slice(0, -1)
    .map(({ name }) => name);
}

export const isBuiltIn = (name: string): boolean =>
  BUILT_IN_DERIVES.some((derive) => derive.name === name);

function classAdvice(expansion: Expansion, missing: Signature[]): string | undefined {
  const { target, input } = expansion;
  const isDeclarable = ({ isStatic, derive }: Signature): boolean => !isStatic && isBuiltIn(derive);
  const rest = new Set(missing.filter((each) => !isDeclarable(each)).map(({ key }) => key));
  if (!missing.some(isDeclarable)) return undefined;
  const derives = new Set([
    ...declaredByHand(expansion),
    ...missing.filter(isDeclarable).map(({ derive }) => derive),
  ]);
  const self = withArguments(
    target.name,
    input.generics.map(({ name }) => name),
  );
  const list = [...derives].map((name) => JSON.stringify(name)).join(" | ");
  const variants = derives.has("Variants")
    ? `, ${input.variants.map(({ name }) => JSON.stringify(name)).join(" | ")}`
    : "";
  const line = `interface ${self} extends Derived<${self}, ${list}${variants}> {}`;
  const caveat =
    rest.size > 0 ? `\n  that leaves ${listNames(rest)}, which only an export can have` : "";
  return `export it, or import the type \`Derived\` from "derive.macro" and add this line:\n    ${line}${caveat}`;
}

/** The warning for a target whose `missing` members get no types. */
export function unreachedWarning(expansion: Expansion, missing: Signature[]): Problem {
  const { target, input } = expansion;
  const { name, placement, declaration, requests } = target;
  const list = `[${expansion.derived.map(({ derive }) => JSON.stringify(derive.name)).join(", ")}]`;
  const warning = (reason: string, help: string): Problem => ({
    severity: "warning",
    span: input.span.source === requests[0]!.span.source ? input.span : requests[0]!.span,
    message: `\`${name}\` ${reason}, so derive-env.d.ts cannot type ${listNames(new Set(missing.map(({ key }) => key)))}`,
    help,
  });
  const companion = `take a companion: \`const ${name}s = derive(${name}, ${list});\``;
  if (t.isClassExpression(declaration!.node))
    return warning("is a class expression", "make it a class declaration, and export it");
  if (declaration!.kind === "object") return warning("is an object", companion);
  if (isConstEnum(target)) return warning("is a `const enum`", companion);
  const otherwise =
    placement === "companion"
      ? `export it, or write \`const ${name} = derive<${name}>()(${list});\``
      : placement === "statics"
        ? `export it, or ${companion}`
        : (classAdvice(expansion, missing) ?? "export it");
  return warning("is not exported", otherwise);
}
