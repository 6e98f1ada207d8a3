import * as t from "@babel/types";
import { dottedName, typeArgumentsOf, typeParametersOf } from "../syntax/compat.ts";
import type { Problems } from "../syntax/diagnostics.ts";
import { lazy, remember } from "../syntax/lazy.ts";
import type { SourceFile } from "../syntax/source.ts";
import {
  type Annotations,
  calleeOf,
  decoratorAttribute,
  decoratorsOf,
  docCommentsOf,
  macroName,
  readComments,
} from "./input/attributes.ts";
import { Constants } from "./evaluate/constants.ts";
import { type DefinitionReader, readDefinition, type Subject } from "./input/definition.ts";
import type { DeriveFacts } from "./input/derive-facts.ts";
import { Limits, type Use } from "./evaluate/limits.ts";
import { MACRO, type UserMark } from "./marks.ts";
import type { Module } from "./modules/module.ts";
import type { Project } from "./modules/project.ts";
import type { ClassModel } from "./input/class.ts";
import { type Entry, type Site, surveyOf } from "./requests/survey.ts";
import type { ImportOrigin, Scope } from "./modules/scope.ts";
import {
  classAt,
  type Declaration,
  declarationOf,
  importedMessage,
  type Target,
  targetsOf,
} from "./requests/targets.ts";
import { applied, ISOLATED, type Origin, TypeFactory } from "./types/factory.ts";
import type { DeriveInput, Field, NamedType, ParameterType, Type } from "./types/model.ts";
import { branchesOf, variantsOf } from "./types/unions.ts";
import { type Context, originOf, readType } from "./evaluate/context.ts";
import { evaluateType } from "./evaluate/annotation.ts";
import { inferType, typeOfValue } from "./evaluate/expressions.ts";
import type { Handover } from "./checker/handover.ts";
import { readFunction } from "./evaluate/members.ts";
import { standsAlone } from "./input/class-initializers.ts";

export interface ReaderOptions {
  project: Project;
  problems: Problems;
  handover: Handover;
  /** The derives that a list comes to, after `cfg` and with prerequisites. */
  derivesIn(entries: Entry[], module: Module): readonly DeriveFacts[];
  /** The custom attribute that an import is, if it is one. */
  attributeOf(origin: ImportOrigin, local: string, module: Module): string | undefined;
  isolated: boolean;
}

const isUnreadable = (type: Type): boolean => type.kind === "unreadable";

