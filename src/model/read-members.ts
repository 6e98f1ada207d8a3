// The members of interfaces and object types, and the signatures of functions.
import type * as t from "@babel/types";
import { bareType, parametersOf, returnTypeOf } from "../syntax/compat.ts";
import { lazy } from "../syntax/lazy.ts";
import { keyName } from "../syntax/nodes.ts";
import { inferType } from "./infer.ts";
import { originOf, readAnnotation, readType, withOpenGenerics } from "./read-type.ts";
import type { Context } from "./reader.ts";
import { changed, makeField, objectOf } from "./type-factory.ts";
import type { Field, Method, ObjectType, Parameter, Type } from "./types.ts";

export const implicitType = (node: t.Node, context: Context): Type =>
  context.reader.types.unknown({ span: context.scope.module.span(node) }, { implicit: true });

export function readParameter(written: t.Node, context: Context): Parameter {
  const { module } = context.scope;
  if (written.type === "FunctionTypeParam") {
    const type = readType(written.typeAnnotation, context);
    return {
      name: written.name?.name ?? "_",
      type,
      optional: Boolean(written.optional),
      rest: false,
      span: module.span(written),
    };
  }
  const node = written.type === "TSParameterProperty" ? written.parameter : written;
  const pattern = (
    node.type === "AssignmentPattern"
      ? node.left
      : node.type === "RestElement"
        ? node.argument
        : node
  ) as t.Identifier;
  const text = module.source.text
    .slice(pattern.start!, pattern.typeAnnotation?.start ?? pattern.end!)
    .trim();
  const inferred = (): Type | undefined =>
    node.type === "AssignmentPattern" && module.isTypeScript
      ? inferType(node.right, context, false)
      : undefined;
  return {
    name: pattern.type === "Identifier" ? pattern.name : text,
    type: readAnnotation(node, context) ?? inferred() ?? implicitType(node, context),
    optional: node.type === "AssignmentPattern" || Boolean(pattern.optional),
    rest: node.type === "RestElement",
    span: module.span(pattern),
  };
}

export function readFunction(
  node: t.Node,
  outer: Context,
): { parameters: Parameter[]; returns: Type } {
  const context = withOpenGenerics(node, outer);
  const parameters = parametersOf(node)
    .map((each) => readParameter(each, context))
    .filter(({ name }) => name !== "this");
  if (node.type === "FunctionTypeAnnotation" && node.rest)
    parameters.push({ ...readParameter(node.rest, context), rest: true });
  const annotation = returnTypeOf(node);
  if (annotation) return { parameters, returns: readType(annotation, context) };
  const { async, generator } = node as t.Function;
  const unknown = implicitType(node, context);
  const wrapper = async ? (generator ? "AsyncGenerator" : "Promise") : generator && "Generator";
  return {
    parameters,
    returns: wrapper
      ? context.reader.types.builtin({ span: unknown.span }, wrapper, [unknown])
      : unknown,
  };
}

