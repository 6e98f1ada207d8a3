// The Babel plugin that the Jest and Metro adapters add to a project's own.
import type { BabelFile, ConfigAPI, PluginObj, PluginPass } from "@babel/core";
import type { Metadata } from "../expand/index.ts";
import type { Options } from "../expand/options.ts";
import { createPlugin, pluginNames } from "./babel-plugin.ts";

const metadataOf = (file: BabelFile): Metadata | undefined =>
  (file.metadata as { derive?: Metadata }).derive;

/** Expands the files that the project's Babel config does not, and tells what each file read. */
export const expandAndReport =
  (
    name: string,
    options: Options,
    onRead: (file: string, dependencies: string[], missing: string[]) => void,
  ) =>
  ({ version }: ConfigAPI): PluginObj => {
    const plugin = createPlugin(version, options);
    const hasOptions = Object.values(options).some((value) => value !== undefined);
    return {
      ...plugin,
      name,
      pre(this: PluginPass, file) {
        const names = pluginNames(file);
        const hasPlugin = names.includes(plugin.name!);
        if (hasPlugin && hasOptions)
          throw new Error(
            `${name} was given options, but the Babel config has derive.macro/babel, which has its own; give them only there`,
          );
        // The macro has options of its own too, which only babel-plugin-macros can find.
        const isForMacro =
          !hasOptions && names.includes("macros") && /["']derive\.macro["']/.test(file.code);
        if (!hasPlugin && !isForMacro) plugin.pre!.call(this, file);
      },
      post: (file) =>
        onRead(
          file.opts.filename!,
          metadataOf(file)?.dependencies ?? [],
          metadataOf(file)?.missing ?? [],
        ),
    };
  };
