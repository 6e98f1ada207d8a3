// The members of interfaces and object types, and the signatures of functions.
import type * as t from "@babel/types";
import {
  bareType,
  dottedName,
  parametersOf,
  returnTypeOf,
  typeParametersOf,
} from "../../syntax/compat.ts";
import { lazy } from "../../syntax/lazy.ts";
import { keyName } from "../../syntax/nodes.ts";
import { indexFor, joinIndexes } from "../types/index-signatures.ts";
import { typeOfName } from "./typeof.ts";
import { changed, joinSymbols, makeField, objectOf, resolve, retyped } from "../types/factory.ts";
import type { Field, Method, ObjectType, Parameter, Type } from "../types/model.ts";
import {
  type Context,
  inferType,
  originOf,
  readAnnotation,
  readType,
  withGenerics,
  withOpenGenerics,
} from "./context.ts";
import { inferAs, type Signature } from "./signatures.ts";
import { writtenIndexes } from "../types/operators.ts";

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

/** With `args`, it is the instance for those type arguments, as in `typeof wrap<Pet>`. */
export function readFunction(node: t.Node, outer: Context, args?: Type[]): Signature {
  const generics = typeParametersOf(node);
  const open = withOpenGenerics(node, outer);
  const instance = (given: Type[], fallback: "constraint" | "default"): Signature => {
    const context = generics.reduce((earlier, generic, index) => {
      const written = generic[fallback];
      const type = given[index] ?? (written && readType(written, earlier));
      return type ? withGenerics(earlier, [[generic.name, type]]) : earlier;
    }, open);
    return readSignature(node, context);
  };
  if (args) return instance(args, "default");
  const signature = readSignature(node, open);
  if (generics.some(({ constraint }) => constraint))
    inferAs(signature, () => instance([], "constraint"));
  return signature;
}

