import * as t from "@babel/types";
import { annotationOf, dottedName, superTypeArgumentsOf } from "../syntax/compat.ts";
import { lazy, remember } from "../syntax/lazy.ts";
import { freeNames } from "../syntax/names.ts";
import { identifier, keyName, member, unwrap, usesThis } from "../syntax/nodes.ts";
import {
  argumentOf,
  type ArgumentSource,
  type Assignment,
  type ClassSyntax,
  classSyntax,
  isClosure,
  isMovable,
} from "./class-syntax.ts";
import { ERROR_CLASSES } from "./globals.ts";
import { inferType } from "./infer.ts";
import { marked } from "./marks.ts";
import {
  inherit,
  type Members,
  overlay,
  readIndex,
  readMethod,
  readParameter,
  resolveKey,
} from "./read-members.ts";
import { originOf, readAnnotation, readReference } from "./read-type.ts";
import type { Context } from "./reader.ts";
import { changed, makeField, objectOf } from "./type-factory.ts";
import type { ConstructorParameter, DeriveInput, Field, Method, Type } from "./types.ts";

type Closure = DeriveInput["closures"][number];

export interface ClassModel extends Members, Pick<DeriveInput, "superclass" | "open" | "closures"> {
  syntax: ClassSyntax;
  context: Context;
  /** A class whose source we have, a built-in one by name, or "unknown". */
  parent: DeriveInput | string | undefined;
  /** For each field that is stored from an argument, by `keyOf`. */
  sources: Map<string, ArgumentSource & { unchanged: boolean }>;
  parameters: () => ConstructorParameter[];
}

/** One property of the instances, with every place that speaks of it. */
interface Slot {
  /** `#name` for a private one. */
  name: string;
  isPrivate: boolean;
  node: t.Node;
  key: t.Node;
  value?: t.Expression | null;
  source?: ArgumentSource & { unchanged: boolean };
  assignments: Assignment[];
}

export const keyOf = (field: Field): string => `${field.private ? "#" : "."}${field.name}`;

const BUILTIN_PARENTS = [...ERROR_CLASSES, "Object", "Map", "Set", "Array", "Date", "EventTarget"];

function readParent(node: t.Class, context: Context): Pick<ClassModel, "parent" | "superclass"> {
  if (!node.superClass) return { parent: undefined, superclass: undefined };
  const { reader, scope } = context;
  const written = unwrap(node.superClass);
  const origin = originOf(written, context);
  const names = dottedName(written);
  const found = names && reader.project.find(scope, names, "value");
  const type =
    found?.kind === "binding"
      ? readReference(written, superTypeArgumentsOf(node), origin, context)
      : undefined;
  const definition =
    type?.kind === "named" && reader.isClassDeclaration(type.definition)
      ? type.definition
      : undefined;
  const model = definition && reader.classModel(definition);
  const hasSource =
    model &&
    !model.context.scope.module.isDeclaration &&
    !(model.syntax.node as t.ClassDeclaration).declare;
  const refusal =
    hasSource &&
    scope.module === reader.project.current &&
    reader.refusal(definition.name, definition.span.source);
  if (refusal)
    reader.problems.error(origin, refusal, {
      help: "declare both classes in one file, or use an adapter that needs no `isolated`",
    });
  const builtin =
    found?.kind === "global" && BUILTIN_PARENTS.includes(found.name) ? found.name : "unknown";
  return {
    parent: hasSource ? definition : builtin,
    superclass: { name: origin.text!, span: origin.span, definition: model && definition },
  };
}

