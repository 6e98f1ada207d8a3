// The checker's types as plain data.
import path from "node:path";
import type * as TS from "typescript";
import type {
  CheckedProperty,
  CheckedShape,
  CheckedType,
  Position,
} from "../../model/checker/checked.ts";
import { isBrandName } from "../../model/types/brands.ts";
import { remember } from "../../syntax/lazy.ts";
import type { TypeScript } from "./program.ts";

const positionOf = (node: TS.Node): Position => ({
  path: path.normalize(node.getSourceFile().fileName),
  start: node.getStart(),
  end: node.end,
});

const unsupported = (reason: string): CheckedShape => ({ kind: "unsupported", reason });

const isSymbolKey = ({ escapedName }: TS.Symbol): boolean => String(escapedName).startsWith("__@");

export class Describer {
  readonly #checker: TS.TypeChecker;
  readonly #named = new Map<TS.Type, CheckedType>();
  readonly #structures = new Map<TS.Type, CheckedType>();
  #count = 0;

  constructor(
    readonly ts: TypeScript,
    readonly program: TS.Program,
  ) {
    this.#checker = program.getTypeChecker();
  }

  #make(shape: CheckedShape): CheckedType {
    return { ...shape, id: this.#count++ };
  }

  refusal(reason: string): CheckedType {
    return this.#make(unsupported(reason));
  }

