// The model: what a derive sees of the user's code, whatever syntax it was written in.
import type { Expression, Node } from "@babel/types";
import type { Primitive } from "../../syntax/nodes.ts";
import type { Span } from "../../syntax/source.ts";

interface TypeBase {
  /** The same for types that are the same, within one file's expansion. A good key for helpers. */
  readonly id: string;
  /** The type as the user wrote it, or as they would have. */
  readonly text: string;
  readonly span: Span;
  readonly node?: Node;
}

export interface KeywordType extends TypeBase {
  readonly kind:
    "string" | "number" | "boolean" | "bigint" | "symbol" | "null" | "undefined" | "never";
}

/** `unknown`, `any`, `object`, or no annotation at all. */
export interface UnknownType extends TypeBase {
  readonly kind: "unknown";
  /** There was no annotation, and no type could be inferred for sure. */
  readonly implicit?: boolean;
  /** In JavaScript: the type of the initialiser, which the field need not keep. */
  readonly hint?: Type;
  /** Written as `any`. */
  readonly any?: boolean;
  /** Written as `object`, so it is no primitive. */
  readonly objectOnly?: boolean;
}

export interface LiteralType extends TypeBase {
  readonly kind: "literal";
  readonly value: string | number | boolean | bigint;
  /** The enum member that it stands for. */
  readonly name?: string;
  /** The enum that it was taken from. */
  readonly owner?: () => Type;
}

export interface TemplateType extends TypeBase {
  readonly kind: "template";
  readonly parts: readonly (string | Type)[];
}

export interface ArrayType extends TypeBase {
  readonly kind: "array";
  readonly element: Type;
}

