// Schemas for arguments that have names: `attr.object` and `attr.record`.
import type { Meta } from "../model/types/model.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";
import { remember } from "../syntax/lazy.ts";
import { type CaseRule, changeCase } from "./case.ts";
import {
  accepts,
  checkSchema,
  complain,
  type Environment,
  type Infer,
  isSwitch,
  Schema,
  shown,
  type Use,
  useOf,
} from "./schema.ts";

type Schemas = Record<string, Schema<unknown>>;

function keyUse(meta: Meta): (Use & { name: string }) | undefined {
  if (meta.kind === "word") return { name: meta.name, span: meta.span, args: undefined };
  if (meta.kind === "pair") return { name: meta.name, span: meta.span, args: [meta.value] };
  return meta.kind === "list" ? { name: meta.name, span: meta.span, args: meta.items } : undefined;
}

const ownerOf = (uses: readonly Use[], env: Environment): Environment["owner"] => ({
  name: env.key,
  span: uses[0]?.span ?? env.owner.span,
});

class ObjectReader {
  /** The property that each key is read into. */
  readonly properties = new Map<string, string>();
  readonly #positional: string[];
  /** A flattened property has no key of its own. */
  readonly #entries: { property: string; schema: Schema<unknown>; key: string | undefined }[];

  constructor(
    readonly schemas: Schemas,
    readonly renameAll: CaseRule | undefined,
  ) {
    for (const [property, schema] of Object.entries(schemas)) {
      checkSchema(schema, `\`${property}\``);
      const { flatten, keys, aliases = [], conflicts = [] } = schema.placement;
      for (const key of flatten ? keys! : [this.#keyOf(property), ...aliases]) {
        if ((this.properties.get(key) ?? property) !== property)
          throw new TypeError(
            `\`${this.properties.get(key)}\` and \`${property}\` both have the key \`${key}\``,
          );
        this.properties.set(key, property);
      }
      const stray = conflicts.find((other) => !Object.hasOwn(schemas, other));
      if (stray !== undefined)
        throw new TypeError(
          `\`${property}\` conflicts with \`${stray}\`, which its object does not have${didYouMean(stray, Object.keys(schemas))}`,
        );
    }
    this.#positional = Object.keys(schemas).filter((name) => schemas[name]!.placement.positional);
    this.#entries = Object.entries(schemas).map(([property, schema]) => ({
      property,
      schema,
      key: schema.placement.flatten ? undefined : this.#keyOf(property),
    }));
  }

  read(uses: readonly Use[], env: Environment): Record<string, unknown> {
    const found = this.#sort(uses, env);
    const owner = ownerOf(uses, env);
    const values: Record<string, unknown> = {};
    for (const { property, schema, key } of this.#entries) {
      if (found.size > 1) this.#checkConflicts(property, found, env);
      const inner = { ...env, key: key ?? env.key, owner };
      values[property] = schema.read(found.get(property) ?? [], inner);
    }
    return values;
  }

  #keyOf(property: string): string {
    const { rename } = this.schemas[property]!.placement;
    return rename ?? (this.renameAll ? changeCase(property, this.renameAll) : property);
  }

  /** Sorts the arguments by the property that each belongs to. */
  #sort(uses: readonly Use[], env: Environment): Map<string, Use[]> {
    const found = new Map<string, Use[]>();
    const add = (property: string, use: Use): unknown =>
      remember(found, property, () => []).push(use);
    const addKeyed = (meta: Meta): void => {
      const use = keyUse(meta);
      const property = use && this.properties.get(use.name);
      if (property === undefined) this.#refuse(meta, env);
      else add(property, this.schemas[property]!.placement.flatten ? useOf(meta) : use!);
    };
    for (const { args = [] } of uses) {
      const values: Meta[] = [];
      for (const meta of args) {
        if (this.#isValue(meta, values.length, env)) values.push(meta);
        else if (meta.kind === "object") meta.items.forEach(addKeyed);
        else addKeyed(meta);
      }
      this.#positional.slice(0, values.length).forEach((property, index) => {
        const own = values.slice(index, this.#takesRest(index) ? undefined : index + 1);
        if (this.schemas[property]!.placement.many === "uses")
          for (const meta of own) add(property, useOf(meta));
        else add(property, { span: own[0]!.span, args: own });
      });
    }
    return found;
  }

  #takesRest(position: number): boolean {
    const isLast = position >= 0 && position === this.#positional.length - 1;
    return isLast && this.schemas[this.#positional[position]!]!.placement.many !== undefined;
  }

  /** Whether an argument goes by its position, after `count` others that did. */
  #isValue(meta: Meta, count: number, env: Environment): boolean {
    const last = this.#positional.length - 1;
    const property = this.#positional[this.#takesRest(last) ? Math.min(count, last) : count];
    if (property === undefined || meta.kind === "pair") return false;
    const fits = (): boolean => accepts(this.schemas[property]!, [useOf(meta)], env);
    const isKey = (item: Meta): boolean => this.properties.has(keyUse(item)?.name ?? "");
    if (meta.kind === "object") return !meta.items.some(isKey) && fits();
    const name = keyUse(meta)?.name;
    if (name === undefined) return true;
    return !isKey(meta) && (!didYouMean(name, this.properties.keys()) || fits());
  }

  #refuse(meta: Meta, env: Environment): void {
    const keys = [...this.properties.keys()];
    const help = keys.length > 0 ? `here its keys are ${listNames(keys)}` : undefined;
    const name = keyUse(meta)?.name;
    if (name === undefined) {
      const count = this.#positional.length;
      const taken = count === 0 ? "keys" : `${count} value${count === 1 ? "" : "s"} and then keys`;
      const message = `\`${env.key}\` takes ${keys.length > 0 ? taken : "no arguments"}, not \`${shown(meta)}\``;
      return complain(env, "mistyped", meta, message, { help });
    }
    const hint = didYouMean(name, keys);
    const message = `\`${env.key}\` has no key \`${name}\`${hint}`;
    complain({ ...env, key: name }, "unknown", meta, message, hint ? undefined : { help });
  }

  #checkConflicts(property: string, found: Map<string, Use[]>, env: Environment): void {
    const { conflicts = [], messages } = this.schemas[property]!.placement;
    const useOn = (name: string): Use | undefined =>
      found.get(name)?.find((use) => !isSwitch(use, false));
    for (const other of conflicts) {
      const [own, rival] = [useOn(property), useOn(other)];
      if (!own || !rival) continue;
      complain(
        { ...env, key: this.#keyOf(property), messages: { ...env.messages, ...messages } },
        "conflict",
        rival.span.start > own.span.start ? rival : own,
        `${listNames([this.#keyOf(property), this.#keyOf(other)].sort())} cannot be used together`,
        { help: "keep one of them" },
      );
    }
  }
}

export function object<Keys extends Schemas>(
  schemas: Keys,
  options: { renameAll?: CaseRule } = {},
): Schema<{ [Key in keyof Keys]: Infer<Keys[Key]> }> {
  const reader = new ObjectReader(schemas, options.renameAll);
  return new Schema((uses, env) => reader.read(uses, env) as never, {
    keys: [...reader.properties.keys()],
  });
}

export function record<T>(value: Schema<T>): Schema<Map<string, T>> {
  checkSchema(value, "the argument of `attr.record`");
  return new Schema((uses, env) => {
    const found = new Map<string, Use[]>();
    const args = uses.flatMap((use) => use.args ?? []);
    for (const meta of args.flatMap((each) => (each.kind === "object" ? each.items : [each]))) {
      const use = keyUse(meta);
      if (use) remember(found, use.name, () => []).push(use);
      else complain(env, "mistyped", meta, `\`${env.key}\` takes keys, not \`${shown(meta)}\``);
    }
    const owner = ownerOf(uses, env);
    return new Map([...found].map(([key, own]) => [key, value.read(own, { ...env, key, owner })]));
  });
}
