// Signatures as the lines of an interface or a namespace.
import * as t from "@babel/types";
import type { Signature } from "./signatures.ts";

export const block = (head: string, lines: string[], end = ""): string[] =>
  lines.length > 0 ? [`${head} {`, ...lines.map((line) => `  ${line}`), `}${end}`] : [];

export const interfaceLines = (signatures: Signature[]): string[] =>
  signatures.flatMap(({ key, kind, text, docs }) => [
    ...docs,
    kind === "method"
      ? `${key}${text};`
      : `${kind === "readonly" ? "readonly " : ""}${key}: ${text};`,
  ]);

export function namespaceLines(signatures: Signature[]): string[] {
  const named = signatures.filter(({ name }) => name !== undefined);
  const isPlain = (name: string): boolean => t.isValidIdentifier(name);
  const taken = new Set(named.map(({ name }) => name!));
  // A name such as `default` cannot be declared, but something can be exported under it.
  const locals = new Map<string, string>();
  for (const name of [...taken].filter((each) => !isPlain(each))) {
    let local = `_${name.replace(/[^\w$]/g, "")}`;
    while (taken.has(local)) local = `_${local}`;
    taken.add(local);
    locals.set(name, local);
  }
  const declarations = named.flatMap(({ name, kind, text, docs }) => {
    const local = locals.get(name!) ?? name!;
    const prefix = locals.has(name!) ? "" : "export ";
    return [
      ...docs,
      kind === "method"
        ? `${prefix}function ${local}${text};`
        : `${prefix}${kind === "readonly" ? "const" : "let"} ${local}: ${text};`,
    ];
  });
  const aliases = [...locals].flatMap(([name, local]) =>
    t.isValidIdentifier(name, false)
      ? [`export { ${local} as ${name} };`]
      : [
          '// @ts-ignore: with `"module": "es2020"` this is reported, and works all the same.',
          `export { ${local} as ${JSON.stringify(name)} };`,
        ],
  );
  return [...declarations, ...aliases];
}