export interface TupleElement {
  /** For a rest element, the type of each item. */
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

export interface TupleType extends TypeBase {
  readonly kind: "tuple";
  readonly elements: readonly TupleElement[];
}

export interface SetType extends TypeBase {
  readonly kind: "set";
  readonly element: Type;
  /** A `HashSet`. */
  readonly hashed: boolean;
}

export interface MapType extends TypeBase {
  readonly kind: "map";
  readonly key: Type;
  readonly value: Type;
  /** A `HashMap`. */
  readonly hashed: boolean;
}

/** An object literal type, or a `Record`: one with an index signature and no fields. */
export interface ObjectType extends TypeBase {
  readonly kind: "object";
  readonly fields: readonly Field[];
  readonly methods: readonly Method[];
  readonly index?: {
    readonly key: Type;
    readonly value: Type;
    /** Where signatures have different value types, each of them, narrowest key first. `key` and `value` are then their unions. */
    readonly signatures?: readonly { readonly key: Type; readonly value: Type }[];
  };
  /** Set when it also has members with symbol keys, which `fields` leaves out. */
  readonly symbols?: "optional" | "required";
}

export interface UnionType extends TypeBase {
  readonly kind: "union";
  readonly members: readonly Type[];
  /** Present when the members are all literals, or all objects that a tag tells apart. */
  readonly variants: readonly Variant[] | undefined;
  /** The field that tells the variants apart. */
  readonly tag: string | undefined;
  /** How to tell the members apart at run time. Take the first branch whose test holds, or the last. */
  readonly branches: readonly Branch[];
}

export interface Branch {
  /** What a value in this branch is known to be. Members that no test can separate are merged. */
  readonly type: Type;
  /** The members that it covers, with nested unions taken apart. */
  readonly members: readonly Type[];
  /** Set when the branch is chosen by a tag, as are all those after it. */
  readonly tag?: { readonly name: string; readonly values: readonly Primitive[] };
  readonly test: (value: Expression) => Expression;
}

export interface FunctionType extends TypeBase {
  readonly kind: "function";
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
}

/** A global such as `Date`, `Uint8Array` or `Promise<T>`. */
export interface BuiltinType extends TypeBase {
  readonly kind: "builtin";
  readonly name: string;
  readonly arguments: readonly Type[];
}

/** A type parameter of the input, such as the `T` of `Page<T>`. */
export interface ParameterType extends TypeBase {
  readonly kind: "parameter";
  readonly name: string;
}

/** A class, interface, alias or enum, in this file or another. */
export interface NamedType extends TypeBase {
  readonly kind: "named";
  readonly name: string;
  readonly arguments: readonly Type[];
  /** Its declaration, with `arguments` put in for the type parameters. */
  readonly definition: DeriveInput;
}

/** A type that could not be found or understood. */
export interface UnreadableType extends TypeBase {
  readonly kind: "unreadable";
  readonly reason: string;
  /** What it is made of: the type arguments of a name that was not found, or the sides of an `&`. */
  readonly arguments?: readonly Type[];
  /** For a name that nothing in the project declares, such as `File`: that name. */
  readonly global?: string;
  /** It could be read but for the `isolated` option, so going on without it would change the result. */
  readonly forbidden?: boolean;
}

export type Type =
  | KeywordType
  | UnknownType
  | LiteralType
  | TemplateType
  | ArrayType
  | TupleType
  | SetType
  | MapType
  | ObjectType
  | UnionType
  | FunctionType
  | BuiltinType
  | ParameterType
  | NamedType
  | UnreadableType;

interface MetaBase {
  readonly span: Span;
  /** The argument as an expression, ready to go into generated code. */
  readonly node: Expression;
}

/** One argument of an attribute. */
export type Meta = MetaBase &
  (
    | { readonly kind: "word"; readonly name: string }
    | { readonly kind: "literal"; readonly value: Primitive }
    /** `name = value`, or `name: value` inside braces. Its span is the name's. */
    | { readonly kind: "pair"; readonly name: string; readonly value: Meta }
    /** `name(a, b)` */
    | { readonly kind: "list"; readonly name: string; readonly items: readonly Meta[] }
    | { readonly kind: "object" | "array"; readonly items: readonly Meta[] }
    | { readonly kind: "expression" }
  );

export interface Attribute {
  readonly name: string;
  readonly span: Span;
  readonly spelling: "decorator" | "doc" | "argument";
  /** `undefined` for a bare word such as `@skip`. */
  readonly args: readonly Meta[] | undefined;
  /** Why a doc tag's arguments could not be read. */
  readonly syntaxError?: { readonly span: Span; readonly message: string };
  /** A doc tag that has text after it and no brackets, such as `@default 5`. */
  readonly loose?: boolean;
  /** For a doc tag: what stands between its brackets or, with none, after its name. */
  readonly text?: string;
  /** It stands on the declaration that a variant names, and may be meant for that alone. */
  readonly borrowed?: boolean;
}

interface Annotated {
  readonly name: string;
  /** The span of the name. */
  readonly span: Span;
  /** The doc comment without its tags, or "". */
  readonly docs: string;
  readonly attributes: readonly Attribute[];
  readonly node: Node;
}

export interface Field extends Annotated {
  readonly role: "field";
  /** For `#count`, "count". */
  readonly name: string;
  /** For `x?: T`, the `T`. */
  readonly type: Type;
  readonly optional: boolean;
  readonly readonly: boolean;
  /** A `#private` field. */
  readonly private: boolean;
  readonly inherited: boolean;
  /** A mixin, class factory, package or merged interface gives it, so an instance may lack it or have a getter for it. */
  readonly ambient?: boolean;
  /** It was taken from another type: by `Pick` or `Omit`, which keep its default, or made optional, as by `Partial`. */
  readonly through?: "Pick" | "Partial";
  /** In a `Record` or a mapped type, the key that it was made for. */
  readonly key?: LiteralType;
  /** The declarations with attributes that it came through, as by `Pick` or `extends`, nearest first. */
  readonly owners?: readonly DeriveInput[];
  /** The fields of its name that it takes the place of, in what its type extends, is intersected with or maps. */
  readonly replaces?: readonly Field[];
  /** In an object that `mergeMembers` made, the members' own fields that it stands for. */
  readonly merged?: readonly Field[];
  /** The field on `object`, to read or to assign. It reaches `#private` fields, inherited ones too. */
  readonly access: (object: Expression) => Expression;
  /** The initialiser or parameter default, if any, with `instance` standing for `this`. */
  readonly initializer: ((instance: Expression) => Expression) | undefined;
}

export interface Variant extends Annotated {
  readonly role: "variant";
  readonly index: number;
  /** Its value or tag, where that is known at compile time. */
  readonly discriminant: Primitive;
  /** The variant itself. Absent in a discriminated union, whose variants are objects to be built. */
  readonly value: Expression | undefined;
  /** Its payload: the fields other than the tag. */
  readonly fields: readonly Field[];
  readonly type: Type;
  /** An expression for whether `value` is this variant. */
  readonly test: (value: Expression) => Expression;
}

export interface Parameter {
  /** The name, or the source text of a pattern. */
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly span: Span;
}

export interface ConstructorParameter extends Parameter {
  /** The field that it is stored in, unchanged. */
  readonly field: Field | undefined;
  /** For a pattern or an options object: the keys that are stored in fields, unchanged. */
  readonly properties: readonly { readonly key: string; readonly field: Field }[];
  /** For an object pattern: its keys, and whether each has a default. */
  readonly keys: ReadonlyMap<string, boolean> | undefined;
  /** It is copied with `Object.assign(this, parameter)`. */
  readonly spread: boolean;
}

/** What a class and its superclasses do for a new instance. */
export interface ClassBehaviour {
  /** Whether an initialiser or a constructor gives the field a value. */
  sets(field: Field): boolean;
  /** A constructor calls `Object.freeze(this)`. */
  readonly freezes: boolean;
  /** There are `#private` members, which only code inside the class can name. */
  readonly hasPrivateNames: boolean;
}

export interface Method extends Annotated {
  readonly role: "method";
  readonly kind: "method" | "get" | "set";
  readonly static: boolean;
  readonly private: boolean;
  readonly inherited: boolean;
  readonly async: boolean;
  readonly optional: boolean;
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
}

export interface Generic {
  readonly name: string;
  readonly span: Span;
  readonly constraint: Type | undefined;
  readonly default: Type | undefined;
}

/** A struct has fields, an enum has variants, and an alias is any other type under a name. */
export type Shape = "struct" | "enum" | "alias";

/** A declared type: the one that a derive was asked for, or one that a field names. */
export interface DeriveInput extends Annotated {
  readonly role: "type";
  readonly shape: Shape;
  /** Its values are instances of a class. */
  readonly isClass: boolean;
  /** `undefined` for a type with no name. An `as const` enum is an "object". */
  readonly declaredAs: "class" | "enum" | "object" | "interface" | "alias" | undefined;
  readonly abstract: boolean;
  /** It is only declared, by `declare` or in a declaration file. */
  readonly ambient: boolean;
  /** The span of the whole declaration. */
  readonly extent: Span;
  readonly exported: boolean;
  /** Under `isolated`, it is in another file of the package, so code should call it and copy nothing of it. */
  readonly sealed: boolean;
  readonly generics: readonly Generic[];
  /** The type itself, by name. */
  readonly type: NamedType;
  /** What the name stands for: an object type for a struct, a union for an enum. */
  readonly body: Type;
  /** The type that it is only another name for, where `body` is already what that stands for. */
  readonly renames: NamedType | undefined;
  /** The aliases and fields with rules or a version that `&`, `Extract`, `A["n"]` or the like made it from. Its values are theirs too. */
  readonly narrows: readonly (DeriveInput | Field)[];
  /** In declaration order, inherited ones first. */
  readonly fields: readonly Field[];
  readonly variants: readonly Variant[];
  /** The field that tells the variants of a discriminated union apart. */
  readonly tag: string | undefined;
  readonly methods: readonly Method[];
  readonly superclass:
    | { readonly name: string; readonly span: Span; readonly definition: DeriveInput | undefined }
    | undefined;
  /** For a subclass of `Array`, `Map`, `Set` or `Date`: that type, with its type arguments. */
  readonly contents: Type | undefined;
  /** The parameters of the class's constructor, or of the one that it inherits. */
  readonly parameters: readonly ConstructorParameter[];
  /** Properties that hold an arrow function or a bound method. They are not fields. */
  readonly closures: readonly (Field & { readonly bound: boolean; readonly async: boolean })[];
  /** `undefined` for what is no class. */
  readonly behaviour: ClassBehaviour | undefined;
  /** For an interface, the type of the variable of its name: TypeScript's own library declares classes so. */
  readonly namesake: Type | undefined;
  /** The source text of the keys of its computed members, such as `Symbol.iterator`. */
  readonly computedKeys: readonly string[];
  /** Instances may have properties that `fields` does not list, as under an unknown superclass. */
  readonly open: boolean;
  /** The names of the derives asked for on it, prerequisites included. */
  readonly derives: readonly string[];
  /** Its class or companion, where generated code can reach one. */
  readonly reference: Expression | undefined;
  /** Calls a derived instance member on `value`: `value.name(args)` or `Companion.name(value, args)`. */
  readonly call: (value: Expression, name: string, ...args: Expression[]) => Expression;
}