export function readMethod(
  node: t.Node & { key: t.Node },
  name: string,
  signature: t.Node,
  context: Context,
): Method {
  const { kind, async, static: isStatic } = node as t.ClassMethod;
  const read = lazy(() => readFunction(signature, context));
  return {
    role: "method",
    name: name.replace(/^#/, ""),
    span: context.scope.module.span(node.key),
    node,
    ...context.reader.annotations(node, context),
    kind: kind === "get" || kind === "set" ? kind : "method",
    static: Boolean(isStatic),
    private: node.key.type === "PrivateName",
    inherited: false,
    async: Boolean(async),
    get parameters() {
      return read().parameters;
    },
    get returns() {
      return read().returns;
    },
  };
}

/** A key's name, also when a constant computes it. A symbol has none. */
export function resolveKey(
  node: { key: t.Node; computed?: boolean | null },
  { reader, scope }: Context,
): string | undefined {
  const value = keyName(node) ?? reader.constants.evaluate(node.key, scope)?.value;
  return value == null ? undefined : String(value);
}

export type Members = Pick<ObjectType, "fields" | "methods" | "index">;

/** Later members override earlier ones, and keep their place. */
export function overlay(base: Members, own: Members): Members {
  const fields = new Map(
    [...base.fields, ...own.fields].map((field) => [`${field.private} ${field.name}`, field]),
  );
  const keyOf = (method: Method): string =>
    `${method.static} ${method.private} ${method.kind} ${method.name}`;
  const methods = new Map(
    [...base.methods, ...own.methods].map((method) => [keyOf(method), method]),
  );
  return {
    fields: [...fields.values()],
    methods: [...methods.values()],
    index: own.index ?? base.index,
  };
}

export const inherit = ({ fields, methods, index }: Members): Members => ({
  fields: fields.map((field) => changed(field, { inherited: true })),
  methods: methods
    .filter((method) => !method.private)
    .map((method) => changed(method, { inherited: true })),
  index,
});

export function readIndex(
  node: t.TSIndexSignature | t.ObjectTypeIndexer,
  context: Context,
): ObjectType["index"] {
  const isFlow = node.type === "ObjectTypeIndexer";
  const key = isFlow ? readType(node.key, context) : readAnnotation(node.parameters[0]!, context)!;
  const value = lazy(() =>
    isFlow
      ? readType(node.value, context)
      : (readAnnotation(node, context) ?? implicitType(node, context)),
  );
  if (key.kind === "symbol") return undefined;
  return {
    key,
    get value() {
      return value();
    },
  };
}

export function readMembers(
  body: t.TSTypeLiteral | t.TSInterfaceBody | t.ObjectTypeAnnotation,
  context: Context,
): Members {
  const { reader, scope } = context;
  const nodes =
    body.type === "TSTypeLiteral"
      ? body.members
      : body.type === "TSInterfaceBody"
        ? body.body
        : [...body.properties, ...(body.indexers ?? [])];
  const fields: Field[] = [];
  const methods: Method[] = [];
  let index: ObjectType["index"];
  for (const node of nodes) {
    if (node.type === "TSIndexSignature" || node.type === "ObjectTypeIndexer")
      index ??= readIndex(node, context);
    else if (node.type === "ObjectTypeSpreadProperty") {
      const spread = readType(node.argument, context);
      const unread = (): Type =>
        reader.types.unreadable(originOf(node, context), `\`${spread.text}\` cannot be spread`);
      fields.push(
        ...(objectOf(spread)?.fields ?? [
          makeField({ name: `...${spread.text}`, span: spread.span, node }, unread),
        ]),
      );
    } else if (
      node.type === "TSCallSignatureDeclaration" ||
      node.type === "TSConstructSignatureDeclaration"
    ) {
      methods.push(readMethod({ ...node, key: node }, "()", node, context));
    } else {
      const name = resolveKey(node, context);
      const isGetter = node.type === "TSMethodSignature" && node.kind === "get";
      if (name === undefined) continue;
      if (node.type === "TSMethodSignature" && !isGetter)
        methods.push(readMethod(node, name, node, context));
      else if (node.type === "ObjectTypeProperty" && node.method)
        methods.push(readMethod(node, name, node.value, context));
      else {
        const annotation =
          node.type === "ObjectTypeProperty"
            ? node.value
            : isGetter
              ? returnTypeOf(node)
              : bareType(node.typeAnnotation);
        const readonly =
          node.type === "ObjectTypeProperty"
            ? node.variance?.kind === "plus"
            : isGetter || Boolean((node as t.TSPropertySignature).readonly);
        const parts = {
          name,
          node,
          span: scope.module.span(node.key),
          optional: Boolean(node.optional),
          readonly,
          ...reader.annotations(node, context),
        };
        fields.push(
          makeField(parts, () =>
            annotation ? readType(annotation, context) : implicitType(node, context),
          ),
        );
      }
    }
  }
  return overlay({ fields: [], methods: [] }, { fields, methods, index });
}
