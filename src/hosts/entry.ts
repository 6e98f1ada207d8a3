/**
 * What an entry point assigns to `module.exports`, so that `require`, Node's `import` and an
 * `import` that was compiled to `require(...).default` all get the function.
 */
export const entryPoint = <T extends object>(main: T): T & { default: T } =>
  Object.assign(main, { default: main });
