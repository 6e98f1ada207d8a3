// Warns of a union's member that is written in a form which reads back as another member.
import {
  childTypes,
  type DeriveInput,
  type Field,
  groupsIn,
  isPrimitive,
  objectOf,
  primitiveOf,
  resolve,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import { isAlwaysWritten, isRequired } from "./absence.ts";
import type { TypeOptions } from "./attributes.ts";
import type { Struct, WireField } from "./fields.ts";
import { type Form, formOf, type Variants } from "./forms.ts";
import { formIn, keyKindOf, kindsOf, membersOf, structIn } from "./kinds.ts";
import { isUnit, variantStruct } from "./payload.ts";
import type { Site, Wire, WireVariant } from "./site.ts";
import { labelOf } from "./tests.ts";
import { wirePlan } from "./unions.ts";
import { wireOf } from "./wire.ts";
import { isSealed } from "./sealed.ts";

/** `undefined` if one type does not read all that another writes, else whether the value changes. */
type Reading = "same" | "changed" | undefined;

const together = (parts: Reading[]): Reading =>
  parts.includes(undefined) ? undefined : parts.includes("changed") ? "changed" : "same";

class Comparison {
  readonly #known = new Map<string, Reading>();

  /** With `isFirstFit`, a member wins even where it drops keys or fills in defaults. */
  constructor(
    readonly site: Site,
    readonly isFirstFit: boolean,
  ) {}

  reads(reader: Type, written: Type): Reading {
    const key = `${reader.id} ${written.id}`;
    if (reader.id === written.id) return "same";
    if (!this.#known.has(key)) {
      // Assumed while it is worked out, so that recursive types end.
      this.#known.set(key, "same");
      this.#known.set(key, this.#compare(reader, written));
    }
    return this.#known.get(key);
  }

  /** The type that a name stands for on the wire, and whether its values are of another shape. */
  #unwrapped(type: Type): [Type, Reading] | undefined {
    const form = type.kind === "named" ? formIn(type, this.site) : undefined;
    if (form?.kind === "alias") return [form.type, "same"];
    return form?.kind === "transparent" && !form.field.convert
      ? [form.field.field.type, "changed"]
      : undefined;
  }

  #compare(reader: Type, written: Type): Reading {
    const { site } = this;
    if (reader.kind === "named" && mayRefuse(reader.definition)) return undefined;
    const [outer, inner] = [this.#unwrapped(reader), this.#unwrapped(written)];
    if (outer) return together([outer[1], this.reads(outer[0], written)]);
    if (inner) return together([inner[1], this.reads(reader, inner[0])]);
    const [a, b] = [wireOf(reader, site), wireOf(written, site)];
    if (b.kind === "union") return together(b.type.members.map((each) => this.reads(reader, each)));
    if (a.kind === "union")
      return a.type.members.map((each) => this.reads(each, written)).find(Boolean);
    if (a.kind === "string" || a.kind === "number" || a.kind === "boolean") {
      if (b.kind === "builtin") return b.builtin.kinds[0] === a.kind ? "changed" : undefined;
      return primitiveOf(written) === a.kind &&
        kindsOf(written, site).every((kind) => kind === a.kind)
        ? "same"
        : undefined;
    }
    if ((a.kind === "array" || a.kind === "set") && (b.kind === "array" || b.kind === "set"))
      return together([
        a.kind === b.kind ? "same" : "changed",
        this.reads(a.type.element, b.type.element),
      ]);
    const [first, second] = [structIn(reader, site), structIn(written, site)];
    const valuesOf = (wire: Wire, struct?: Struct): Type | undefined =>
      wire.kind === "map" && keyKindOf(wire.type, site)
        ? wire.type.value
        : struct?.fields.length === 0
          ? struct.type.index?.value
          : undefined;
    const [values, writtenValues] = [valuesOf(a, first), valuesOf(b, second)];
    if (values && writtenValues)
      return together([
        (a.kind === "map") === (b.kind === "map") ? "same" : "changed",
        this.reads(values, writtenValues),
      ]);
    const isInstance = [reader, written].some((type) => resolve(type).kind === "named");
    return (
      first && second && together([isInstance ? "changed" : "same", this.structs(first, second)])
    );
  }

  structs(reader: Struct, written: Struct): Reading {
    const [known, given] = [reader, written].map(({ fields }) =>
      fields.filter(({ isUsed }) => isUsed),
    ) as [WireField[], WireField[]];
    if ([...known, ...given].some(({ convert, options }) => convert || options.flatten))
      return undefined;
    const twinOf = (each: WireField): WireField | undefined =>
      given.find(({ names }) => each.names.includes(names[0]));
    const kept = known.map((each): Reading => {
      const twin = twinOf(each);
      if (!twin || !isAlwaysWritten(twin)) {
        if (isRequired(each, reader) || (!this.isFirstFit && isAlwaysWritten(each)))
          return undefined;
        if (!twin) return "same";
      }
      if (mayRefuse(each.field)) return undefined;
      return together([
        each.field.name === twin.field.name ? "same" : "changed",
        this.reads(each.field.type, twin.field.type),
      ]);
    });
    const others = given
      .filter((each) => !known.some((field) => twinOf(field) === each))
      .map(({ field }): Reading => {
        if (reader.type.index) return this.reads(reader.type.index.value, field.type);
        return this.isFirstFit && !reader.options.denyUnknownFields ? "changed" : undefined;
      });
    return written.type.index ? undefined : together([...kept, ...others]);
  }
}

