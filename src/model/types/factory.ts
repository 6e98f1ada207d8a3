import type { Node } from "@babel/types";
import { lazy, remember } from "../../syntax/lazy.ts";
import { member } from "../../syntax/nodes.ts";
import type { Span } from "../../syntax/source.ts";
import type { Scope } from "../modules/scope.ts";
import type * as m from "./model.ts";
import { identityOf } from "./brands.ts";

/** Where a type is written. With no text, one is made up from its parts. */
export interface Origin {
  span: Span;
  text?: string;
  node?: Node;
  scope?: Scope;
}

type Details<T extends m.Type> = Omit<T, "id" | "text" | "span" | "node">;
type UnionParts = Pick<m.UnionType, "variants" | "tag">;

/** Strips the names off a type, down to its structure. A class is its own structure. */
export function resolve(type: m.Type): m.Type {
  let current = type;
  while (current.kind === "named" && !current.definition.isClass) current = current.definition.body;
  return current;
}

/** The members of a union, with nested unions taken apart. Other names are kept. */
export function leavesOf(type: m.Type, seen = new Set<string>()): m.Type[] {
  if (seen.has(type.id)) return [];
  seen.add(type.id);
  const resolved = resolve(type);
  if (resolved.kind === "never") return [];
  return resolved.kind === "union"
    ? resolved.members.flatMap((each) => leavesOf(each, seen))
    : [type];
}

/** The fields and methods of an object type, an interface or a class. */
export function objectOf(type: m.Type): m.ObjectType | undefined {
  const resolved = resolve(type);
  const body = resolved.kind === "named" ? resolved.definition.body : resolved;
  return body.kind === "object" ? body : undefined;
}

export type FieldParts = Pick<m.Field, "name" | "span" | "node"> &
  Partial<Omit<m.Field, "type" | "role">>;

/** Thrown at whoever asks for a type that is still being worked out. */
class Circular extends Error {}

/** What `read` gives or, if it needs its own result, an unreadable type. */
export function orCircular(types: TypeFactory, origin: Origin, read: () => m.Type): m.Type {
  try {
    return read();
  } catch (error) {
    if (error instanceof Circular) return types.unreadable(origin, error.message);
    throw error;
  }
}

/** Like `lazy`, for a type that may be asked for again while it is being read. */
function deferred(name: string, read: () => m.Type): () => m.Type {
  let isReading = false;
  return lazy(() => {
    if (isReading) throw new Circular(`the type of \`${name}\` is defined in terms of itself`);
    isReading = true;
    try {
      return read();
    } finally {
      isReading = false;
    }
  });
}

/** The type is read when first asked for, as it may lead back to the type that has the field. */
export function makeField(parts: FieldParts, type: () => m.Type): m.Field {
  const read = deferred(parts.name, type);
  return {
    role: "field",
    name: parts.name,
    span: parts.span,
    node: parts.node,
    docs: parts.docs ?? "",
    attributes: parts.attributes ?? [],
    optional: parts.optional ?? false,
    readonly: parts.readonly ?? false,
    private: parts.private ?? false,
    inherited: parts.inherited ?? false,
    ambient: parts.ambient,
    key: parts.key,
    through: parts.through,
    owners: parts.owners,
    replaces: parts.replaces,
    access: parts.access ?? ((object) => member(object, parts.name)),
    initializer: parts.initializer,
    get type() {
      return read();
    },
  };
}

/** A copy with changes. Unlike a spread, it leaves getters unread. */
export function changed<T extends object>(original: T, changes: Partial<T>): T {
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(original),
    ...Object.getOwnPropertyDescriptors(changes),
  };
  return Object.defineProperties({}, descriptors) as T;
}

/** An index signature whose value, like a field's type, is read when first asked for. */
export function makeIndex(key: m.Type, value: () => m.Type): NonNullable<m.ObjectType["index"]> {
  const read = deferred(`[key: ${key.text}]`, value);
  return {
    key,
    get value() {
      return read();
    },
  };
}

