import * as t from "@babel/types";
import { dottedName, superTypeArgumentsOf } from "../../syntax/compat.ts";
import { lazy, remember } from "../../syntax/lazy.ts";
import { unwrap, usesThis } from "../../syntax/nodes.ts";
import { ambientAncestry, declaredAncestry, mergedAncestry } from "./class-ambient.ts";
import {
  type AncestorReader,
  type Ancestry,
  AncestryReader,
  type MixinArguments,
  NO_ANCESTRY,
  unreadableAncestry,
} from "./class-ancestry.ts";
import { patternKeys, readBehaviour } from "./class-behaviour.ts";
import { Initializers } from "./class-initializers.ts";
import { readSlots, type Slot, slotField, slotKey } from "./class-slots.ts";
import {
  argumentOf,
  type ArgumentSource,
  type ClassSyntax,
  classSyntax,
  isClosure,
  isInitMethod,
  storedNames,
} from "./class-syntax.ts";
import { ERROR_CLASSES, globalType } from "../evaluate/globals.ts";
import { declarationOf } from "../requests/targets.ts";
import type { Scope } from "../modules/scope.ts";
import {
  inherit,
  overlay,
  readIndex,
  readMethod,
  readParameter,
  resolveKey,
} from "../evaluate/members.ts";
import { changed, makeField } from "../types/factory.ts";
import type { ConstructorParameter, DeriveInput, Field, Method } from "../types/model.ts";
import { type Context, originOf, readType, type TypeReader } from "../evaluate/context.ts";
import { readReference } from "../evaluate/reference.ts";

type Closure = DeriveInput["closures"][number];

/** What reading a class asks of the reader. */
export interface ClassReader extends TypeReader {
  scopeOf(definition: DeriveInput): Scope;
  isClassDeclaration(definition: DeriveInput): boolean;
  classModel(definition: DeriveInput): ClassModel | undefined;
}

export interface ClassModel
  extends Ancestry, Pick<DeriveInput, "superclass" | "open" | "behaviour"> {
  syntax: ClassSyntax;
  context: Context<ClassReader>;
  /** A class whose source we have, a built-in one by name, or "unknown". */
  parent: DeriveInput | string | undefined;
  /** For each field that is stored from an argument, by `keyOf`. */
  sources: Map<string, ArgumentSource & { unchanged: boolean }>;
  parameters: () => ConstructorParameter[];
}

export const keyOf = (field: Field): string => `${field.private ? "#" : "."}${field.name}`;

const BUILTIN_PARENTS = [...ERROR_CLASSES, "Object", "Map", "Set", "Array", "Date", "EventTarget"];

type Parent = Pick<ClassModel, "parent" | "superclass"> & { base: Ancestry };

/** A class that is its own ancestor cannot run, but walks up its lineage must end. */
function withoutLoop(node: t.Class, found: Parent): Parent {
  const { superclass } = found;
  let ancestor = superclass?.definition;
  while (ancestor && ancestor.node !== node) ancestor = ancestor.superclass?.definition;
  if (!ancestor) return found;
  return {
    parent: "unknown",
    superclass: { ...superclass!, definition: undefined },
    base: unreadableAncestry("it extends itself"),
  };
}

function readParent(
  node: t.Class,
  context: Context<ClassReader>,
  given: MixinArguments | undefined,
): Parent {
  if (!node.superClass) return { parent: undefined, superclass: undefined, base: NO_ANCESTRY };
  const { reader, scope } = context;
  const written = unwrap(node.superClass);
  const origin = originOf(written, context);
  const names = dottedName(written);
  const found = names && reader.project.find(scope, names, "value");
  const type =
    found?.kind === "binding" && declarationOf(found.binding)?.kind === "class"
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
  const superclass = { name: origin.text!, span: origin.span, definition: model && definition };
  if (hasSource) return { parent: definition, superclass, base: ancestryOf(model, definition) };
  const ancestors = new AncestryReader(ancestorReader(reader), context, given ?? new Map());
  const base = ancestors.ofValue(node.superClass, superTypeArgumentsOf(node));
  return {
    parent: builtin,
    superclass: { ...superclass, definition: superclass.definition ?? base.definition },
    base:
      builtin === "unknown" && !given ? ambientAncestry(base, classSyntax(node), context) : base,
  };
}

