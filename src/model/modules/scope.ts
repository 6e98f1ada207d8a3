import * as t from "@babel/types";
import { dottedName, typeParametersOf } from "../../syntax/compat.ts";
import { hoistedNames, patternNames, scopeNames } from "../../syntax/names.ts";
import { identifier, keyName, nameOf, unwrap } from "../../syntax/nodes.ts";
import type { SourceFile, Span } from "../../syntax/source.ts";
import type { ImportMode } from "./files.ts";

/** One parsed file. */
export interface Module {
  readonly source: SourceFile;
  readonly file: t.File;
  readonly scope: Scope;
  readonly isTypeScript: boolean;
  readonly isDeclaration: boolean;
  span(node: Pick<t.Node, "start" | "end">): Span;
  text(node: t.Node): string;
  /** The doc comments that stand right before an offset. `skip` is a token that may come between. */
  docsBefore(offset: number | null | undefined, skip?: string): t.Comment[];
  /** A name under which a top-level binding is exported at run time. */
  exportedName(local: string): string | undefined;
}

/** TypeScript keeps a separate set of names for each. */
export type Meaning = "value" | "type" | "namespace";

export interface ImportOrigin {
  source: string;
  /** An export's name, "default", or "*" for the whole module. */
  name: string;
  typeOnly: boolean;
  /** Set where the import says which of a package's entries it takes. */
  mode?: ImportMode;
}

export interface Binding {
  name: string;
  scope: Scope;
  /** More than one where declarations merge. */
  nodes: t.Node[];
  /** The statement that holds the first declaration, `export` included. */
  statement?: t.Statement;
  import?: ImportOrigin;
  /** For `import Short = Long.Name`, the name that it stands for. */
  alias?: string[];
}

const ALL: Meaning[] = ["value", "type", "namespace"];

const MEANINGS: Partial<Record<t.Node["type"], Meaning[]>> = {
  ClassDeclaration: ["value", "type"],
  DeclareClass: ["value", "type"],
  TSEnumDeclaration: ["value", "type"],
  EnumDeclaration: ["value", "type"],
  FunctionDeclaration: ["value"],
  TSDeclareFunction: ["value"],
  TSInterfaceDeclaration: ["type"],
  TSTypeAliasDeclaration: ["type"],
  InterfaceDeclaration: ["type"],
  TypeAlias: ["type"],
  OpaqueType: ["type"],
  DeclareInterface: ["type"],
  DeclareTypeAlias: ["type"],
  DeclareOpaqueType: ["type"],
};

/** The `resolution-mode` among the attributes of an import, an export or an import type. */
export function resolutionModeOf(node: t.Node): ImportMode | undefined {
  const { attributes, assertions, options } = node as t.ImportDeclaration & { options?: t.Node };
  let mode: ImportMode | undefined;
  for (const root of [...(attributes ?? assertions ?? []), ...(options ? [options] : [])]) {
    t.traverseFast(root, (each) => {
      const isPair = each.type === "ImportAttribute" || each.type === "ObjectProperty";
      if (isPair && keyName(each) === "resolution-mode" && t.isStringLiteral(each.value))
        mode = each.value.value === "require" ? "require" : "import";
    });
  }
  return mode;
}

export function requiredSource(node: t.Node | null | undefined): string | undefined {
  if (node?.type !== "CallExpression" || !t.isIdentifier(node.callee, { name: "require" }))
    return undefined;
  return node.arguments[0]?.type === "StringLiteral" ? node.arguments[0].value : undefined;
}

/** `export default { ... }` declares a constant with no name, which `typeof` can ask about. */
function asConstant(init: t.Node): t.VariableDeclaration | undefined {
  if (!/^(Object|Array)Expression$|Literal$/.test(unwrap(init).type)) return undefined;
  const { start, end } = init;
  const declarator = { type: "VariableDeclarator", id: identifier("default"), init, start, end };
  return {
    type: "VariableDeclaration",
    kind: "const",
    declarations: [declarator as t.VariableDeclarator],
  };
}

export const isScopeNode = (node: t.Node): boolean =>
  t.isScopable(node) ? node.type !== "ClassDeclaration" : node.type === "SwitchCase";

/** The names that one block, function or module declares. */
export class Scope {
  readonly #children = new Map<t.Node, Scope>();
  #table: Record<Meaning, Map<string, Binding>> | undefined;

  constructor(
    readonly module: Module,
    readonly node: t.Node,
    readonly parent?: Scope,
  ) {}

