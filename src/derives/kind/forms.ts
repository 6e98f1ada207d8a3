// Writes down what a type says that its values do not show, and refuses types that cannot cross.
import {
  type BuiltinType,
  childTypes,
  type DeriveInput,
  type Expression,
  type Field,
  type FunctionType,
  isPrimitive,
  leavesOf,
  loopsUnnamed,
  type MacroContext,
  type NamedType,
  type ObjectType,
  type Place,
  quote,
  resolve,
  skipList,
  type TupleElement,
  type Type,
  type UnionType,
  walkType,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import { isNullish, lineageOf } from "../shared/strategy.ts";
import { conversionOf, isConverted } from "./attribute.ts";
import { carriedBy, keyOf } from "./fields.ts";
import { isAsync, isOpen, isStream, promisesOf } from "./signatures.ts";
import { casesOf } from "./unions.ts";

/** The runtime's `Form`, or `undefined` where the value says it all. */
export type Form = Expression | undefined;

type Element = Pick<TupleElement, "type" | "rest">;

const CONVERT = "convert it with `@kind({ using: { into, from } })`";

/** Past this, type arguments are taken to grow without end, as those of `Nest<T[]>` in `Nest<T>` do. */
const MAX_NESTING = 8;

const nestingOf = (type: Type, limit = MAX_NESTING + 1): number =>
  limit === 0
    ? 0
    : 1 + Math.max(0, ...childTypes(type).map((child) => nestingOf(child, limit - 1)));

/** An outline of the parts that say something. */
function outline(parts: Record<string, unknown>): Form {
  const given = Object.entries(parts).filter(([, part]) => part !== undefined);
  return given.length > 0 ? quote.expression`${Object.fromEntries(given)}` : undefined;
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

/** A form that is read when first needed, as classes and constants may not be there before. */
export const deferred = (form: Form): Form => form && quote.expression`() => (${form})`;

export const variantsOf = ({ variants }: DeriveInput): Form =>
  outline({ variants: Object.fromEntries(variants.map(({ name, value }) => [name, value])) });

export class Forms {
  /** The field at hand has a bare `@skip`, which its author may expect to leave it out. */
  #isSkipped = false;

  constructor(readonly cx: MacroContext) {}

  ofField(field: Field): Form {
    const outer = this.#isSkipped;
    this.#isSkipped ||= skipList(field)?.length === 0;
    const form = conversionOf(field, this.cx) ?? this.of(field.type);
    this.#isSkipped = outer;
    return form;
  }

  /** For a type that is no class: what it is converted to, or what it stands for. */
  ofDefinition(definition: DeriveInput): Form {
    return conversionOf(definition, this.cx) ?? this.of(definition.body);
  }

  of(type: Type): Form {
    switch (type.kind) {
      case "array":
      case "set":
        return outline({ item: this.of(type.element) });
      case "map":
        return outline({ key: this.of(type.key), item: this.of(type.value) });
      case "tuple":
        return this.#tuple(type.elements);
      case "object":
        return loopsUnnamed(type)
          ? this.#helper(type, () => this.#object(type))
          : this.#object(type);
      case "union":
        return this.#union(type);
      case "function":
        return this.#function(type, type);
      case "builtin":
        return this.#builtin(type);
      case "named":
        return this.#named(type);
      case "symbol":
        return this.#refuse(type, "a symbol cannot cross a channel", `use a string, or ${CONVERT}`);
      case "unreadable":
        if (!type.forbidden) return undefined;
        return this.#refuse(
          type,
          type.reason,
          "derive `Kind` on it there, or declare it in this file",
        );
      default:
        return undefined;
    }
  }

  #refuse(place: Place, message: string, help: string): undefined {
    const note =
      'a field marked `@skip("Kind")` stays behind; one with a bare `@skip` still crosses';
    this.cx.error(place, message, { help, note: this.#isSkipped ? note : undefined });
    return undefined;
  }

  #helper(key: Type | string, build: () => Form): Expression {
    const name = typeof key === "string" ? "formOfFunction" : "formOf";
    return this.cx.helper(name, key, () => quote.expression`function () { return ${build()}; }`);
  }

  #tuple(elements: readonly Element[]): Form {
    const forms = elements.map(({ type }) => this.of(type));
    if (forms.every((form) => !form)) return undefined;
    const rest = elements.findIndex((element) => element.rest);
    if (rest < 0) return outline({ first: forms });
    const [first, last] = [forms.slice(0, rest), forms.slice(rest + 1)];
    return outline({ first: unlessEmpty(first), item: forms[rest], last: unlessEmpty(last) });
  }

  #object({ fields, methods, index }: ObjectType): Form {
    // `{}` fits anything at all.
    if (fields.length + methods.length === 0 && !index) return undefined;
    const callable = methods.find(({ name }) => name === "()");
    if (callable) return this.#function(callable, callable);
    const calls = methods.filter((method) => method.kind === "method");
    const forms = [
      ...fields.map((field) => [field.name, this.ofField(field)]),
      ...calls.map((method) => [method.name, this.#function(method, method, method.name)]),
    ];
    const isSpecial = (field: Field): boolean =>
      isConverted(field, this.cx) ||
      leavesOf(field.type).some((leaf) => resolve(leaf).kind === "function");
    return outline({
      fields: Object.fromEntries(forms),
      special: unlessEmpty([...fields.filter(isSpecial), ...calls].map(({ name }) => name)),
      index: index && (outline({ value: this.of(index.value) }) ?? {}),
    });
  }

  #union(union: UnionType): Form {
    // A discriminated union's variants have the attributes that `derive`'s third argument gives.
    const written =
      union.tag === undefined ? union.members : union.variants!.map(({ type }) => type);
    return this.#either([...new Map(written.map((type) => [type.id, type])).values()]);
  }

  #either(types: readonly Type[]): Form {
    const present = types.filter((type) => !isNullish(type));
    if (present.length === 1) return this.of(present[0]!);
    const members = present.flatMap((type) => {
      const form = this.of(type);
      return form && !isPrimitive(type) ? [{ type, form }] : [];
    });
    return outline({ cases: unlessEmpty(casesOf(members)) });
  }

  #function(
    { parameters, returns }: Pick<FunctionType, "parameters" | "returns">,
    place: Place,
    name?: string,
  ): Form {
    if (!isAsync(returns) && !isOpen(returns)) {
      const subject = name === undefined ? "this function" : `\`${name}\``;
      const awaited = returns.text;
      return this.#refuse(
        name === undefined ? returns : place,
        `${subject} returns \`${awaited}\`, but a call across a channel can only return a \`Promise\``,
        `make it return \`Promise<${awaited}>\``,
      );
    }
    const promises = promisesOf(returns);
    const streams = promises.length === 0 && isStream(returns);
    const results =
      promises.length > 0 ? promises.flatMap((promise) => promise.arguments) : [returns];
    const elements = parameters.flatMap(({ type, rest }): readonly Element[] => {
      const list = resolve(type);
      if (!rest) return [{ type, rest }];
      return list.kind === "tuple"
        ? list.elements
        : list.kind === "array"
          ? [{ type: list.element, rest }]
          : [];
    });
    // One form for each signature, by which the runtime knows a callback that is passed again.
    const key = JSON.stringify([elements.map(({ type, rest }) => [type.id, rest]), returns.id]);
    return this.#helper(key, () =>
      outline({
        parameters: this.#tuple(elements) ?? {},
        result: this.#either(results),
        streams: streams || undefined,
      }),
    );
  }

  #builtin(type: BuiltinType): Form {
    if (/^(Weak|Generator|(Iterable)?Iterator)/.test(type.name)) {
      const help = type.name.startsWith("Weak") ? CONVERT : "use an array, or an `AsyncIterable`";
      return this.#refuse(type, `\`${type.name}\` cannot cross a channel`, help);
    }
    const [item] = type.arguments;
    return outline({ stream: isStream(type) || undefined, item: item && this.of(item) });
  }

  #named(type: NamedType): Form {
    const { definition } = type;
    if (definition.isClass) return this.#class(type);
    const isDerived = definition.derives.includes("Kind");
    if (isPrimitive(type) && !isConverted(definition, this.cx))
      return leavesOf(type).some((leaf) => resolve(leaf).kind === "symbol")
        ? this.of(definition.body)
        : undefined;
    if (isDerived && definition.reference && type.arguments.length === 0)
      return this.#helper(
        type,
        () => quote.expression`${definition.reference}[${runtime("kindKey")}]()`,
      );
    if (nestingOf(type) > MAX_NESTING) return undefined;
    return this.#helper(type, () => this.ofDefinition(definition));
  }

  #class(type: NamedType): Form {
    const { definition } = type;
    const { reference, name } = definition;
    if (lineageOf(definition).some(({ derives }) => derives.includes("Kind"))) {
      const isGeneric = type.arguments.length > 0 && nestingOf(type) <= MAX_NESTING;
      if (!isGeneric) return outline({ class: reference });
      return this.#helper(type, () =>
        outline({ class: reference, fields: reference && this.#argumentForms(type) }),
      );
    }
    if (definition.shape === "enum" && reference)
      return this.#helper(type, () => variantsOf(definition));
    // Its instances may be of a subclass that derives `Kind`, or its package may have derived it.
    const { abstract, declare } = definition.node as { abstract?: boolean; declare?: boolean };
    if (abstract || declare || /\.d\.[cm]?ts$/.test(definition.span.source.path)) return undefined;
    const hasSerde = ["Serialize", "Deserialize"].every((each) =>
      definition.derives.includes(each),
    );
    return this.#refuse(
      type,
      `\`${name}\` does not derive \`Kind\`, so its instances cannot cross a channel`,
      `derive \`Kind\` on \`${name}\`, or ${hasSerde ? 'mark the field `@kind({ using: "Serde" })`' : CONVERT}`,
    );
  }

  /** The forms of a generic class's fields that its type arguments bear on. */
  #argumentForms({ definition, arguments: given }: NamedType): Record<string, Form> | undefined {
    const ids = new Set(given.filter((type) => !isPrimitive(type)).map(({ id }) => id));
    const mentions = (field: Field): boolean => {
      let isFound = false;
      walkType(field.type, (part) => !(isFound ||= ids.has(part.id)));
      return isFound;
    };
    const fields = carriedBy(definition).filter(
      (field) => mentions(field) && !isConverted(field, this.cx),
    );
    if (fields.length === 0 || isConverted(definition, this.cx)) return undefined;
    return Object.fromEntries(fields.map((field) => [keyOf(field), this.of(field.type)]));
  }
}
