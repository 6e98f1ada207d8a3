// Finds what a file asks for, by syntax alone. It runs on other files too, to learn what they derive.
import * as t from "@babel/types";
import { typeArgumentsOf } from "../../syntax/compat.ts";
import { Problems } from "../../syntax/diagnostics.ts";
import { isVariable, TYPE_KEYS } from "../../syntax/names.ts";
import { forEachChild, unwrap } from "../../syntax/nodes.ts";
import type { Span } from "../../syntax/source.ts";
import { calleeOf, docCommentsOf, macroName, readMeta } from "../input/attributes.ts";
import { type Entry, ListReader, STATIC_HELP } from "./derive-list.ts";
import { type DocTag, readDocComment } from "../input/doc-comments.ts";
import { MACRO } from "../marks.ts";
import type { Module } from "../modules/module.ts";
import { isScopeNode, type Scope } from "../modules/scope.ts";
import type { Meta } from "../types/model.ts";

/** A node with the way to it. */
export interface Site<T extends t.Node = t.Node> {
  node: T;
  parent: Site | undefined;
  key: string;
  /** The scope that the node stands in. */
  scope: Scope;
}

export type { Entry };

export interface Request {
  /** The call, or the declaration that has the decorator or the doc comment. */
  site: Site;
  span: Span;
  spelling: "call" | "decorator" | "doc";
  /** The first argument of a call, or the type argument of `derive<T>`. */
  subject?: t.Node;
  byType?: boolean;
  entries: Entry[];
  attributes: readonly Meta[];
  tag?: DocTag;
}

export interface Survey {
  requests: Request[];
  classes: Map<t.Class, Site<t.Class>>;
  decorators: Site<t.Decorator>[];
  /** Calls of `dbg`, and of what a `*.derive` file exports, which may be a function-like macro. */
  calls: Site<t.CallExpression>[];
  /** Every identifier's name, so that generated ones can avoid them. */
  names: Set<string>;
  problems: Problems;
}

const DECLARATIONS = new Set([
  "ClassDeclaration",
  "TSEnumDeclaration",
  "EnumDeclaration",
  "TSInterfaceDeclaration",
  "InterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TypeAlias",
  "VariableDeclaration",
]);
const TYPE_DECLARATIONS =
  /^(TSInterface|TSTypeAlias|Interface|Import)Declaration$|^(TypeAlias|TSImportEqualsDeclaration)$/;

/** By this name, a file is known to hold compile-time code without being run. */
export const isDeriveFile = (specifier: string): boolean =>
  /[^./]\.derive(\.[cm]?[jt]s)?$/.test(specifier);

const surveys = new WeakMap<Module, Survey>();

export function surveyOf(module: Module): Survey {
  if (!surveys.has(module)) surveys.set(module, new Surveyor(module).run());
  return surveys.get(module)!;
}

class Surveyor {
  readonly survey: Survey = {
    requests: [],
    classes: new Map(),
    decorators: [],
    calls: [],
    names: new Set(),
    problems: new Problems(),
  };
  /** The uses of the macro's exports that belong to a request. */
  readonly #understood = new Set<t.Node>();
  readonly #unclaimedTags = new Set<DocTag>();

  readonly #lists: ListReader;

  constructor(readonly module: Module) {
    this.#lists = new ListReader(module, this.survey.problems, this.#understood);
  }

  run(): Survey {
    const { module, survey } = this;
    for (const comment of module.file.comments ?? []) {
      if (!comment.value.includes("@derive") || module.docsBefore(comment.end).at(-1) !== comment)
        continue;
      for (const tag of readDocComment(comment, module).tags)
        if (tag.name === "derive") this.#unclaimedTags.add(tag);
    }
    const root: Site = {
      node: module.file.program,
      parent: undefined,
      key: "",
      scope: module.scope,
    };
    forEachChild(root.node, (node, key) =>
      this.#visit({ node, key, parent: root, scope: module.scope }),
    );
    for (const tag of this.#unclaimedTags) {
      survey.problems.error(
        tag,
        "`@derive` must stand right before a class, enum, interface, type alias or `as const` object",
      );
    }
    return survey;
  }

