// Sorts types by how a value in memory is checked, for `is` and `validate` alike.
import {
  type DeriveInput,
  type Expression,
  type Field,
  isSkipped,
  type NamedCase,
  type NamedType,
  objectOf,
  type ObjectType,
  type ParameterType,
  quote,
  reachOf,
  runtime,
  templatePattern,
  type Type,
  type UnionType,
  type Walk,
} from "../../toolkit/index.ts";
import {
  anyOf,
  holdsTags,
  patternOf,
  readsTagsIn,
  refuseOnVariants,
  typeRules,
} from "../check/index.ts";

export interface State {
  readonly readsTags?: boolean;
  /** The fields of the variant at hand that a `switch` has tested. */
  readonly tags?: readonly string[];
}

/** A type that one expression tells, with nothing inside to report on. */
export interface TestCase {
  readonly kind: "test";
  /** `undefined` where any value will do. */
  readonly test: ((value: Expression) => Expression) | undefined;
  /** What an issue says was expected. */
  readonly what: string;
}

export type Case =
  | TestCase
  | NamedCase<"derived">
  /** Code is written from its declaration. */
  | NamedCase<"declared">
  | (Type & { kind: "array" | "tuple" | "set" | "map" | "object" | "union" })
  | ParameterType;

export type Site = Walk<State, Expression, Case>;

export const stateKey = ({ readsTags, tags }: State, type: Type): string =>
  JSON.stringify([Boolean(readsTags) && holdsTags(type), tags]);

export const inside = (owner: DeriveInput | Field, site: Site): Site =>
  site.withState({ readsTags: readsTagsIn(owner, site) });

const test = (what: string, write: TestCase["test"]): TestCase => ({
  kind: "test",
  what,
  test: write,
});

export const ANY = test("anything", undefined);

/** More tests than this in a row are slower than a `switch`. */
const MAX_INLINE_MEMBERS = 8;

export const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

/** The types that any object with a certain method is of. */
function protocolOf(name: string): Expression | undefined {
  if (name === "PromiseLike") return quote.expression`"then"`;
  if (/^(Async)?Iterator$/.test(name)) return quote.expression`"next"`;
  if (!/Iterable|Generator/.test(name)) return undefined;
  return name.startsWith("Async")
    ? quote.expression`Symbol.asyncIterator`
    : quote.expression`Symbol.iterator`;
}

/** The classes of browsers and Node that no file declares. */
const PLATFORM_CLASSES =
  /^(File|FileList|Blob|FormData|Headers|Request|Response|Abort(Signal|Controller)|(Readable|Writable|Transform)Stream|Message(Port|Channel)|WebSocket|Worker|CryptoKey|(Custom|Mouse|Keyboard|Pointer|Message)?Event|EventTarget|Element|(HTML|SVG)\w*Element|Temporal\.(Instant|Duration|Plain(Date|Time|DateTime|YearMonth|MonthDay)|ZonedDateTime))$/;

function builtinCase(name: string): TestCase {
  if (name === "Date")
    return test("a valid Date", (value) => quote.expression`${runtime("isValidDate")}(${value})`);
  const method = protocolOf(name);
  return test(name, (value) =>
    method
      ? quote.expression`${runtime("hasFunction")}(${value}, ${method})`
      : quote.expression`${runtime("isBuiltin")}(${value}, ${name})`,
  );
}

function refuse(type: Type, site: Site, reason: string, remedy: string): TestCase {
  const { name } = site.place;
  site.cx.error(site.place, `\`${name ?? type.text}\` cannot be checked: ${reason}`, {
    help: `${remedy}, or leave the field out with \`@skip("Validate")\``,
  });
  return ANY;
}

function unknownCase(type: Type & { kind: "unknown" }, site: Site): Case {
  if (type.hint && !/^(null|undefined)$/.test(type.hint.kind)) return classify(type.hint, site);
  if (type.implicit && /\.[cm]?tsx?$/.test(type.span.source.path))
    return refuse(
      type,
      site,
      "its type is not written down",
      "annotate it (`unknown` takes anything)",
    );
  return type.objectOnly
    ? test("object", (value) => quote.expression`Object(${value}) === ${value}`)
    : ANY;
}

/** The values of an enum that its members' types do not tell: flags, and those that are computed. */
export function enumCase({
  name,
  derives,
  variants,
  tag,
  isClass,
}: DeriveInput): TestCase | undefined {
  if (isClass || tag !== undefined || variants.length === 0) return undefined;
  if (derives.includes("Bitflags")) {
    const mask = quote.join(
      "|",
      variants.map(({ value }) => value!),
      0,
    );
    return test("a combination of known flags", (value) =>
      typeof variants[0]!.discriminant === "bigint"
        ? quote.expression`typeof ${value} === "bigint" && (${value} & (${mask})) === ${value}`
        : quote.expression`typeof ${value} === "number" && ((${value} & (${mask})) === ${value} || (${value} & (${mask})) >>> 0 === ${value})`);
  }
  return variants.some(({ discriminant }) => discriminant === undefined)
    ? test(`a member of ${name}`, (value) => anyOf(variants.map((each) => each.test(value))))
    : undefined;
}

function namedCase(type: NamedType, site: Site): Case {
  const { definition } = type;
  const { reference, isClass, body } = definition;
  if (reference && definition.derives.includes("Validate"))
    return { kind: "derived", type, definition };
  if (isClass && !reference) {
    const reason = `the class \`${type.name}\` is not exported from its file`;
    return refuse(type, site, reason, `export \`${type.name}\``);
  }
  // A declaration file hides a class's private state, and its properties may be getters.
  if (isClass && definition.ambient)
    return test(type.name, (value) => quote.expression`${value} instanceof ${reference}`);
  const inner = inside(definition, site);
  const isOpened = !isClass && !objectOf(body) && typeRules(type, site).length === 0;
  const isLeaf = isOpened && !/^(array|tuple|set|map)$/.test(body.kind);
  const found = isLeaf ? (enumCase(definition) ?? classify(body, inner)) : undefined;
  return found?.kind === "test" ? found : { kind: "declared", type, definition };
}

