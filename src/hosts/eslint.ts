// An ESLint plugin that shows the compiler's errors and warnings in the editor.
import type { Rule } from "eslint";
import { mayDerive } from "../syntax/detect.ts";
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
          const { findingsIn } =
            require("./eslint/findings") as typeof import("./eslint/findings.ts");
          for (const finding of findingsIn(context)[kind]()) context.report(finding);
        },
      };
    },
  };
}

export const meta: Plugin["meta"] = { name: "derive.macro" };

export const rules: Plugin["rules"] = {
  errors: rule("errors", "Report the compile errors of derives"),
  warnings: rule("warnings", "Report the compile warnings of derives"),
  "stale-types": rule("staleTypes", "Report a file whose part of derive-env.d.ts is out of date"),
};

export const configs: Plugin["configs"] = {
  recommended: {
    name: "derive.macro/recommended",
    // What importing this file gives, since ESLint refuses two objects under one name.
    plugins: { derive: module.exports as object },
    rules: { "derive/errors": "error", "derive/warnings": "warn", "derive/stale-types": "warn" },
  },
};

export default module.exports as Plugin;
