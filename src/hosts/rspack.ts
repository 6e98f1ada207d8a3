// Rspack takes webpack's plugin as it is.
import derive from "./webpack.ts";

export = derive;
