// A declaration, with its type arguments and its request, as the `DeriveInput` that derives see.
import * as t from "@babel/types";
import { typeArgumentsOf, typeParametersOf } from "../syntax/compat.ts";
import { didYouMean } from "../syntax/diagnostics.ts";
import { lazy } from "../syntax/lazy.ts";
import { call, identifier, member } from "../syntax/nodes.ts";
import { argumentAttributes } from "./attributes.ts";
import { constObject } from "./constants.ts";
import { marked, userName } from "./marks.ts";
import { type ClassModel, readClass } from "./read-class.ts";
import { enumStatics, readEnum } from "./read-enum.ts";
import { inherit, type Members, overlay, readMembers } from "./read-members.ts";
import { keyIn, originOf, readReference, readType } from "./read-type.ts";
import type { Context } from "./reader.ts";
import type { Declaration, Target } from "./targets.ts";
import { changed, objectOf, resolve } from "./type-factory.ts";
import type { Attribute, DeriveInput, Field, Meta, NamedType, Type, Variant } from "./types.ts";

/** What a definition is read from: a declaration, or the bare type of a companion. */
export interface Subject {
  declaration: Declaration | undefined;
  target: Target | undefined;
  type: NamedType;
  context: Context;
}

function readInterface(declaration: Declaration, context: Context): Type {
  const { reader } = context;
  const origin = { ...originOf(declaration.node, context), text: declaration.name };
  let members: Members = { fields: [], methods: [] };
  for (const node of declaration.binding!.nodes as (
    t.TSInterfaceDeclaration | t.InterfaceDeclaration
  )[]) {
    for (const heritage of node.extends ?? []) {
      const name = "expression" in heritage ? heritage.expression : heritage.id;
      // `interface Point extends Derived<...>` only repeats what the derives add.
      if (reader.isMacroType(name, context.scope)) continue;
      const parent = readReference(
        name,
        typeArgumentsOf(heritage),
        originOf(heritage, context),
        context,
      );
      const [object, resolved] = [objectOf(parent), resolve(parent)];
      if (object) members = overlay(members, inherit(object));
      else if (
        resolved.kind === "unreadable" ||
        (!("body" in node.body ? node.body.body : node.body.properties).length &&
          node.extends!.length === 1)
      )
        return parent;
      else
        return reader.types.unreadable(
          origin,
          `\`${declaration.name}\` adds members to \`${parent.text}\`, which is no plain object`,
        );
    }
    members = overlay(members, readMembers(node.body, context));
  }
  return reader.types.object(origin, keyIn(declaration.node, context), members);
}

/** Splits the third argument of `derive` into the attributes of the type and those of its parts. */
function readArguments(
  items: readonly Meta[],
  { reader }: Context,
): { own: Attribute[]; parts: Record<"fields" | "variants", (Meta & { kind: "pair" })[]> } {
  const entries = (meta: Meta, what: string): (Meta & { kind: "pair" })[] => {
    const list = meta.kind === "object" ? meta.items : [meta];
    for (const item of list)
      if (item.kind !== "pair")
        reader.problems.error(
          item,
          `${what} must be written out as \`{ name: value }\`, as they are read at compile time`,
        );
    return list.filter((item) => item.kind === "pair");
  };
  const pairs = items.flatMap((item) => entries(item, "attributes"));
  const partsOf = (name: string): (Meta & { kind: "pair" })[] =>
    pairs
      .filter((pair) => pair.name === name)
      .flatMap((pair) => entries(pair.value, name))
      .filter((part) => entries(part.value, "attributes"));
  return {
    own: argumentAttributes(pairs.filter(({ name }) => name !== "fields" && name !== "variants")),
    parts: { fields: partsOf("fields"), variants: partsOf("variants") },
  };
}

const attributesIn = (part: Meta & { kind: "pair" }): Attribute[] =>
  argumentAttributes(part.value.kind === "object" ? part.value.items : []);

function annotate<T extends Field | Variant>(
  items: readonly T[],
  parts: (Meta & { kind: "pair" })[],
): readonly T[] {
  if (parts.length === 0) return items;
  return items.map((item) => {
    const added = parts
      .filter(
        ({ name }) =>
          name === item.name || ("private" in item && item.private && name === `#${item.name}`),
      )
      .flatMap(attributesIn);
    return added.length > 0
      ? changed(item, { attributes: [...item.attributes, ...added] } as unknown as Partial<T>)
      : item;
  });
}