/** A function or a rule of the user's may well be what tells two members apart. */
const mayRefuse = ({ attributes }: Field | DeriveInput): boolean =>
  attributes.some(({ name, args = [] }) => {
    const keys = args.flatMap((meta) => (meta.kind === "object" ? meta.items : meta));
    return (
      name === "check" ||
      (name === "serde" && keys.some((meta) => "name" in meta && meta.name === "validate"))
    );
  });

function warn(site: Site, earlier: string, later: string, help: string): void {
  site.warn(
    site.place,
    `\`${later}\` would be read back as \`${earlier}\`, since their JSON is alike`,
    { help },
  );
}

function checkMembers(union: UnionType, options: TypeOptions, site: Site, quiet: Site): void {
  const comparison = new Comparison(quiet, Boolean(options.untagged) && !options.denyUnknownFields);
  const known = membersOf(union, quiet).filter((member) => !isSealed(member, quiet));
  const groups = [...wirePlan(known, quiet).values()].flatMap(groupsIn);
  for (const members of groups) {
    for (const [index, later] of members.entries()) {
      const earlier = members
        .slice(0, index)
        .find((each) => comparison.reads(each, later) === "changed");
      if (!earlier) continue;
      const help = objectOf(later)
        ? 'give each a field with a literal type, or a `@serde({ tag: "type" })`'
        : `put \`${labelOf(later.text)}\` first, or convert the field using \`with\``;
      warn(site, labelOf(earlier.text), labelOf(later.text), help);
    }
  }
}

function checkVariants(form: Variants, site: Site, quiet: Site): void {
  const comparison = new Comparison(quiet, true);
  const variants = form.variants.filter(({ isUsed }) => isUsed);
  for (const [index, later] of variants.entries()) {
    const shadows = (each: WireVariant): unknown =>
      isUnit(each) || isUnit(later)
        ? isUnit(each) && isUnit(later)
        : comparison.structs(variantStruct(form, each, quiet), variantStruct(form, later, quiet));
    const earlier = variants.slice(0, index).find(shadows);
    if (earlier)
      warn(
        site,
        earlier.variant.name,
        later.variant.name,
        "put the variant with more fields first, or remove `untagged`",
      );
  }
}

/** Looks at each union that `input` holds, up to the types that read themselves. */
export function checkReadBack(input: DeriveInput, start: Site): void {
  // The reader reports what has no JSON form, each at its own field.
  const quiet = start.withContext({ ...start.cx, error() {}, warn() {} });
  const seen = new Set([input.type.id]);
  const pending: [Type, Site, TypeOptions?][] = [];
  const open = (form: Form, site: Site): void => {
    if (form.kind === "variants" && form.tagging.style === "untagged")
      checkVariants(form, site, quiet);
    if (form.kind === "alias") pending.push([form.type, site, form.options]);
    const structs =
      form.kind === "variants"
        ? form.variants.map((each) => variantStruct(form, each, quiet))
        : "struct" in form
          ? [form.struct]
          : [];
    for (const { fields, type } of structs) {
      for (const { field, isUsed, convert } of fields)
        if (isUsed && !convert) pending.push([field.type, site.at(field)]);
      if (type.index) pending.push([type.index.value, site]);
    }
  };
  open(formOf(input, quiet), start);
  for (const [type, site, options = {}] of pending) {
    if (isPrimitive(type) && type.kind !== "union" && type.kind !== "named") continue;
    if (seen.has(type.id)) continue;
    seen.add(type.id);
    const wire = wireOf(type, quiet);
    if (wire.kind === "derived" || wire.kind === "converted") continue;
    const form = formIn(type, quiet);
    if (form) open(form, site);
    else pending.push(...childTypes(type).map((child): [Type, Site] => [child, site]));
    // A package's unions are not the user's to change.
    if (!form && wire.kind === "union" && !/node_modules/.test(type.span.source.path))
      checkMembers(wire.type, options, site, quiet);
  }
}