/** Reads declarations into the model, each once for each list of type arguments. */
export class Reader implements DefinitionReader {
  readonly evaluate = {
    type: evaluateType,
    expression: inferType,
    value: typeOfValue,
    signature: readFunction,
  };
  readonly project: Project;
  readonly problems: Problems;
  readonly handover: Handover;
  readonly constants: Constants;
  readonly limits = new Limits();
  readonly types: TypeFactory = new TypeFactory({
    variants: (members) => variantsOf(this.types, members),
    branches: (union) => branchesOf(this.types, union),
    reapply: (type, args) =>
      this.named(this.#subjects.get(type.definition)!.declaration!, args, { span: type.span }),
    narrower: (origin, type, source) => this.#narrower(origin, type, source),
    onUnreadable: () => (this.handover.hasGivenUp = true),
    standsAlone: (field) => standsAlone(field, this.project.current),
    subclasses: (type) => this.subclassesOf(type.definition).map((subclass) => subclass.type),
  });
  readonly #definitions = new Map<string, DeriveInput>();
  readonly #classModels = new Map<DeriveInput, () => ClassModel>();
  readonly #checks = new Map<DeriveInput, () => void>();
  readonly #derives = new Map<Target, readonly DeriveFacts[]>();
  readonly #subjects = new Map<DeriveInput, Omit<Subject, "type">>();
  #subclasses: Map<t.Node, Site<t.Class>[]> | undefined;
  readonly #reading = new Set<object | string>();
  readonly #candidates = new Map<Module, Map<Declaration | undefined, Target[]>>();

  constructor(
    readonly options: ReaderOptions,
    /** A companion that stands for its type in this reader, though another one does elsewhere. */
    readonly focus?: Target,
  ) {
    ({ project: this.project, problems: this.problems, handover: this.handover } = options);
    this.constants = new Constants(this.project);
  }

  context(scope: Scope, generics: ReadonlyMap<string, Type> = new Map()): Context<Reader> {
    return { reader: this, scope, generics };
  }

  /** Runs `read`, unless it is running already for the same key. */
  guarded<T>(key: t.Node | Type, read: () => T): T | undefined {
    const token = "id" in key && typeof key.id === "string" ? key.id : key;
    if (this.#reading.has(token)) return undefined;
    this.#reading.add(token);
    try {
      return read();
    } finally {
      this.#reading.delete(token);
    }
  }

  isReading(type: Type): boolean {
    return this.#reading.has(type.id);
  }

  /** The name of the attribute that a decorator is, or `undefined` for a real decorator. */
  attributeName(decorator: t.Decorator, scope: Scope): string | undefined {
    const shipped = this.project.loader.shipped(scope.module.source.path);
    if (shipped) return shipped.attributes[decorator.start!];
    const callee = calleeOf(decorator);
    const name = macroName(callee, scope);
    if (name !== undefined || callee.type !== "Identifier") return name;
    const origin = scope.lookup(callee.name, "value")?.import;
    if (!origin || origin.name === "*") return undefined;
    return this.options.attributeOf(origin, callee.name, scope.module);
  }

  annotations(node: t.Node, { scope, owner }: Context, statement?: t.Node): Annotations {
    const mark: UserMark = { kind: "user", scope, owner };
    const { docs, attributes } = readComments(docCommentsOf(node, scope.module, statement), mark);
    for (const decorator of decoratorsOf(node)) {
      const name = this.attributeName(decorator, scope);
      if (name !== undefined && name !== "derive")
        attributes.push(decoratorAttribute(decorator, name, mark));
    }
    this.handover.hasAttributes ||= attributes.some(
      ({ name, loose, args }) => !loose && (args !== undefined || name === "skip"),
    );
    return { docs, attributes };
  }

  isMacroType(name: t.Node, scope: Scope): boolean {
    const [first = ""] = dottedName(name) ?? [];
    return this.project.binding(scope, first, "type")?.import?.source === MACRO;
  }

  derivesOn(definition: DeriveInput): readonly DeriveFacts[] {
    const target = this.#subjects.get(definition)?.target;
    return target ? this.derivesOf(target) : [];
  }

  scopeOf(definition: DeriveInput): Scope {
    return this.#subjects.get(definition)!.context.scope;
  }

  derivesOf(target: Target): readonly DeriveFacts[] {
    return remember(this.#derives, target, () => {
      const { module } = target.site.scope;
      const shipped = this.project.loader.shipped(module.source.path);
      if (shipped) return shipped.derives[target.requests[0]!.span.start] ?? [];
      return this.options.derivesIn(
        target.requests.flatMap(({ entries }) => entries),
        module,
      );
    });
  }

  named(declaration: Declaration, written: readonly Type[], origin: Origin, use?: Use): Type {
    const generics = new Map<string, Type>();
    const owner = declaration.kind === "class" ? (declaration.node as t.Class) : undefined;
    const parameters = typeParametersOf(declaration.node);
    const constraints = new Map(parameters.map(({ name, constraint }) => [name, constraint]));
    const context: Context<Reader> = {
      ...this.context(declaration.scope, generics),
      owner,
      constraints,
    };
    const args = parameters.map((parameter, index) => {
      const fallback = (): Type | undefined =>
        parameter.default &&
        this.guarded(parameter.node, () =>
          readType(parameter.default!, { ...context, generics: new Map(generics) }),
        );
      const argument = written[index] ?? fallback() ?? this.types.unknown({ span: origin.span });
      generics.set(parameter.name, argument);
      return argument;
    });
    const type = this.#namedType(
      origin,
      [this.types.keyOf(declaration.node), ...args],
      declaration.name,
      args,
      () => ({ declaration, target: this.#targetOf(declaration, type), context }),
    );
    const refusal =
      origin.scope?.module === this.project.current &&
      !owner &&
      this.refusal(declaration.name, declaration.scope.module.source);
    if (refusal && type.definition.derives.length === 0)
      return this.types.unreadable(origin, refusal);
    if (args.length === 0 || this.#definitions.has(type.id)) return type;
    context.instance = this.limits.instance(declaration, type, use);
    return context.instance
      ? type
      : this.types.unreadable(
          origin,
          `\`${declaration.name}\` names itself with ever larger type arguments`,
        );
  }

  checked(
    declaration: Declaration,
    id: number,
    args: Type[],
    origin: Origin,
    body: () => Type,
  ): Type {
    const context = this.context(declaration.scope);
    const type: Type = this.#namedType(origin, [`checked ${id}`], declaration.name, args, () => ({
      declaration,
      target: args.length > 0 ? this.#targetOf(declaration, type) : undefined,
      context,
      body,
    }));
    return type;
  }

