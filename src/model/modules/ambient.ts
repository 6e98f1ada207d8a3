// The declarations that are seen without an import: `declare module`, `declare global` and scripts.
import * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import type { Loader } from "./loader.ts";
import type { Module } from "./module.ts";
import type { Scope } from "./scope.ts";
import { ambientNames, type AmbientNames } from "./ambient-names.ts";
import { joinPath } from "./files.ts";

/** A file with no import and no export, whose declarations are global. */
export const isScript = ({ file, isTypeScript }: Module): boolean =>
  isTypeScript &&
  !file.program.body.some(
    (each) =>
      t.isImportOrExportDeclaration(each) ||
      t.isTSExportAssignment(each) ||
      t.isTSImportEqualsDeclaration(each),
  );

export interface ModuleBlock {
  specifier: string;
  scope: Scope;
}

/** The `declare module "name"` blocks of a file. That of `declare global` has the specifier "". */
export const moduleBlocksOf = ({ scope }: Module): ModuleBlock[] => blocksIn(scope);

function blocksIn(scope: Scope): ModuleBlock[] {
  return scope.statements!.flatMap((node) => {
    if (node.type !== "TSModuleDeclaration" || node.body?.type !== "TSModuleBlock") return [];
    const specifier =
      node.id.type === "StringLiteral" ? node.id.value : node.kind === "global" ? "" : undefined;
    return specifier === undefined ? [] : [{ specifier, scope: scope.child(node.body) }];
  });
}

/** Projects add to these, so what they declare is never the whole type. */
export const isPlatformType = (name: string): boolean =>
  /^((HTML|SVG)\w*|\w*(Element|Event|EventMap)|Window|Document|Navigator|Node|NodeJS|JSX|ImportMeta|Console|Request|Response|Headers|File|Blob|FormData|JSON|Math|Intl)$/.test(
    name,
  );

export class Ambient {
  readonly #visible = new Map<Module, Map<string, AmbientNames>>();

  constructor(readonly loader: Loader) {}

  /** The files that `from` sees unasked and whose names pass a test. Only those become dependencies. */
  #modules(from: Module, test: (names: AmbientNames) => boolean): Module[] {
    const files = [...this.#visibleFrom(this.loader.current), ...this.#visibleFrom(from)];
    const modules = files
      .filter(([, names]) => test(names))
      .map(([path]) => (path === from.source.path ? from : this.loader.open(path)));
    return [...new Set(modules.filter((module) => typeof module !== "string"))];
  }

  /** The blocks that declare a module by its name. */
  declarationsOf(specifier: string, from: Module): Scope[] {
    return this.#modules(from, ({ modules }) => modules.has(specifier))
      .filter((module) => this.isGlobal(module))
      .flatMap(moduleBlocksOf)
      .flatMap((block) => (block.specifier === specifier ? [block.scope] : []));
  }

  /** The blocks of the wildcard, such as `*.svg`, that fits a specifier and has the longest start. */
  patternFor(specifier: string, from: Module): Scope[] {
    const [best] = [...this.#visibleFrom(this.loader.current).values()]
      .flatMap(({ modules }) => [...modules])
      .filter((pattern) => {
        const [start, end] = pattern.split("*");
        return end !== undefined && specifier.startsWith(start!) && specifier.endsWith(end);
      })
      .sort((a, b) => b.indexOf("*") - a.indexOf("*"));
    return best ? this.declarationsOf(best, from) : [];
  }

  /** The `declare module` blocks, in any file, that have a type or a namespace of this name. */
  additionsOf(name: string): ModuleBlock[] {
    const mayAdd = ({ types, modules }: AmbientNames): boolean =>
      modules.size > 0 && types.has(name);
    return this.#modules(this.loader.current, mayAdd)
      .filter((module) => !this.isGlobal(module))
      .flatMap(moduleBlocksOf)
      .filter(
        ({ specifier, scope }) =>
          specifier && (scope.own(name, "type") ?? scope.own(name, "namespace")),
      );
  }

  /** The scopes that may declare a global. */
  globalScopes(name: string, from: Module): Scope[] {
    const globalBlocks = (scope: Scope): Scope[] =>
      blocksIn(scope).flatMap((block) =>
        block.specifier === "" ? [block.scope] : globalBlocks(block.scope),
      );
    return this.#modules(from, ({ types }) => types.has(name)).flatMap((module) => [
      ...(this.isGlobal(module) ? [module.scope] : []),
      ...globalBlocks(module.scope),
    ]);
  }

  /** The file being compiled is a module whatever it looks like, as derived code adds imports to it. */
  isGlobal(module: Module): boolean {
    return module !== this.loader.current && isScript(module);
  }

  /** A module, the files that its `/// <reference>` lines lead to and, for the current one, its project's. */
  #visibleFrom(module: Module): Map<string, AmbientNames> {
    return remember(this.#visible, module, () => {
      const { loader } = this;
      const [root, own] = [loader.pathOf(loader.current), loader.pathOf(module)];
      const shared = module === loader.current ? loader.files.ambientFiles?.(root) : undefined;
      const paths = new Set([own, ...(shared ?? [])]);
      const visible = new Map<string, AmbientNames>();
      for (const path of paths) {
        const names = ambientNames(
          path,
          path === own ? module.source.text : (loader.peek(path) ?? ""),
        );
        visible.set(path, names);
        for (const { kind, target } of names.references) {
          const found =
            kind === "path" && /\.[cm]?ts$/.test(target) && !target.startsWith("/")
              ? joinPath(path, target)
              : loader.files.resolve(
                  kind === "path" ? target.replace(/^(?![./])/, "./") : target,
                  path,
                  {
                    root,
                    mode: kind === "types" ? kind : undefined,
                  },
                ).path;
          if (found) paths.add(found);
        }
      }
      return visible;
    });
  }
}
