// Matches a file's requests with the declarations that they are about.
import * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { didYouMean } from "../../syntax/diagnostics.ts";
import { remember } from "../../syntax/lazy.ts";
import { identifier, unwrap } from "../../syntax/nodes.ts";
import { macroName } from "../input/attributes.ts";
import type { Module } from "../modules/module.ts";
import { type Request, type Site, surveyOf } from "./survey.ts";
import type { Binding, Scope } from "../modules/scope.ts";
import { constInitializer, constObject } from "../modules/const-values.ts";

export interface Declaration {
  kind: "class" | "enum" | "object" | "interface" | "alias";
  name: string;
  node: t.Node;
  /** The scope that its members are written in. */
  scope: Scope;
  binding: Binding | undefined;
}

/** One class, enum or companion that receives members. */
export interface Target {
  name: string;
  placement: "class" | "statics" | "companion";
  /** Absent when the subject is imported, or is a type with no name. */
  declaration: Declaration | undefined;
  requests: Request[];
  /** Where the members go: the class, the call, or the declaration with the doc comment. */
  site: Site;
  /** The variable that will hold the members. */
  binding: Binding | undefined;
}

const KINDS: Partial<Record<t.Node["type"], Declaration["kind"]>> = {
  TSEnumDeclaration: "enum",
  EnumDeclaration: "enum",
  TSInterfaceDeclaration: "interface",
  InterfaceDeclaration: "interface",
  DeclareInterface: "interface",
  DeclareTypeAlias: "alias",
  DeclareOpaqueType: "alias",
  TSTypeAliasDeclaration: "alias",
  TypeAlias: "alias",
  OpaqueType: "alias",
};

const declarations = new WeakMap<t.Node, Declaration>();

function classDeclaration(node: t.Class, outer: Scope, binding: Binding | undefined): Declaration {
  return remember(declarations, node, () => ({
    kind: "class",
    name: node.id?.name ?? (binding && binding.name !== "default" ? binding.name : "Anonymous"),
    node,
    scope: node.type === "ClassExpression" ? outer.child(node) : outer,
    binding,
  }));
}

export function declarationOf(binding: Binding): Declaration | undefined {
  const { name, scope } = binding;
  const node = binding.nodes[0]!;
  if (node.type === "ClassDeclaration") return classDeclaration(node, scope, binding);
  if (node.type === "ClassExpression") return classAt(surveyOf(scope.module).classes.get(node)!);
  let value: t.Node | null | undefined =
    node.type === "VariableDeclarator" && t.isIdentifier(node.id)
      ? node.init && unwrap(node.init)
      : undefined;
  if (value?.type === "CallExpression" && macroName(value.callee, scope) === "derive") {
    value = value.arguments[0] && unwrap(value.arguments[0]);
  }
  if (value?.type === "ClassExpression") return classDeclaration(value, scope, binding);
  const kind = constObject(binding) ? "object" : KINDS[node.type];
  return kind && remember(declarations, node, () => ({ kind, name, node, scope, binding }));
}

/** The site around an expression, past any casts. */
export function holderOf(site: Site): Site {
  const parent = site.parent!;
  return unwrap(parent.node) === parent.node ? parent : holderOf(parent);
}

/** The variable that an expression initialises. */
function variableOf(site: Site): Binding | undefined {
  const { node, scope } = holderOf(site);
  const binding =
    node.type === "VariableDeclarator" &&
    t.isIdentifier(node.id) &&
    scope.own(node.id.name, "value");
  return binding && binding.nodes[0] === node ? binding : undefined;
}

export function classAt(site: Site<t.Class>): Declaration {
  const { node, scope } = site;
  if (node.type === "ClassDeclaration")
    return classDeclaration(node, scope, scope.own(node.id?.name ?? "default", "value"));
  const holder = holderOf(site);
  const isDerived =
    holder.node.type === "CallExpression" && macroName(holder.node.callee, scope) === "derive";
  return classDeclaration(node, scope, variableOf(isDerived ? holder : site));
}

const targetLists = new WeakMap<Module, Target[]>();

export function targetsOf(module: Module): Target[] {
  return remember(targetLists, module, () => {
    const targets: Target[] = [];
    const shared = new Map<Declaration | undefined, Target>();
    for (const request of surveyOf(module).requests) {
      const target = request.spelling === "call" ? callTarget(request) : declaredTarget(request);
      if (!target) continue;
      const isOwn = target.placement !== "companion" || request.spelling === "doc";
      const earlier = isOwn ? shared.get(target.declaration) : undefined;
      if (earlier) earlier.requests.push(request);
      else targets.push(target);
      if (isOwn && !earlier) shared.set(target.declaration, target);
    }
    return targets;
  });
}

function refuse(request: Request, message: string, help?: string): undefined {
  const { module } = request.site.scope;
  const span = request.subject ? module.span(request.subject) : request.span;
  surveyOf(module).problems.error(span, message, { help });
  return undefined;
}