  #visit(site: Site): void {
    const { node } = site;
    if (this.#unclaimedTags.size > 0 && DECLARATIONS.has(node.type)) this.#readDocs(site);
    if (TYPE_DECLARATIONS.test(node.type)) {
      for (const name of Object.keys(t.getBindingIdentifiers(node))) this.survey.names.add(name);
      return;
    }
    if (node.type === "Identifier" || node.type === "MemberExpression") {
      if (node.type === "Identifier") this.survey.names.add(node.name);
      if (this.#checkUse(site)) return;
    } else if (node.type === "CallExpression") this.#readCall(site as Site<t.CallExpression>);
    else if (node.type === "Decorator") this.#readDecorator(site as Site<t.Decorator>);
    else if (t.isClass(node)) this.survey.classes.set(node, site as Site<t.Class>);
    else if (t.isExportDeclaration(node) && this.#checkExport(node)) return;
    const scope = isScopeNode(node) ? site.scope.child(node) : site.scope;
    forEachChild(node, (child, key) => {
      if (!TYPE_KEYS.has(key)) this.#visit({ node: child, key, parent: site, scope });
    });
    // Not among the visitor keys of every Babel version.
    if (node.type === "TSParameterProperty" && !t.VISITOR_KEYS[node.type]!.includes("decorators")) {
      for (const child of node.decorators ?? [])
        this.#visit({ node: child, key: "decorators", parent: site, scope });
    }
  }

  /** Whether the node names an export of the macro; it is an error anywhere but in a request. */
  #checkUse({ node, parent, key, scope }: Site): boolean {
    if (this.#understood.has(node)) return true;
    if (node.type === "Identifier" && !isVariable(parent!.node, key)) return false;
    const name = macroName(node, scope);
    if (name === undefined) return false;
    const declarator = node.type === "Identifier" && scope.lookup(node.name, "value")!.nodes[0]!;
    if (declarator && node.start! >= declarator.start! && node.end! <= declarator.end!) return true;
    const usage = {
      derive: "called, or used as a decorator",
      dbg: "called",
      cfg: "called inside a derive list",
    }[name];
    this.survey.problems.error(
      this.module.span(node),
      `\`${name}\` exists only at compile time, and must be ${usage ?? "used as a decorator"}`,
    );
    return true;
  }

  #checkExport(node: t.ExportDeclaration): boolean {
    if (node.type === "ExportDefaultDeclaration" || !node.source)
      return node.exportKind === "type" && !("declaration" in node && node.declaration);
    const isValue = (specifier: t.Node): boolean =>
      (specifier as t.ExportSpecifier).exportKind !== "type";
    const hasValues = node.type === "ExportAllDeclaration" || node.specifiers.some(isValue);
    if (node.source.value === MACRO && node.exportKind !== "type" && hasValues) {
      this.survey.problems.error(
        this.module.span(node.source),
        "`derive.macro` cannot be re-exported",
        { help: "import it in each file that uses it" },
      );
    }
    return true;
  }

  #readCall(site: Site<t.CallExpression>): void {
    const { node, scope } = site;
    // In `derive<Shape>()([...])` the first call only carries the type.
    const isCurried = node.callee.type === "CallExpression" && node.callee.arguments.length === 0;
    const head = isCurried ? (node.callee as t.CallExpression) : node;
    if (this.#understood.has(head.callee)) return;
    const name = macroName(head.callee, scope);
    if (name === "derive") {
      this.#understood.add(head.callee);
      this.#readDeriveCall(site, head);
    } else if (isCurried) return;
    else if (name === "dbg") {
      this.#understood.add(node.callee);
      this.survey.calls.push(site);
    } else if (
      node.callee.type === "Identifier" &&
      isDeriveFile(scope.lookup(node.callee.name, "value")?.import?.source ?? "")
    ) {
      this.survey.calls.push(site);
    }
  }

  #readDeriveCall(site: Site<t.CallExpression>, head: t.CallExpression): void {
    const { node, scope } = site;
    const { problems } = this.survey;
    const span = this.module.span(head.callee);
    const first = node.arguments[0] && unwrap(node.arguments[0]);
    const [typeArgument] = typeArgumentsOf(head);
    const byType =
      typeArgument !== undefined &&
      (node.arguments.length < 2 || first?.type === "ArrayExpression");
    const [list, attributes, extra] = node.arguments.slice(byType ? 0 : 1);
    if (!list || (!byType && first?.type === "ArrayExpression")) {
      const help =
        'write `derive(Point, ["Debug"])` or, for an interface or alias, `derive<Shape>(["Debug"])`';
      return problems.error(span, "`derive` needs a target and a list of derives", { help });
    }
    if (extra)
      problems.error(
        this.module.span(extra),
        "`derive` takes a target, a list and attributes, and no more",
        { help: "put all the derives in one array" },
      );
    if (unwrap(list).type !== "ArrayExpression") {
      return problems.error(
        this.module.span(list),
        "the derive list must be an array literal, as it is read at compile time",
        { help: STATIC_HELP },
      );
    }
    const options = attributes && readMeta(attributes, { kind: "user", scope });
    if (options && options.kind !== "object")
      problems.error(
        options,
        "the attributes must be an object literal, as they are read at compile time",
        { help: "write them out, as in `{ fields: { id: { skip: true } } }`" },
      );
    this.survey.requests.push({
      site,
      span,
      spelling: "call",
      subject: byType ? typeArgument : first,
      byType,
      entries: this.#lists.read([list], scope, [], false),
      attributes: options?.kind === "object" ? options.items : [],
    });
  }

  #readDecorator(site: Site<t.Decorator>): void {
    const callee = calleeOf(site.node);
    const name = macroName(callee, site.scope);
    this.survey.decorators.push(site);
    if (name === undefined || name === "dbg" || name === "cfg") return;
    this.#understood.add(callee);
    if (name !== "derive") return;
    const span = this.module.span(callee);
    const { expression } = site.node;
    if (!t.isClass(site.parent!.node))
      return this.survey.problems.error(span, "`@derive` goes on a class, not on its members");
    if (expression.type !== "CallExpression")
      return this.survey.problems.error(span, "`@derive` needs a list of derives", {
        help: 'write `@derive("Debug", "Clone")`',
      });
    const entries = this.#lists.read(expression.arguments, site.scope, [], false);
    this.survey.requests.push({
      site: site.parent!,
      span,
      spelling: "decorator",
      entries,
      attributes: [],
    });
  }

  #readDocs(site: Site): void {
    const holder = site.parent!.node;
    const comments = docCommentsOf(
      site.node,
      this.module,
      t.isExportDeclaration(holder) ? holder : undefined,
    );
    for (const tag of comments.flatMap((comment) => readDocComment(comment, this.module).tags)) {
      if (!this.#unclaimedTags.delete(tag)) continue;
      const entries = this.#lists.readTag(tag, site.scope);
      if (entries)
        this.survey.requests.push({
          site,
          span: tag.span,
          spelling: "doc",
          entries,
          attributes: [],
          tag,
        });
    }
  }
}
