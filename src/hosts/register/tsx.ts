// Beside tsx, only the files that derive are compiled here, and the rest is left to it.
import module from "node:module";
import { fileURLToPath } from "node:url";
import { load, resolveFrom } from "../../node/packages.ts";

export interface Tsx {
  /** It used `module.registerHooks`. */
  hasSyncHooks: boolean;
  /** The `tsx` command started this process, and may be watching what it loads. */
  isParent: boolean;
}

const PRELOAD = /^(tsx(\/esm|\/cjs)?|.*[\\/]tsx[\\/]dist[\\/](loader|esm[\\/]index)\.mjs)$/;

/** The last hook to be added runs first, so tsx is loaded now, even if it is listed later. */
export function loadTsx(): Tsx | undefined {
  const words = [...(process.env.NODE_OPTIONS?.split(/\s+/) ?? []), ...process.execArgv];
  const files = words
    .map((word) => word.replace(/^--[\w-]+=/, "").replace(/^"(.*)"$/, "$1"))
    .filter((word) => PRELOAD.test(word))
    .flatMap(
      (name) =>
        resolveFrom(process.cwd(), name.startsWith("file:") ? fileURLToPath(name) : name) ?? [],
    );
  if (files.length === 0) return undefined;
  for (const file of files) load(file);
  const [major, minor] = process.versions.node.split(".").map(Number) as [number, number];
  return {
    hasSyncHooks: "registerHooks" in module && (major > 24 || minor >= (major === 24 ? 11 : 22)),
    isParent: words.some((word) => /tsx[\\/]dist[\\/]preflight\./.test(word)),
  };
}