function readSlots(
  syntax: ClassSyntax,
  context: Context,
): { slots: Map<string, Slot>; hasSymbols: boolean } {
  const slots = new Map<string, Slot>();
  const put = (slot: Slot): unknown => slots.set(`${slot.isPrivate ? "" : "."}${slot.name}`, slot);
  const keyFor = ({ name, target }: Assignment): string =>
    `${target.property.type === "PrivateName" ? "" : "."}${name}`;
  const declared = new Set(
    syntax.properties.map(
      (property) => `${property.key.type === "PrivateName" ? "" : "."}${keyName(property)}`,
    ),
  );
  let hasSymbols = false;
  for (const node of syntax.node.body.body) {
    if (node === syntax.constructor) {
      node.params.forEach((parameter, index) => {
        if (parameter.type !== "TSParameterProperty") return;
        const inner = parameter.parameter;
        const key = (inner.type === "AssignmentPattern" ? inner.left : inner) as t.Identifier;
        const source = {
          index,
          fallback: inner.type === "AssignmentPattern" ? inner.right : undefined,
          unchanged: true,
        };
        put({
          name: key.name,
          isPrivate: false,
          node: parameter,
          key: { ...key, end: key.start! + key.name.length },
          source,
          assignments: [],
        });
      });
      for (const assignment of syntax.assignments) {
        if (
          slots.has(keyFor(assignment)) ||
          declared.has(keyFor(assignment)) ||
          assignment.target.property.type === "PrivateName"
        )
          continue;
        put({
          name: assignment.name,
          isPrivate: false,
          node: assignment.statement ?? assignment.target,
          key: assignment.target.property,
          assignments: [],
        });
      }
    } else if ((syntax.properties as t.Node[]).includes(node)) {
      const property = node as t.ClassProperty;
      const name = resolveKey(property, context);
      if (name === undefined) hasSymbols = true;
      else
        put({
          name,
          isPrivate: (property.key as t.Node).type === "PrivateName",
          node,
          key: property.key,
          value: property.value,
          assignments: [],
        });
    }
  }
  for (const assignment of syntax.assignments)
    slots.get(keyFor(assignment))?.assignments.push(assignment);
  for (const slot of slots.values()) {
    const [first, second] = slot.assignments;
    const source =
      first?.statement && first.value && !second ? argumentOf(first.value, syntax) : undefined;
    if (first) slot.source = slot.source ? { ...slot.source, unchanged: false } : source;
  }
  return { slots, hasSymbols };
}

/** The types of the constructor's parameters, for the fields that are assigned from them. */
function localTypes(syntax: ClassSyntax, context: Context): Context["locals"] {
  const typeOf = (name: string): Type | undefined => {
    const source = syntax.arguments.get(name);
    if (!source) return undefined;
    const { types } = context.reader;
    const parameter = readParameter(syntax.constructor!.params[source.index]!, context);
    const part =
      source.key === undefined
        ? parameter
        : objectOf(parameter.type)?.fields.find((field) => field.name === source.key);
    if (!part || (part.type.kind === "unknown" && part.type.implicit))
      return source.fallback && inferType(source.fallback, context, false);
    return part.optional && !source.fallback
      ? types.union({ span: part.span }, [
          part.type,
          types.keyword({ span: part.span }, "undefined"),
        ])
      : part.type;
  };
  return new Map([...syntax.locals].map((name) => [name, () => typeOf(name)]));
}

function slotType(slot: Slot, syntax: ClassSyntax, context: Context): Type {
  const annotated = readAnnotation(slot.node, context);
  if (annotated) return annotated;
  const { types } = context.reader;
  const { module } = context.scope;
  const origin = { span: module.span(slot.key) };
  const inConstructor = { ...context, locals: localTypes(syntax, context) };
  const [assignment, second] = slot.assignments;
  const fallback = (): Type | undefined =>
    slot.source?.fallback && inferType(slot.source.fallback, inConstructor, false);
  const assigned = (): Type | undefined =>
    assignment?.value && !second ? inferType(assignment.value, inConstructor, false) : undefined;
  const inferred = slot.value
    ? inferType(slot.value, context, Boolean((slot.node as t.ClassProperty).readonly))
    : (assigned() ?? (module.isTypeScript && assignment ? undefined : fallback()));
  // In JavaScript nothing holds a field to its first value's type, unless Flow annotates the parameter.
  const isAnnotated = slot.source && annotationOf(syntax.constructor!.params[slot.source.index]!);
  if (inferred && (module.isTypeScript || isAnnotated)) return inferred;
  return types.unknown(origin, { implicit: true, hint: inferred });
}

