import { BUILT_IN_DERIVES } from "../derives/index.ts";
import type { Module } from "../model/modules/module.ts";
import { type Entry, isDeriveFile, surveyOf } from "../model/requests/survey.ts";
import type { ImportOrigin } from "../model/modules/scope.ts";
import { didYouMean, type Place, type Problems } from "../syntax/diagnostics.ts";
import { lazy, remember } from "../syntax/lazy.ts";
import type { AttributeDefinition, Derive } from "../toolkit/index.ts";
import { describeFault } from "./diagnostics/fault.ts";
import { type Host, isDerive, type Options } from "./options.ts";

export interface Setting {
  options: Options;
  host: Host;
  /** The folder that the `derives` option and the paths in messages are relative to. */
  cwd: string;
  envName: string | undefined;
}

/** A derive, with the entry that asked for it or for what needs it. */
export interface Asked {
  derive: Derive;
  entry: Entry;
}

/** The derives that users can ask for by name. */
export function namedDerives(
  { options, host, cwd }: Omit<Setting, "envName">,
  files = new Set<string>(),
): Map<string, Derive> {
  const named = new Map(BUILT_IN_DERIVES.map((derive) => [derive.name, derive]));
  const load = (specifier: string): object => {
    try {
      return host.loadModule(specifier, `${cwd}/_`, files);
    } catch (error) {
      const { message, note } = describeFault(error, { cwd, host });
      throw new Error(
        `\`${specifier}\`, in the \`derives\` option, cannot be loaded: ${message}${note ? ` (${note})` : ""}`,
        { cause: error },
      );
    }
  };
  for (const item of options.derives ?? []) {
    const exported = typeof item === "string" ? load(item) : item;
    const derives = isDerive(exported) ? [exported] : Object.values(exported).filter(isDerive);
    if (derives.length === 0)
      throw new Error(`\`${item as string}\`, in the \`derives\` option, exports no derive`);
    for (const derive of derives) {
      const earlier = named.get(derive.name) ?? derive;
      if (earlier !== derive && derive.yields) continue;
      if (earlier !== derive && !earlier.yields)
        throw new Error(
          `the \`derives\` option adds a second derive named \`${derive.name}\`; import that one where it is used instead`,
        );
      named.set(derive.name, derive);
    }
  }
  return named;
}

/** A derive after all that it requires, directly or not, less those in `seen`. It adds them there. */
export function withRequired(
  derive: Derive | undefined,
  lookUp: (name: string, by: Derive) => Derive | undefined,
  seen = new Set<Derive>(),
): Derive[] {
  if (!derive || seen.has(derive)) return [];
  seen.add(derive);
  const required = (derive.requires ?? []).flatMap((each) =>
    withRequired(typeof each === "string" ? lookUp(each, derive) : each, lookUp, seen),
  );
  return [...required, derive];
}

/** Finds the derives that a file's lists name. */
export class Registry {
  readonly named: () => Map<string, Derive>;
  readonly #modules = new Map<string, Record<string, unknown> | Error>();
  readonly #attributeNames = new Map<Module, string[]>();

  constructor(
    readonly setting: Setting,
    readonly current: Module,
    readonly problems: Problems,
    readonly files: Set<string>,
  ) {
    this.named = lazy(() => namedDerives(setting, files));
  }

  isEnabled({ conditions }: Entry): boolean {
    const { options, envName } = this.setting;
    return conditions.every((name) => name === envName || options.features?.includes(name));
  }

