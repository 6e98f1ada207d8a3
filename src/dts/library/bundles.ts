// Adds derived members to declaration files that do not mirror the sources. An augmentation could
// reach only what such a file exports, so the members are declared in the file itself.
import path from "node:path";
import * as t from "@babel/types";
import type { Expanded } from "../../expand/source.ts";
import { relativeSpecifier } from "../../model/modules/files.ts";
import type { Binding } from "../../model/modules/scope.ts";
import { exportPath, type Relocation, specifierOf } from "../names.ts";
import { augmentationLines, type Augmentation, type Section, sectionOf } from "../section.ts";
import { withBridges } from "../subclasses.ts";
import type { Built } from "./match.ts";
import { type Declared, MEANINGS, type Sources } from "./sources.ts";

const localName = ({ origins }: Built, origin: Declared): string | undefined =>
  [...origins].find(([, each]) => each === origin)?.[0];

const bindingIn = ({ module }: Built, name: string): Binding | undefined =>
  MEANINGS.map((meaning) => module.scope.own(name, meaning)).find(Boolean);

/** The outermost declaration around a binding, and the names that lead in from it. */
function topOf(binding: Binding): [name: string, ...inner: string[]] | undefined {
  if (!binding.scope.parent) return [binding.name];
  const names = exportPath(binding);
  return names && [names[0]!, ...names.slice(1)];
}

function relocation(here: Built, all: Built[], sources: Sources): Relocation {
  const file = here.module.source.path;
  const distance = ({ module }: Built): number =>
    relativeSpecifier(file, module.source.path)
      .split("/")
      .filter((part) => part === "..").length;
  const others = all
    .filter((each) => each !== here && path.extname(each.module.source.path) === path.extname(file))
    .sort((a, b) => distance(a) - distance(b));
  const originOf = (binding: Binding): [Declared | undefined, ...string[]] => {
    const [name, ...inner] = topOf(binding) ?? [""];
    return [sources.follow(binding.scope.module.source.path, name, false), ...inner];
  };
  const pathOf = (binding: Binding): string[] | undefined => {
    const [origin, ...inner] = originOf(binding);
    const name = origin && localName(here, origin);
    return name ? [name === "default" ? DEFAULT_NAME : name, ...inner] : undefined;
  };
  return {
    pathOf,
    hides: (name) => bindingIn(here, name) !== undefined,
    isBundled: (specifier, importer) => {
      const module = sources.modules.get(importer.source.path);
      return specifier.startsWith(".") || !module || sources.importsOf(module).has(specifier);
    },
    nameOf(binding) {
      const [origin, ...inner] = originOf(binding);
      const imported = others.flatMap((other) => {
        const local = origin && localName(other, origin);
        const names = local ? exportPath(bindingIn(other, local)!) : undefined;
        const from = `import(${JSON.stringify(specifierOf(file, other.module.source.path))})`;
        return names ? [[from, ...names, ...inner]] : [];
      });
      return (pathOf(binding) ?? imported[0])?.join(".");
    },
  };
}

/** For `export default class {}`, which needs a name to be added to. */
const DEFAULT_NAME = "_default";

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A companion that a doc comment asks for is a value, which the bundler took for a type alone. */
function exportAsValues({ module }: Built, names: string[]): Edit[] {
  return module.file.program.body.flatMap((statement) => {
    if (!t.isExportNamedDeclaration(statement) || statement.source) return [];
    const specifiers = statement.specifiers.filter((each) => t.isExportSpecifier(each));
    if (!specifiers.some(({ local }) => names.includes(local.name))) return [];
    const list = specifiers.map((each) => {
      const isType = [statement.exportKind, each.exportKind].includes("type");
      const text = module.source.text.slice(each.local.start!, each.end!);
      return isType && !names.includes(each.local.name) ? `type ${text}` : text;
    });
    return [
      { start: statement.start!, end: statement.end!, text: `export { ${list.join(", ")} };` },
    ];
  });
}

function declare(built: Built, augmentation: Augmentation): { lines: string[]; edits: Edit[] } {
  const name = augmentation.path[0]!;
  const { statement, nodes } = bindingIn(built, name) ?? bindingIn(built, "default")!;
  const prefix = t.isExportNamedDeclaration(statement) ? "export declare " : "declare ";
  const lines = augmentationLines(augmentation).map((line) =>
    /^\w/.test(line) ? prefix + line : line,
  );
  if (!t.isExportDefaultDeclaration(statement)) return { lines, edits: [] };
  // A namespace cannot be the default export, so the declaration is exported by its name instead.
  const head = /^export\s+default\s+((?:abstract\s+)?\w+)/.exec(built.module.text(statement))!;
  const text = `declare ${head[1]}${(nodes[0] as t.Class).id ? "" : ` ${name}`}`;
  const edit = { start: statement.start!, end: statement.start! + head[0].length, text };
  return { lines: [...lines, `export default ${name};`], edits: [edit] };
}

/** For each file, its text with any changes that the members need, and the members' declarations. */
export function bundledMembers(
  all: Built[],
  sources: Sources,
  expansions: Map<string, Expanded>,
): Map<Built, { text: string; lines: string[] }> {
  const sectionsOf = (built: Built): Section[] =>
    [...new Set(Array.from(built.origins.values(), ({ module }) => module.source.path))].flatMap(
      (file, index) => {
        const expanded = expansions.get(file);
        const context = {
          files: sources.files,
          locate: () => "",
          ownSpecifier: "",
          label: "",
          suffix: `derived${index}`,
          registersCompanions: false,
          relocation: relocation(built, all, sources),
        };
        return expanded ? [sectionOf(expanded, context).section] : [];
      },
    );
  const sections = new Map(all.map((built) => [built, sectionsOf(built)]));
  const augmentationsIn = (list: Section[]): Augmentation[] =>
    list.flatMap(({ augmentations }) => augmentations);
  const everywhere = augmentationsIn([...sections.values()].flat());
  return new Map(
    Array.from(sections, ([built, list]) => {
      const own = augmentationsIn(list);
      const byPlace = new Map([...everywhere, ...own].map((each) => [each.place, each]));
      const declared = own.map((each) => declare(built, withBridges(each, byPlace)));
      const companions = own.filter(({ isCompanion }) => isCompanion).map((each) => each.path[0]!);
      const text = [...declared.flatMap(({ edits }) => edits), ...exportAsValues(built, companions)]
        .sort((a, b) => b.start - a.start)
        .reduce(
          (whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end),
          built.module.source.text,
        );
      const copies = list.flatMap(({ preamble }) => preamble);
      // Without an export list, a declaration file exports the copies too.
      const closing = copies.length > 0 ? ["export {};"] : [];
      return [
        built,
        { text, lines: [...copies, ...declared.flatMap(({ lines }) => lines), ...closing] },
      ];
    }),
  );
}