  describe(type: TS.Type): CheckedType {
    return remember(this.#named, type, () => {
      const name = this.#nameOf(type);
      return name ? this.#make(name) : this.#structure(type);
    });
  }

  #structure(type: TS.Type): CheckedType {
    return remember(this.#structures, type, () => this.#make(this.#shapeOf(type)));
  }

  #isPlatform(node: TS.Node): boolean {
    const file = node.getSourceFile();
    return (
      this.program.isSourceFileDefaultLibrary(file) ||
      /\/@types\/node\/|\/(derive\.macro\/dist|src)\/runtime\/collections\./.test(file.fileName)
    );
  }

  #argumentsOf(type: TS.Type): readonly TS.Type[] {
    const { target } = type as TS.TypeReference;
    const count = target?.localTypeParameters?.length ?? 0;
    const outer = target?.outerTypeParameters?.length ?? 0;
    return count > 0
      ? this.#checker.getTypeArguments(type as TS.TypeReference).slice(outer, outer + count)
      : [];
  }

  #nameOf(type: TS.Type): CheckedShape | undefined {
    const { ts } = this;
    const { Class, Interface, Enum } = ts.SymbolFlags;
    const { objectFlags = 0, target = type } = type as TS.TypeReference;
    const isInstance =
      ((target as TS.ObjectType).objectFlags ?? objectFlags) & ts.ObjectFlags.ClassOrInterface;
    const isEnum = type.flags & ts.TypeFlags.EnumLike && type.symbol?.flags & Enum;
    const own =
      (isInstance &&
        type.symbol?.flags & (Class | Interface) &&
        !this.#checker.isArrayType(type)) ||
      isEnum;
    const symbol = own ? type.symbol : type.aliasSymbol;
    const declarations = symbol?.declarations ?? [];
    const declaration =
      declarations.find(ts.isClassLike) ??
      declarations.find((each) => !ts.isVariableDeclaration(each) && !ts.isModuleDeclaration(each));
    if (!symbol || !declaration) return undefined;
    const isPlatform = declarations.some((each) => this.#isPlatform(each));
    // `Partial` and its like say nothing that their structure does not.
    if (isPlatform && !own) return undefined;
    const name = ts.getNameOfDeclaration(declaration);
    const isWritten = name && !isPlatform && !(declaration.flags & ts.NodeFlags.JSDoc);
    return {
      kind: "named",
      name: name?.getText() ?? symbol.name,
      at: isWritten ? positionOf(name) : undefined,
      isNominal: (symbol.flags & (Class | Enum)) !== 0 && Boolean(own),
      arguments: () =>
        (own ? this.#argumentsOf(type) : (type.aliasTypeArguments ?? [])).map((each) =>
          this.describe(each),
        ),
      structure: () => this.#structure(type),
    };
  }

  #shapeOf(type: TS.Type): CheckedShape {
    const [{ TypeFlags: flags }, checker] = [this.ts, this.#checker];
    const keywords = [
      [flags.String, "string"],
      [flags.Number, "number"],
      [flags.Boolean, "boolean"],
      [flags.BigInt, "bigint"],
      [flags.ESSymbolLike, "symbol"],
      [flags.Null, "null"],
      [flags.Undefined | flags.Void, "undefined"],
      [flags.Never, "never"],
    ] as const;
    const keyword = keywords.find(([flag]) => type.flags & flag)?.[1];
    if (keyword) return { kind: "keyword", name: keyword };
    if (type.flags & flags.Any) {
      const isLost = /^(error|unresolved)$/.test(
        (type as { intrinsicName?: string }).intrinsicName ?? "",
      );
      return isLost
        ? unsupported("TypeScript cannot work out a part of it either")
        : { kind: "unknown", any: true };
    }
    if (type.flags & flags.Unknown) return { kind: "unknown" };
    if (type.flags & flags.NonPrimitive) return { kind: "unknown", objectOnly: true };
    if (type.flags & flags.BooleanLiteral)
      return { kind: "literal", value: checker.typeToString(type) === "true" };
    if (type.isLiteral()) return this.#literal(type);
    if (type.flags & flags.TemplateLiteral) {
      const { texts, types } = type as TS.TemplateLiteralType;
      const parts = texts.flatMap((text, at) => [
        text,
        ...types.slice(at, at + 1).map((each) => this.describe(each)),
      ]);
      return { kind: "template", parts };
    }
    if (type.isUnion())
      return {
        kind: "union",
        members: () => this.#membersOf(type).map((each) => this.describe(each)),
      };
    if (type.isIntersection()) return this.#intersection(type);
    if (type.flags & flags.Object) return this.#objectLike(type);
    const self = (type as { isThisType?: boolean }).isThisType && type.getConstraint();
    return self
      ? { kind: "union", members: () => [this.describe(self)] }
      : unsupported(`\`${checker.typeToString(type)}\` is no type of data`);
  }

  #literal({ value, symbol, flags }: TS.LiteralType): CheckedShape {
    const declaration = flags & this.ts.TypeFlags.EnumLiteral ? symbol.valueDeclaration : undefined;
    return {
      kind: "literal",
      value:
        typeof value === "object" ? BigInt((value.negative ? "-" : "") + value.base10Value) : value,
      member:
        declaration && this.ts.isEnumMember(declaration)
          ? { name: symbol.name, of: positionOf(declaration.parent.name) }
          : undefined,
    };
  }

  /** As they were put together, so that `Color | null` keeps its enum, and with `null` last, as people write it. */
  #membersOf(type: TS.UnionType): TS.Type[] {
    const { origin } = type as { origin?: TS.Type };
    const rank = ({ flags }: TS.Type): number =>
      Number((flags & (this.ts.TypeFlags.Null | this.ts.TypeFlags.Undefined)) !== 0);
    return (origin?.isUnion() ? origin : type).types.toSorted((a, b) => rank(a) - rank(b));
  }

  #intersection(type: TS.IntersectionType): CheckedShape {
    const { ts } = this;
    const checker = this.#checker;
    if (checker.isTypeAssignableTo(type, checker.getNeverType()))
      return { kind: "keyword", name: "never" };
    const isPlain = (part: TS.Type): boolean => {
      const described = this.describe(part);
      const isSpecial =
        described.kind === "named" &&
        (described.isNominal || !described.at) &&
        part.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
      return (
        this.#structure(part).kind === "object" &&
        !isSpecial &&
        !(described.kind === "named" && described.isNominal)
      );
    };
    if (!type.types.every(isPlain))
      return { kind: "intersection", members: () => type.types.map((each) => this.describe(each)) };
    const brands = type.types
      .map((part) => part.getProperties())
      .filter((properties) =>
        properties.every((each) => isSymbolKey(each) || isBrandName(each.name)),
      )
      .flat();
    return this.#object(type, new Set(brands.map(({ name }) => name)));
  }

  #objectLike(type: TS.Type): CheckedShape {
    const { ts } = this;
    const checker = this.#checker;
    const reference = type as TS.TupleTypeReference;
    if (checker.isArrayType(type))
      return {
        kind: "array",
        element: () => this.describe(checker.getTypeArguments(reference)[0]!),
      };
    if (checker.isTupleType(type)) {
      const elements = (): ReturnType<(CheckedShape & { kind: "tuple" })["elements"]> =>
        reference.target.elementFlags.map((flag, at) => ({
          type: this.describe(checker.getTypeArguments(reference)[at]!),
          optional: (flag & ts.ElementFlags.Optional) !== 0,
          rest: (flag & ts.ElementFlags.Variable) !== 0,
        }));
      return { kind: "tuple", elements };
    }
    if (checker.isArrayLikeType(type)) return this.#arrayLike(type);
    const signature = [...type.getConstructSignatures(), ...type.getCallSignatures()].at(-1);
    if (signature) return this.#function(signature);
    // `DeepReadonly<Date>` has the methods of a date, and people mean a date by it.
    const [owner, other] = new Set(
      type
        .getProperties()
        .map(
          ({ declarations }) =>
            (declarations?.[0]?.parent as TS.InterfaceDeclaration | undefined)?.name?.text,
        ),
    );
    const isCopy =
      /^(Date|RegExp|URL)$/.test(owner ?? "") &&
      !other &&
      type.getProperty("toString") &&
      type.symbol?.name !== owner;
    const original =
      isCopy && checker.getTypeAtLocation(type.getProperties()[0]!.declarations![0]!.parent);
    return original
      ? { kind: "union", members: () => [this.describe(original)] }
      : this.#object(type);
  }

  /** An interface that extends an array, and perhaps says what its first elements are. */
  #arrayLike(type: TS.Type): CheckedShape {
    const checker = this.#checker;
    const own = type
      .getProperties()
      .filter(({ declarations = [] }) => !declarations.some((each) => this.#isPlatform(each)));
    if (own.some(({ name }) => name !== "length" && !(Number(name) < own.length)))
      return unsupported(`\`${checker.typeToString(type)}\` adds members to an array`);
    const item = type.getNumberIndexType()!;
    const length = checker.getTypeOfSymbol(type.getProperty("length")!);
    const count = length.isNumberLiteral()
      ? length.value
      : own.filter(({ name }) => name !== "length").length;
    if (count === 0 && !length.isNumberLiteral())
      return { kind: "array", element: () => this.describe(item) };
    const elements = (): ReturnType<(CheckedShape & { kind: "tuple" })["elements"]> => [
      ...Array.from({ length: count }, (_, at) => {
        const property = type.getProperty(String(at));
        const optional = ((property?.flags ?? 0) & this.ts.SymbolFlags.Optional) !== 0;
        return {
          type: this.describe(property ? checker.getTypeOfSymbol(property) : item),
          optional,
          rest: false,
        };
      }),
      ...(length.isNumberLiteral()
        ? []
        : [{ type: this.describe(item), optional: false, rest: true }]),
    ];
    return { kind: "tuple", elements };
  }

  #function(signature: TS.Signature): CheckedShape {
    const checker = this.#checker;
    const isGeneric = signature.typeParameters !== undefined;
    // A function's own type parameters may be anything, as they are to the reader.
    const part = (type: TS.Type): CheckedType =>
      isGeneric ? this.#make({ kind: "unknown" }) : this.describe(type);
    return {
      kind: "function",
      parameters: () =>
        signature.parameters.map((symbol) => {
          const node = symbol.valueDeclaration as TS.ParameterDeclaration | undefined;
          return {
            name: symbol.name,
            type: part(checker.getTypeOfSymbol(symbol)),
            optional: Boolean(node?.questionToken ?? node?.initializer),
            rest: node?.dotDotDotToken !== undefined,
          };
        }),
      returns: () => part(signature.getReturnType()),
    };
  }

  #object(type: TS.Type, brands = new Set<string>()): CheckedShape {
    const { ts } = this;
    const all = type.getProperties();
    const isOptional = ({ flags }: TS.Symbol): boolean => (flags & ts.SymbolFlags.Optional) !== 0;
    const symbols = all.filter(isSymbolKey);
    const properties = all
      .filter((each) => !isSymbolKey(each) && !brands.has(each.name))
      .flatMap((each) => this.#property(each, isOptional(each)) ?? []);
    const indexes = this.#checker
      .getIndexInfosOfType(type)
      .map((info) => ({ key: this.describe(info.keyType), value: () => this.describe(info.type) }));
    const kind = symbols.every(isOptional) ? "optional" : "required";
    return { kind: "object", properties, indexes, symbols: symbols.length > 0 ? kind : undefined };
  }

  #property(symbol: TS.Symbol, optional: boolean): CheckedProperty | undefined {
    const { ts } = this;
    const declarations = symbol.declarations ?? [];
    // Of several, as in an intersection, the one that may have attributes.
    const node =
      declarations.findLast((each) => ts.getJSDocTags(each).length > 0) ?? declarations.at(-1);
    const type = (): TS.Type => this.#checker.getTypeOfSymbol(symbol);
    const isMethod =
      node !== undefined &&
      (ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) &&
      (symbol.flags & ts.SymbolFlags.Method ||
        type().getNonNullableType().getCallSignatures().length) > 0;
    // People write `Omit<User, "id">` for the data of a class, and do not mean its methods.
    if (isMethod && ts.isClassLike(node.parent)) return undefined;
    const isReadable =
      node && !this.#isPlatform(node) && /\.[cm]?tsx?$/.test(node.getSourceFile().fileName);
    const holder =
      node &&
      (ts.isParameter(node) || ts.isTypeLiteralNode(node.parent)
        ? node.parent.parent
        : node.parent);
    const hasName =
      holder &&
      (ts.isClassLike(holder) ||
        ts.isInterfaceDeclaration(holder) ||
        ts.isTypeAliasDeclaration(holder));
    const annotation =
      isReadable &&
      (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node))
        ? node.type
        : undefined;
    return {
      name: symbol.name,
      optional,
      readonly:
        node !== undefined && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0,
      isMethod,
      declaration: isReadable
        ? {
            at: positionOf(node),
            owner: hasName && holder.name ? positionOf(holder.name) : undefined,
          }
        : undefined,
      read: () => this.#read(type(), annotation, optional),
    };
  }

  #read(
    type: TS.Type,
    annotation: TS.TypeNode | undefined,
    optional: boolean,
  ): ReturnType<CheckedProperty["read"]> {
    const { TypeFlags: flags } = this.ts;
    const whole = { others: [this.describe(type)] };
    if (!annotation) return whole;
    const leavesOf = (each: TS.Type): TS.Type[] => (each.isUnion() ? each.types : [each]);
    // An optional member's `undefined` is said by its `?`.
    const present = (list: TS.Type[]): TS.Type[] =>
      list.filter((each) => !(optional && each.flags & flags.Undefined));
    const written = present(leavesOf(this.#checker.getTypeFromTypeNode(annotation)));
    const actual = new Set(present(leavesOf(type)));
    const withoutNullish = !written.every((each) => actual.has(each));
    const kept = written.filter(
      (each) => !withoutNullish || !(each.flags & (flags.Null | flags.Undefined)),
    );
    if (kept.length === 0 || !kept.every((each) => actual.delete(each))) return whole;
    return {
      annotation: positionOf(annotation),
      withoutNullish,
      others: Array.from(actual, (each) => this.describe(each)),
    };
  }
}
