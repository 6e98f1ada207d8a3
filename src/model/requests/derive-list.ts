// Reads the list of a request: names, imported derives, and `cfg` around them.
import * as t from "@babel/types";
import type { Problems } from "../../syntax/diagnostics.ts";
import { unwrap } from "../../syntax/nodes.ts";
import type { Span } from "../../syntax/source.ts";
import { macroName, readMeta } from "../input/attributes.ts";
import { type DocTag, looseList, parseTagArguments } from "../input/doc-comments.ts";
import type { Module } from "../modules/module.ts";
import type { Binding, Scope } from "../modules/scope.ts";

/** One name in a derive list. */
export interface Entry {
  name: string;
  span: Span;
  /** The import that a custom derive comes from. */
  binding?: Binding;
  /** The `cfg` names that must all be on. */
  conditions: string[];
  inDocs?: boolean;
}

export const STATIC_HELP =
  'write the names out, as in `["Debug", "Clone"]`; a custom derive must be imported';

export class ListReader {
  constructor(
    readonly module: Module,
    readonly problems: Problems,
    /** Receives each use of `cfg` that stands where it should. */
    readonly understood: Set<t.Node>,
  ) {}

  readTag(tag: DocTag, scope: Scope): Entry[] | undefined {
    const text = tag.bracketed ? tag.text : looseList(tag.text);
    try {
      const nodes = tag.unclosed ? [] : parseTagArguments(text, tag.textStart, this.module);
      if (nodes.length > 0) return this.read(nodes, scope, [], true);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    this.problems.error(tag, "`@derive` needs names with commas between them", {
      help: "write `@derive Debug, Clone`",
    });
    return undefined;
  }

  read(nodes: (t.Node | null)[], scope: Scope, conditions: string[], inDocs: boolean): Entry[] {
    return nodes.flatMap((written): Entry[] => {
      if (!written) return [];
      const node = unwrap(written);
      const span = this.module.span(node);
      const meta = readMeta(node, { kind: "user", scope });
      if (node.type === "ArrayExpression")
        return this.read(node.elements, scope, conditions, inDocs);
      if (meta.kind === "literal" && typeof meta.value === "string")
        return [{ name: meta.value, span, conditions }];
      if (node.type === "Identifier") {
        const binding = scope.lookup(node.name, "value");
        if (binding?.import || inDocs)
          return [
            { name: node.name, span, binding: binding?.import && binding, conditions, inDocs },
          ];
      } else if (
        node.type === "CallExpression" &&
        (inDocs
          ? t.isIdentifier(node.callee, { name: "cfg" })
          : macroName(node.callee, scope) === "cfg")
      ) {
        this.understood.add(node.callee);
        const [feature, ...rest] = node.arguments;
        const name =
          feature?.type === "StringLiteral"
            ? feature.value
            : inDocs && feature?.type === "Identifier" && feature.name;
        if (name) return this.read(rest, scope, [...conditions, name], inDocs);
        this.problems.error(span, "`cfg` takes a feature's name first, as a string literal", {
          help: 'write `cfg("tracing", "Debug")`',
        });
        return [];
      }
      this.problems.error(
        span,
        `\`${this.module.text(node)}\` is not a derive that can be read at compile time`,
        {
          help:
            t.isIdentifier(node) && !scope.lookup(node.name, "value")
              ? `for a built-in one, write \`"${node.name}"\`; a custom one must be imported`
              : STATIC_HELP,
        },
      );
      return [];
    });
  }
}
