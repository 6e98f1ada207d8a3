// Types that are written as a name.
import type * as t from "@babel/types";
import { dottedName, importTypeSourceOf, typeArgumentsOf } from "../../syntax/compat.ts";
import { didYouMean } from "../../syntax/diagnostics.ts";
import { isPlatformType } from "../modules/ambient.ts";
import { GLOBAL_TYPES, globalType, isContainer } from "./globals.ts";
import { findGlobal } from "../modules/merging.ts";
import type { Found } from "../modules/project.ts";
import { queriedDeclaration, typeOfName } from "./typeof.ts";
import { type Binding, resolutionModeOf } from "../modules/scope.ts";
import { type Declaration, declarationOf } from "../requests/targets.ts";
import type { Origin } from "../types/factory.ts";
import type { Type, UnreadableType } from "../types/model.ts";
import { type Context, readType, typeOfValue } from "./context.ts";

export function readImportType(node: t.TSImportType, origin: Origin, context: Context): Type {
  const { project } = context.reader;
  const names = (node.qualifier && dottedName(node.qualifier)) ?? [];
  const found = project.findExport(
    importTypeSourceOf(node),
    names,
    context.scope.module,
    resolutionModeOf(node),
  );
  return typeOfFound(found, typeArgumentsOf(node), origin, context);
}

/** The globals that turn `typeof x` back into the declaration of `x`. */
const QUERIES = new Map<string, Declaration["kind"]>([
  ["InstanceType", "class"],
  ["$Values", "object"],
]);

/** Flow's `import typeof T from "./value"`. */
const isTypeofImport = (binding: Binding | undefined): boolean =>
  [binding?.statement, binding?.nodes[0]].some(
    (node) => (node as t.ImportDeclaration | undefined)?.importKind === "typeof",
  );

export function readReference(
  nameNode: t.Node,
  argumentNodes: t.Node[],
  origin: Origin,
  context: Context,
): Type {
  const { reader, scope } = context;
  const { types, project } = reader;
  const names = dottedName(nameNode);
  if (!names) return types.unreadable(origin, `\`${origin.text}\` is not a name`);
  const generic = names.length === 1 && context.generics.get(names[0]!);
  if (generic) return generic;
  if (isTypeofImport(scope.lookup(names[0]!, "type"))) return typeOfName(names, origin, context);
  let found = project.find(scope, names, "type");
  if (found.kind === "global" || found.kind === "missing") {
    const kind = QUERIES.get(names.join("."));
    const named = kind && queriedDeclaration(argumentNodes[0], [kind], origin, context);
    if (named) return named;
    // `const Size = derive(class Size {})` declares no type, yet people mean the class by its name.
    const value = project.find(scope, names, "value");
    const declared = value.kind === "binding" ? declarationOf(value.binding)?.kind : undefined;
    const isBuiltin = found.kind === "global" && GLOBAL_TYPES.includes(found.name);
    if (declared === "class" || (declared && !isBuiltin)) found = value;
  }
  return typeOfFound(found, argumentNodes, origin, context);
}

function readGlobal(name: string, argumentNodes: t.Node[], origin: Origin, context: Context): Type {
  const { reader, scope } = context;
  const { types, project } = reader;
  if (GLOBAL_TYPES.includes(name)) {
    const args = argumentNodes.map((node, index) => {
      const type = readType(node, context);
      const isHeld = isContainer(name) && (name !== "Record" || index > 0);
      return isHeld ? type : reader.operand(type);
    });
    return globalType(types, origin, name, args)!;
  }
  const declared = findGlobal(project, name.split("."), scope.module);
  if (declared) return typeOfFound(declared, argumentNodes, origin, context);
  const args = argumentNodes.map((node) => readType(node, context));
  return types.make<UnreadableType>(origin, [name, ...args], "unknown", {
    kind: "unreadable",
    arguments: args,
    global: name,
    // Suggestions cost time, and most derives never ask for the reason.
    get reason() {
      if (isPlatformType(name.split(".")[0]!))
        return `\`${name}\` is not imported, and the platform's type of that name is no plain data`;
      return `the type \`${name}\` cannot be found${didYouMean(name, [...scope.names("type"), ...GLOBAL_TYPES])}`;
    },
  });
}

/** Whether a type argument is only a name or a part of one, and so is no larger than what it came from. */
const isTaken = (node: t.Node): boolean =>
  node.type === "TSIndexedAccessType"
    ? isTaken(node.objectType)
    : /^(TSTypeReference|GenericTypeAnnotation)$/.test(node.type) &&
      typeArgumentsOf(node).length === 0;

function typeOfFound(
  found: Found,
  argumentNodes: t.Node[],
  origin: Origin,
  context: Context,
): Type {
  const { reader, scope } = context;
  const { types, project } = reader;
  switch (found.kind) {
    case "global":
      return readGlobal(found.name, argumentNodes, origin, context);
    case "missing":
      return types.unreadable(
        origin,
        found.reason,
        argumentNodes.map((node) => readType(node, context)),
      );
    case "namespace":
      return types.unreadable(origin, `\`${origin.text}\` is a module or a namespace, not a type`);
    case "member": {
      const refusal =
        scope.module === project.current &&
        reader.refusal(origin.text!, found.binding.scope.module.source);
      return refusal
        ? types.unreadable(origin, refusal)
        : types.at(origin, typeOfValue(found, origin, context));
    }
    case "binding": {
      const declaration = declarationOf(found.binding);
      if (declaration) {
        const args = argumentNodes.map((node) => readType(node, context));
        const use = { parent: context.instance, wraps: !argumentNodes.every(isTaken) };
        return reader.named(declaration, args, origin, use);
      }
      // The parameter of a function around the declaration may be anything.
      return /TypeParameter$/.test(found.binding.nodes[0]!.type)
        ? types.unknown(origin)
        : types.unreadable(origin, `\`${origin.text}\` is not declared in a way that can be read`);
    }
  }
}