/** The members of a union, with those of the unions in it that add nothing of their own. */
export function membersOf(union: UnionType, site: Site): Type[] {
  const open = (member: Type): Type[] => {
    if (member.kind === "union") return member.members.flatMap(open);
    const isOpened =
      member.kind === "named" &&
      member.definition.body.kind === "union" &&
      member.definition.derives.length === 0 &&
      !reachOf(member).recursive &&
      !enumCase(member.definition) &&
      typeRules(member, site).length === 0;
    return isOpened ? open(member.definition.body) : [member];
  };
  return [...new Map(open(union).map((member) => [member.id, member])).values()];
}

/** What an issue says of a union. */
export function describe(members: readonly Type[], site: Site): string {
  if (members.length > 1 && members.every(({ kind }) => kind === "literal"))
    return `one of ${members.map((each) => (classify(each, site) as TestCase).what).join(", ")}`;
  const names = members.map((member) => {
    const found = member.kind === "named" ? undefined : classify(member, site);
    if (found?.kind === "test") return found.what;
    return "name" in member ? member.name : member.kind === "tuple" ? "array" : member.kind;
  });
  return [...new Set(names)].join(" or ") || "nothing";
}

function unionCase(type: UnionType, site: Site): Case {
  refuseOnVariants(type.variants ?? [], site.cx);
  const members = membersOf(type, site);
  if (members.length > MAX_INLINE_MEMBERS) return type;
  const cases = members.map((member) => classify(member, site));
  if (!cases.every((each) => each.kind === "test")) return type;
  if (cases.some((each) => !each.test)) return ANY;
  return test(describe(members, site), (value) => anyOf(cases.map((each) => each.test!(value))));
}

export function classify(type: Type, site: Site): Case {
  switch (type.kind) {
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
    case "function":
      return test(type.kind, (value) => quote.expression`typeof ${value} === ${type.kind}`);
    case "number":
      return test("number", (value) => quote.expression`Number.isFinite(${value})`);
    case "null":
      return test("null", (value) => quote.expression`${value} === null`);
    case "undefined":
      return test("undefined", (value) => quote.expression`${value} === undefined`);
    case "never":
      return test("nothing", () => quote.expression`false`);
    case "literal":
      return test(shown(type.value), (value) => quote.expression`${value} === ${type.value}`);
    case "template": {
      const pattern = templatePattern(type.parts);
      if (pattern === undefined)
        return refuse(
          type,
          site,
          `\`${type.text}\` is too intricate`,
          "write `string` and a `@check`",
        );
      return test(`a string like ${type.text}`, (value) =>
        quote.expression`typeof ${value} === "string" && ${patternOf(new RegExp(pattern), site.cx)}.test(${value})`);
    }
    case "builtin":
      return builtinCase(type.name);
    case "unknown":
      return unknownCase(type, site);
    case "unreadable":
      if (PLATFORM_CLASSES.test(type.global ?? "")) return builtinCase(type.global!);
      return refuse(type, site, type.reason, "write `unknown` and a `@check({ test })`");
    case "named":
      return namedCase(type, site);
    case "union":
      return unionCase(type, site);
    default:
      return type;
  }
}

/** A field, a method or a getter that a value must have. */
export interface Part {
  readonly field: Field;
  /** Set for a method, whose type is not its own. */
  readonly known?: TestCase;
}

const FUNCTION = test("function", (value) => quote.expression`typeof ${value} === "function"`);

/** `instanceof` vouches for a class's methods, and its getters are run only if they have rules. */
export function partsOf(object: ObjectType, owner: DeriveInput | undefined, site: Site): Part[] {
  const isClass = owner?.isClass === true;
  // A library's class that is declared as an interface and a variable is known by its methods.
  const isOpaque = owner?.ambient && owner.namesake !== undefined && object.methods.length > 0;
  // A key that every object inherits, such as `constructor`, is data only where it is its own.
  const accessOf = (field: Field): Field["access"] =>
    !isClass && field.name in Object.prototype
      ? (value) => quote.expression`${runtime("getOwn")}(${value}, ${field.name})`
      : field.access;
  // Only a class's own members can reach its `#private` fields.
  const isReached = (field: Field): boolean =>
    !field.private || owner?.derives.includes("Validate") === true;
  const fields = site
    .fields(object)
    .filter(isReached)
    .map((field) => ({
      field: {
        ...field,
        access: accessOf(field),
        optional: field.optional || field.ambient === true,
      },
    }));
  const methods = object.methods
    .filter((method) => !method.static && !method.private && method.name !== "()")
    .filter((method) => !isSkipped(method, "Validate"))
    .flatMap((method): Part[] => {
      const { name, kind, returns } = method;
      const hasRules = method.attributes.some((each) => each.name === "check" && !each.loose);
      if (hasRules && kind !== "get")
        site.error(method, `\`@check\` cannot go on \`${name}\`, which is no field or getter`);
      if (kind === "set" || (isClass && !(hasRules && kind === "get"))) return [];
      const field: Field = {
        ...method,
        role: "field",
        type: returns,
        readonly: true,
        access: (value) => quote.expression`${value}.${name}`,
        initializer: undefined,
      };
      return [{ field, known: kind === "get" ? undefined : FUNCTION }];
    });
  return isOpaque ? methods.filter(({ known }) => known) : [...fields, ...methods];
}
