// Reads the signatures of derived members off the annotations in their templates.
import * as t from "@babel/types";
import { annotationOf, bareType, returnTypeOf, typeParametersOf } from "../syntax/compat.ts";
import { keyName } from "../syntax/nodes.ts";
import type { Derive, Member } from "../toolkit/index.ts";
import { returnTypeOfCode, typeOfCode } from "./infer.ts";
import type { TypePrinter } from "./type-printer.ts";
import { keyText, printSyntax, type Translation } from "./type-syntax.ts";

export interface Signature {
  derive: string;
  /** Absent for a symbol. */
  name: string | undefined;
  /** As an interface has it. */
  key: string;
  /** It is reached through the class, enum or companion, and not through a value. */
  isStatic: boolean;
  kind: "method" | "property" | "readonly";
  /** For a method, `<T>(x: T): T`; otherwise the type. */
  text: string;
  docs: string[];
}

type Method = t.ClassMethod | t.TSDeclareMethod;
type Declared = Method | t.ClassProperty | t.ClassAccessorProperty;

const isMethod = (member: Member): member is Method =>
  member.type === "ClassMethod" || member.type === "TSDeclareMethod";

const docsOf = (member: Member): string[] =>
  (member.leadingComments ?? []).flatMap(({ value }) =>
    `/*${value}*/`
      .split(/\r\n|[\n\r]/)
      .map((line, index) => (index > 0 ? ` ${line.trim()}` : line)),
  );

function publicMembers(members: readonly Member[]): Declared[] {
  const declared = members.filter(
    (member): member is Declared =>
      isMethod(member) ||
      member.type === "ClassProperty" ||
      member.type === "ClassAccessorProperty",
  );
  const isTwin = (a: Declared, b: Declared): boolean =>
    a !== b && !a.static === !b.static && keyName(a) !== undefined && keyName(a) === keyName(b);
  const isImplementation = (member: Declared): boolean =>
    member.type === "ClassMethod" && overloads.some((other) => isTwin(member, other));
  const overloads = declared.filter((member) => member.type === "TSDeclareMethod");
  return declared.filter(
    (member) =>
      (member.accessibility ?? "public") === "public" &&
      !t.isPrivateName(member.key) &&
      (member as Method).kind !== "constructor" &&
      !docsOf(member).some((line) => /@internal\b/.test(line)) &&
      !isImplementation(member),
  );
}

/** Only the well-known symbols have a type that an interface can use as a key. */
function symbolKey({ key }: Declared): string | undefined {
  const isWellKnown = t.isMemberExpression(key) && t.isIdentifier(key.object, { name: "Symbol" });
  return isWellKnown && t.isIdentifier(key.property) ? `[Symbol.${key.property.name}]` : undefined;
}

const mentions = (text: string, name: string): boolean =>
  text
    .replace(/"(?:\\.|[^"\\])*"/g, "")
    .split(/[^\p{ID_Continue}$.]+|\.\.\./u)
    .includes(name);

class SignatureReader {
  readonly #self: Translation["self"];
  readonly #bound: string[];
  /** The first parameter, for an instance member of what has no instances. */
  readonly #receiver: string | undefined;

  constructor(
    readonly member: Declared,
    readonly printer: TypePrinter,
  ) {
    const takesValue = !member.static && !printer.expansion.input.isClass;
    const taken = isMethod(member)
      ? member.params.map((each) => t.getBindingIdentifiers(each))
      : [];
    const value = ["self", "value", "_self"].find((name) => !taken.some((names) => name in names))!;
    this.#receiver = takesValue ? value : undefined;
    this.#self = takesValue || member.static ? { type: printer.self(), value } : undefined;
    this.#bound = [...printer.generics, ...typeParametersOf(member).map(({ name }) => name)];
  }