export function readClass(node: t.Class, context: Context): ClassModel {
  const { reader, scope } = context;
  const syntax = classSyntax(node);
  const { parent, superclass } = readParent(node, context);
  const parentModel = typeof parent === "object" ? reader.classModel(parent) : undefined;
  const base = parentModel ? inherit(parentModel) : builtinMembers(parent, node, context);
  const methods = readMethods(node, context);
  const { slots, hasSymbols } = readSlots(syntax, context);
  const sources: ClassModel["sources"] = new Map();
  const fields = new Map(base.fields.map((field) => [keyOf(field), field]));

  const parameterFields = new Map<string, string>();
  const initializerOf = (
    value: t.Expression | null | undefined,
    inConstructor: boolean,
  ): Field["initializer"] => {
    if (
      !value ||
      !isMovable(value, inConstructor ? syntax : { ...syntax, locals: new Set() }, parameterFields)
    )
      return undefined;
    const used = inConstructor
      ? freeNames(value).filter(({ name }) => syntax.locals.has(name))
      : [];
    return (instance) => {
      const parameters = new Map(
        used.map(({ name }) => [name, fields.get(parameterFields.get(name)!)!.access(instance)]),
      );
      const isDependent = used.length > 0 || usesThis(value);
      return marked(value, {
        kind: "user",
        scope,
        owner: node,
        ...(isDependent && { instance, parameters }),
      });
    };
  };
  const store = (key: string, source: Slot["source"]): void => {
    sources.delete(key);
    if (source) sources.set(key, source);
    for (const [name, argument] of source?.unchanged ? syntax.arguments : []) {
      if (argument.index === source!.index && argument.key === source!.key)
        parameterFields.set(name, key);
    }
  };

  for (const [key, source] of parentModel?.sources ?? builtinSources(parent)) {
    if (!syntax.constructor) sources.set(key, source);
    const argument = source.key === undefined && syntax.superArguments?.[source.index];
    if (!argument || syntax.superArguments!.some((each) => t.isSpreadElement(each))) continue;
    const own = argumentOf(argument, syntax);
    store(
      key,
      own && {
        ...own,
        fallback: own.fallback ?? source.fallback,
        unchanged: own.unchanged && source.unchanged,
      },
    );
    const initializer = initializerOf(own ? own.fallback : (argument as t.Expression), true);
    if (initializer && fields.has(key)) fields.set(key, changed(fields.get(key)!, { initializer }));
  }
  for (const slot of slots.values()) {
    if (slot.source || slot.value || slot.assignments.length > 0)
      store(`${slot.isPrivate ? "" : "."}${slot.name}`, slot.source);
  }

  const closures: Closure[] =
    parentModel?.closures.map((closure) => changed(closure, { inherited: true })) ?? [];
  const setters = new Set(
    [...base.methods, ...methods]
      .filter((method) => method.kind === "set" && !method.static && !method.private)
      .map(({ name }) => name),
  );
  for (const slot of slots.values()) {
    const isDeclared = /Property$/.test(slot.node.type);
    if (!isDeclared && setters.has(slot.name)) continue;
    const first = slot.assignments.find(({ statement }) => statement);
    const own = slotField(
      slot,
      syntax,
      context,
      (slot.source && initializerOf(slot.source.fallback, true)) ??
        (slot.source ? undefined : initializerOf(first?.value, true)) ??
        initializerOf(slot.value, false),
    );
    const closure =
      slot.assignments.length > 0 ? slot.assignments.length === 1 && first?.value : slot.value;
    const earlier = fields.get(keyOf(own));
    if (closure && isClosure(closure)) {
      fields.delete(keyOf(own));
      closures.push(changed(own as Closure, { bound: usesThis(closure) }));
    } else if (earlier && own.private) {
      // A private name belongs to its class, so the superclass's field lives on beside this one.
      fields.set(`${keyOf(own)} ${fields.size}`, own);
    } else if (earlier) {
      const kept = isDeclared ? own : earlier;
      fields.set(
        keyOf(own),
        changed(kept, {
          initializer: own.initializer ?? earlier.initializer,
          attributes: own.attributes.length > 0 ? own.attributes : earlier.attributes,
          docs: own.docs || earlier.docs,
        }),
      );
    } else if (!closures.some((each) => keyOf(each) === keyOf(own))) fields.set(keyOf(own), own);
  }
  // An abstract field that a getter implements is no longer a field.
  for (const method of methods)
    if (
      method.kind === "get" &&
      !method.static &&
      !method.private &&
      fields.get(`.${method.name}`)?.inherited
    )
      fields.delete(`.${method.name}`);

  const signature = node.body.body.find(
    (each) => each.type === "TSIndexSignature" && !each.static,
  ) as t.TSIndexSignature | undefined;
  const index = (signature && readIndex(signature, context)) ?? base.index;
  const isUntypedLeak =
    !scope.module.isTypeScript && (syntax.leaksThis || assignsElsewhere(node, fields));
  const parameters = lazy(() =>
    (
      syntax.constructor?.params.map((each) => readParameter(each, context)) ??
      parentModel?.parameters() ??
      []
    ).map((parameter, position) => {
      const stored = [...sources].flatMap(([key, source]) =>
        source.index === position && fields.has(key)
          ? [{ key: source.key, field: fields.get(key)! }]
          : [],
      );
      const properties = stored.flatMap(({ key, field }) =>
        key === undefined ? [] : [{ key, field }],
      );
      return {
        ...parameter,
        field: stored.find(({ key }) => key === undefined)?.field,
        properties,
      };
    }),
  );
  return {
    syntax,
    context,
    parent,
    superclass,
    sources,
    parameters,
    closures,
    index,
    fields: [...fields.values()],
    methods: overlay({ fields: [], methods: base.methods }, { fields: [], methods }).methods,
    open:
      typeof parent === "string" ||
      Boolean(parentModel?.open) ||
      hasSymbols ||
      isUntypedLeak ||
      index !== undefined,
  };
}

