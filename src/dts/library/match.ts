// Which source each built declaration came from. A bundler moves declarations and renames some.
import path from "node:path";
import * as t from "@babel/types";
import { exportsOf } from "../../model/modules/exports.ts";
import type { Module } from "../../model/modules/module.ts";
import { SetupError } from "../../project/errors.ts";
import { enumMembersOf } from "../../syntax/compat.ts";
import { keyName, nameOf } from "../../syntax/nodes.ts";
import { type Declared, declaredIn, type Sources } from "./sources.ts";

/** A declaration file, and the source of each name in it that has one. */
export interface Built {
  module: Module;
  origins: Map<string, Declared>;
}

/** The names of a declaration's members, and the literals of an alias. */
function wordsOf(node: t.Node): string[] {
  if (t.isTSEnumDeclaration(node)) return enumMembersOf(node).map(({ id }) => nameOf(id));
  if (t.isClass(node)) {
    return node.body.body.flatMap((member) => {
      if (!("key" in member) || t.isPrivateName(member.key)) return [];
      if (!("kind" in member) || member.kind !== "constructor") return keyName(member) ?? [];
      return member.params.flatMap((each) =>
        t.isTSParameterProperty(each) ? Object.keys(t.getBindingIdentifiers(each.parameter)) : [],
      );
    });
  }
  const words: string[] = [];
  if (t.isTSInterfaceDeclaration(node) || t.isTSTypeAliasDeclaration(node)) {
    t.traverseFast(node, (each) => {
      if (t.isTSPropertySignature(each)) words.push(keyName(each) ?? "");
      else if (t.isTSLiteralType(each) && t.isStringLiteral(each.literal))
        words.push(each.literal.value);
    });
  }
  return words;
}

const nodesOf = ({ bindings }: Declared): t.Node[] => bindings.flatMap(({ nodes }) => nodes);
const allWords = (declared: Declared): string[] =>
  [...new Set(nodesOf(declared).flatMap(wordsOf))].sort();
const typeKindOf = (declared: Declared): string | undefined =>
  declared.module.scope.own(declared.name, "type")?.nodes[0]!.type;

/** `stripInternal` may have left members out, but none can have been added. */
function mayComeFrom(built: Declared, source: Declared): boolean {
  if (typeKindOf(built) !== undefined && typeKindOf(built) !== typeKindOf(source)) return false;
  const known = new Set(allWords(source));
  const texts = nodesOf(source).map((node) => source.module.text(node));
  return allWords(built).every(
    (word) => known.has(word) || texts.some((text) => text.includes(word)),
  );
}

const stemOf = (file: string): string[] =>
  file
    .replace(/(\.d)?\.[cm]?[jt]sx?$/, "")
    .split(path.sep)
    .reverse();

/** The source whose path ends most like a declaration file's. Of several, the one nearest the top. */
function namesakeOf(file: string, sources: Sources): string | undefined {
  const own = stemOf(file);
  const [best] = [...sources.modules.keys()]
    .map((each) => ({ each, parts: stemOf(each) }))
    .map(({ each, parts }) => ({
      each,
      depth: parts.length,
      shared: parts.findIndex((part, at) => part !== own[at]),
    }))
    .filter(({ shared }) => shared !== 0)
    .sort((a, b) => b.shared - a.shared || a.depth - b.depth);
  return best?.each;
}

function originOf(
  built: Declared,
  namesake: string | undefined,
  sources: Sources,
): Declared | undefined {
  const { module, name } = built;
  const names = [
    name,
    name.replace(/(\$\d+|_\d+)$/, ""),
    ...(/^_default/.test(name) ? ["default"] : []),
  ];
  const fits = (source: Declared | undefined): source is Declared =>
    source !== undefined && mayComeFrom(built, source);
  const exported = [...exportsOf(module.scope).named]
    .flatMap(([key, local]) =>
      local === name && namesake ? [sources.follow(namesake, key, true)] : [],
    )
    .filter(fits)
    .find((each) => names.includes(each.name) || each.name === "default");
  if (exported) return exported;
  const candidates = [...new Set(names)].flatMap((each) => sources.named(each)).filter(fits);
  const isBundle = declaredIn(module).some(
    (each) => !sources.named(each.name).some((source) => source.module.source.path === namesake),
  );
  const own = candidates.filter((each) => each.module.source.path === namesake && !isBundle);
  const same = candidates.filter((each) => allWords(each).join() === allWords(built).join());
  const [only, other] = [own, same, candidates].find((list) => list.length > 0) ?? [];
  if (!other) return only;
  if (!candidates.some((each) => sources.saysMore(each))) return undefined;
  const [first, second] = [only!, other].map((each) => path.relative(".", each.module.source.path));
  throw new SetupError(
    `\`${name}\` in ${path.relative(".", module.source.path)} may be that of ${first} or that of ${second}; give them different names`,
  );
}

export function matchDeclarations(module: Module, sources: Sources): Built {
  const namesake = namesakeOf(module.source.path, sources);
  const origins = new Map<string, Declared>();
  for (const built of declaredIn(module)) {
    const origin = originOf(built, namesake, sources);
    if (origin) origins.set(built.name, origin);
  }
  return { module, origins };
}