export function readDefinition(subject: Subject): {
  definition: DeriveInput;
  classModel: (() => ClassModel) | undefined;
} {
  const { declaration, target, type, context } = subject;
  const { reader, scope } = context;
  const { types } = reader;
  const node = declaration?.node ?? target!.requests[0]!.subject!;
  const options = readArguments(
    target?.requests.flatMap(({ attributes }) => attributes) ?? [],
    context,
  );
  const derives = lazy(() => (target ? reader.derivesOf(target) : []));
  const classModel =
    declaration?.kind === "class"
      ? lazy(() => readClass(node as t.Class, { ...context, self: type }))
      : undefined;
  const holder = target ?? declaration!;
  const elsewhere = holder.binding && userName(holder.binding.name, holder.binding.scope);
  const self = marked(identifier(holder.name), {
    kind: "self",
    node: target?.site.node ?? node,
    elsewhere,
  });
  const statics = lazy(() => {
    const skipped = (name: string): boolean =>
      options.parts.variants.some(
        (part) =>
          part.name === name &&
          attributesIn(part).some((each) => each.name === "skip" && !each.args),
      );
    const hasStatics =
      classModel &&
      (node as t.Class).body.body.some((each) => each.type === "ClassProperty" && each.static);
    return hasStatics
      ? enumStatics(declaration!, context, classModel().fields.length > 0, derives(), skipped)
      : undefined;
  });
  const classEnum = lazy(
    () =>
      statics() &&
      readEnum(
        declaration!,
        statics()!.members,
        self,
        context,
        statics()!.areInstances ? type : undefined,
      ),
  );

  const readBody = (): Type => {
    if (!declaration) return readType(node, context);
    switch (declaration.kind) {
      case "class":
        return statics()?.areInstances === false
          ? classEnum()!
          : types.object({ span: type.span, text: type.name }, keyIn(node, context), classModel!());
      case "interface":
        return readInterface(declaration, { ...context, self: type });
      case "alias":
        return readType(
          (node as t.TSTypeAliasDeclaration).typeAnnotation ??
            (node as t.TypeAlias).right ??
            (node as t.OpaqueType).impltype,
          context,
        );
      default: {
        const members = reader.constants.membersOf(declaration.binding!)!;
        const stray = constObject(declaration.binding!)?.properties.find(
          (entry) => !members.some((each) => each.node === entry && each.constant?.value != null),
        );
        if (stray)
          return types.unreadable(
            originOf(stray, context),
            `\`${scope.module.text(stray)}\` is not a constant string, number or boolean, so \`${type.name}\` is no enum`,
          );
        return readEnum(declaration, members, userName(declaration.name, scope), context);
      }
    }
  };
  /** A target that only renames another type has that type's fields or variants. */
  const structure = (written: Type): Type =>
    target && written.kind === "named" && !written.definition.isClass ? resolve(written) : written;
  const written = lazy(() => {
    const body = reader.guarded(type, () => {
      const read = readBody();
      // Resolving here, under the guard, is what catches aliases that only name each other.
      return resolve(read).kind === "unreadable" ? resolve(read) : read;
    });
    return (
      body ??
      types.unreadable({ span: type.span }, `\`${type.name}\` is defined in terms of itself`)
    );
  });
  const body = lazy(() => {
    const shape = structure(written());
    const { fields, variants } = options.parts;
    if (fields.length + variants.length === 0) return shape;
    const key = [types.keyOf(target!), shape];
    if (shape.kind === "object")
      return types.object(shape, key, { ...shape, fields: annotate(shape.fields, fields) });
    if (shape.kind !== "union" || !shape.variants) return shape;
    return types.exactUnion(
      shape,
      shape.members,
      () => ({ tag: shape.tag, variants: annotateVariants(shape.variants!) }),
      types.keyOf(target!),
    );
  });
  const annotateVariants = (variants: readonly Variant[]): readonly Variant[] =>
    annotate(variants, options.parts.variants).map((variant) => {
      const fields = annotate(variant.fields, options.parts.fields);
      const object = objectOf(variant.type)!;
      if (fields.every((field, index) => field === variant.fields[index])) return variant;
      const payload = types.object(variant.type, [types.keyOf(target!), variant.type], {
        ...object,
        fields: annotate(object.fields, options.parts.fields),
      });
      return { ...variant, fields, type: payload };
    });
  const variants = lazy(() => {
    const shape = body();
    return statics()?.areInstances
      ? annotateVariants(classEnum()!.variants!)
      : shape.kind === "union"
        ? shape.variants
        : undefined;
  });
  const object = (): Members | undefined =>
    body().kind === "object" ? (body() as Members) : undefined;
  const annotations = lazy(() => {
    const own = declaration
      ? reader.annotations(node, context, declaration.binding?.statement)
      : { docs: "", attributes: [] };
    const attributes = [...own.attributes, ...options.own];
    const renamed =
      !classModel && target && written().kind === "named" && written() !== structure(written())
        ? (written() as NamedType).definition
        : undefined;
    const borrowed =
      renamed?.attributes.filter(({ name }) => !attributes.some((each) => each.name === name)) ??
      [];
    return { docs: own.docs || (renamed?.docs ?? ""), attributes: [...borrowed, ...attributes] };
  });
  const generics = lazy(() =>
    (declaration ? typeParametersOf(node) : [])
      .filter(({ name }) => context.generics.get(name)?.kind === "parameter")
      .map((each) => ({
        name: each.name,
        span: scope.module.span(each.node),
        constraint: each.constraint && readType(each.constraint, context),
        default: each.default && readType(each.default, context),
      })),
  );
  const idNode = (node as t.ClassDeclaration).id;
  const definition: DeriveInput = {
    role: "type",
    name: type.name,
    node,
    type,
    span: scope.module.span(
      declaration && idNode
        ? { start: idNode.start, end: (idNode.start ?? 0) + type.name.length }
        : node,
    ),
    get docs() {
      return annotations().docs;
    },
    get attributes() {
      return annotations().attributes;
    },
    get shape() {
      return variants() ? "enum" : object() ? "struct" : "alias";
    },
    get isClass() {
      return classModel !== undefined && statics()?.areInstances !== false;
    },
    get exported() {
      const { binding } = holder;
      return (
        binding !== undefined &&
        !binding.scope.parent &&
        binding.scope.module.exportedName(binding.name) !== undefined
      );
    },
    get generics() {
      return generics();
    },
    get body() {
      return reader.isReading(type)
        ? types.unreadable({ span: type.span }, `\`${type.name}\` is defined in terms of itself`)
        : body();
    },
    get fields() {
      return object()?.fields ?? [];
    },
    get variants() {
      return variants() ?? [];
    },
    get tag() {
      const shape = body();
      return shape.kind === "union" ? shape.tag : undefined;
    },
    get methods() {
      return classModel?.().methods ?? object()?.methods ?? [];
    },
    get superclass() {
      return classModel?.().superclass;
    },
    get parameters() {
      const current = (field: Field): Field =>
        definition.fields.find(({ node: other }) => other === field.node) ?? field;
      return (classModel?.().parameters() ?? []).map((parameter) => ({
        ...parameter,
        field: parameter.field && current(parameter.field),
        properties: parameter.properties.map(({ key, field }) => ({ key, field: current(field) })),
      }));
    },
    get closures() {
      return classModel?.().closures ?? [];
    },
    get open() {
      return classModel?.().open ?? false;
    },
    get derives() {
      return derives();
    },
    get reference() {
      const isHere = holder.binding
        ? holder.binding.scope.module === reader.project.current
        : scope.module === reader.project.current || target === reader.focus;
      const isReachable = isHere || (holder.binding && reader.project.importOf(holder.binding));
      return (classModel || target) && isReachable ? self : undefined;
    },
    call: (value, name, ...args) =>
      definition.isClass
        ? call(member(value, name), ...args)
        : call(member(self, name), value, ...args),
  };
  reader.onCheck(definition, () => {
    const names = {
      fields: [...definition.fields, ...definition.variants.flatMap(({ fields }) => fields)],
      variants: [
        ...definition.variants,
        ...(classModel
          ? reader.constants.membersOf({ name: type.name, scope, nodes: [node] })!
          : []),
      ],
    };
    for (const kind of ["fields", "variants"] as const) {
      const known = names[kind].map(({ name }) => name);
      for (const part of options.parts[kind].filter(
        ({ name }) => !known.includes(name) && !known.includes(name.replace(/^#/, "")),
      )) {
        reader.problems.error(
          part,
          `\`${type.name}\` has no ${kind.slice(0, -1)} \`${part.name}\`${didYouMean(part.name, known)}`,
        );
      }
    }
  });
  return { definition, classModel };
}