export function retyped(
  field: m.Field,
  type: () => m.Type,
  changes?: Partial<FieldParts>,
): m.Field {
  // Not a spread of the field, which would read its type.
  const { name, span, node, docs, attributes, optional, readonly, inherited, access, initializer } =
    field;
  const parts = {
    name,
    span,
    node,
    docs,
    attributes,
    optional,
    readonly,
    inherited,
    access,
    initializer,
  };
  return makeField(
    {
      ...parts,
      private: field.private,
      ambient: field.ambient,
      key: field.key,
      through: field.through,
      owners: field.owners,
      replaces: field.replaces,
      ...changes,
    },
    type,
  );
}

export const joinSymbols = (
  parts: readonly Pick<m.ObjectType, "symbols">[],
): m.ObjectType["symbols"] =>
  (["required", "optional"] as const).find((kind) => parts.some(({ symbols }) => symbols === kind));

export const ISOLATED = "is declared in another file, which `isolated: true` forbids reading";

const FACTORY = Symbol.for("derive.macro.types");

export const factoryOf = (type: m.Type): TypeFactory =>
  (type as unknown as Record<symbol, TypeFactory>)[FACTORY]!;

/** Text made up from parts can double at each step of a generic type. */
const shortened = (text: string): string =>
  text.length > 2000 ? `${text.slice(0, 2000)}...` : text;

/** Generic types multiply: a megabyte of schema.org's comes to tens of millions of members. */
export const MAX_SIZE = 250_000;

/** Thrown through whatever is reading, once a target's types have more than `MAX_SIZE` parts. */
export class TooLarge extends Error {}

let factoryCount = 0;

/** Makes types, and gives equal ones the same id. */
export class TypeFactory {
  readonly #prefix = `${factoryCount++}.`;
  readonly #ids = new Map<string, string>();
  readonly #sizes = new Map<string, number>();
  readonly #computed = new Map<string, m.Type>();
  readonly #nodeKeys = new Map<object, string>();
  readonly #scopes = new WeakMap<m.Type, Scope>();
  /** How many types, and members of objects and unions, have been made for the present target. */
  size = 0;

  constructor(
    readonly analysis: {
      variants(members: readonly m.Type[]): UnionParts;
      branches(union: m.UnionType): m.Branch[];
      /** The same declaration with other type arguments. */
      reapply(type: m.NamedType, args: m.Type[]): m.Type;
      /** Whether a field's initialiser can run in the current file, with no instance of its class. */
      standsAlone(field: m.Field): boolean;
      /** An alias of `type` that `narrows` the source. */
      narrower(origin: Origin, type: m.Type, source: m.DeriveInput | m.Field): m.Type;
      onUnreadable(): void;
      /** The classes in the current file that extend a class directly. */
      subclasses(type: m.NamedType): m.Type[];
    },
  ) {}

  /** A computed type is made once, so that the types of its fields are worked out once too. */
  computed(origin: Origin, key: string, compute: () => m.Type): m.Type {
    const known = this.#computed.get(key);
    if (known) return this.at(origin, known);
    const type = compute();
    if (type.kind === "object") this.#computed.set(key, type);
    return type;
  }

