// The checker's answers as the model's types. What has a declaration goes back to the reader, so
// that its attributes, docs and derives are those that the reader would have found.
import * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import { forEachChild } from "../../syntax/nodes.ts";
import { type Context, readType, typeOfValue } from "../evaluate/context.ts";
import { globalType, isBuiltInObject } from "../evaluate/globals.ts";
import { isScopeNode, type Scope } from "../modules/scope.ts";
import { type Declaration, declarationOf } from "../requests/targets.ts";
import {
  makeField,
  objectOf,
  type Origin,
  resolve,
  retyped,
  type TypeFactory,
} from "../types/factory.ts";
import { indexFor, joinIndexes } from "../types/index-signatures.ts";
import { intersect } from "../types/intersections.ts";
import { withoutNullish, withoutUndefined } from "../types/operators.ts";
import type { Field, Method, Type } from "../types/model.ts";
import type { CheckedName, CheckedProperty, CheckedType, Position } from "./checked.ts";
import { isFileName } from "./handover.ts";

/** A generic type may name ever larger instances of itself, which the checker makes on demand. */
const MAX_DEPTH = 200;
const MAX_TYPES = 20_000;

const converted = new WeakMap<TypeFactory, Map<number, Type | undefined>>();

/**
 * The checker's answer, if it has one, and else what `read` gives. `self` is the declaration whose
 * body is being asked for, which must not come back as its own name.
 */
export function withAnswer(
  checked: CheckedType | undefined,
  origin: Origin,
  context: Context,
  self: t.Node | undefined,
  read: () => Type,
): Type {
  if (!checked) return read();
  const converter = new Converter(context, { span: origin.span }, 0);
  const isSelf =
    checked.kind === "named" && self && converter.declarationAt(checked.at)?.node === self;
  const type = converter.convert(isSelf ? checked.structure() : checked);
  if (type.kind !== "unreadable") return context.reader.types.at(origin, type);
  // The reader knows more of a name that is lost, and the checker more of a type that is wrong.
  const own = read();
  const cause = resolve(own);
  const isVague =
    cause.kind === "unreadable" && /worked out|cannot be told|written out/.test(cause.reason);
  return isVague ? context.reader.types.unreadable(origin, `${cause.reason}; ${type.reason}`) : own;
}

class Converter {
  readonly types: TypeFactory;

  constructor(
    readonly context: Context,
    readonly place: Origin,
    readonly depth: number,
  ) {
    this.types = context.reader.types;
  }

  convert(checked: CheckedType): Type {
    const { types, place } = this;
    const known = remember(converted, types, () => new Map<number, Type | undefined>());
    const earlier = known.get(checked.id);
    if (earlier) return types.at({ span: place.span }, earlier);
    if (known.size > MAX_TYPES || this.depth > MAX_DEPTH)
      return types.unreadable(
        place,
        `it comes to more than ${MAX_TYPES} types, or ${MAX_DEPTH} levels of them, and may never end`,
      );
    const inner = new Converter(this.context, place, this.depth + 1);
    // It is inside itself, with no name to break the circle.
    if (known.has(checked.id))
      return this.#alias("Recursive", checked.id, [], () => known.get(checked.id)!);
    known.set(checked.id, undefined);
    const type = inner.#build(checked);
    known.set(checked.id, type);
    return type;
  }

  #build(checked: CheckedType): Type {
    const { types, place } = this;
    switch (checked.kind) {
      case "keyword":
        return types.keyword(place, checked.name);
      case "unknown":
        return types.unknown(place, { any: checked.any, objectOnly: checked.objectOnly });
      case "literal": {
        const binding = this.declarationAt(checked.member?.of)?.binding;
        if (String(checked.value).includes("\uFFFD"))
          return types.unreadable(
            place,
            "it has a character that was not decoded: save its file as UTF-8",
          );
        return binding
          ? typeOfValue(
              { kind: "member", binding, name: checked.member!.name },
              place,
              this.context,
            )
          : types.literal(place, checked.value);
      }
      case "template":
        return types.template(
          place,
          checked.parts.map((part) => (typeof part === "string" ? part : this.convert(part))),
        );
      case "array":
        return types.array(place, this.convert(checked.element()));
      case "tuple":
        return types.tuple(
          place,
          checked.elements().map(({ type, optional, rest }) => ({
            type: optional ? withoutUndefined(types, this.convert(type)) : this.convert(type),
            optional,
            rest,
          })),
        );
      case "union":
        return types.union(place, this.#all(checked.members()));
      case "intersection":
        return this.#all(checked.members()).reduce((a, b) => intersect(types, place, a, b));
      case "function": {
        const parameters = checked
          .parameters()
          .map((each) => ({ ...each, type: this.convert(each.type), span: place.span }));
        return types.function(place, parameters, this.convert(checked.returns()));
      }
      case "object":
        return this.#object(checked);
      case "named":
        return this.#named(checked);
      case "unsupported":
        return types.unreadable(place, checked.reason);
    }
  }

