// From an import's specifier to the file that has its types.
import fs from "node:fs";
import path from "node:path";
import type { ImportMode } from "../../model/modules/files.ts";
import type { TsConfig } from "../tsconfig.ts";
import type { Probe } from "./probe.ts";
import { first, hasTypes, isPath, Resolver, sourceOf } from "./resolver.ts";
import { lenientSettings, referencesOf, type Settings, settingsFor } from "./settings.ts";

export interface Request {
  specifier: string;
  importer: string;
  mode: ImportMode | undefined;
  /** The config whose options hold, and then those whose aliases are worth a try. */
  configs: TsConfig[];
  version: string;
}

export function realPath(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch {
    return file;
  }
}

function locate(request: Request, probe: Probe): string | undefined {
  const { specifier, importer, mode, configs, version } = request;
  const folder = path.dirname(importer);
  const attempt = (settings: Settings, wanted: "types" | "scripts" | "any"): string | undefined =>
    new Resolver(settings, probe).resolve(specifier, folder, wanted);
  const exact =
    configs[0] && attempt(settingsFor(configs[0], version, importer, mode, probe), "any");
  const lenient = (configs.length > 0 ? [...new Set(configs)] : [undefined]).flatMap((config) =>
    lenientSettings(config, version, mode),
  );
  const isFinal =
    exact && (hasTypes(exact) || isPath(specifier) || !exact.includes("node_modules"));
  const found = isFinal ? exact : (first(lenient, (each) => attempt(each, "types")) ?? exact);
  // A Flow file has a use for a package's Flow types, and TypeScript has none while there are others.
  const prefersFlow = !hasTypes(importer) && /[\\/]@types[\\/]/.test(found ?? "");
  if (found && hasTypes(found) && !prefersFlow) return found;
  const script =
    found && !hasTypes(found) ? found : first(lenient, (each) => attempt(each, "scripts"));
  return script && probe.isFile(`${script}.flow`) ? `${script}.flow` : (found ?? script);
}

export function resolveImport(request: Request, probe: Probe): string | undefined {
  const found = locate(request, probe);
  const [config] = request.configs;
  if (!found) return undefined;
  const file = config?.options.preserveSymlinks ? found : realPath(found);
  // As in an editor, a referenced project is read from its sources, which its last build may lag behind.
  const isBuilt = config && /\.d\.[cm]?ts$/.test(file);
  return (
    (isBuilt && first(referencesOf(config), (each) => sourceOf(file, each, "types", probe))) || file
  );
}
