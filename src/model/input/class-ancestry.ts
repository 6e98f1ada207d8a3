// What instances get from a superclass that is no class declaration of the project: a mixin, a class
// factory, or a class that a declaration file describes. Derives cannot edit it, but can list its fields.
import * as t from "@babel/types";
import {
  annotationOf,
  dottedName,
  parametersOf,
  returnTypeOf,
  typeArgumentsOf,
  typeParametersOf,
} from "../../syntax/compat.ts";
import { remember } from "../../syntax/lazy.ts";
import { bindsThis, forEachChild, unwrap } from "../../syntax/nodes.ts";
import {
  type Context,
  inferType,
  keyIn,
  originOf,
  readType,
  withGenerics,
} from "../evaluate/context.ts";
import { type Members, overlay } from "../evaluate/members.ts";
import type { Found } from "../modules/project.ts";
import type { Binding, Scope } from "../modules/scope.ts";
import { declarationOf } from "../requests/targets.ts";
import { objectOf, resolve } from "../types/factory.ts";
import type { DeriveInput, NamedType, ParameterType, Type } from "../types/model.ts";
import { constInitializer } from "../modules/const-values.ts";

export interface Ancestry extends Members, Pick<DeriveInput, "closures"> {
  /** The nearest ancestor that has a name. */
  definition?: DeriveInput;
  contents?: Type;
  /** Why there may be more fields than these. */
  unreadable?: string;
  /** An ancestor whose `#private` members or arrow fields are out of reach. */
  closed?: string;
  /** A constructor on the way up has a parameter. */
  needsArguments?: boolean;
}

/** The classes that a mixin was given, by its parameters' bindings and by its type parameters' names. */
export type MixinArguments = ReadonlyMap<Binding | string, Ancestry>;

/** How the classes on the way are read. */
export interface AncestorReader {
  scopeOf(definition: DeriveInput): Scope;
  named(definition: DeriveInput): Ancestry;
  expression(node: t.Class, context: Context, given: MixinArguments): Ancestry;
  global(name: string, node: t.Node, typeArguments: t.Node[], context: Context): Ancestry;
}

export const NO_ANCESTRY: Ancestry = { fields: [], methods: [], closures: [] };
export const unreadableAncestry = (reason: string): Ancestry => ({
  ...NO_ANCESTRY,
  unreadable: reason,
});

function joined(parts: Ancestry[]): Ancestry {
  const first = <Key extends keyof Ancestry>(key: Key): Ancestry[Key] | undefined =>
    parts.find((part) => part[key])?.[key];
  return {
    ...parts.reduce<Members>(overlay, NO_ANCESTRY),
    closures: parts.flatMap(({ closures }) => closures),
    definition: first("definition"),
    contents: first("contents"),
    unreadable: first("unreadable"),
    closed: first("closed"),
    needsArguments: first("needsArguments"),
  };
}

/** What a function's `return` statements give, short of the functions inside it. */
function resultsOf({ body }: t.Function): t.Node[] {
  if (!t.isBlockStatement(body)) return body ? [body] : [];
  const results: t.Node[] = [];
  const visit = (node: t.Node): void => {
    if (t.isReturnStatement(node)) results.push(node.argument ?? node);
    else if (!t.isFunction(node) && !bindsThis(node)) forEachChild(node, visit);
  };
  visit(body);
  return results;
}

/** The instances that a constructor type makes, or a class that stands in it. */
type Made = Type | Ancestry;

export class AncestryReader {
  constructor(
    readonly classes: AncestorReader,
    readonly context: Context,
    readonly given: MixinArguments,
  ) {}

