import path from "node:path";

/** The command of each TypeScript, by its major version. */
export const COMPILERS = Object.fromEntries(
  [5, 6, 7].map((major) => [
    major,
    `node ${JSON.stringify(path.resolve(`node_modules/typescript-${major}/bin/tsc`))}`,
  ]),
);

/** `skipLibCheck` stays off, so that derive-env.d.ts and the package's declarations are checked too. */
export const STRICT = {
  strict: true,
  target: "es2022",
  types: [],
  isolatedModules: true,
  declaration: true,
};

export const SETUPS = {
  bundler: { type: "module", options: { module: "esnext", moduleResolution: "bundler" } },
  "nodenext, ES modules": { type: "module", options: { module: "nodenext" } },
  "nodenext, CommonJS": { type: "commonjs", options: { module: "nodenext" } },
};
