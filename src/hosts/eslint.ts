// An ESLint plugin that shows the compiler's errors and warnings in the editor.
import type { Rule } from "eslint";
import { mayDerive } from "../syntax/detect.ts";
import { entryPoint } from "./entry.ts";
import type { Findings } from "./eslint/findings.ts";

interface Plugin {
  meta: { name: string };
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must fit each ESLint's types, and import none
  rules: Record<"errors" | "warnings" | "stale-types", any>;
  configs: {
    recommended: {
      name: string;
      plugins: Record<string, object>;
      rules: Record<string, "error" | "warn">;
    };
  };
}

function rule(kind: keyof Findings, description: string): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, hasSuggestions: true, schema: [] },
    create(context) {
      if (!mayDerive(context.sourceCode.text)) return {};
      return {
        Program() {
          // eslint-disable-next-line @typescript-eslint/no-require-imports -- most files need none of the compiler
          const compiler = require("./eslint/findings") as typeof import("./eslint/findings.ts");
          for (const finding of compiler.findingsIn(context)[kind]()) context.report(finding);
        },
      };
    },
  };
}

const plugin: Plugin = {
  meta: { name: "derive.macro" },
  rules: {
    errors: rule("errors", "Report the compile errors of derives"),
    warnings: rule("warnings", "Report the compile warnings of derives"),
    "stale-types": rule("staleTypes", "Report a file whose part of derive-env.d.ts is out of date"),
  },
  configs: {
    recommended: {
      name: "derive.macro/recommended",
      plugins: {},
      rules: { "derive/errors": "error", "derive/warnings": "warn", "derive/stale-types": "warn" },
    },
  },
};
plugin.configs.recommended.plugins.derive = plugin;

// Node finds the names that `import` may ask for by reading lines like these.
module.exports.meta = plugin.meta;
module.exports.rules = plugin.rules;
module.exports.configs = plugin.configs;

export = entryPoint(plugin);
