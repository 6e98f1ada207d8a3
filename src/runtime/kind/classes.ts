// The classes that derive `Kind`, and how a peer's name for one is matched to a class here.
import { type Constructor, declares, type Fields, type Form } from "./forms.ts";

/** What the derive writes for a class. */
export interface Layout {
  /** The name and the fields, as `Point(x,y)`. Both sides must agree on it. */
  readonly signature: string;
  /** Tells apart classes of one signature. */
  readonly fingerprint: number;
  /** For a class that crosses as something other than its fields. */
  readonly form?: Form;
  /** In the order of `take` and `fill`. */
  readonly fields?: () => readonly (readonly [name: string, form?: Form])[];
  /** The declared properties that do not cross. */
  readonly omitted?: readonly string[];
  take?(value: object): unknown[];
  create?(): object;
  /** A hole in `values` is an absent field. */
  fill?(instance: object, values: unknown[]): void;
  lock?(instance: object): void;
}

export const nameIn = (signature: string): string => signature.split("(")[0]!;

export class KindClass {
  readonly name: string;
  #fields: ReturnType<NonNullable<Layout["fields"]>> | undefined;
  #declared: Set<string> | undefined;

  constructor(
    readonly type: Constructor,
    readonly layout: Layout,
  ) {
    this.name = nameIn(layout.signature);
  }

  get fields(): readonly (readonly [name: string, form?: Form])[] {
    return (this.#fields ??= this.layout.fields!());
  }

  get declared(): ReadonlySet<string> {
    const { omitted = [] } = this.layout;
    return (this.#declared ??= new Set([...this.fields.map(([name]) => name), ...omitted]));
  }

  /** `given` has what the type arguments at the place of use say of the fields. */
  formOf(index: number, given: Fields | undefined): Form {
    const field = this.fields[index]!;
    return declares(given, field[0]) ? given[field[0]] : field[1];
  }
}

/** The key of the static member in which a class or companion tells how its values cross. */
export const kindKey: unique symbol = /* @__PURE__ */ Symbol.for("derive.macro Kind");

const byPrototype = /* @__PURE__ */ new WeakMap<object, KindClass>();
const bySignature = /* @__PURE__ */ new Map<string, Map<number, KindClass>>();

/** Makes a class known, so that its instances can cross wherever they are found. */
export function defineKind(type: Constructor, layout: Layout): Layout {
  const kind = new KindClass(type, layout);
  byPrototype.set(type.prototype as object, kind);
  const twins = bySignature.get(layout.signature) ?? new Map<number, KindClass>();
  bySignature.set(layout.signature, twins.set(layout.fingerprint, kind));
  return layout;
}

/** The nearest class that derives `Kind`, from a prototype up. */
export function kindOf(prototype: object | null | undefined): KindClass | undefined {
  if (!prototype) return undefined;
  return byPrototype.get(prototype) ?? kindOf(Object.getPrototypeOf(prototype) as object | null);
}

export function lineageNames(prototype: object | null): string[] {
  const kind = kindOf(prototype);
  return kind ? [kind.name, ...lineageNames(Object.getPrototypeOf(kind.type.prototype))] : [];
}

/** The class that the peer means. The declared one comes first, as a module may be loaded twice. */
export function findKind(
  signature: string,
  fingerprint: number,
  declared: Constructor | undefined,
): KindClass {
  const expected = kindOf(declared?.prototype as object | undefined);
  const fits = expected?.layout.signature === signature;
  if (fits && expected.layout.fingerprint === fingerprint) return expected;
  const twins = bySignature.get(signature);
  const found =
    twins?.get(fingerprint) ??
    (fits ? expected : twins?.size === 1 ? [...twins.values()][0] : undefined);
  if (found) return found;
  const name = nameIn(signature);
  const other = [expected?.layout.signature, ...bySignature.keys()].find(
    (known) => known && nameIn(known) === name,
  );
  throw new TypeError(
    other
      ? `the peer's \`${signature}\` is not the \`${other}\` of this side; build both from one source`
      : `the peer sent an instance of \`${name}\`, a class that is not loaded on this side; import its module`,
  );
}
