// What `derive.macro` is at run time, where it is only reached if Babel did not expand it.

function unexpanded(name: string): (...args: never[]) => never {
  return () => {
    throw new Error(
      `\`${name}\` reached run time unexpanded. derive.macro needs Babel: add "derive.macro/babel" or "macros" (babel-plugin-macros) to the plugins of your Babel config, or use the adapter for your bundler, such as "derive.macro/vite".`,
    );
  };
}

export const derive = unexpanded("derive");
export default derive;
export const cfg = unexpanded("cfg");
export const dbg = unexpanded("dbg");

export const skip = unexpanded("@skip");
export const debug = unexpanded("@debug");
export const clone = unexpanded("@clone");
export const eq = unexpanded("@eq");
export const hash = unexpanded("@hash");
export const ord = unexpanded("@ord");
export const discriminant = unexpanded("@discriminant");
export const serde = unexpanded("@serde");
export const display = unexpanded("@display");
export const builder = unexpanded("@builder");
export const transitions = unexpanded("@transitions");
export const metric = unexpanded("@metric");
export const kind = unexpanded("@kind");