function slotField(
  slot: Slot,
  syntax: ClassSyntax,
  context: Context,
  initializer: Field["initializer"],
): Field {
  const { node, isPrivate } = slot;
  const name = isPrivate ? slot.name.slice(1) : slot.name;
  const flags = node as t.ClassProperty;
  const isOptional =
    node.type === "TSParameterProperty"
      ? (node.parameter as t.Identifier).optional
      : /Property$/.test(node.type)
        ? flags.optional
        : !slot.assignments.some(({ statement }) => statement);
  const access: Field["access"] = (object) =>
    isPrivate
      ? marked(
          {
            type: "MemberExpression",
            object,
            property: { type: "PrivateName", id: identifier(name) },
            computed: false,
          },
          { kind: "private", owner: syntax.node },
        )
      : member(object, name);
  const parts = {
    name,
    node,
    span: context.scope.module.span(slot.key),
    ...context.reader.annotations(node, context),
    optional: Boolean(isOptional),
    readonly: Boolean(flags.readonly) || flags.variance?.kind === "plus",
    private: isPrivate,
    access,
    initializer,
  };
  return makeField(parts, () => slotType(slot, syntax, context));
}

function readMethods(node: t.Class, context: Context): Method[] {
  return node.body.body.flatMap((each) => {
    if (
      each.type !== "ClassMethod" &&
      each.type !== "ClassPrivateMethod" &&
      each.type !== "TSDeclareMethod"
    )
      return [];
    const name = each.kind === "constructor" ? undefined : resolveKey(each, context);
    return name === undefined ? [] : [readMethod(each, name, each, context)];
  });
}

const isError = (parent: ClassModel["parent"]): boolean =>
  typeof parent === "string" && ERROR_CLASSES.includes(parent);

function builtinMembers(
  parent: ClassModel["parent"],
  node: t.Class,
  { reader, scope }: Context,
): Members {
  if (!isError(parent)) return { fields: [], methods: [] };
  const span = scope.module.span(node.superClass!);
  const message = makeField(
    { name: "message", span, node: node.superClass!, inherited: true },
    () => reader.types.keyword({ span }, "string"),
  );
  return { fields: [message], methods: [] };
}

const builtinSources = (parent: ClassModel["parent"]): ClassModel["sources"] =>
  new Map(isError(parent) ? [[".message", { index: 0, unchanged: true }]] : []);

const methodAssignments = new WeakMap<t.Class, string[]>();

/** Whether a method stores a property that the constructor never mentions. */
function assignsElsewhere(node: t.Class, fields: Map<string, Field>): boolean {
  const names = remember(methodAssignments, node, () =>
    node.body.body.flatMap((each) => {
      if (
        (each.type !== "ClassMethod" && each.type !== "ClassPrivateMethod") ||
        each.static ||
        each.kind === "constructor"
      )
        return [];
      const asConstructor = {
        ...node,
        body: { ...node.body, body: [{ ...each, type: "ClassMethod", kind: "constructor" }] },
      } as t.Class;
      return classSyntax(asConstructor)
        .assignments.filter(({ name }) => !name.startsWith("#"))
        .map(({ name }) => name);
    }),
  );
  const accessors = new Set(
    node.body.body.flatMap((each) =>
      each.type === "ClassMethod" && each.kind === "set" ? [keyName(each)] : [],
    ),
  );
  return names.some((name) => !fields.has(`.${name}`) && !accessors.has(name));
}
