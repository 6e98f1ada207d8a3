// What a file may declare for other files to see unasked, told from its text, as most need no parsing.

const AUGMENTATION = /\bdeclare\s+(global|module\s+["'])/;
const MODULE_SYNTAX = /^(import\s*[\w{*"']|export[\s{*=])/m;
const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["']/gm;
const DECLARATION =
  /\b(?:interface|type|enum|class|namespace|module)\s+([\p{ID_Continue}$]+|"[^"\n]+"|'[^'\n]+')/gu;

const mayDeclare = (text: string): boolean => AUGMENTATION.test(text) || !MODULE_SYNTAX.test(text);

export const mayBeAmbient = (text: string): boolean =>
  mayDeclare(text) || text.search(REFERENCE) >= 0;

export interface AmbientNames {
  /** It may have more than the file declares, and never has less. */
  types: Set<string>;
  /** The specifiers after `declare module`. */
  modules: Set<string>;
  references: { kind: "path" | "types"; target: string }[];
}

const known = new Map<string, { text: string; names: AmbientNames }>();

export function ambientNames(path: string, text: string): AmbientNames {
  if (known.get(path)?.text === text) return known.get(path)!.names;
  const declared = mayDeclare(text)
    ? Array.from(text.matchAll(DECLARATION), ([, name]) => name!)
    : [];
  const isQuoted = (name: string): boolean => /^["']/.test(name);
  const names = {
    types: new Set(declared.filter((name) => !isQuoted(name))),
    modules: new Set(declared.filter(isQuoted).map((name) => name.slice(1, -1))),
    references: Array.from(text.matchAll(REFERENCE), ([, kind, target]) => ({
      kind: kind as "path" | "types",
      target: target!,
    })),
  };
  known.set(path, { text, names });
  return names;
}
