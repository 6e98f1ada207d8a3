// From a built package's declarations to the sources that its manifest ships.
import { remember } from "../../syntax/lazy.ts";
import { targetsOf } from "../requests/targets.ts";
import { joinPath, relativeSpecifier } from "./files.ts";
import type { Loader } from "./loader.ts";
import { type Counterpart, MANIFEST_COMMENT } from "./manifest.ts";
import type { Binding, Meaning, Module, Scope } from "./scope.ts";

interface Table {
  manifest: string;
  names: Map<string, Counterpart>;
}

export class Published {
  readonly #tables = new Map<Module, Table | undefined>();

  constructor(readonly loader: Loader) {}

  #tableOf(module: Module): Table | undefined {
    return remember(this.#tables, module, () => {
      const { path, text } = module.source;
      const at = module.isDeclaration ? text.lastIndexOf(`\n${MANIFEST_COMMENT}`) : -1;
      if (at < 0) return undefined;
      const manifest = joinPath(path, /=(.*)/.exec(text.slice(at))![1]!);
      const name = relativeSpecifier(manifest, path).replace(/^\.\//, "");
      const names = this.loader.manifest(manifest)?.declarations[name];
      return { manifest, names: new Map(Object.entries(names ?? {})) };
    });
  }

  #find(scope: Scope, name: string, meaning: Meaning, isToBeRead: boolean): Binding | undefined {
    const table = scope.parent ? undefined : this.#tableOf(scope.module);
    const counterpart = table?.names.get(name);
    if (!counterpart || (isToBeRead && !counterpart.replaces)) return undefined;
    const source = this.loader.open(`${table!.manifest}/${counterpart.source}`);
    if (typeof source === "string") return undefined;
    // This declares the companions that doc comments ask for.
    targetsOf(source);
    return source.scope.own(counterpart.name, meaning);
  }

  /** The declaration to read in place of one that a scope has. */
  replacement(scope: Scope, name: string, meaning: Meaning): Binding | undefined {
    return this.#find(scope, name, meaning, true);
  }

  /** The source of a declared value, whether or not it is read in its place. */
  sourceOf({ scope, name }: Binding): Binding | undefined {
    return this.#find(scope, name, "value", false);
  }

  /** The names that declaration files give to a shipped one, which a bundler may have changed. */
  namesOf({ name, scope }: Binding): string[] {
    return [...this.#tables.values()].flatMap((table) =>
      [...(table?.names ?? [])]
        .filter(([, each]) => each.name === name)
        .filter(([, each]) => `${table!.manifest}/${each.source}` === scope.module.source.path)
        .map(([declared]) => declared),
    );
  }
}
