// The declarations that are seen without an import: `declare module`, `declare global` and scripts.
import * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import type { Loader } from "./loader.ts";
import type { Module } from "./module.ts";
import type { Scope } from "./scope.ts";

/** A file with no import and no export, whose declarations are global. */
export const isScript = ({ file, isDeclaration }: Module): boolean =>
  isDeclaration &&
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
export function moduleBlocksOf({ file, scope }: Module): ModuleBlock[] {
  return file.program.body.flatMap((node) => {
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

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["']/gm;

export class Ambient {
  readonly #referenced = new Map<Module, string[]>();
  #projectFiles: string[] | undefined;

  constructor(readonly loader: Loader) {}

  /** The files that `from` sees unasked and whose text matches. Only those become dependencies. */
  modules(from: Module, pattern: RegExp): Module[] {
    const { loader } = this;
    this.#projectFiles ??= loader.files.declarationFiles?.(loader.pathOf(loader.current)) ?? [];
    const paths = [...this.#referencedBy(from), ...this.#projectFiles];
    const others = paths
      .filter((path) => pattern.test(loader.peek(path) ?? ""))
      .map((path) => loader.open(path))
      .filter((module) => typeof module !== "string");
    return [...new Set([from, ...others])];
  }

  /** The blocks that declare a module which has no types of its own. */
  declarationsOf(specifier: string, from: Module): Scope[] {
    const escaped = specifier.replace(/[^\w]/g, "\\$&");
    return this.modules(from, new RegExp(`\\bmodule\\s+["']${escaped}["']`))
      .filter(isScript)
      .flatMap(moduleBlocksOf)
      .flatMap((block) => (block.specifier === specifier ? [block.scope] : []));
  }

  /** The scopes that may declare a global. */
  globalScopes(name: string, from: Module): Scope[] {
    const pattern = new RegExp(
      `\\b(interface|type|enum|class|namespace|module)\\s+${name.replaceAll("$", "\\$")}(?![\\w$])`,
    );
    return this.modules(from, pattern).flatMap((module) =>
      isScript(module)
        ? [module.scope]
        : moduleBlocksOf(module).flatMap(({ specifier, scope }) =>
            specifier === "" ? [scope] : [],
          ),
    );
  }

  /** The files that a module's `/// <reference>` lines name, and theirs in turn. */
  #referencedBy(module: Module): string[] {
    return remember(this.#referenced, module, () => {
      const { loader } = this;
      const paths = new Set([module.source.path]);
      for (const path of paths) {
        const text = path === module.source.path ? module.source.text : (loader.peek(path) ?? "");
        for (const [, kind, target] of text.matchAll(REFERENCE)) {
          const specifier = kind === "path" && !target!.startsWith(".") ? `./${target}` : target!;
          const found = loader.files.resolve(specifier, path).path;
          if (found) paths.add(found);
        }
      }
      return [...paths].slice(1);
    });
  }
}