  #all(list: CheckedType[]): Type[] {
    return list.map((each) => this.convert(each));
  }

  /** The node at a position, and the scope that it stands in. */
  #siteAt(
    position: Position | undefined,
    isWanted: (node: t.Node) => boolean = () => true,
  ): { node: t.Node; scope: Scope } | undefined {
    const module = position && this.context.reader.project.loader.open(position.path);
    if (!position || !module || typeof module === "string") return undefined;
    const { start, end } = position;
    const search = (node: t.Node, scope: Scope): { node: t.Node; scope: Scope } | undefined => {
      let found: ReturnType<typeof search>;
      forEachChild(node, (child) => {
        if (found || child.start! > start || child.end! < Math.min(end, start + 1)) return;
        found =
          child.start === start && isWanted(child)
            ? { node: child, scope }
            : search(child, isScopeNode(child) ? scope.child(child) : scope);
      });
      return found;
    };
    return search(module.file.program, module.scope);
  }

  declarationAt(name: Position | undefined): Declaration | undefined {
    const { node, scope } = this.#siteAt(name, t.isIdentifier) ?? {};
    if (!t.isIdentifier(node)) return undefined;
    const { project } = this.context.reader;
    const found =
      project.follow(scope!.lookup(node.name, "type"), "type") ??
      project.follow(scope!.lookup(node.name, "value"), "value");
    return found?.kind === "binding" ? declarationOf(found.binding) : undefined;
  }

  /** A name for a type whose declaration the reader does not have. */
  #alias(name: string, id: number, args: Type[], body: () => Type): Type {
    const { start, end } = this.place.span;
    const node = { type: "TSUnknownKeyword", start, end } as t.Node;
    const declaration = {
      kind: "alias",
      name,
      node,
      scope: this.context.scope,
      binding: undefined,
    } as const;
    return this.context.reader.checked(declaration, id, args, this.place, body);
  }

  #named(checked: CheckedName & { id: number }): Type {
    const { reader } = this.context;
    const { name, id, at } = checked;
    if (!at && isBuiltInObject(name))
      return globalType(this.types, this.place, name, this.#all(checked.arguments()))!;
    if (!at && isFileName(name))
      return this.types.unreadable({ ...this.place, text: name }, `\`${name}\` is no plain data`);
    const declaration = this.declarationAt(at);
    const isGeneric = checked.arguments().length > 0;
    const body = (): Type => this.convert(checked.structure());
    if (declaration && (checked.isNominal || !isGeneric))
      return reader.named(declaration, this.#all(checked.arguments()), this.place);
    // The arguments of a library's own types can be vast, and only a companion has a use for them.
    if (declaration) {
      const args = reader.hasTarget(declaration) ? this.#all(checked.arguments()) : [];
      return reader.checked(declaration, id, args, this.place, body);
    }
    const structure = checked.structure();
    const isData =
      !checked.isNominal &&
      (structure.kind !== "object" || structure.properties.every(({ isMethod }) => !isMethod));
    return isData
      ? this.#alias(name, id, [], body)
      : this.types.unreadable(this.place, `\`${name}\` is no plain data`);
  }

  #typeOf(property: CheckedProperty): Type {
    const { types, place, context } = this;
    const { annotation, others, withoutNullish: dropsNullish } = property.read();
    const site = this.#siteAt(
      annotation,
      (node) => t.isTSType(node) && node.end === annotation!.end,
    );
    if (annotation && !site)
      return types.unreadable(place, `the type of \`${property.name}\` cannot be found`);
    const written = site && readType(site.node, context.reader.context(site.scope));
    const own = written
      ? [dropsNullish ? withoutNullish(types, { span: written.span }, written) : written]
      : [];
    const type =
      own[0] && others.length === 0 ? own[0] : types.union(place, [...own, ...this.#all(others)]);
    return property.optional && !written ? withoutUndefined(types, type) : type;
  }

  #field(property: CheckedProperty): Field {
    const { reader } = this.context;
    const { name, optional, readonly, declaration } = property;
    const type = (): Type => this.#typeOf(property);
    const owner = this.declarationAt(declaration?.owner);
    const original =
      owner &&
      objectOf(reader.named(owner, [], this.place))?.fields.find(
        (each) => each.name === name && !each.private,
      );
    if (original)
      return retyped(original, type, {
        optional,
        readonly,
        initializer: undefined,
        through: optional && !original.optional ? "Partial" : "Pick",
      });
    const site = this.#siteAt(declaration?.at, (node) => "key" in node);
    const { start, end } = this.place.span;
    const node =
      site?.node ??
      ({ type: "TSPropertySignature", key: t.stringLiteral(name), start, end } as t.Node);
    const span = site
      ? site.scope.module.span((node as t.TSPropertySignature).key)
      : this.place.span;
    const annotations = site && reader.annotations(node, reader.context(site.scope));
    return makeField({ name, node, span, optional, readonly, ...annotations }, type);
  }

  #method(property: CheckedProperty): Method {
    const { name, span, node, docs, attributes } = this.#field(property);
    const signature = (): Type => this.#typeOf(property);
    const { types } = this;
    return {
      ...{ role: "method", kind: "method", name, span, node, docs, attributes },
      ...{
        static: false,
        private: false,
        inherited: false,
        async: false,
        optional: property.optional,
      },
      get parameters() {
        const type = signature();
        return type.kind === "function" ? type.parameters : [];
      },
      get returns() {
        const type = signature();
        return type.kind === "function" ? type.returns : types.unknown({ span });
      },
    };
  }

  #object(checked: CheckedType & { kind: "object" }): Type {
    const { types } = this;
    const { properties, indexes, symbols } = checked;
    return types.object(this.place, [`checked ${checked.id}`], {
      fields: properties.filter(({ isMethod }) => !isMethod).map((each) => this.#field(each)),
      methods: properties.filter(({ isMethod }) => isMethod).map((each) => this.#method(each)),
      index: joinIndexes(
        types,
        indexes.map(({ key, value }) =>
          indexFor(types, this.convert(key), () => this.convert(value())),
        ),
      ),
      symbols,
    });
  }
}
