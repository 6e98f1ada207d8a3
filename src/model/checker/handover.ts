// Which types the reader hands to TypeScript's checker. The checker can be asked only about a type
// that is written with no type parameters, so each one that the reader gives up on is traced back
// to the nearest such type, and the file is read again with those taken from the checker.
import * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import { contains } from "../../syntax/nodes.ts";
import type { Module } from "../modules/module.ts";
import type { Project } from "../modules/project.ts";
import type { DeriveInput, Type, UnreadableType } from "../types/model.ts";
import type { CheckedType, Checker } from "./checked.ts";

/** A type node, or the name of an interface, that the checker can be asked about. */
export interface Question {
  node: t.Node;
  module: Module;
  /** The type parameters in force there. It must mention none of them. */
  parameters?: ReadonlyMap<string, unknown>;
}

/** The checker would read the first as wrongly, and go on for ever with the second. */
const HOPELESS = /\uFFFD|ever larger/;

/** The checker would give the properties of a file, which then passes for plain data. */
export const isFileName = (name: string | undefined): boolean => name === "File" || name === "Blob";

function isClosed({ node, parameters }: Question): boolean {
  const isParameter = (each: t.Node): boolean =>
    t.isTSTypeReference(each) &&
    t.isIdentifier(each.typeName) &&
    parameters!.has(each.typeName.name);
  return !parameters?.size || !contains(node, isParameter);
}

/** Methods are left out, and so are the fields of other classes, which are never copied in. */
function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
    case "set":
      return [type.element];
    case "tuple":
      return type.elements.map((element) => element.type);
    case "map":
      return [type.key, type.value];
    case "object":
      return [...type.fields.map((field) => field.type), ...(type.index ? [type.index.value] : [])];
    case "union":
      return type.members;
    case "function":
      return [...type.parameters.map((parameter) => parameter.type), type.returns];
    case "builtin":
      return type.arguments;
    case "named":
      return type.definition.isClass ? type.arguments : [type.definition.body];
    default:
      return [];
  }
}

export class Handover {
  readonly #questions = new WeakMap<Type, Question>();
  readonly #bodies = new WeakMap<t.Node, Question>();
  readonly #handed = new Map<t.Node, Module>();
  #checker: Checker | undefined;
  /** The reasons of the types that the checker would have been asked about. */
  readonly reasons = new Set<string>();
  /** Whether any of the file's readers has made an unreadable type. */
  hasGivenUp = false;
  /** Whether any has read an attribute, which such a type might have carried. */
  hasAttributes = false;
  /** Why it cannot be asked. */
  unavailable: string | undefined;

  constructor(readonly project: Project) {}

  /** Notes where a type was written. */
  note(type: Type, question: Question): void {
    if (question.module.isTypeScript && !this.#questions.has(type))
      this.#questions.set(type, question);
  }

  /** Notes the question whose answer is a declaration's whole body. */
  noteBody(declaration: t.Node, question: Question): void {
    if (question.module.isTypeScript) this.#bodies.set(declaration, question);
  }

  has(node: t.Node): boolean {
    return this.#checker !== undefined && this.#handed.has(node);
  }

  /** The checker's answer, if the node has been handed over. */
  answer(node: t.Node): CheckedType | undefined {
    const module = this.#handed.get(node);
    const path = module && this.project.loader.pathOf(module);
    return path ? this.#checker?.typeAt({ path, start: node.start!, end: node.end! }) : undefined;
  }

  /** Hands over what the reader gave up on in some inputs, and says whether there was anything new. */
  widen(inputs: { input: DeriveInput; subject?: Question }[]): boolean {
    const fresh = this.#questionsIn(inputs).filter(({ node }) => !this.#handed.has(node));
    if (fresh.length === 0 || this.unavailable) return false;
    for (const { node, module } of fresh) this.#handed.set(node, module);
    const { loader, files, current } = this.project;
    const root = loader.pathOf(current);
    const others = Array.from(this.#handed.values(), (module) => loader.pathOf(module));
    if (others.every((path) => this.#checker?.knows(path))) return true;
    const checker = files.checker?.(root, [...new Set(others)], {
      read: (path) => (path === root ? current.source.text : loader.peek(path)),
      resolve: (specifier, importer, mode) => loader.resolve(specifier, importer, mode),
      onRead: (path) => loader.dependOn(path),
    });
    if (typeof checker === "string") this.unavailable = checker;
    else this.#checker = checker;
    return this.#checker !== undefined;
  }

  #questionsIn(inputs: { input: DeriveInput; subject?: Question }[]): Question[] {
    // For each type, by id: where it stands, as a question or else as a part of another type.
    const uses = new Map<string, (Question | Type)[]>();
    const unreadable: UnreadableType[] = [];
    const queue: Type[] = [];
    const reach = (type: Type, holder: Question | Type | undefined): void => {
      const own = this.#questions.get(type);
      const use = own && isClosed(own) ? own : holder;
      const isNew = !uses.has(type.id);
      remember(uses, type.id, () => []).push(...(use ? [use] : []));
      if (!isNew) return;
      if (type.kind === "unreadable") unreadable.push(type);
      else queue.push(type);
    };
    const bodyOf = ({ node }: DeriveInput): Question | undefined => this.#bodies.get(node);
    for (const { input, subject } of inputs) {
      reach(input.body, bodyOf(input) ?? subject);
      if (input.contents) reach(input.contents, undefined);
    }
    for (const type of queue) {
      const holder = (type.kind === "named" && bodyOf(type.definition)) || type;
      for (const part of partsOf(type)) reach(part, holder);
    }
    const open = unreadable.filter(
      ({ forbidden, reason, global }) =>
        !forbidden && !isFileName(global) && !HOPELESS.test(reason),
    );
    for (const { reason } of open) this.reasons.add(reason);
    const [troubled, questions] = [new Set(open.map(({ id }) => id)), [] as Question[]];
    for (const id of troubled) {
      for (const use of uses.get(id)!) {
        if ("kind" in use) troubled.add(use.id);
        else questions.push(use);
      }
    }
    return questions;
  }
}
