const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

/** The source file that an entry of `exports` is built from. */
function sourceOf(target) {
  if (typeof target !== "string") return sourceOf(target.types ?? Object.values(target)[0]);
  return target
    .replace(/^\.\/dist\/(esm\/)?/, "src/")
    .replace(/\.(?:d\.([cm]?)ts|([cm]?)js)$/, ".$1$2ts");
}

/** The names that each entry point of the package at `root` exports. A type's is `type Name`. */
exports.exportsOf = function exportsOf(root) {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const entries = Object.entries(manifest.exports)
    .filter(([entry]) => entry !== "./package.json")
    .map(([entry, target]) => [manifest.name + entry.slice(1), path.join(root, sourceOf(target))]);
  const options = { module: ts.ModuleKind.Node16, noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  // Other packages' declarations add no names, and take seconds to read.
  host.fileExists = (file) => !file.includes("node_modules") && fs.existsSync(file);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
    host,
  );
  const checker = program.getTypeChecker();
  const namesOf = (symbol) => {
    const { flags } =
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return [
      ...(flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration)
        ? [symbol.name]
        : []),
      ...(flags & ts.SymbolFlags.Type ? [`type ${symbol.name}`] : []),
    ];
  };
  const exported = (file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const whole = module.exports.get("export=");
    if (!whole) return checker.getExportsOfModule(module).flatMap(namesOf);
    return checker
      .getTypeOfSymbol(whole)
      .getProperties()
      .map(({ name }) => name);
  };
  return Object.fromEntries(entries.map(([entry, file]) => [entry, exported(file)]));
};
