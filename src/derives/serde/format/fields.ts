// How the fields of a struct or a variant lie on the wire.
import {
  asCallback,
  changeCase,
  type Expression,
  type Field,
  isSkipped,
  type Method,
  type ObjectType,
  quote,
  type Statement,
} from "../../../toolkit/index.ts";
import { type FieldOptions, ruleOf, serde, type TypeOptions } from "./attributes.ts";
import { lacksMethod, methodFor, pairConverter, parameterType } from "./converters.ts";
import { type Converter, holdsDate, inZone, type Site, withRulesOf } from "./site.ts";
import { memberOf } from "./variants.ts";

export interface WireField {
  field: Field;
  options: FieldOptions;
  site: Site;
  /** The name that is written, and then the aliases. */
  names: [string, ...string[]];
  /** It takes part in this direction. */
  isUsed: boolean;
  /** The user's function that stands in for its type, in this direction. */
  convert: Converter | undefined;
  /** For what `cx.construct` does not set, such as an accessor: code that gives it its value. */
  store?: (instance: Expression, value: Expression) => Statement[];
}

export interface Struct {
  type: ObjectType;
  options: TypeOptions;
  fields: WireField[];
  /** What a declared struct writes under its `tag`. */
  name?: string;
  /** An in-memory tag, which the enum around it sees to. */
  tag?: { name: string; value: Expression };
  /** Wire keys that belong to the enum around it. */
  reserved: string[];
}

function converter(
  { with: pair, serializeWith, deserializeWith }: FieldOptions,
  field: Field,
  site: Site,
): Converter | undefined {
  const method = methodFor(site);
  const single = method === "serialize" ? serializeWith : deserializeWith;
  if (!pair) return single && { call: asCallback(single), takes: parameterType(single, site) };
  if (lacksMethod(pair, site)) {
    site.error(field, `\`with\` on \`${field.name}\` needs a \`${method}\` function`, {
      help: "write `with: { serialize, deserialize }`, or use `serializeWith` and `deserializeWith`",
    });
  }
  return pairConverter(pair, site);
}

/** The `default` of a type still covers its fields where another type inherits them. */
function fieldOptions(field: Field, { cx }: Site): FieldOptions {
  const options = cx.attribute(serde, field);
  if (field.through === "Partial")
    return { ...options, default: { ...options.default, kind: "absent" } };
  if (!(field.inherited || field.through) || field.optional || options.default.kind !== "absent")
    return options;
  const fallback = field.owners
    ?.filter((owner) =>
      owner.fields.some((each) => each.name === field.name && !each.inherited && !each.through),
    )
    .map((owner) => cx.attribute(serde, owner).default)
    .find(({ kind }) => kind !== "absent");
  if (fallback?.kind !== "given") return { ...options, default: fallback ?? options.default };
  const value = quote.expression`() => ${field.access(quote.expression`${fallback.value}()`)}`;
  return { ...options, default: { ...fallback, value } };
}

export function wireField(field: Field, { renameAll }: TypeOptions, outer: Site): WireField {
  const options = fieldOptions(field, outer);
  const site = inZone(
    withRulesOf(field, outer.at(field)),
    outer.state.direction === "Serialize" ? undefined : options.timeZone,
  );
  const isLeftOut =
    site.state.direction === "Serialize"
      ? options.skipSerializing || isSkipped(field, "Serialize")
      : options.skipDeserializing || isSkipped(field, "Deserialize", site.state.direction);
  if (site.state.zone && !holdsDate(field.type)) {
    site.error(
      field,
      `\`timeZone\` has no effect, since \`${field.name}\` holds no \`Date\` of its own`,
      { help: "put it on the field that has the date" },
    );
  }
  const isUsed = !options.skip && !isLeftOut;
  const rule = renameAll ?? ruleOf(field, site.cx);
  const [key, ...aliases] = (field.key && memberOf(field.key, site)?.names.map(String)) ?? [];
  const name = options.rename ?? key ?? (rule ? changeCase(field.name, rule) : field.name);
  const names = [...new Set([name, ...aliases, ...(options.alias ?? [])])] as WireField["names"];
  return {
    field,
    options,
    site,
    names,
    isUsed,
    convert: isUsed ? converter(options, field, site) : undefined,
  };
}

/** A field that no declaration has, for a part of an instance that is stored in another way. */
export const fieldLike = (
  { span, node, docs, attributes }: Pick<Field, "span" | "node" | "docs" | "attributes">,
  parts: Pick<Field, "name" | "type" | "optional" | "access">,
): Field => ({
  role: "field",
  span,
  node,
  docs,
  attributes,
  readonly: false,
  private: false,
  inherited: false,
  initializer: undefined,
  ...parts,
});

/** A getter with `@serde` is written, and is read if it has a setter. */
function accessorFields({ methods }: ObjectType, options: TypeOptions, site: Site): WireField[] {
  return methods
    .filter(({ attributes }) => attributes.some(({ name }) => name === "serde"))
    .flatMap((method) => {
      const { name } = method;
      const accessor = (kind: string): Method | undefined =>
        methods.find(
          (each) => each.name === name && each.kind === kind && !each.static && !each.private,
        );
      const [getter, setter] = [accessor("get"), accessor("set")];
      if (!getter || method.static || method.private) {
        site.error(
          method,
          `\`@serde\` cannot go on \`${name}\`, which is no public getter of the instances`,
          {
            help: "put it on a field or a getter",
          },
        );
        return [];
      }
      const isTyped = getter.returns.kind !== "unknown" || !getter.returns.implicit;
      const type = isTyped ? getter.returns : (setter?.parameters[0]?.type ?? getter.returns);
      const access = (object: Expression): Expression => quote.expression`${object}.${name}`;
      const each = wireField(
        fieldLike(method, { name, type, optional: false, access }),
        options,
        site,
      );
      const isUsed = each.isUsed && (setter !== undefined || site.state.direction === "Serialize");
      const store: WireField["store"] = (instance, value) =>
        quote.statements`${access(instance)} = ${value};`;
      return { ...each, isUsed, store };
    });
}

export function structOf(
  type: ObjectType,
  options: TypeOptions,
  site: Site,
  tag?: Struct["tag"],
  reserved: string[] = [],
): Struct {
  const fields = type.fields
    .filter((field) => field.name !== tag?.name || field.private)
    .map((field) => wireField(field, options, site));
  const accessors = accessorFields(type, options, site);
  // What a getter writes is no unknown key to the reader, which passes over it.
  const unread = accessors.filter((each) => !each.isUsed && site.state.direction !== "Serialize");
  return {
    type,
    options,
    fields: [...fields, ...accessors],
    tag,
    reserved: [...reserved, ...unread.map(({ names }) => names[0])],
  };
}

export const isDictionary = ({ index, fields }: ObjectType): boolean =>
  index !== undefined && fields.length === 0;

/** A flattened struct, which lets pass the keys of its holder since it is not shown them. */
export const opened = (struct: Struct, beside: string[]): Struct => ({
  ...struct,
  options: { ...struct.options, denyUnknownFields: false },
  reserved: [...struct.reserved, ...beside],
});
