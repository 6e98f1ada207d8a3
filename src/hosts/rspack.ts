// Rspack takes webpack's plugin as it is.
import derive from "./webpack.ts";

// Node finds the names that `import` may ask for by reading lines like this.
module.exports.babelLoader = derive.babelLoader;

export = derive;
