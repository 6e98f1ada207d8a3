/**
 * What an entry point assigns to `module.exports`, so that `require`, Node's `import` and an
 * `import` that was compiled to `require(...).default` all get the function.
 */
export const entryPoint = <T extends object, Named = unknown>(
  main: T,
  named?: Named,
): T & Named & { default: T & Named } => Object.assign(main, named, { default: main }) as never;
