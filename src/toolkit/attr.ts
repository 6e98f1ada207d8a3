import * as t from "@babel/types";
import type { Meta, Type } from "../model/types.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";
import { remember } from "../syntax/lazy.ts";
import { textOf } from "../syntax/source.ts";
import { type CaseRule, changeCase } from "./case.ts";
import { complain, type Environment, type Infer, Schema, type Use, watched } from "./schema.ts";

function onlyUse(uses: readonly Use[], env: Environment): Use | undefined {
  if (uses.length === 0)
    return complain(env, "missing", env.owner, `\`${env.owner.name}\` needs \`${env.key}\``);
  for (const extra of uses.slice(1))
    complain(env, "duplicate", extra, `\`${env.key}\` is given more than once`, {
      help: "keep one of them",
    });
  return uses[0];
}

const shown = (meta: Meta): string =>
  textOf(meta.span)
    .replace(/\s+/g, " ")
    .replace(/^(.{40}).+/, "$1…");

/** A schema for one value. `convert` gives `undefined` for a value of the wrong kind. */
function scalar<T>(
  expected: string,
  convert: (meta: Meta, env: Environment) => T | undefined,
  suggest: readonly string[] = [],
): Schema<T> {
  return new Schema((uses, env) => {
    const use = onlyUse(uses, env);
    const [meta, extra] = use?.args ?? [];
    if (!use) return undefined as T;
    if (!meta) return complain(env, "mistyped", use, `\`${env.key}\` needs ${expected}`) as T;
    if (extra) complain(env, "mistyped", extra, `\`${env.key}\` takes one value`);
    const value = meta.kind === "pair" ? undefined : convert(meta, env);
    if (value !== undefined) return value;
    const hint = didYouMean(shown(meta).replace(/["']/g, ""), suggest);
    return complain(
      env,
      "mistyped",
      meta,
      `\`${env.key}\` must be ${expected}, not \`${shown(meta)}\`${hint}`,
    ) as T;
  });
}

const constantOf =
  <T>(type: string) =>
  (meta: Meta, env: Environment): T | undefined => {
    const value = env.constant(meta)?.value;
    return typeof value === type ? (value as T) : undefined;
  };

const boolean = scalar("`true` or `false`", constantOf<boolean>("boolean"));

const withValue = (use: Use): Use =>
  use.args?.length
    ? use
    : {
        ...use,
        args: [{ kind: "literal", value: true, span: use.span, node: t.booleanLiteral(true) }],
      };

function list<T>(item: Schema<T>): Schema<T[]> {
  return new Schema((uses, env) => {
    const use = onlyUse(uses, env);
    const [first] = use?.args ?? [];
    const items =
      use?.args?.length === 1 && first?.kind === "array" ? first.items : (use?.args ?? []);
    return items.flatMap((meta) => {
      const { value, ok } = watched(env, (inner) =>
        item.read([{ span: meta.span, args: [meta] }], inner),
      );
      return ok ? [value] : [];
    });
  });
}

function useOf(meta: Meta): (Use & { name: string }) | undefined {
  if (meta.kind === "word") return { name: meta.name, span: meta.span, args: undefined };
  if (meta.kind === "pair") return { name: meta.name, span: meta.span, args: [meta.value] };
  return meta.kind === "list" ? { name: meta.name, span: meta.span, args: meta.items } : undefined;
}

type Keys = Record<string, Schema<unknown>>;

function object<K extends Keys>(
  schemas: K,
  options: { renameAll?: CaseRule } = {},
): Schema<{ [P in keyof K]: Infer<K[P]> }> {
  const entries = Object.entries(schemas);
  const keyOf = (property: string): string =>
    schemas[property]!.placement.rename ??
    (options.renameAll ? changeCase(property, options.renameAll) : property);
  const owners = new Map(
    entries.flatMap(([property, { placement }]) =>
      (placement.flatten ? placement.keys! : [keyOf(property), ...(placement.aliases ?? [])]).map(
        (key) => [key, property],
      ),
    ),
  );
  const keys = [...owners.keys()];

  /** Sorts the arguments by the property that each belongs to. */
  const sort = (uses: readonly Use[], env: Environment): Map<string, Use[]> => {
    const found = new Map<string, Use[]>();
    const positions = entries
      .filter(([, { placement }]) => placement.positional)
      .map(([property]) => property);
    const add = (meta: Meta, isBraced: boolean): void => {
      const use = useOf(meta);
      const property = use && owners.get(use.name);
      const position =
        property === undefined && meta.kind !== "pair" && !isBraced ? positions.shift() : undefined;
      const whole = { span: meta.span, args: [meta] };
      if (property !== undefined)
        remember(found, property, () => []).push(
          schemas[property]!.placement.flatten ? whole : use!,
        );
      else if (position !== undefined) remember(found, position, () => []).push(whole);
      else if (!use)
        complain(env, "mistyped", meta, `\`${env.key}\` takes keys, not \`${shown(meta)}\``, {
          help: keys.length > 0 ? `its keys are ${listNames(keys)}` : undefined,
        });
      else {
        const hint = didYouMean(use.name, keys);
        const help = hint || keys.length === 0 ? undefined : `here its keys are ${listNames(keys)}`;
        complain(
          env,
          "unknown",
          meta,
          `\`${env.key}\` has no key \`${use.name}\`${hint}`,
          { help },
          use.name,
        );
      }
    };
    for (const meta of uses.flatMap(({ args }) => args ?? [])) {
      if (meta.kind === "object") for (const item of meta.items) add(item, true);
      else add(meta, false);
    }
    return found;
  };

  const read = (uses: readonly Use[], env: Environment): Record<string, unknown> => {
    const found = sort(uses, env);
    const owner = { name: env.key, span: uses[0]?.span ?? env.owner.span };
    const isOn = (use: Use): boolean =>
      !(use.args?.[0]?.kind === "literal" && use.args[0].value === false);
    const result: Record<string, unknown> = {};
    for (const [property, schema] of entries) {
      const own = found.get(property) ?? [];
      for (const other of own.some(isOn) ? (schema.placement.conflicts ?? []) : []) {
        const rival = found.get(other)?.find(isOn);
        const later = rival && rival.span.start > own[0]!.span.start ? rival : own[0]!;
        if (rival)
          complain(
            env,
            "conflict",
            later,
            `${listNames([keyOf(property), keyOf(other)].sort())} cannot be used together`,
            { help: "keep one of them" },
            keyOf(property),
          );
      }
      result[property] = schema.placement.flatten
        ? schema.read(own, { ...env, owner })
        : schema.read(own, { ...env, key: keyOf(property), owner });
    }
    return result;
  };
  return new Schema(read as never, { keys });
}

/** Schemas for attributes. Each reads a decorator, a doc tag and `derive`'s third argument alike. */
export const attr = {
  string: (): Schema<string> => scalar("a string", constantOf<string>("string")),
  number: (): Schema<number> => scalar("a number", constantOf<number>("number")),
  /** `true` or `false`. A bare word is `true`. */
  boolean: (): Schema<boolean> => new Schema((uses, env) => boolean.read(uses.map(withValue), env)),
  /** `true` when it is there, and `false` when it is left out. */
  flag: (): Schema<boolean> => attr.boolean().default(false),

  /** One of some strings, quoted or not. */
  oneOf: <const T extends string>(...choices: T[]): Schema<T> =>
    scalar(
      listNames(choices, "or"),
      (meta, env) =>
        choices.find(
          (choice) =>
            choice ===
            (env.constant(meta)?.value ?? (meta.kind === "word" ? meta.name : undefined)),
        ),
      choices,
    ),

  /** A name, which is never looked up. */
  identifier: (): Schema<string> =>
    scalar("a name", (meta) =>
      meta.kind === "word"
        ? meta.name
        : meta.kind === "literal" &&
            typeof meta.value === "string" &&
            t.isValidIdentifier(meta.value)
          ? meta.value
          : undefined,
    ),

  /** A type's name, or any type in a string: `"Map<string, User>"`. */
  type: (): Schema<Type> => scalar("a type", (meta, env) => env.type(meta)),

  /** Any expression. Wherever it is spliced, its names mean what they did where it was written. */
  expression: (): Schema<t.Expression> => scalar("an expression", (meta) => meta.node),

  /** An expression that is not plainly something other than a function. */
  function: (): Schema<t.Expression> =>
    scalar("a function", (meta) =>
      /^(literal|object|array)$/.test(meta.kind) ? undefined : meta.node,
    ),

  /** The arguments as they were written, for a syntax of your own. */
  raw: (): Schema<readonly Meta[]> => new Schema((uses, env) => onlyUse(uses, env)?.args ?? []),

  /** `key(a, b)`, `key = [a, b]` or, for one item, `key = a`. */
  list,

  /** Named keys, which may be spread over several uses of the attribute. */
  object,
};
