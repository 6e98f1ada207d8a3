// Writes the model's types so that they mean in derive-env.d.ts what they mean in their own file.
import * as t from "@babel/types";
import type { Expansion } from "../expand/target.ts";
import { markOf, RUNTIME } from "../model/marks.ts";
import type { Binding, Meaning, Scope } from "../model/modules/scope.ts";
import { declarationOf } from "../model/requests/targets.ts";
import { factoryOf } from "../model/types/factory.ts";
import type { Field, NamedType, ObjectType, Parameter, Type } from "../model/types/model.ts";
import { dottedName, typeParametersOf } from "../syntax/compat.ts";
import { lazy } from "../syntax/lazy.ts";
import { isIdentifierName } from "../syntax/nodes.ts";
import { accessPaths } from "./access-paths.ts";
import { type Copies, sourceTranslation } from "./copies.ts";
import { Names, Unreachable } from "./names.ts";
import { grouped, keyText, printSyntax, type Translation, withArguments } from "./type-syntax.ts";

/** Prints the types in the members of one target. */
export class TypePrinter {
  /** The target's own type parameters. */
  readonly generics: string[];
  readonly self: () => string;
  readonly #paths: () => Map<Type | string, string>;
  readonly #open = new Set<string>();

  constructor(
    readonly expansion: Expansion,
    readonly names: Names,
    readonly copies: Copies,
    /** What the target's class or enum is called where the text goes. */
    readonly ownName?: string,
  ) {
    this.generics = expansion.input.generics.map(({ name }) => name);
    this.self = lazy(() => this.#selfType());
    this.#paths = lazy(() => accessPaths(expansion.input, grouped(this.self())));
  }

  /** Throws `Unreachable` where a companion's type cannot be written. */
  #selfType(): string {
    const { target, input } = this.expansion;
    const { byType, subject, site } = target.requests[0]!;
    const { declaration } = target;
    if (byType) return this.#source(subject!, site.scope);
    if (!declaration) {
      // An imported enum or object, which the call names as a value.
      const name = dottedName(subject!)!
        .map((part) => t.identifier(part))
        .reduce<t.TSEntityName | undefined>(
          (left, right) => (left ? t.tsQualifiedName(left, right) : right),
          undefined,
        )!;
      const value = this.#source(t.tsTypeQuery(name), site.scope);
      return t.isTSEnumDeclaration(input.node)
        ? this.#source(t.tsTypeReference(name), site.scope)
        : `(${value})[keyof ${value}]`;
    }
    if (declaration.kind === "class" && !input.isClass)
      return [...new Set(input.variants.map(({ type }) => this.#structure(type)))].join(" | ");
    const name = this.ownName ?? this.copies.nameOf(declaration.binding!, this.names);
    return declaration.kind === "object"
      ? `(typeof ${name})[keyof typeof ${name}]`
      : withArguments(name, this.generics);
  }

  /** The target's type as a parameter takes it. To TypeScript, `static OK = 200` is any number. */
  accepted(): string {
    const { target, input } = this.expansion;
    if (target.placement !== "class" || input.isClass) return this.self();
    const types = input.variants.map(({ node, type, discriminant }) =>
      (node as t.ClassProperty).readonly ? this.#structure(type) : typeof discriminant,
    );
    return [...new Set(types)].join(" | ");
  }

  /** For the types that a template wrote. */
  template(self: Translation["self"], isParameter: boolean): Translation {
    return {
      name: (id, meanings) => this.#templateName(id, meanings),
      specifier: (source) => this.names.specifier(source, this.names.home),
      spliced: (type) =>
        isParameter && type.id === this.expansion.input.type.id
          ? this.accepted()
          : this.print(type),
      self,
    };
  }

  #templateName(id: t.Identifier, meanings: Meaning[]): string {
    const mark = markOf(id);
    if (mark?.kind === "import") return this.names.imported(mark, this.names.home);
    if (mark?.kind === "self" && this.ownName) return this.ownName;
    if (mark?.kind !== "user" && mark?.kind !== "self") return this.names.global(id.name);
    const scope = mark.kind === "user" ? mark.scope : this.expansion.target.site.scope;
    return sourceTranslation(scope, this.names, this.copies).name(id, meanings);
  }

  /** The target's type parameters in full, for a function that must declare them itself. */
  declaredGenerics(): { name: string; text: string }[] {
    return this.expansion.input.generics.map(({ name, constraint, default: fallback }) => ({
      name,
      text: `${name}${constraint ? ` extends ${this.print(constraint)}` : ""}${fallback ? ` = ${this.print(fallback)}` : ""}`,
    }));
  }

  /** As it was written if that can be; else by way of a field that has it; else by its structure. */
  print(type: Type): string {
    const { input } = this.expansion;
    if (type.id === input.type.id && type.kind === "named") return this.self();
    if (type.kind === "parameter") return type.name;
    if (
      type.text === type.kind &&
      /^(string|number|boolean|bigint|null|undefined)$/.test(type.text)
    )
      return type.text;
    return (
      this.copies.attempt(() => this.#written(type)) ??
      this.#paths().get(type) ??
      (type.kind === "named" ? this.copies.attempt(() => this.#named(type)) : undefined) ??
      (/^(named|object|function|unreadable)$/.test(type.kind)
        ? this.#paths().get(type.id)
        : undefined) ??
      this.#structure(type)
    );
  }

  #source(node: t.Node, scope: Scope, self?: Translation["self"]): string {
    const translation = sourceTranslation(scope, this.names, this.copies);
    return printSyntax(node, { ...translation, self }, this.generics);
  }

  #written(type: Type): string {
    const { node } = type;
    const scope = factoryOf(type).scopeOf(type);
    if (!node || !scope || !t.isTSType(node) || scope.module.text(node) !== type.text)
      throw new Unreachable();
    // Inside another generic declaration, its names may stand for arguments that we cannot see.
    const owner = scope.statements?.find(
      ({ start, end }) => start! <= node.start! && node.end! <= end!,
    );
    const declared =
      t.isExportDeclaration(owner) && "declaration" in owner ? owner.declaration : owner;
    const generic = t.isClass(scope.node) ? scope.node : declared;
    const isOwn = generic === this.expansion.input.node && this.generics.length > 0;
    const foreign = generic && !isOwn ? typeParametersOf(generic) : [];
    t.traverseFast(node, (inner) => {
      if (inner.type === "Identifier" && foreign.some(({ name }) => name === inner.name))
        throw new Unreachable();
    });
    return this.#source(node, scope, { type: this.self(), value: "this" });
  }

  #named(type: NamedType): string {
    const { node, span } = type.definition;
    const scopes = [factoryOf(type).scopeOf(type), this.expansion.target.site.scope];
    const binding = scopes
      .map((scope) => scope && Names.lookup(scope, type.name, ["type", "value"]))
      .find((each: Binding | undefined) =>
        each?.import
          ? span.source !== each.scope.module.source
          : each && declarationOf(each)?.node === node,
      );
    if (!binding || t.isVariableDeclarator(node) || t.isClassExpression(node))
      throw new Unreachable();
    const args = type.arguments.map((each) => this.print(each));
    return withArguments(this.copies.nameOf(binding, this.names), args);
  }

  #structure(type: Type): string {
    const print = (inner: Type): string => this.print(inner);
    const global = (name: string, ...args: readonly Type[]): string =>
      withArguments(this.names.global(name), args.map(print));
    const collection = (name: string, hashed: boolean, ...args: Type[]): string =>
      hashed
        ? withArguments(`import("${RUNTIME}").Hash${name}`, args.map(print))
        : global(name, ...args);
    switch (type.kind) {
      case "unknown":
        return type.objectOnly ? "object" : type.hint ? print(type.hint) : "unknown";
      case "unreadable":
        return "unknown";
      case "literal":
        return this.#literal(type);
      case "template": {
        const parts = type.parts.map((part) =>
          typeof part === "string"
            ? JSON.stringify(part).slice(1, -1).replace(/[`$]/g, "\\$&")
            : `\${${print(part)}}`,
        );
        return `\`${parts.join("")}\``;
      }
      case "array":
        return `${grouped(print(type.element))}[]`;
      case "tuple": {
        const elements = type.elements.map(({ type: element, optional, rest }) =>
          rest
            ? `...${grouped(print(element))}[]`
            : optional
              ? `${grouped(print(element))}?`
              : print(element),
        );
        return `[${elements.join(", ")}]`;
      }
      case "set":
        return collection("Set", type.hashed, type.element);
      case "map":
        return collection("Map", type.hashed, type.key, type.value);
      case "builtin":
        return global(type.name, ...type.arguments);
      case "object":
        return this.#object(type);
      case "union":
        return (
          type.members
            .map((each) => (each.kind === "function" ? grouped(print(each)) : print(each)))
            .join(" | ") || "never"
        );
      case "function":
        return `(${this.#parameters(type.parameters)}) => ${print(type.returns)}`;
      case "named": {
        if (type.definition.isClass || this.#open.has(type.id)) return "unknown";
        this.#open.add(type.id);
        const text = this.#structure(type.definition.body);
        this.#open.delete(type.id);
        return text;
      }
      case "parameter":
        return type.name;
      default:
        return type.kind;
    }
  }

  /** The members of a string enum are not their values, to TypeScript. */
  #literal({ value, name, id }: Type & { kind: "literal" }): string {
    const { target, input } = this.expansion;
    const isOwnMember =
      target.declaration?.kind === "enum" && input.variants.some(({ type }) => type.id === id);
    if (isOwnMember && name !== undefined)
      return isIdentifierName(name)
        ? `${this.self()}.${name}`
        : `(typeof ${this.self()})[${JSON.stringify(name)}]`;
    if (typeof value === "number" && !Number.isFinite(value)) return "number";
    return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
  }

  #parameters(parameters: readonly Parameter[]): string {
    return parameters
      .map(({ name, type, optional, rest }, index) => {
        const label = t.isValidIdentifier(name) ? name : `arg${index}`;
        return `${rest ? "..." : ""}${label}${optional && !rest ? "?" : ""}: ${this.print(type)}`;
      })
      .join(", ");
  }

  #object({ fields, methods, index }: ObjectType): string {
    const field = ({ name, optional, readonly, type }: Field): string =>
      `${readonly ? "readonly " : ""}${keyText(name)}${optional ? "?" : ""}: ${this.print(type)}`;
    const members = [
      ...fields.map(field),
      ...methods
        .filter(({ kind }) => kind === "method")
        .map(
          ({ name, parameters, returns }) =>
            `${keyText(name)}(${this.#parameters(parameters)}): ${this.print(returns)}`,
        ),
    ];
    const record =
      index &&
      withArguments(this.names.global("Record"), [this.print(index.key), this.print(index.value)]);
    return (
      [members.length > 0 && `{ ${members.join("; ")} }`, record].filter(Boolean).join(" & ") ||
      "{}"
    );
  }
}