  #at(context: Context, given = this.given): AncestryReader {
    return new AncestryReader(this.classes, context, given);
  }

  #in(scope: Scope): AncestryReader {
    const isOutside = !scope.parent || scope.module !== this.context.scope.module;
    return isOutside
      ? this.#at(this.context.reader.context(scope), new Map())
      : this.#at({ ...this.context, scope });
  }

  #unknown(node: t.Node): Ancestry {
    const text = this.context.scope.module.text(node).replace(/\s+/g, " ");
    return unreadableAncestry(`what \`${text}\` makes cannot be worked out`);
  }

  /** For the expression after `extends`. */
  ofValue(written: t.Node, typeArguments: t.Node[] = []): Ancestry {
    const { reader, scope } = this.context;
    const read = (): Ancestry => {
      const node = unwrap(written);
      const own = t.isClassExpression(node)
        ? this.classes.expression(node, { ...this.context, scope: scope.child(node) }, this.given)
        : t.isCallExpression(node)
          ? this.#ofCall(node)
          : this.#ofName(
              node,
              t.isTSInstantiationExpression(written) ? typeArgumentsOf(written) : typeArguments,
            );
      return this.#asTyped(own, t.isTSAsExpression(written) ? written.typeAnnotation : undefined);
    };
    return reader.limits.nested(read) ?? this.#unknown(written);
  }

  /** The code tells initialisers and attributes, and the type tells what the code adds at run time. */
  #asTyped(code: Ancestry, annotation: t.Node | undefined): Ancestry {
    if (!annotation || /^TS(Any|Never|Unknown)Keyword$/.test(annotation.type)) return code;
    const typed = this.#ofType(annotation);
    const hasMore = typed.fields.some(
      ({ name }) => !code.fields.some((each) => each.name === name),
    );
    if (!code.unreadable && !hasMore)
      return { ...code, unreadable: code.fields[0] ? undefined : typed.unreadable };
    return { ...joined([typed, code]), unreadable: typed.unreadable };
  }

  #find(node: t.Node): Found | undefined {
    const { reader, scope } = this.context;
    const names = dottedName(node);
    const found = names && reader.project.find(scope, names, "value");
    const refusal =
      found?.kind === "binding" &&
      reader.refusal(names!.join("."), found.binding.scope.module.source);
    return refusal ? { kind: "missing", reason: refusal } : found;
  }

  #ofName(node: t.Node, typeArguments: t.Node[]): Ancestry {
    const { context } = this;
    const local = context.scope.lookup(dottedName(node)?.[0] ?? "", "value");
    if (local && t.isIdentifier(node) && this.given.has(local)) return this.given.get(local)!;
    // Its listeners are no data.
    if (/^(node:)?events$/.test(local?.import?.source ?? "")) return NO_ANCESTRY;
    const found = this.#find(node);
    if (found?.kind === "global")
      return this.classes.global(found.name, node, typeArguments, context);
    if (found?.kind === "missing") return unreadableAncestry(found.reason);
    if (found?.kind !== "binding") return this.#unknown(node);
    const { binding } = found;
    const home = this.#in(binding.scope);
    const declaration = declarationOf(binding);
    if (declaration?.kind === "class") {
      const isInMixin = [...this.given.keys()].some(
        (key) => typeof key !== "string" && binding.scope.isWithin(key.scope),
      );
      if (isInMixin)
        return this.classes.expression(
          declaration.node as t.Class,
          { ...context, scope: declaration.scope },
          this.given,
        );
      const args = typeArguments.map((each) => readType(each, context));
      return this.#ofInstance(context.reader.named(declaration, args, originOf(node, context)));
    }
    const [declarator] = binding.nodes;
    const value = constInitializer(binding);
    const own =
      (value && context.reader.guarded(value, () => home.ofValue(value))) ?? this.#unknown(node);
    return home.#asTyped(
      own,
      t.isVariableDeclarator(declarator) ? annotationOf(declarator.id) : undefined,
    );
  }

  /** The function that an expression is, with the reader for the place where it is written. */
  #functionOf(written: t.Node): { callee: t.Node; home: AncestryReader } | undefined {
    const node = unwrap(written);
    if (t.isFunction(node) || t.isTSDeclareFunction(node) || t.isTSFunctionType(node))
      return { callee: node, home: this };
    const { reader } = this.context;
    if (t.isCallExpression(node)) {
      // A mixin that takes its options first, as in `Limited(10)(Base)`.
      const maker = this.#functionOf(node.callee);
      const result = maker && this.#applied(node, maker.callee, maker.home).#result(maker.callee);
      return result && reader.guarded(result.node, () => result.home.#functionOf(result.node));
    }
    const found = this.#find(node);
    // Which of several overloads is meant takes a type checker.
    if (found?.kind !== "binding" || found.binding.nodes.length > 1) return undefined;
    const { binding } = found;
    const [declared] = binding.nodes;
    const value = t.isVariableDeclarator(declared)
      ? (constInitializer(binding) ?? annotationOf(declared.id))
      : t.isIdentifier(declared)
        ? undefined
        : declared;
    return value && reader.guarded(value, () => this.#in(binding.scope).#functionOf(value));
  }

  /** What the function whose text this reads returns, if it has just one `return`. */
  #result(callee: t.Node): { node: t.Node; home: AncestryReader } | undefined {
    if (!t.isFunction(callee)) return undefined;
    const [node, second] = resultsOf(callee);
    const { scope } = this.context;
    const inner = t.isBlockStatement(callee.body) ? scope.child(callee.body) : scope;
    return node && !second
      ? { node, home: this.#at({ ...this.context, scope: inner }) }
      : undefined;
  }

  #ofCall(call: t.CallExpression): Ancestry {
    const found = this.#find(call.callee);
    if (found?.kind === "missing") return unreadableAncestry(found.reason);
    const { callee, home } = this.#functionOf(call.callee) ?? {};
    if (!callee || !home) return this.#unknown(call);
    const inside = this.#applied(call, callee, home);
    const result = inside.#result(callee);
    const code =
      result && this.context.reader.guarded(callee, () => result.home.ofValue(result.node));
    return inside.#asTyped(code ?? this.#unknown(call), returnTypeOf(callee));
  }

  /** The reader for a function's own text, with its parameters and type parameters bound. */
  #applied(call: t.CallExpression, callee: t.Node, home: AncestryReader): AncestryReader {
    const scope = home.context.scope.child(callee);
    const around: Context = {
      ...this.context.reader.context(scope),
      generics: home.context.generics,
    };
    const { reader } = this.context;
    const { types } = reader;
    const origin = { span: this.context.scope.module.span(call) };
    const typeParameters = typeParametersOf(callee);
    const placeholders = typeParameters.map(({ name, node }): [string, Type] => [
      name,
      types.make<ParameterType>(origin, [types.keyOf(node)], name, { kind: "parameter", name }),
    ]);
    const open = this.#at(withGenerics(around, placeholders), new Map());
    const given = new Map<Binding | string, Ancestry>(home.given);
    const inferred = new Map<string, Type>();
    const locals: NonNullable<Context["locals"]> = new Map();
    const ancestries = new Map<t.Node, Ancestry>();
    const ancestryOf = (node: t.Node): Ancestry =>
      remember(ancestries, node, () => this.ofValue(node));
    const constructorOf = (ancestry: Ancestry, at: t.Node): Type =>
      types.function(origin, [], this.#instanceType(ancestry, at));
    parametersOf(callee).forEach((parameter, index) => {
      const isRest = t.isRestElement(parameter);
      const args = call.arguments.slice(index, isRest ? undefined : index + 1);
      const id = t.isAssignmentPattern(parameter)
        ? parameter.left
        : isRest
          ? parameter.argument
          : parameter;
      const annotation = annotationOf(parameter);
      const written = annotation && readType(annotation, open.context);
      const typeOf = (node: t.Node): Type => {
        const ancestry = ancestryOf(node);
        return (
          (ancestry.unreadable && inferType(node, this.context, "deep")) ||
          constructorOf(ancestry, node)
        );
      };
      const whole = (): Type | undefined =>
        isRest
          ? types.tuple(
              origin,
              args.map((each) => ({ type: typeOf(each), optional: false, rest: false })),
            )
          : args[0] && typeOf(args[0]);
      const ancestry = !isRest && args[0] ? ancestryOf(args[0]) : undefined;
      const variable = t.isIdentifier(id) ? scope.own(id.name, "value") : undefined;
      const fallback =
        !args[0] && t.isAssignmentPattern(parameter) && home.ofValue(parameter.right);
      if (variable) given.set(variable, ancestry ?? (fallback || this.#unknown(call)));
      if (t.isIdentifier(id)) locals.set(id.name, whole);
      const [made] = annotation && ancestry ? open.#made(annotation) : [];
      if (written?.kind === "parameter" && args[0]) {
        inferred.set(written.name, whole()!);
        if (ancestry) given.set(written.name, ancestry);
      } else if (written?.kind === "array" && written.element.kind === "parameter") {
        const list = whole();
        const items = list && resolve(list);
        if (items?.kind === "tuple")
          inferred.set(
            written.element.name,
            types.union(
              origin,
              items.elements.map(({ type }) => type),
            ),
          );
      } else if (made && "kind" in made && made.kind === "parameter")
        inferred.set(made.name, this.#instanceType(ancestry!, args[0]!));
    });
    const explicit = typeArgumentsOf(call).map((node) => readType(node, this.context));
    const context = typeParameters.reduce<Context>(
      (outer, { name, default: fallback }, index) => {
        const type =
          explicit[index] ??
          inferred.get(name) ??
          (fallback && readType(fallback, outer)) ??
          types.unreadable(origin, `the type argument \`${name}\` cannot be worked out`);
        return withGenerics(outer, [[name, type]]);
      },
      { ...around, locals },
    );
    return this.#at(context, given);
  }

  #instanceType(ancestry: Ancestry, node: t.Node): Type {
    const { types } = this.context.reader;
    const { definition, fields, unreadable } = ancestry;
    const origin = originOf(node, this.context);
    if (unreadable) return types.unreadable(origin, unreadable);
    const isNamed = definition && fields.every((field) => definition.fields.includes(field));
    return isNamed
      ? definition.type
      : types.object({ span: origin.span }, keyIn(node, this.context), ancestry);
  }

  /** For the type of a constructor. */
  #ofType(annotation: t.Node): Ancestry {
    const made = this.#made(annotation);
    if (made.length === 0) return this.#unknown(annotation);
    const parts = made.map((each) => ("kind" in each ? this.#ofInstance(each) : each));
    // In `Mixin & Base`, the base's fields come first.
    return joined(parts.sort((a, b) => Number(!a.definition) - Number(!b.definition)));
  }

  #ofInstance(written: Type): Ancestry {
    const type = resolve(written);
    if (type.kind === "named") return this.classes.named(type.definition);
    if (type.kind === "unreadable") return unreadableAncestry(type.reason);
    if (type.kind === "unknown" && type.objectOnly) return NO_ANCESTRY;
    const object = objectOf(type);
    if (!object) return unreadableAncestry(`its instances are typed as \`${written.text}\``);
    const { fields, methods, index } = object;
    return { ...NO_ANCESTRY, fields, methods, index };
  }

  /** By syntax, since the model's types keep no construct signatures. */
  #made(node: t.Node): Made[] {
    const { context } = this;
    const ofAll = (nodes: t.Node[]): Made[] => nodes.flatMap((each) => this.#made(each));
    switch (node.type) {
      case "TSParenthesizedType":
        return this.#made(node.typeAnnotation);
      case "TSIntersectionType":
        return ofAll(node.types);
      case "TSTypeLiteral":
        return ofAll(node.members).slice(0, 1);
      case "TSTypeAliasDeclaration":
        return this.#made(node.typeAnnotation);
      case "TSInterfaceDeclaration":
        return ofAll([...node.body.body, ...(node.extends ?? [])]).slice(0, 1);
      case "TSConstructorType":
      case "TSConstructSignatureDeclaration": {
        const result = returnTypeOf(node);
        return result ? [readType(result, context)] : [];
      }
      case "TSTypeQuery":
        return [this.ofValue(node.exprName, typeArgumentsOf(node))];
      case "TSImportType": {
        const type = readType(node, context);
        return type.kind === "named" ? this.#madeByNamed(type) : [];
      }
    }
    const name = t.isTSTypeReference(node)
      ? node.typeName
      : "expression" in node
        ? (node.expression as t.Node)
        : undefined;
    const names = name && dottedName(name);
    if (!names) return [];
    const argument = this.given.get(names.join("."));
    if (argument) return [argument];
    const found = context.generics.has(names[0]!)
      ? undefined
      : context.reader.project.find(context.scope, names, "type");
    const declaration = found?.kind === "binding" ? declarationOf(found.binding) : undefined;
    if (!declaration || declaration.kind === "class") return [];
    const args = typeArgumentsOf(node).map((each) => readType(each, context));
    const type = context.reader.named(declaration, args, originOf(node, context));
    return type.kind === "named" ? this.#madeByNamed(type) : [type];
  }

  #madeByNamed({ definition, arguments: args }: NamedType): Made[] {
    const { reader } = this.context;
    const { node } = definition;
    const generics = typeParametersOf(node).map(({ name }, index): [string, Type] => [
      name,
      args[index]!,
    ]);
    const inside = withGenerics(reader.context(this.classes.scopeOf(definition)), generics);
    return reader.limits.nested(() => this.#at(inside, new Map()).#made(node)) ?? [];
  }
}