  keyOf(node: object): string {
    return remember(this.#nodeKeys, node, () => `@${this.#nodeKeys.size}`);
  }

  /** How long a type would be if written out, which tells a generic type that never stops growing. */
  sizeOf(type: m.Type): number {
    return this.#sizes.get(type.id)!;
  }

  scopeOf(type: m.Type): Scope | undefined {
    return this.#scopes.get(type);
  }

  /** `details` is extended in place, so that its getters stay lazy. */
  make<T extends m.Type>(
    origin: Origin,
    key: readonly (string | m.Type)[],
    text: string,
    details: Details<T>,
  ): T {
    let [signature, size] = [details.kind as string, 1];
    for (const part of key) {
      signature += typeof part === "string" ? ` ${part}` : ` ${identityOf(part)}`;
      size += typeof part === "string" ? part.length : this.sizeOf(part);
    }
    const id = remember(this.#ids, signature, () => this.#prefix + this.#ids.size);
    this.#sizes.set(id, size);
    const { fields = [], members = [] } = details as { fields?: unknown[]; members?: unknown[] };
    this.size += 1 + fields.length + members.length;
    if (this.size > MAX_SIZE) throw new TooLarge();
    if (details.kind === "unreadable") this.analysis.onUnreadable();
    const type = Object.assign(details, {
      id,
      text: origin.node && origin.text ? origin.text : shortened(origin.text || text),
      span: origin.span,
      node: origin.node,
      [FACTORY]: this,
    }) as unknown as T;
    if (origin.scope) this.#scopes.set(type, origin.scope);
    return type;
  }

  /** The same type, as written at another place. */
  at(origin: Origin, type: m.Type): m.Type {
    const place = { text: origin.text || type.text, span: origin.span, node: origin.node };
    const hasGetters = type.kind === "named" || type.kind === "union" || type.kind === "unreadable";
    const moved = hasGetters ? changed<m.Type>(type, place) : { ...type, ...place };
    if (origin.scope) this.#scopes.set(moved, origin.scope);
    return moved;
  }

  keyword(origin: Origin, kind: m.KeywordType["kind"]): m.KeywordType {
    return this.make<m.KeywordType>(origin, [], kind, { kind });
  }

  unknown(origin: Origin, details: Omit<Details<m.UnknownType>, "kind"> = {}): m.UnknownType {
    const key = [`${details.implicit} ${details.objectOnly} ${details.any}`, details.hint ?? ""];
    return this.make<m.UnknownType>(origin, key, details.any ? "any" : "unknown", {
      kind: "unknown",
      ...details,
    });
  }

  unreadable(origin: Origin, written: string, args: m.Type[] = []): m.UnreadableType {
    // A library's type may run over many lines.
    const reason = written
      .replace(/\s+/g, " ")
      .replace(/`([^`]*)`/g, (whole, text: string) =>
        text.length > 100 ? `\`${text.slice(0, 100)}...\`` : whole,
      );
    return this.make<m.UnreadableType>(origin, [JSON.stringify(reason), ...args], "unknown", {
      kind: "unreadable",
      ...(args.length > 0 && { arguments: args }),
      reason,
      forbidden: reason.endsWith(ISOLATED),
    });
  }

  literal(origin: Origin, value: m.LiteralType["value"], name?: string): m.LiteralType {
    const text =
      typeof value === "bigint"
        ? `${value}n`
        : typeof value === "string"
          ? JSON.stringify(value)
          : String(value);
    return this.make<m.LiteralType>(origin, [text, JSON.stringify(name ?? "")], text, {
      kind: "literal",
      value,
      name,
    });
  }

  /** A literal that remembers its enum. `declaration` tells it from its like in another enum. */
  enumMember(
    origin: Origin,
    value: m.LiteralType["value"],
    name: string,
    declaration: Node,
    owner: () => m.Type,
  ): m.LiteralType {
    const plain = this.literal(origin, value, name);
    return this.make<m.LiteralType>(origin, [plain, this.keyOf(declaration)], plain.text, {
      kind: "literal",
      value,
      name,
      owner,
    });
  }

  template(origin: Origin, parts: (string | m.Type)[]): m.TemplateType {
    const key = parts.map((part) => (typeof part === "string" ? JSON.stringify(part) : part));
    const text = parts
      .map((part) => (typeof part === "string" ? part : `\${${part.text}}`))
      .join("");
    return this.make<m.TemplateType>(origin, key, `\`${text}\``, { kind: "template", parts });
  }

  array(origin: Origin, element: m.Type): m.ArrayType {
    const text = /[ |]/.test(element.text) ? `(${element.text})[]` : `${element.text}[]`;
    return this.make<m.ArrayType>(origin, [element], text, { kind: "array", element });
  }

  tuple(origin: Origin, elements: m.TupleElement[]): m.TupleType {
    const key = elements.flatMap(({ type, optional, rest }) => [type, `${optional} ${rest}`]);
    const texts = elements.map(({ type, optional, rest }) =>
      rest ? `...(${type.text})[]` : type.text + (optional ? "?" : ""),
    );
    return this.make<m.TupleType>(origin, key, `[${texts.join(", ")}]`, {
      kind: "tuple",
      elements,
    });
  }