const isAmbient = ({ node }: Declaration): boolean => (node as t.ClassDeclaration).declare === true;

function ownTarget(request: Request, declaration: Declaration): Target | undefined {
  const { kind, name, node, scope, binding } = declaration;
  if (isAmbient(declaration))
    return refuse(
      request,
      `\`${name}\` is only declared here, so it has no body to put members in`,
      "derive on it where it is defined",
    );
  const site =
    kind === "class" ? surveyOf(scope.module).classes.get(node as t.Class)! : request.site;
  return {
    name,
    placement: kind === "class" ? "class" : "statics",
    declaration,
    requests: [request],
    site,
    binding,
  };
}

/** For a decorator or a doc comment. */
function declaredTarget(request: Request): Target | undefined {
  const { site } = request;
  const { node, scope } = site;
  if (t.isClass(node)) return ownTarget(request, classAt(site as Site<t.Class>));
  const isVariable = node.type === "VariableDeclaration";
  const id = isVariable ? node.declarations[0]!.id : (node as t.TSEnumDeclaration).id;
  const binding =
    id.type === "Identifier" ? scope.own(id.name, isVariable ? "value" : "type") : undefined;
  const declaration = binding && declarationOf(binding);
  if (!declaration)
    return refuse(
      request,
      "`@derive` on a variable needs one that holds a class, or a `const` that holds an object literal",
    );
  if (declaration.kind !== "interface" && declaration.kind !== "alias")
    return ownTarget(request, declaration);
  const { name } = declaration;
  const taken = scope.own(name, "value");
  if (taken && taken.nodes[0]!.start !== undefined) {
    return refuse(
      request,
      `the companion would be named \`${name}\`, and a value has that name already`,
      `write \`const Other = derive<${name}>([...])\``,
    );
  }
  // The companion does not exist yet, and other code must be able to name it.
  if (!taken)
    scope.declare(
      t.variableDeclaration("const", [t.variableDeclarator(identifier(name), t.nullLiteral())]),
      binding.statement!,
    );
  return {
    name,
    placement: "companion",
    declaration,
    requests: [request],
    site,
    binding: scope.own(name, "value"),
  };
}

function callTarget(request: Request): Target | undefined {
  const { site, subject } = request;
  const { scope } = site;
  if (subject!.type === "ClassExpression")
    return ownTarget(request, classAt(surveyOf(scope.module).classes.get(subject as t.Class)!));
  const isUsed = holderOf(site).node.type !== "ExpressionStatement";
  const reference =
    subject!.type === "TSTypeReference"
      ? subject!.typeName
      : subject!.type === "GenericTypeAnnotation"
        ? subject!.id
        : subject!;
  const names = dottedName(reference);
  const local =
    names?.length === 1 ? scope.lookup(names[0]!, request.byType ? "type" : "value") : undefined;
  const declaration = local && !local.import ? declarationOf(local) : undefined;
  const variable = variableOf(site);
  // A companion's members call each other through its name, which must not change.
  const binding = variable && constInitializer(variable) ? variable : undefined;
  const name = names?.at(-1) ?? binding?.name ?? "Anonymous";
  const companion: Target = {
    name,
    placement: "companion",
    declaration,
    requests: [request],
    site,
    binding,
  };
  if (request.byType) {
    return isUsed
      ? companion
      : refuse(
          request,
          "the companion is thrown away",
          `keep it: \`const ${name} = derive<${name}>([...])\``,
        );
  }
  if (declaration)
    return declaration.kind === "class" || !isUsed ? ownTarget(request, declaration) : companion;
  if (!names)
    return refuse(
      request,
      "the target must be a class expression, or the name of a class, enum or `as const` object",
    );
  const root = scope.lookup(names[0]!, "value");
  if (isUsed && (root?.import || names.length > 1)) return companion;
  if (root?.import)
    return refuse(
      request,
      importedMessage(name),
      `derive on it where it is declared; for an enum, take a companion: \`const Companion = derive(${name}, [...])\``,
    );
  if (names.length === 1 && root?.nodes[0]!.type === "FunctionDeclaration")
    return refuse(
      request,
      `\`${name}\` is a function, and its fields cannot be read`,
      "write it as a class",
    );
  if (root)
    return refuse(
      request,
      `\`${names.join(".")}\` is not a class, an enum or a \`const\` object declared in this scope`,
      "put the call next to the declaration, and name the target directly",
    );
  if (scope.lookup(name, "type"))
    return refuse(
      request,
      `\`${name}\` is a type, and has no value to put members on`,
      `write \`const ${name} = derive<${name}>([...])\``,
    );
  return refuse(request, `\`${name}\` cannot be found${didYouMean(name, scope.names("value"))}`);
}

export const importedMessage = (name: string): string =>
  `\`${name}\` is imported, and members can only be put in where it is declared`;
