// unplugin's loader drops the source map of a transform when no earlier loader made one. This
// loader runs next, and hands the map on.

interface LoaderContext {
  deriveSourceMap?: object;
  callback(error: null, source: string, map: unknown, meta: unknown): void;
}

export = function (this: LoaderContext, source: string, map: unknown, meta: unknown): void {
  this.callback(null, source, this.deriveSourceMap ?? map, meta);
};
