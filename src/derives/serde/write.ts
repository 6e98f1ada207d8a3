// Writers. Each is a function of `value` and its `key` that gives JSON or throws a `SerializeError`.
import {
  type DeriveInput,
  type Expression,
  quote,
  type Statement,
  type Type,
} from "../../toolkit/index.ts";
import { not, runtime } from "../shared/code.ts";
import { needsGuard } from "../shared/cycles.ts";
import { structOf } from "./fields.ts";
import { type Form, formOf, inlineForm, isCustomised } from "./forms.ts";
import { checkOf, presentPart } from "./read.ts";
import { asFunction, helperFor, parameterOf, type Site } from "./site.ts";
import { wireOf } from "./wire.ts";
import { writeList, writeMap } from "./write-collections.ts";
import { writeUnits, writeVariants } from "./write-enum.ts";
import { writeField, writeStruct } from "./write-struct.ts";
import { writeUnion } from "./write-union.ts";

export const VALUE = quote.expression`value`;
const KEY = quote.expression`key`;

const SIMPLE_WRITERS = {
  string: "writeString",
  number: "writeNumber",
  boolean: "writeBoolean",
  any: "writeValue",
} as const;

export const unfit = (what: string, value: Expression): Statement[] =>
  quote.statements`throw ${runtime("unfit")}(${what}, ${value});`;

export const guarded = (type: Type, value: Expression, body: Statement[]): Statement[] =>
  needsGuard(type, true)
    ? quote.statements`${runtime("enter")}(${value}); try { ${body}; } finally { ${runtime("leave")}(); }`
    : body;

/** Writers for a generic type's arguments. They go by name, as a subclass has parameters of its own. */
function writersFor(type: Type & { kind: "named" }, names: string[], site: Site): unknown[] {
  const entries = type.arguments.map((argument, index) => [names[index], writerOf(argument, site)]);
  return entries.length > 0 ? [undefined, Object.fromEntries(entries)] : [];
}

/** The key under which `toJSON` looks for the writer of its type parameter at `index`. */
export const writerKey = ({ name }: DeriveInput, index: number): string => `${name} ${index}`;

/** The JSON of `value`. `key` goes into the path of an error. */
export function write(type: Type, site: Site, value: Expression, key: unknown): Expression {
  const wire = wireOf(type, site);
  const call = (body: () => Statement[]): Expression => {
    const keyed = (): Statement[] =>
      quote.statements`try { ${body()}; } catch (error) { throw ${runtime("within")}(error, key); }`;
    return helperFor(type, site, [VALUE, KEY], keyed)(value, key);
  };
  switch (wire.kind) {
    case "string":
    case "number":
    case "boolean":
    case "any":
      return quote.expression`${runtime(SIMPLE_WRITERS[wire.kind])}(${value}, ${key})`;
    case "builtin":
      return wire.builtin.write(value, key);
    case "parameter":
      return quote.expression`${parameterOf(site, wire.name)}(${value}, ${key})`;
    case "derived":
    case "manual": {
      const { definition } = wire;
      const writers =
        wire.kind === "derived"
          ? writersFor(
              wire.type,
              wire.type.arguments.map((_, index) => writerKey(definition, index)),
              site,
            )
          : [];
      const json = definition.call(
        VALUE,
        "toJSON",
        ...writers.map((each) => quote.expression`${each}`),
      );
      // What a hand-written `toJSON` gives may still hold a `NaN` or a `bigint`.
      return call(
        () => quote.statements`
        ${definition.isClass && quote.statements`if (!value?.toJSON) ${unfit(`an instance of ${definition.name}`, VALUE)};`};
        return ${wire.kind === "manual" ? quote.expression`${runtime("writeValue")}(${json})` : json};
      `,
      );
    }
    case "declared": {
      const { definition } = wire;
      const isRename =
        definition.shape === "alias" &&
        !isCustomised(wire.type) &&
        /^(string|number|boolean|builtin|bigint)$/.test(definition.body.kind);
      return isRename
        ? write(definition.body, site, value, key)
        : call(() => writeDefinition(definition, site, VALUE));
    }
    case "union": {
      const present = presentPart(wire);
      if (present !== wire && wire.members.length > 1)
        return quote.expression`${value} == null ? null : ${write(present, site, value, key)}`;
      return call(() => writeUnnamed(type, site, VALUE));
    }
    default:
      return call(() => writeUnnamed(type, site, VALUE));
  }
}

export const writerOf = (type: Type, site: Site): Expression =>
  asFunction([VALUE, KEY], write(type, site, VALUE, KEY));

function writeUnnamed(type: Type, site: Site, value: Expression): Statement[] {
  const wire = wireOf(type, site);
  switch (wire.kind) {
    case "object":
      return writeStruct(structOf(wire, {}, site), site, value);
    case "union": {
      const form = inlineForm(wire, site);
      return form ? writeForm(form, site, value, false) : writeUnion(wire, site, value);
    }
    case "member":
      return writeUnits([wire.variant], value);
    case "map":
      return writeMap(wire, site, value);
    case "array":
    case "tuple":
    case "set":
      return writeList(wire, site, value);
    case "null":
    case "undefined":
      return quote.statements`if (${value} != null) ${unfit(wire.kind, value)}; return null;`;
    case "never":
    case "literal":
    case "pattern": {
      if (wire.kind === "literal" && typeof wire.value === "bigint")
        return quote.statements`return ${runtime("writeBigInt")}(${value});`;
      const check = checkOf(type, site)!;
      return quote.statements`if (${not(check.test(value))}) ${unfit(check.what, value)}; return ${value};`;
    }
    default:
      return quote.statements`return ${write(type, site, value, undefined)};`;
  }
}

function writeForm(form: Form, site: Site, value: Expression, isInstance: boolean): Statement[] {
  switch (form.kind) {
    case "converted":
      return quote.statements`return ${runtime("writeWith")}(${form.convert}, ${value});`;
    case "transparent": {
      const source = form.field.field.access(value);
      const written = writeField(form.field, source, undefined);
      return guarded(
        form.struct.type,
        value,
        quote.statements`return ${form.field.field.optional ? quote.expression`${source} === undefined ? null : ${written}` : written};`,
      );
    }
    case "struct":
      return writeStruct(form.struct, site, value, { isObject: isInstance });
    case "units":
      return writeUnits(form.variants, value);
    case "flags":
      return quote.statements`
        if (typeof ${value} !== "number" || ${value} & ~(${form.mask})) ${unfit("a combination of known flags", value)};
        return ${value} >>> 0;
      `;
    case "variants":
      return writeVariants(form, site, value);
    case "alias":
      return writeUnnamed(form.type, site, value);
  }
}

export function writeDefinition(
  definition: DeriveInput,
  site: Site,
  value: Expression,
): Statement[] {
  const form = formOf(definition, site);
  // As in serde, a struct with a `tag` writes its name there, and does not read it.
  const tag = form.kind === "struct" ? form.struct.options.tag : undefined;
  if (form.kind === "struct" && tag !== undefined)
    return writeStruct(form.struct, site, value, {
      isObject: definition.isClass,
      first: { [tag]: form.struct.name },
    });
  return writeForm(form, site, value, definition.isClass);
}
