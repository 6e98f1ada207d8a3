// The project's Babel transformer for Metro, with our plugin added.
import type { PluginItem } from "@babel/core";
import { load } from "../../node/packages.ts";

interface Request {
  plugins?: PluginItem[];
}

/** Set by the worker, since Metro loads this file by its path and gives it no config. */
export const current: { transformer?: string; plugin?: PluginItem } = {};

export function transform(request: Request): unknown {
  const theirs = load(current.transformer!) as { transform(request: Request): unknown };
  return theirs.transform({ ...request, plugins: [...(request.plugins ?? []), current.plugin!] });
}