  #narrower(origin: Origin, body: Type, source: DeriveInput | Field): Type {
    const { name } = source;
    const { scope } = this.project.current;
    const node = { type: "TSUnknownKeyword", start: 0, end: 0 } as t.Node;
    const from = source.role === "type" ? source.type : this.types.keyOf(source);
    const place = { ...origin, text: origin.text ?? body.text };
    return this.#namedType(place, ["narrower", from, body], name, [], () => ({
      declaration: { kind: "alias", name, node, scope, binding: undefined },
      target: undefined,
      context: this.context(scope),
      body: () => body,
      source,
    }));
  }

  sourceOf(type: Type): DeriveInput | Field | undefined {
    return type.kind === "named" ? this.#subjects.get(type.definition)?.source : undefined;
  }

  hasTarget(declaration: Declaration): boolean {
    return [declaration.scope.module, this.project.current].some((module) =>
      this.#targetsIn(module)
        .get(declaration)
        ?.some(({ requests }) => !this.#isHandedOver(requests[0]!)),
    );
  }

  /** Whether the type of a companion comes from the checker, and not from its declaration. */
  #isHandedOver({ subject, byType }: Target["requests"][number]): boolean {
    return Boolean(byType) && this.handover.has(subject!);
  }

  /** A type for an operator to take apart. Under `isolated`, one of another file may only be called. */
  operand(type: Type): Type {
    if (!this.options.isolated || type.span.source !== this.project.current.source) return type;
    if (type.kind === "union")
      return type.members.map((each) => this.operand(each)).find(isUnreadable) ?? type;
    if (type.kind !== "named") return type;
    const { definition, name } = type;
    const refusal = this.refusal(name, definition.span.source);
    if (refusal) return this.types.unreadable(type, refusal);
    const body = definition.isClass ? type : this.operand(definition.body);
    return isUnreadable(body) ? body : type;
  }

  #namedType(
    origin: Origin,
    key: (string | Type)[],
    name: string,
    args: Type[],
    subject: () => Omit<Subject, "type">,
  ): NamedType {
    const define = lazy(() =>
      remember(this.#definitions, type.id, () => {
        const parts = subject();
        const { definition, classModel } = readDefinition({
          ...parts,
          type: this.types.at({ span: type.span, text: applied(name, args) }, type) as NamedType,
        });
        if (classModel) this.#classModels.set(definition, classModel);
        this.#subjects.set(definition, parts);
        return definition;
      }),
    );
    const type: NamedType = this.types.make<NamedType>(origin, key, applied(name, args), {
      kind: "named",
      name,
      arguments: args,
      get definition() {
        return define();
      },
    });
    return type;
  }

  /** The declaration that a target is about, following an import if need be. */
  declarationOf(target: Target): Declaration | undefined {
    if (target.declaration) return target.declaration;
    const { subject, byType, site } = target.requests[0]!;
    const names = dottedName(
      subject!.type === "TSTypeReference"
        ? subject!.typeName
        : subject!.type === "GenericTypeAnnotation"
          ? subject!.id
          : subject!,
    );
    const found = names && this.project.find(site.scope, names, byType ? "type" : "value");
    return found?.kind === "binding" ? declarationOf(found.binding) : undefined;
  }

  /** The request that speaks for a type wherever a field names it. */
  #targetOf(declaration: Declaration, type: Type): Target | undefined {
    const { current } = this.project;
    const matches = (target: Target): boolean => {
      const { byType, subject, site } = target.requests[0]!;
      return (
        !byType ||
        type.kind !== "named" ||
        type.arguments.length === 0 ||
        readType(subject!, this.context(site.scope)).id === type.id
      );
    };
    if (this.focus && this.declarationOf(this.focus) === declaration && matches(this.focus))
      return this.focus;
    for (const module of new Set([declaration.scope.module, current])) {
      const all = (this.#targetsIn(module).get(declaration) ?? []).filter(matches);
      const own = all.find(
        ({ placement, binding }) => placement !== "companion" || binding?.name === declaration.name,
      );
      if (own ?? all.length === 1) return own ?? all[0];
    }
    return undefined;
  }

  #targetsIn(module: Module): Map<Declaration | undefined, Target[]> {
    return remember(this.#candidates, module, () => {
      const byDeclaration = new Map<Declaration | undefined, Target[]>();
      const isCurrent = module === this.project.current;
      for (const target of isCurrent ||
      (!module.isDeclaration && module.source.text.includes("derive"))
        ? targetsOf(module)
        : []) {
        // Only a companion that other code can name may stand for its type.
        const isNameable =
          target.placement !== "companion" ||
          (target.binding &&
            (!target.binding.scope.parent || target.binding.scope === target.declaration?.scope));
        if (isNameable)
          remember(
            byDeclaration,
            isCurrent ? this.declarationOf(target) : target.declaration,
            () => [],
          ).push(target);
      }
      return byDeclaration;
    });
  }

  /** The input for a target's derives, with the reader that it belongs to; `undefined` after an error. */
  input(target: Target): { input: DeriveInput; reader: Reader } | undefined {
    const { subject, byType, site } = target.requests[0]!;
    const context = this.context(site.scope);
    const declaration = this.#isHandedOver(target.requests[0]!)
      ? undefined
      : this.declarationOf(target);
    const origin = originOf(subject ?? site.node, context);
    if (declaration?.kind === "class" && target.placement !== "class") {
      const message =
        declaration.scope.module === this.project.current
          ? `\`${target.name}\` is a class, and takes its members itself`
          : importedMessage(target.name);
      const isInstantiated = byType && subject && typeArgumentsOf(subject).length > 0;
      this.problems.error(origin, message, {
        help: isInstantiated
          ? `give \`${origin.text}\` a name with \`type\`, and derive on that`
          : `write \`derive(${target.name}, [...])\` right after its declaration`,
      });
      return undefined;
    }
    if (!declaration && !byType) {
      this.problems.error(
        origin,
        `\`${origin.text}\` cannot be traced to an enum or an \`as const\` object`,
      );
      return undefined;
    }
    const refusal = declaration && this.refusal(declaration.name, declaration.scope.module.source);
    if (refusal) {
      this.problems.error(origin, refusal, { help: "derive on it in the file that declares it" });
      return undefined;
    }
    const args = byType
      ? typeArgumentsOf(subject!).map((argument) => readType(argument, context))
      : declaration && this.#ownParameters(declaration);
    const type = declaration
      ? this.named(declaration, args!, { span: origin.span })
      : this.#namedType({ span: origin.span }, [this.types.keyOf(target)], target.name, [], () => ({
          declaration,
          target,
          context,
        }));
    if (type.kind !== "named") return undefined;
    const input = type.definition;
    if (this.#subjects.get(input)!.target !== target && this.focus !== target)
      return new Reader(this.options, target).input(target);
    this.#checks.get(input)?.();
    return { input, reader: this };
  }

  #ownParameters({ node: owner, scope }: Declaration): Type[] {
    return typeParametersOf(owner).map(({ name, node }) =>
      this.types.make<ParameterType>(
        { span: scope.module.span(node) },
        [this.types.keyOf(node)],
        name,
        { kind: "parameter", name },
      ),
    );
  }

  /** A class of the current file, whether or not anything is derived on it. */
  classAt(site: Site<t.Class>): DeriveInput {
    const declaration = classAt(site);
    const span = site.scope.module.span(site.node);
    return (this.named(declaration, this.#ownParameters(declaration), { span }) as NamedType)
      .definition;
  }

  /** The classes of the current file that extend a class of the same file directly. */
  subclassesOf(parent: DeriveInput): DeriveInput[] {
    if (!this.#subclasses) {
      this.#subclasses = new Map();
      for (const site of surveyOf(this.project.current).classes.values()) {
        const name = site.node.superClass?.type === "Identifier" && site.node.superClass.name;
        const binding = name && site.scope.lookup(name, "value");
        const declaration = binding && declarationOf(binding);
        if (declaration) remember(this.#subclasses, declaration.node, () => []).push(site);
      }
    }
    return this.#subclasses.get(parent.node)?.map((site) => this.classAt(site)) ?? [];
  }

  /** Registers a check that is due only if the definition is derived on in this file. */
  onCheck(definition: DeriveInput, check: () => void): void {
    this.#checks.set(definition, check);
  }

  isClassDeclaration(definition: DeriveInput): boolean {
    return this.#classModels.has(definition);
  }

  /** `undefined` for what is no class, and for a class that extends itself. */
  classModel(definition: DeriveInput): ClassModel | undefined {
    return this.guarded(definition.node, () => this.#classModels.get(definition)?.());
  }

  /** Another package's types are not, as it may be compiled without `isolated`. */
  isSealed(module: Module): boolean {
    const { current, loader } = this.project;
    return (
      this.options.isolated &&
      module !== current &&
      !module.isDeclaration &&
      !loader.shipped(module.source.path) &&
      loader.packageOf(module) === loader.packageOf(current)
    );
  }

  /** Why generated code may not depend on a declaration's contents, if it may not. */
  refusal(name: string, source: SourceFile): string | undefined {
    return this.options.isolated && source !== this.project.current.source
      ? `\`${name}\` ${ISOLATED}`
      : undefined;
  }
}
