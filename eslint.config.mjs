import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src/, and the others that it may import. */
const LAYERS = {
  runtime: [],
  syntax: [],
  model: ["syntax"],
  toolkit: ["runtime", "syntax", "model"],
  derives: ["toolkit"],
  expand: ["syntax", "model", "toolkit", "derives"],
  node: ["syntax", "model", "toolkit", "expand"],
  testing: ["runtime", "syntax", "expand", "node"],
  "api-types": ["runtime"],
  project: ["syntax", "toolkit", "expand", "node"],
  dts: ["syntax", "model", "toolkit", "derives", "expand", "node", "project"],
  hosts: ["syntax", "model", "expand", "node", "project", "dts"],
  wire: ["syntax", "toolkit", "derives", "expand", "project"],
  cli: ["syntax", "model", "toolkit", "expand", "node", "project", "dts", "hosts", "wire"],
};
const BROWSER_LAYERS = ["syntax", "model", "toolkit", "expand", "api-types"];

function layerRules(layer, allowed) {
  const others = Object.keys(LAYERS).filter((name) => name !== layer && !allowed.includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join("|")})/`,
      message: `src/${layer} may not import that folder.`,
    },
  ];
  if (layer === "derives") {
    patterns.push({
      regex: "/toolkit/(?!index\\.ts$)",
      message: "Built-in derives use only the public toolkit.",
    });
  }
  if (layer === "runtime" || layer === "derives")
    patterns.push({ regex: "^[^.]", message: `src/${layer} has no dependencies.` });
  else if (BROWSER_LAYERS.includes(layer))
    patterns.push({ regex: "^node:", message: "The expansion also runs in browsers." });
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default tseslint.config(
  {
    ignores: [
      "**/dist/",
      "**/coverage/",
      "__fixtures__/",
      "__tests__/released/output/",
      // It has Flow types.
      "__tests__/programs/javascript.js",
      "integration/types/cases/",
      "integration/clients/app/",
      "**/derive-env.d.ts",
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { varsIgnorePattern: "^_", argsIgnorePattern: "^_" },
      ],
    },
  },
  { files: ["**/*.{js,cjs}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  {
    // These are written as users write, bad habits included.
    files: ["__tests__/**/programs/**"],
    languageOptions: { globals: { build: "readonly" } },
    rules: Object.fromEntries(
      [
        "no-case-declarations",
        "no-shadow-restricted-names",
        "no-var",
        "no-useless-assignment",
        "prefer-const",
        "no-unused-private-class-members",
        ...[
          "no-unused-vars",
          "no-explicit-any",
          "no-namespace",
          "no-this-alias",
          "no-empty-object-type",
          "no-unsafe-declaration-merging",
          "no-duplicate-enum-values",
        ].map((name) => `@typescript-eslint/${name}`),
      ].map((name) => [name, "off"]),
    ),
  },
  // Derived members use them, which the linter cannot see.
  { files: ["examples/**"], rules: { "no-unused-private-class-members": "off" } },
  Object.entries(LAYERS).map(([layer, allowed]) => layerRules(layer, allowed)),
);