  child(node: t.Node): Scope {
    if (!this.#children.has(node)) this.#children.set(node, new Scope(this.module, node, this));
    return this.#children.get(node)!;
  }

  /** The list that this scope's statements stand in, if it has one. */
  get statements(): t.Statement[] | undefined {
    const { node } = this;
    if (node.type === "SwitchCase") return node.consequent;
    return t.isBlock(node) || node.type === "StaticBlock" ? node.body : undefined;
  }

  own(name: string, meaning: Meaning): Binding | undefined {
    return this.#bindings[meaning].get(name);
  }

  lookup(name: string, meaning: Meaning): Binding | undefined {
    return this.own(name, meaning) ?? this.parent?.lookup(name, meaning);
  }

  /** Every name in sight, for suggestions. */
  names(meaning: Meaning): string[] {
    return [...this.#bindings[meaning].keys(), ...(this.parent?.names(meaning) ?? [])];
  }

  isWithin(other: Scope): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  get #bindings(): Record<Meaning, Map<string, Binding>> {
    if (this.#table) return this.#table;
    const { node, statements } = this;
    this.#table = { value: new Map(), type: new Map(), namespace: new Map() };
    if (statements) {
      for (const statement of statements) this.declare(statement, statement);
      const hoisted = node.type === "Program" ? hoistedNames(node) : [];
      for (const id of hoisted) if (!this.own(id.name, "value")) this.#add(id.name, ["value"], id);
    } else if (node.type === "ClassExpression") {
      if (node.id) this.#add(node.id.name, ["value", "type"], node);
    } else {
      for (const id of scopeNames(node) ?? []) this.#add(id.name, ["value"], id);
      const generics = t.isFunction(node) ? typeParametersOf(node) : [];
      for (const generic of generics) this.#add(generic.name, ["type"], generic.node);
    }
    return this.#table;
  }

  declare(node: t.Node, statement: t.Statement): void {
    switch (node.type) {
      case "ExportDefaultDeclaration": {
        const constant = asConstant(node.declaration);
        return this.declare(constant ?? node.declaration, constant ?? statement);
      }
      case "ExportNamedDeclaration":
      case "DeclareExportDeclaration":
        if (node.declaration) this.declare(node.declaration, statement);
        return;
      case "ImportDeclaration":
        for (const specifier of node.specifiers) this.#declareImport(node, specifier);
        return;
      case "TSImportEqualsDeclaration": {
        const reference = node.moduleReference;
        if (reference.type !== "TSExternalModuleReference") {
          this.#add(node.id.name, ALL, node, statement);
          this.own(node.id.name, "namespace")!.alias = dottedName(reference);
          return;
        }
        const origin = {
          source: reference.expression.value,
          name: "*",
          typeOnly: node.importKind === "type",
          mode: "require" as const,
        };
        return this.#add(node.id.name, ALL, node, statement, origin);
      }
      case "VariableDeclaration":
        for (const declarator of node.declarations) this.#declareVariable(declarator, statement);
        return;
      case "TSModuleDeclaration": {
        const name = dottedName(node.id)?.[0];
        if (!name || node.kind === "global") return;
        this.#add(name, ["namespace"], node, statement);
        if (!node.declare && !this.own(name, "value")) this.#add(name, ["value"], node, statement);
        return;
      }
      default: {
        const meanings = MEANINGS[node.type];
        if (meanings)
          this.#add((node as t.ClassDeclaration).id?.name ?? "default", meanings, node, statement);
      }
    }
  }

  #declareImport(
    node: t.ImportDeclaration,
    specifier: t.ImportDeclaration["specifiers"][number],
  ): void {
    if (this.own(specifier.local.name, "namespace")?.import) return;
    const isNamed = specifier.type === "ImportSpecifier";
    const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
    const kinds = [node.importKind, isNamed ? specifier.importKind : null];
    this.#add(specifier.local.name, ALL, specifier, node, {
      source: node.source.value,
      name: isNamed ? nameOf(specifier.imported) : whole,
      typeOnly: kinds.some((kind) => kind === "type" || kind === "typeof"),
      mode: resolutionModeOf(node),
    });
  }

  #declareVariable(declarator: t.VariableDeclarator, statement: t.Statement): void {
    const init = declarator.init && unwrap(declarator.init);
    const isPicked = init?.type === "MemberExpression";
    const source = requiredSource(isPicked ? init.object : init);
    const add = (local: string, name: string | undefined): void => {
      const origin = source && name ? { source, name, typeOnly: false } : undefined;
      this.#add(local, origin ? ALL : ["value"], declarator, statement, origin);
    };
    if (declarator.id.type === "Identifier") {
      return add(declarator.id.name, isPicked ? keyName({ ...init, key: init.property }) : "*");
    }
    const parts =
      declarator.id.type === "ObjectPattern" && !isPicked
        ? declarator.id.properties
        : [declarator.id];
    for (const part of parts) {
      const isSimple = part.type === "ObjectProperty" && part.value.type === "Identifier";
      for (const id of patternNames(part)) add(id.name, isSimple ? keyName(part) : undefined);
    }
  }

  #add(
    name: string,
    meanings: Meaning[],
    node: t.Node,
    statement?: t.Statement,
    origin?: ImportOrigin,
  ): void {
    const binding: Binding = { name, scope: this, nodes: [node], statement, import: origin };
    for (const meaning of meanings) {
      const existing = this.own(name, meaning);
      if (!existing || (existing.import && !origin)) this.#bindings[meaning].set(name, binding);
      // A class stands for the interfaces merged into it, which have no values.
      else if (t.isClass(node)) this.#bindings[meaning].set(name, binding);
      else if (existing.nodes[0]!.type === node.type && !existing.nodes.includes(node))
        existing.nodes.push(node);
    }
  }
}