  /** The value of an import, read at compile time. */
  load({ source, name }: ImportOrigin, place: Place): { value: unknown } | undefined {
    const { host } = this.setting;
    const module = remember(this.#modules, source, () => {
      try {
        return host.loadModule(source, this.current.source.path, this.files);
      } catch (error) {
        return new Error("", { cause: error });
      }
    });
    if (!(module instanceof Error)) {
      const isWhole = name === "*" || (name === "default" && !("default" in module));
      if (isWhole || name in module)
        return { value: isWhole ? (module.default ?? module) : module[name] };
      this.problems.error(
        place,
        `\`${source}\` does not export \`${name}\`${didYouMean(name, Object.keys(module))}`,
      );
      return undefined;
    }
    const { message, note } = describeFault(module.cause, this.setting);
    this.problems.error(place, `\`${source}\` cannot be loaded: ${message}`, {
      note: /^cannot (find|parse)/i.test(message) ? undefined : note,
    });
    return undefined;
  }

  /** The derive that an entry of the current file names; `undefined` after an error. */
  find(entry: Entry): Derive | undefined {
    const { name, binding } = entry;
    // In a doc comment a bare name is a built-in one first, as `import Debug from "debug"` is common.
    const known = this.named().get(name);
    if (known && !this.#importOf(entry, this.current)) return known;
    if (!binding) {
      const hint = didYouMean(name, this.named().keys());
      this.problems.error(entry, `there is no derive \`${name}\`${hint}`, {
        help: hint
          ? undefined
          : "`derive-macro list` shows the built-in ones; a custom one is imported, and named without quotes",
      });
      return undefined;
    }
    const loaded = this.load(binding.import!, entry);
    if (loaded && isDerive(loaded.value)) return loaded.value;
    if (loaded)
      this.problems.error(entry, `\`${name}\` is not a derive`, {
        help: known
          ? `for the built-in one, write \`"${name}"\``
          : "make it with `defineDerive`, from `derive.macro/toolkit`",
      });
    return undefined;
  }

  /** The derives that a list comes to, each after those that it requires. */
  resolve(entries: readonly Entry[], find: (entry: Entry) => Derive | undefined): Asked[] {
    const seen = new Set<Derive>();
    return entries.flatMap((entry) => {
      const lookUp = (name: string, by: Derive): Derive | undefined => {
        const found = this.named().get(name);
        if (!found)
          this.problems.error(
            entry,
            `\`${by.name}\` requires \`${name}\`, and there is no such derive${didYouMean(name, this.named().keys())}`,
          );
        return found;
      };
      return withRequired(find(entry), lookUp, seen).map((derive) => ({ derive, entry }));
    });
  }

  /** An import of any file. If it fails, that file reports it when it is compiled. */
  #peek({ source, name }: ImportOrigin, module: Module): unknown {
    try {
      const exports = this.setting.host.loadModule(source, module.source.path, this.files);
      return name === "*" || name === "default" ? (exports.default ?? exports) : exports[name];
    } catch {
      return undefined;
    }
  }

  #importOf({ name, binding, inDocs }: Entry, module: Module): ImportOrigin | undefined {
    const known = inDocs ? this.named().get(name) : undefined;
    const origin = binding?.import;
    const isOwn = known?.yields && origin && isDerive(this.#peek(origin, module));
    return known && !isOwn ? undefined : origin;
  }

  #peekAll(entries: Entry[], module: Module): Derive[] {
    const peek = (entry: Entry): Derive | undefined => {
      const origin = this.#importOf(entry, module);
      return [origin && this.#peek(origin, module), this.named().get(entry.name)].find(isDerive);
    };
    return this.resolve(entries, peek).map(({ derive }) => derive);
  }

  /** For any file. Another file's custom derives are run only to learn their options, and quietly. */
  derivesIn(entries: Entry[], module: Module): Derive[] {
    const enabled = entries.filter((entry) => this.isEnabled(entry));
    return this.#peekAll(enabled, module);
  }

  /**
   * The attribute that an imported decorator is, or `undefined` for a real decorator. Only a module
   * that derives come from, or that has the name of one of their attributes, is run to find out.
   */
  attributeOf(origin: ImportOrigin, local: string, module: Module): string | undefined {
    const entries = surveyOf(module).requests.flatMap((request) => request.entries);
    const written = origin.name === "default" ? local : origin.name;
    const isLikely =
      isDeriveFile(origin.source) ||
      entries.some((entry) => this.#importOf(entry, module)?.source === origin.source);
    const customNames = remember(this.#attributeNames, module, () =>
      this.#peekAll(entries, module)
        .filter((derive) => !BUILT_IN_DERIVES.includes(derive))
        .flatMap(({ attributes = [] }) => attributes.map(({ name }) => name)),
    );
    if (!isLikely && !customNames.includes(written)) return undefined;
    const value = this.#peek(origin, module) as Partial<AttributeDefinition> | undefined;
    if (value === undefined) return isLikely ? written : undefined;
    return value?.places && value.name;
  }
}
