// Writes down what a library's users need of its sources.
import path from "node:path";
import * as t from "@babel/types";
import { createReader } from "../../expand/reader.ts";
import type { Setting } from "../../expand/registry.ts";
import {
  type Manifest,
  MANIFEST_VERSION,
  type ShippedSource,
} from "../../model/modules/manifest.ts";
import type { Module } from "../../model/modules/module.ts";
import { surveyOf } from "../../model/requests/survey.ts";
import { targetsOf } from "../../model/requests/targets.ts";
import type { Built } from "./match.ts";
import { commonFolder } from "./outputs.ts";
import type { Sources } from "./sources.ts";
import type { DeriveFacts } from "../../model/input/derive-facts.ts";

/** A body that no type is inferred from, and that makes no class for a mixin to return. */
const isDispensable = (node: t.Node, module: Module, sources: Sources): boolean =>
  t.isFunction(node) &&
  Boolean(node.returnType) &&
  !t.isArrowFunctionExpression(node) &&
  !sources.makesClass(module, node.body);

/** The text without its plain comments and the bodies that nothing reads. */
function outlineOf(module: Module, sources: Sources): ShippedSource["text"] {
  const { file, source, isTypeScript } = module;
  const bodies = file.program.body
    .map((statement) => (statement as t.ExportNamedDeclaration).declaration ?? statement)
    .flatMap((node): t.Node[] => (t.isClass(node) ? node.body.body : [node]))
    .filter((node) => isTypeScript && isDispensable(node, module, sources))
    .map((node) => (node as t.Function).body)
    .map(({ start, end }) => ({ start: start! + 1, end: end! - 1 }));
  const comments = (file.comments ?? [])
    .filter(
      ({ type, value }) => !(type === "CommentBlock" ? /^\*/ : /^\/\s*<reference/).test(value),
    )
    .map(({ start, end }) => ({ start: start!, end: end! }));
  const parts: ShippedSource["text"] = [];
  let at = 0;
  for (const { start, end } of [...bodies, ...comments].sort((a, b) => a.start - b.start)) {
    if (start < at || start === end) continue;
    // A line break inside a comment may be what ends a statement.
    const gap = source.text.slice(start, end).includes("\n") ? "\n" : "";
    parts.push(source.text.slice(at, start) + gap, end - start - gap.length);
    at = end;
  }
  return [...parts, source.text.slice(at)];
}

/** Leaves out the imports that only the dropped bodies use. */
function neededImports(
  module: Module,
  text: ShippedSource["text"],
  sources: Sources,
): [string, Module][] {
  const counts = new Map<string, number>();
  for (const word of text.join(" ").match(/[\p{ID_Continue}$]+/gu) ?? [])
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const isUnused = (specifier: string): boolean => {
    const own = module.file.program.body.filter(
      (each) => (each as t.ImportDeclaration).source?.value === specifier,
    );
    const isIdle = (each: t.Node): boolean =>
      t.isImportDeclaration(each) &&
      each.specifiers.every(({ local }) => counts.get(local.name) === 1);
    return (
      own.length > 0 &&
      own.every(isIdle) &&
      module.source.text.split(specifier).length === own.length + 1
    );
  };
  return [...sources.importsOf(module)].filter(([specifier]) => !isUnused(specifier));
}

const factsOf = (derive: DeriveFacts): DeriveFacts => ({
  name: derive.name,
  constructs: derive.constructs,
  staticsAreVariants: derive.staticsAreVariants,
  listsFieldsIn: derive.listsFieldsIn,
  attributes: derive.attributes?.map(({ name, yields }) => ({ name, yields })),
});

/** The answers that depend on the library's options and custom derives, which its users do not have. */
function decisionsIn(
  module: Module,
  setting: Setting,
): Pick<ShippedSource, "derives" | "attributes"> {
  const { reader } = createReader(module, setting);
  const attributes = surveyOf(module).decorators.flatMap(({ node, scope }) => {
    const name = reader.attributeName(node, scope);
    return name === undefined ? [] : [[node.start!, name] as const];
  });
  const derives = targetsOf(module).map(
    (target) => [target.requests[0]!.span.start, reader.derivesOf(target).map(factsOf)] as const,
  );
  return { derives: Object.fromEntries(derives), attributes: Object.fromEntries(attributes) };
}

export async function manifestFor(
  folder: string,
  built: Built[],
  sources: Sources,
  settingOf: (file: string) => Promise<Setting>,
): Promise<Manifest> {
  const manifest: Manifest = { version: MANIFEST_VERSION, declarations: {}, sources: {} };
  const replacing = new Set(
    built.flatMap(({ origins }) => [...origins.values()]).filter((each) => sources.saysMore(each)),
  );
  const shipped = new Set(Array.from(replacing, ({ module }) => module));
  const outlines = [];
  for (const module of shipped) {
    const text = outlineOf(module, sources);
    const imports = neededImports(module, text, sources);
    for (const [, imported] of imports) shipped.add(imported);
    outlines.push({ module, text, imports });
  }
  if (shipped.size === 0) return manifest;
  const relative = (from: string, file: string): string =>
    path.relative(from, file).replaceAll(path.sep, "/");
  const root = commonFolder(Array.from(shipped, ({ source }) => source.path));
  const nameOf = ({ source }: Module): string => relative(root, source.path);
  for (const { module, text, imports } of outlines) {
    manifest.sources[nameOf(module)] = {
      text,
      imports: Object.fromEntries(imports.map(([specifier, each]) => [specifier, nameOf(each)])),
      ...decisionsIn(module, await settingOf(module.source.path)),
    };
  }
  for (const { module, origins } of built) {
    const entries = [...origins]
      .filter(([, origin]) => shipped.has(origin.module))
      .map(([name, origin]) => [
        name,
        {
          source: nameOf(origin.module),
          name: origin.name,
          replaces: replacing.has(origin) || undefined,
        },
      ]);
    if (entries.length > 0)
      manifest.declarations[relative(folder, module.source.path)] = Object.fromEntries(entries);
  }
  return manifest;
}