  set(origin: Origin, element: m.Type, hashed = false): m.SetType {
    const name = hashed ? "HashSet" : "Set";
    return this.make<m.SetType>(origin, [name, element], `${name}<${element.text}>`, {
      kind: "set",
      element,
      hashed,
    });
  }

  map(origin: Origin, key: m.Type, value: m.Type, hashed = false): m.MapType {
    const name = hashed ? "HashMap" : "Map";
    return this.make<m.MapType>(origin, [name, key, value], `${name}<${key.text}, ${value.text}>`, {
      kind: "map",
      key,
      value,
      hashed,
    });
  }

  builtin(origin: Origin, name: string, args: m.Type[] = []): m.BuiltinType {
    return this.make<m.BuiltinType>(origin, [name, ...args], applied(name, args), {
      kind: "builtin",
      name,
      arguments: args,
    });
  }

  function(origin: Origin, parameters: readonly m.Parameter[], returns: m.Type): m.FunctionType {
    const key = [
      ...parameters.flatMap(({ type, optional, rest }) => [type, `${optional} ${rest}`]),
      returns,
    ];
    const list = parameters.map(
      ({ name, type, optional, rest }) =>
        `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${type.text}`,
    );
    return this.make<m.FunctionType>(origin, key, `(${list.join(", ")}) => ${returns.text}`, {
      kind: "function",
      parameters,
      returns,
    });
  }

  /** An object's id comes from `key`, not from its fields, which may lead back to it. */
  object(
    origin: Origin,
    key: readonly (string | m.Type)[],
    parts: Pick<m.ObjectType, "fields" | "index" | "symbols"> & { methods?: readonly m.Method[] },
  ): m.ObjectType {
    const { fields, index, symbols, methods = [] } = parts;
    return this.make<m.ObjectType>(origin, key, "object", {
      kind: "object",
      fields,
      index,
      methods,
      symbols,
    });
  }

  /** A union of the members, or a simpler type where they come to one. */
  union(origin: Origin, written: readonly m.Type[]): m.Type {
    const flat = written.flatMap((type) =>
      type.kind === "union" ? type.members : type.kind === "never" ? [] : [type],
    );
    const distinct = new Map<string, m.Type>();
    for (const type of flat) if (!distinct.has(type.id)) distinct.set(type.id, type);
    let members = [...distinct.values()];
    const isBoolean = (type: m.Type): boolean =>
      type.kind === "literal" && typeof type.value === "boolean" && !type.name;
    if (members.filter(isBoolean).length === 2) {
      members = [
        ...members.filter((type) => !isBoolean(type) && type.kind !== "boolean"),
        this.keyword({ span: origin.span }, "boolean"),
      ];
    }
    const absorbing = members.find((type) => type.kind === "unknown" && !type.objectOnly);
    if (absorbing || members.length === 1) return this.at(origin, absorbing ?? members[0]!);
    return members.length === 0
      ? this.keyword(origin, "never")
      : this.exactUnion(origin, members, () => this.analysis.variants(members));
  }

  exactUnion(
    origin: Origin,
    members: readonly m.Type[],
    analyse: () => UnionParts,
    key?: string,
  ): m.UnionType {
    const parts = lazy(analyse);
    const branches = lazy(() => this.analysis.branches(union));
    // Doc comments make the variants of two equal unions differ.
    const place =
      key ?? (origin.node && origin.text?.includes("/**") ? this.keyOf(origin.node) : "");
    const union: m.UnionType = this.make<m.UnionType>(
      origin,
      [place, ...members],
      origin.text || members.map(({ text }) => text).join(" | "),
      {
        kind: "union",
        members,
        get variants() {
          return parts().variants;
        },
        get tag() {
          return parts().tag;
        },
        get branches() {
          return branches();
        },
      },
    );
    return union;
  }
}

export const applied = (name: string, args: readonly m.Type[]): string =>
  args.length > 0 ? `${name}<${args.map(({ text }) => text).join(", ")}>` : name;