  print(node: t.Node | undefined, otherwise = "unknown", isParameter = false): string {
    if (!node) return otherwise;
    const isWhole = node.extra?.deriveType !== undefined || t.isTSTypeParameter(node);
    const translation = this.printer.template(this.#self, isParameter && isWhole);
    const print = (): string => printSyntax(node, translation, this.#bound);
    return this.printer.copies.attempt(print) ?? "unknown";
  }

  returns(method: Method): string {
    const written = returnTypeOf(method);
    return written || method.type !== "ClassMethod"
      ? this.print(written)
      : returnTypeOfCode(method);
  }

  parameters({ params }: Method): string[] {
    const isOptional = (node: t.Node): boolean =>
      node.type === "AssignmentPattern" || (node as t.Identifier).optional === true;
    const list = params.map((node, index) => {
      const isRest = node.type === "RestElement";
      const id = isRest ? node.argument : node.type === "AssignmentPattern" ? node.left : node;
      const fallback = isRest ? "unknown[]" : typeOfCode((node as t.AssignmentPattern).right);
      const type = this.print(annotationOf(node), fallback, true);
      const name = id.type === "Identifier" ? id.name : `arg${index}`;
      if (isRest || !isOptional(node)) return `${isRest ? "..." : ""}${name}: ${type}`;
      const isLast = params.slice(index).every((each) => isOptional(each) || t.isRestElement(each));
      return isLast ? `${name}?: ${type}` : `${name}: (${type}) | undefined`;
    });
    if (!this.#receiver) return list;
    const receiver = list[0]?.startsWith("this:")
      ? list.shift()!.slice("this: ".length)
      : undefined;
    return [`${this.#receiver}: ${receiver ?? this.printer.accepted()}`, ...list];
  }

  /** Outside the interface, a function declares those of the target's type parameters that it uses. */
  generics(own: string[], rest: string): string[] {
    if (!this.member.static && !this.#receiver) return own;
    const shadowed = typeParametersOf(this.member).map(({ name }) => name);
    const all = this.printer.declaredGenerics().filter(({ name }) => !shadowed.includes(name));
    const used = new Set(all.filter(({ name }) => mentions(`${own.join()} ${rest}`, name)));
    for (const { text } of used)
      for (const other of all) if (mentions(text, other.name)) used.add(other);
    const outer = all.filter((each) => used.has(each)).map(({ text }) => text);
    // Parameters with defaults must come last.
    return own.length > 0 ? [...outer.map((text) => text.replace(/ = .*/, "")), ...own] : outer;
  }

  read(): Pick<Signature, "kind" | "text" | "isStatic"> {
    const { member } = this;
    const isStatic = Boolean(member.static || this.#receiver);
    if (isMethod(member) && ((member.kind ?? "method") === "method" || this.#receiver)) {
      const rest = `(${this.parameters(member).join(", ")}): ${this.returns(member)}`;
      const own = typeParametersOf(member).map(({ node }) => this.print(node, "", true));
      const generics = this.generics(own, rest);
      const text = generics.length > 0 ? `<${generics.join(", ")}>${rest}` : rest;
      return { kind: "method", isStatic, text };
    }
    const type = !isMethod(member)
      ? this.print(bareType(member.typeAnnotation), typeOfCode(member.value))
      : member.kind === "get"
        ? this.returns(member)
        : this.print(annotationOf(member.params[0]!));
    const isReadonly = isMethod(member) ? member.kind === "get" : member.readonly;
    return { kind: isReadonly ? "readonly" : "property", isStatic, text: this.closed(type) };
  }

  /** A static property has nowhere to declare type parameters, so they take their widest meaning. */
  closed(type: string): string {
    if (!this.member.static) return type;
    const widest = new Map(
      this.printer.expansion.input.generics.map(({ name, constraint }) => [name, constraint]),
    );
    const close = (text: string, depth: number): string =>
      text.replace(/"(?:\\.|[^"\\])*"|[\p{ID_Continue}$.]+/gu, (word) => {
        if (!widest.has(word)) return word;
        const constraint = depth < widest.size ? widest.get(word) : undefined;
        return constraint ? `(${close(this.printer.print(constraint), depth + 1)})` : "unknown";
      });
    return close(type, 0);
  }
}

export function signaturesOf(
  { derive, members }: { derive: Derive; members: readonly Member[] },
  printer: TypePrinter,
): Signature[] {
  const signatures: Signature[] = [];
  for (const member of publicMembers(members)) {
    const name = keyName(member);
    const key = name === undefined ? symbolKey(member) : name === "new" ? '"new"' : keyText(name);
    if (key === undefined) continue;
    const read = new SignatureReader(member, printer).read();
    // A getter and its setter are one property.
    const twin = signatures.find(
      (other) => other.key === key && other.isStatic === read.isStatic && other.kind !== "method",
    );
    if (twin) twin.kind = "property";
    else signatures.push({ derive: derive.name, name, key, docs: docsOf(member), ...read });
  }
  return signatures;
}
