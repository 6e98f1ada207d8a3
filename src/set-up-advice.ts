// What to tell someone whose code was not expanded. It runs wherever their code does.

declare const __webpack_require__: unknown;

interface Globals {
  process?: { env?: Record<string, string | undefined>; execArgv?: string[]; versions?: object };
  navigator?: { product?: string };
  next?: unknown;
}

function routeForThisTool(): string | undefined {
  const { process, navigator, next } = globalThis as Globals;
  const { env = {}, execArgv = [], versions = {} } = process ?? {};
  const stack = new Error().stack ?? "";
  const flags = `${execArgv.join(" ")} ${env.NODE_OPTIONS}`;
  const jest = 'Under Jest, set `transform` to "derive.macro/jest"';
  if (env.JEST_WORKER_ID)
    return env.TS_JEST
      ? `${jest}, with the option \`transformer: "ts-jest"\`.`
      : `${jest}; its option \`transformer\` takes "ts-jest" or "@swc/jest".`;
  if ("__vitest_worker__" in globalThis)
    return 'Under Vitest, add "derive.macro/vite" to the plugins of its config.';
  if ("Bun" in globalThis)
    return 'Under Bun, preload a file that passes "derive.macro/bun" to `plugin`.';
  if (env.NEXT_RUNTIME || next || /[\\/][._]next[\\/]/.test(stack))
    return 'In Next.js, add "derive.macro/loader" to `turbopack.rules`.';
  if (navigator?.product === "ReactNative" || "__METRO_GLOBAL_PREFIX__" in globalThis)
    return 'Under Metro, wrap the config in "derive.macro/metro".';
  if (typeof __webpack_require__ === "function")
    return 'Add "derive.macro/webpack" or "derive.macro/rspack" to the plugins of your bundler.';
  if (/\/\.vite\/|\/vite\/dist\//.test(stack))
    return 'Under Vite, add "derive.macro/vite" to the plugins of its config.';
  if (/(^|[\s=\\/])tsx(\s|[\\/])/.test(flags))
    return "Under tsx, add `--import derive.macro/register` to the command.";
  if ("node" in versions && /[\\/]derive\.macro[\\/]dist[\\/]/.test(stack))
    return "Run Node with `--import derive.macro/register`, or compile with `derive-macro build` in place of `tsc`.";
  return undefined;
}

export function setUpAdvice(): string {
  const route =
    routeForThisTool() ??
    'Add the adapter for your bundler, such as "derive.macro/vite", "derive.macro/rollup" or "derive.macro/esbuild".';
  return `${route} With Babel, add "derive.macro/babel" or "macros" (babel-plugin-macros) to the plugins of your Babel config. \`npx derive-macro init\` makes such edits.`;
}