function readSignature(node: t.Node, context: Context): Signature {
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
  const read = lazy(() => {
    const own = readFunction(signature, context);
    const overload = context.owner?.body.body.findLast(
      (each) =>
        each.type === "TSDeclareMethod" && keyName(each) === name && each.static === isStatic,
    );
    if (overload && node.type === "ClassMethod")
      inferAs(own, () => readFunction(overload, context));
    return own;
  });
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
    optional: Boolean((node as t.ClassMethod).optional),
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

export type Members = Pick<ObjectType, "fields" | "methods" | "index" | "symbols">;

/** Later members override earlier ones, and keep their place. */
export function overlay(base: Members, own: Members): Members {
  const fields = new Map<string, Field>();
  for (const field of [...base.fields, ...own.fields]) {
    const key = `${field.private} ${field.name}`;
    const earlier = fields.get(key);
    const replaces = earlier && [earlier, ...(field.replaces ?? [])];
    fields.set(key, replaces ? changed(field, { replaces }) : field);
  }
  const keyOf = (method: Method): string =>
    `${method.static} ${method.private} ${method.kind} ${method.name}`;
  const methods = new Map(
    [...base.methods, ...own.methods].map((method) => [keyOf(method), method]),
  );
  return {
    fields: [...fields.values()],
    methods: [...methods.values()],
    index: own.index ?? base.index,
    symbols: joinSymbols([base, own]),
  };
}

export const inherit = ({ fields, methods, index, symbols }: Members): Members => ({
  symbols,
  fields: fields.map((field) =>
    field.inherited ? field : retyped(field, () => field.type, { inherited: true }),
  ),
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
  if (resolve(key).kind === "symbol") return undefined;
  const index = indexFor(context.reader.types, key, () =>
    isFlow
      ? readType(node.value, context)
      : (readAnnotation(node, context) ?? implicitType(node, context)),
  );
  if (index && !isFlow) writtenIndexes.add(index);
  return index;
}

type MemberNode =
  | t.TSTypeElement
  | t.ObjectTypeProperty
  | t.ObjectTypeSpreadProperty
  | t.ObjectTypeIndexer
  | t.ObjectTypeCallProperty;

/** A field that stands for members which cannot be known, so that they are not lost in silence. */
const unknownMembers = (name: string, node: t.Node, reason: string, context: Context): Field =>
  makeField({ name, span: context.scope.module.span(node), node }, () =>
    context.reader.types.unreadable(originOf(node, context), reason),
  );

function readSpread(node: t.ObjectTypeSpreadProperty, context: Context): Partial<Members> {
  const spread = resolve(context.reader.operand(readType(node.argument, context)));
  const text = context.scope.module.text(node);
  const reason =
    spread.kind === "unreadable" ? spread.reason : `\`${text}\` spreads no object type`;
  return objectOf(spread) ?? { fields: [unknownMembers(text, node, reason, context)] };
}

/** A computed key is a constant, or else a symbol, which is no data, or else cannot be found. */
function readKey(node: t.Node & { key: t.Node }, context: Context): string | Partial<Members> {
  const written = keyName(node);
  if (written !== undefined) return written;
  const names = dottedName(node.key);
  const symbol = {
    symbols: (node as t.TSPropertySignature).optional ? "optional" : "required",
  } as const;
  if (!names || names[0] === "Symbol") return resolveKey(node, context) ?? symbol;
  const key = resolve(typeOfName(names, originOf(node.key, context), context));
  if (key.kind === "literal") return String(key.value);
  const isLost =
    key.kind === "unreadable" &&
    (key.forbidden ||
      context.reader.project.find(context.scope, names, "value").kind === "missing");
  return isLost
    ? { fields: [unknownMembers(`[${names.join(".")}]`, node.key, key.reason, context)] }
    : symbol;
}

function readMember(node: MemberNode, context: Context): Partial<Members> {
  switch (node.type) {
    case "TSIndexSignature":
    case "ObjectTypeIndexer":
      return { index: readIndex(node, context) };
    case "ObjectTypeSpreadProperty":
      return readSpread(node, context);
    case "TSCallSignatureDeclaration":
    case "TSConstructSignatureDeclaration":
      return { methods: [readMethod({ ...node, key: node }, "()", node, context)] };
    case "ObjectTypeCallProperty":
      return { methods: [readMethod({ ...node, key: node }, "()", node.value, context)] };
  }
  const name = readKey(node, context);
  if (typeof name !== "string") return name;
  const isFlow = node.type === "ObjectTypeProperty";
  const signature = isFlow ? node.value : node;
  if (node.kind === "set") return {};
  const isGetter = node.kind === "get";
  if (!isGetter && (isFlow ? node.method : node.type === "TSMethodSignature"))
    return { methods: [readMethod(node, name, signature, context)] };
  const annotation = isGetter
    ? returnTypeOf(signature)
    : isFlow
      ? node.value
      : bareType(node.typeAnnotation);
  const isReadonly = isFlow
    ? node.variance?.kind === "plus"
    : (node as t.TSPropertySignature).readonly;
  const parts = {
    name,
    node,
    span: context.scope.module.span(node.key),
    optional: Boolean(node.optional),
    readonly: isGetter || Boolean(isReadonly),
    ...context.reader.annotations(node, context),
  };
  const type = (): Type =>
    annotation ? readType(annotation, context) : implicitType(node, context);
  return { fields: [makeField(parts, type)] };
}

export function readMembers(
  body: t.TSTypeLiteral | t.TSInterfaceBody | t.ObjectTypeAnnotation,
  context: Context,
): Members {
  const nodes =
    body.type === "TSTypeLiteral"
      ? body.members
      : body.type === "TSInterfaceBody"
        ? body.body
        : [...body.properties, ...(body.indexers ?? []), ...(body.callProperties ?? [])];
  const parts = nodes.map((node) => readMember(node, context));
  return overlay(
    { fields: [], methods: [] },
    {
      fields: parts.flatMap(({ fields }) => fields ?? []),
      symbols: joinSymbols(parts),
      methods: parts.flatMap(({ methods }) => methods ?? []),
      index: joinIndexes(
        context.reader.types,
        parts.map(({ index }) => index),
      ),
    },
  );
}