/** A class as its subclasses see it. The definition's members also have the attributes that were given in a call. */
function ancestryOf(model: ClassModel, definition?: DeriveInput): Ancestry {
  const { fields, methods } = definition ?? model;
  return { ...model, fields, methods, definition: definition ?? model.superclass?.definition };
}

const ancestorReader = (reader: ClassReader): AncestorReader => ({
  scopeOf: (definition) => reader.scopeOf(definition),
  named(definition) {
    const model = reader.classModel(definition);
    if (!model) return unreadableAncestry(`\`${definition.name}\` extends itself`);
    const { syntax, context } = model;
    const isDeclared =
      context.scope.module.isDeclaration || (syntax.node as t.ClassDeclaration).declare;
    const own = ancestryOf(model, definition);
    return isDeclared ? declaredAncestry(definition.name, own, syntax, context) : own;
  },
  expression: (node, context, given) =>
    ancestryOf(readClass(node, { ...context, reader, owner: node }, given)),
  global: builtinAncestry,
});

/** `given` is set for the class inside a mixin. */
export function readClass(
  node: t.Class,
  context: Context<ClassReader>,
  given?: MixinArguments,
): ClassModel {
  const { reader, scope } = context;
  const syntax = classSyntax(node);
  const {
    parent,
    superclass,
    base: ancestry,
  } = withoutLoop(node, readParent(node, context, given));
  const parentModel = typeof parent === "object" ? reader.classModel(parent) : undefined;
  const base = inherit(ancestry);
  const methods = readMethods(node, context);
  const { slots, hasSymbols } = readSlots(syntax, context);
  const sources: ClassModel["sources"] = new Map();
  const fields = new Map(base.fields.map((field) => [keyOf(field), field]));

  const setters = new Set(
    [...base.methods, ...methods]
      .filter((method) => method.kind === "set" && !method.static && !method.private)
      .map(({ name }) => name),
  );
  const isSetterCall = (slot: Slot): boolean =>
    !/Property$/.test(slot.node.type) && setters.has(slot.name);
  const initializers = new Initializers(syntax, scope, fields);
  const store = (key: string, source: Slot["source"]): void => {
    sources.delete(key);
    if (source) sources.set(key, source);
    initializers.store(key, source);
  };
  // First, since the arguments of `super` may read the parameters that this class stores.
  for (const slot of slots.values())
    if (!isSetterCall(slot)) initializers.store(slotKey(slot), slot.source);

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
    const initializer = initializers.inConstructor(own ? own.fallback : (argument as t.Expression));
    if (initializer && fields.has(key)) fields.set(key, changed(fields.get(key)!, { initializer }));
  }
  for (const slot of slots.values()) {
    if ((slot.source || slot.value || slot.assignments.length > 0) && !isSetterCall(slot))
      store(slotKey(slot), slot.source);
  }

  const closures: Closure[] = ancestry.closures.map((closure) =>
    changed(closure, { inherited: true }),
  );
  for (const slot of slots.values()) {
    const isDeclared = /Property$/.test(slot.node.type);
    if (isSetterCall(slot)) continue;
    const first = slot.assignments.find(({ statement }) => statement);
    const own = slotField(slot, syntax, context, initializers.ofSlot(slot));
    const closure =
      slot.assignments.length > 0 ? slot.assignments.length === 1 && first?.value : slot.value;
    const earlier = fields.get(keyOf(own));
    if (closure && isClosure(closure)) {
      fields.delete(keyOf(own));
      closures.push(
        changed(own as Closure, {
          bound: usesThis(closure),
          async: Boolean((unwrap(closure) as t.Function).async),
        }),
      );
    } else if (earlier && own.private) {
      // A private name belongs to its class, so the superclass's field lives on beside this one.
      fields.set(`${keyOf(own)} ${fields.size}`, own);
    } else if (earlier) {
      const kept = isDeclared
        ? own
        : earlier.ambient
          ? changed(earlier, { ambient: false })
          : earlier;
      fields.set(
        keyOf(own),
        changed(kept, {
          initializer: own.initializer ?? earlier.initializer,
          attributes: [
            ...earlier.attributes.filter(
              ({ name }) => !own.attributes.some((each) => each.name === name),
            ),
            ...own.attributes,
          ],
          docs: own.docs || earlier.docs,
          replaces: [earlier],
        }),
      );
    } else if (!closures.some((each) => keyOf(each) === keyOf(own))) fields.set(keyOf(own), own);
  }
  const merged = mergedAncestry(node, context);
  for (const field of merged?.fields ?? []) {
    const isTaken = [...base.methods, ...methods, ...closures].some(
      (each) => each.name === field.name && !each.private && !(each as Method).static,
    );
    if (!isTaken && !fields.has(keyOf(field)))
      fields.set(keyOf(field), changed(field, { inherited: false }));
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
  // What an `@init` method puts on an instance, it puts on each.
  const initNames = [...base.methods, ...methods]
    .filter(isInitMethod)
    .map((method) => `${method.private ? "#" : ""}${method.name}`);
  const leaksThis = syntax.leaksThis || [...syntax.calls].some((name) => !initNames.includes(name));
  const hasUndeclared = scope.module.isTypeScript
    ? leaksThis && merged !== undefined
    : leaksThis ||
      namesStoredIn(node).some(
        (name) =>
          name === undefined ||
          !(
            fields.has(`.${name}`) ||
            setters.has(name) ||
            closures.some((each) => each.name === name)
          ),
      );
  // A subclass's constructor usually hands its options on under the same name.
  const isSpread = (name: string): boolean =>
    syntax.spread.has(name) ||
    Boolean(parentModel?.parameters().some((each) => each.spread && each.name === name));
  const parameters = lazy(() =>
    (
      syntax.constructor?.params.map((each) => {
        const parameter = readParameter(each, context);
        return { ...parameter, keys: patternKeys(each), spread: false };
      }) ??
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
        spread: parameter.spread || isSpread(parameter.name),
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
    behaviour: readBehaviour(syntax, parentModel?.behaviour),
    contents: ancestry.contents,
    closed: ancestry.closed,
    // A merged interface is the user's word for what the class inherits.
    unreadable: merged ? merged.unreadable : ancestry.unreadable,
    needsArguments: ancestry.needsArguments || node.body.body.some(takesArguments),
    fields: [...fields.values()],
    methods: overlay({ fields: [], methods: base.methods }, { fields: [], methods }).methods,
    open:
      typeof parent === "string" ||
      Boolean(parentModel?.open) ||
      hasSymbols ||
      hasUndeclared ||
      index !== undefined,
  };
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

/** For a constructor, or its signature in a declaration file. */
const takesArguments = (member: t.Node): boolean =>
  (member as t.ClassMethod).kind === "constructor" &&
  (member as t.ClassMethod).params.some((each) => !t.isRestElement(each));

const isError = (parent: ClassModel["parent"]): boolean =>
  typeof parent === "string" && ERROR_CLASSES.includes(parent);

function builtinAncestry(
  name: string,
  node: t.Node,
  typeArguments: t.Node[],
  context: Context,
): Ancestry {
  const { types } = context.reader;
  const span = context.scope.module.span(node);
  if (/^(\w+\d\w*Array|ArrayBuffer|DataView|RegExp|Promise|URL\w*|Weak\w+|Blob|File)$/.test(name))
    return { ...NO_ANCESTRY, closed: `the contents of \`${name}\`` };
  if (!BUILTIN_PARENTS.includes(name))
    return unreadableAncestry(`the fields of the global \`${name}\` are not known`);
  if (/^(Array|Map|Set|Date)$/.test(name)) {
    const args = typeArguments.map((each) => readType(each, context));
    return {
      ...NO_ANCESTRY,
      contents: globalType(types, { span }, name, args),
      needsArguments: /Array|Date/.test(name),
    };
  }
  if (!isError(name)) return NO_ANCESTRY;
  const message = makeField({ name: "message", span, node, inherited: true }, () =>
    types.keyword({ span }, "string"),
  );
  return { ...NO_ANCESTRY, fields: [message], needsArguments: true };
}

const builtinSources = (parent: ClassModel["parent"]): ClassModel["sources"] =>
  new Map(isError(parent) ? [[".message", { index: 0, unchanged: true }]] : []);

const storedIn = new WeakMap<t.Class, (string | undefined)[]>();
const namesStoredIn = (node: t.Class): (string | undefined)[] =>
  remember(storedIn, node, () => storedNames(node));
