import { Draft, type Language } from "./model";

const files = import.meta.glob<string>("../samples/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** A file such as `2-tagged-union.ts` is the second sample, named "tagged union". */
export const samples = Object.entries(files).map(([path, source]) => {
  const [, name, language] = /\d+-(.+)\.(\w+)$/.exec(path)!;
  return { name: name.replaceAll("-", " "), draft: new Draft(source, language as Language) };
});
