// unplugin's loader drops the source map of a transform when no earlier loader made one. This
// loader runs next, and hands the map on.

interface LoaderContext {
  callback(error: null, source: string, map: unknown, meta: unknown): void;
}

/** By loader context, which all the loaders of one module share. */
export const sourceMaps = new WeakMap<object, object>();

export default function (this: LoaderContext, source: string, map: unknown, meta: unknown): void {
  this.callback(null, source, sourceMaps.get(this) ?? map, meta);
}
