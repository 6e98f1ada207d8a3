// A declaration, with its type arguments and its request, as the `DeriveInput` that derives see.
import * as t from "@babel/types";
import { typeParametersOf } from "../../syntax/compat.ts";
import { didYouMean } from "../../syntax/diagnostics.ts";
import { lazy } from "../../syntax/lazy.ts";
import { call, identifier, member } from "../../syntax/nodes.ts";
import { annotate, attributesIn, readArguments } from "./call-attributes.ts";
import { marked, userName } from "../marks.ts";
import { type ClassModel, type ClassReader, readClass } from "./class.ts";
import type { DeriveFacts } from "./derive-facts.ts";
import { enumStatics, readEnum } from "./enum.ts";
import { readAlias, readInterface } from "../evaluate/named.ts";
import type { Members } from "../evaluate/members.ts";
import type { Declaration, Target } from "../requests/targets.ts";
import { changed, objectOf, resolve } from "../types/factory.ts";
import type { DeriveInput, Field, NamedType, Type, Variant } from "../types/model.ts";
import {
  type Context,
  garbled,
  keyIn,
  originOf,
  readType,
  typeOfValue,
} from "../evaluate/context.ts";
import { importOf } from "../modules/import-routes.ts";
import { constObject } from "../modules/const-values.ts";
import type { Module } from "../modules/module.ts";

/** What reading a definition asks of the reader. */
export interface DefinitionReader extends ClassReader {
  readonly focus?: Target;
  derivesOf(target: Target): readonly DeriveFacts[];
  isSealed(module: Module): boolean;
  isReading(type: Type): boolean;
  /** For an alias that an operator made up, what it narrows. */
  sourceOf(type: Type): DeriveInput | Field | undefined;
  onCheck(definition: DeriveInput, check: () => void): void;
}

/** What a definition is read from: a declaration, or the bare type of a companion. */
export interface Subject {
  declaration: Declaration | undefined;
  target: Target | undefined;
  type: NamedType;
  /** Set where the checker has worked the body out. */
  body?: () => Type;
  /** Set for an alias that an operator made up, to remember what its result narrows. */
  source?: DeriveInput | Field;
  context: Context<DefinitionReader>;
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
  const asked = lazy(() => (target ? reader.derivesOf(target) : []));
  const derives = lazy(() => asked().map(({ name }) => name));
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
      ? enumStatics(
          declaration!,
          context,
          classModel().fields.some(({ ambient }) => !ambient),
          asked().some((each) => each.staticsAreVariants),
          skipped,
        )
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
    if (subject.body) return subject.body();
    if (!declaration) return readType(node, context);
    switch (declaration.kind) {
      case "class":
        return statics()?.areInstances === false
          ? classEnum()!
          : types.object({ span: type.span, text: type.name }, keyIn(node, context), classModel!());
      case "interface":
        return readInterface(declaration, { ...context, self: type });
      case "alias":
        return readAlias(declaration, context);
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
        const spoilt = members
          .map((each) => garbled(originOf(each.node, context), types))
          .find(Boolean);
        return spoilt ?? readEnum(declaration, members, userName(declaration.name, scope), context);
      }
    }
  };
  /** A target that only renames another type has that type's fields or variants. */
  const structure = (written: Type): Type =>
    target && written.kind === "named" && !written.definition.isClass ? resolve(written) : written;
  const evaluated = lazy(() => {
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
  /** A declaration takes the place of the aliases that were made up for its body, so its own attributes reach that. */
  const unwrapped = lazy(() => {
    const narrows = subject.source ? [subject.source] : [];
    let inner = evaluated();
    while (inner.kind === "named" && reader.sourceOf(inner)) {
      narrows.push(...inner.definition.narrows);
      inner = inner.definition.body;
    }
    return { inner, narrows };
  });
  const written = (): Type => unwrapped().inner;
  /** Attributes on a declaration bear on its fields, also where another type takes them over. */
  const owned = (shape: Type): Type => {
    if (shape.kind !== "object") return shape;
    const isOwner =
      definition.narrows.length > 0 ||
      annotations().attributes.some(
        ({ name, args, loose }) => name !== "derive" && args && !loose,
      ) ||
      // Which doc tags count on a field may hang on the derives of the type that declares it.
      shape.fields.some(
        ({ owners, attributes }) => owners ?? (target && attributes.some(({ loose }) => loose)),
      );
    if (!isOwner) return shape;
    const fields = shape.fields.map((field) =>
      changed(field, { owners: [definition, ...(field.owners ?? [])] }),
    );
    return changed(shape, { fields });
  };
  const body = lazy((): Type => {
    const shape = owned(structure(written()));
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
  const methods = lazy(() => {
    const all = classModel?.().methods ?? object()?.methods ?? [];
    return all.map((method) =>
      method.static ? method : annotate([method], options.parts.fields)[0]!,
    );
  });
  const annotations = lazy(() => {
    const own =
      declaration && !subject.source
        ? reader.annotations(node, context, declaration.binding?.statement)
        : { docs: "", attributes: [] };
    const attributes = [...own.attributes, ...options.own];
    const renamed = definition.renames?.definition;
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
    span: subject.source
      ? type.span
      : scope.module.span(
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
    declaredAs: declaration?.kind,
    abstract: (node as t.ClassDeclaration).abstract === true,
    ambient: scope.module.isDeclaration || (node as t.ClassDeclaration).declare === true,
    extent: { source: scope.module.source, start: node.start!, end: node.end! },
    get behaviour() {
      return classModel?.().behaviour;
    },
    get sealed() {
      return reader.isSealed(scope.module);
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
    get renames() {
      const isRename = !classModel && target && written() !== structure(written());
      return isRename ? (written() as NamedType) : undefined;
    },
    get narrows() {
      return classModel || reader.isReading(type) ? [] : unwrapped().narrows;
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
      return methods();
    },
    get contents() {
      return classModel?.().contents;
    },
    get superclass() {
      return classModel?.().superclass;
    },
    get parameters() {
      const byNode = new Map(definition.fields.toReversed().map((field) => [field.node, field]));
      const current = (field: Field): Field => byNode.get(field.node) ?? field;
      return (classModel?.().parameters() ?? []).map((parameter) => ({
        ...parameter,
        field: parameter.field && current(parameter.field),
        properties: parameter.properties.map(({ key, field }) => ({ key, field: current(field) })),
      }));
    },
    get closures() {
      return classModel?.().closures ?? [];
    },
    get namesake() {
      const binding = declaration?.kind === "interface" && scope.own(holder.name, "value");
      return binding
        ? typeOfValue({ kind: "binding", binding }, { span: type.span }, context)
        : undefined;
    },
    get computedKeys() {
      const members = classModel ? (node as t.Class).body.body : [];
      return members.flatMap((each) =>
        "computed" in each && each.computed
          ? scope.module.source.text.slice(each.key.start!, each.key.end!)
          : [],
      );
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
      const isReachable = isHere || (holder.binding && importOf(reader.project, holder.binding));
      return (classModel || target) && isReachable ? self : undefined;
    },
    call: (value, name, ...args) =>
      definition.isClass
        ? call(member(value, name), ...args)
        : call(member(self, name), value, ...args),
  };
  reader.onCheck(definition, () => {
    const names = {
      fields: [
        ...definition.fields,
        ...(classModel ? methods() : []),
        ...definition.variants.flatMap(({ fields }) => fields),
      ],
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
