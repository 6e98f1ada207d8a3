import { createRollupPlugin } from "unplugin";
import { Adapter, type Context, NAME, report } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import type { AdapterOptions } from "./options.ts";
import { besideTypeScriptPlugin } from "./rollup-typescript.ts";

/** derive.macro as a Rollup plugin. */
function derive(options?: AdapterOptions): { name: string }[] {
  const adapter = new Adapter(options);
  const plugin = createRollupPlugin(() => ({
    ...adapter.unplugin<Context>((context, outcome) => {
      const output = report(context, outcome);
      return output && { ...output, meta: { [NAME]: true } };
    }),
    rollup: {
      // Outside watch mode, Rollup's cache looks only at a module's own text.
      shouldTransformCachedModule: ({ meta }) => NAME in meta || null,
    },
  }))(undefined) as { name: string };
  return [plugin, besideTypeScriptPlugin(adapter)];
}

export = entryPoint(derive);
