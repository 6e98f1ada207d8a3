import * as t from "@babel/types";
import type { Meta, Type } from "../model/types/model.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";
import { object, record } from "./keys.ts";
import {
  checkSchema,
  complain,
  type Environment,
  Schema,
  shown,
  type Use,
  useOf,
  watched,
} from "./schema.ts";

function onlyUse(uses: readonly Use[], env: Environment): Use | undefined {
  if (uses.length === 0)
    return complain(env, "missing", env.owner, `\`${env.owner.name}\` needs \`${env.key}\``);
  for (const extra of uses.slice(1))
    complain(env, "duplicate", extra, `\`${env.key}\` is given more than once`, {
      help: "keep one of them",
    });
  return uses[0];
}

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
    const value =
      meta.kind === "pair" || !t.isExpression(meta.node) ? undefined : convert(meta, env);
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
  checkSchema(item, "the argument of `attr.list`");
  return new Schema(
    (uses, env) => {
      const use = onlyUse(uses, env);
      const [first] = use?.args ?? [];
      const items =
        use?.args?.length === 1 && first?.kind === "array" ? first.items : (use?.args ?? []);
      return items.flatMap((meta) => {
        const { value, ok } = watched(env, (inner) => item.read([useOf(meta)], inner));
        return ok ? [value] : [];
      });
    },
    { many: "values" },
  );
}

function oneOf<const T extends string>(...choices: T[]): Schema<T> {
  if (choices.length === 0 || choices.some((choice) => typeof choice !== "string"))
    throw new TypeError('`attr.oneOf` takes strings, as in `attr.oneOf("a", "b")`');
  const convert = (meta: Meta, env: Environment): T | undefined => {
    const written = env.constant(meta)?.value ?? (meta.kind === "word" ? meta.name : undefined);
    return choices.find((choice) => choice === written);
  };
  return scalar(listNames(choices, "or"), convert, choices);
}

/** Schemas for attributes. Each reads a decorator, a doc tag and `derive`'s third argument alike. */
export const attr = {
  /** A string literal, or a constant that holds one. */
  string: (): Schema<string> => scalar("a string", constantOf<string>("string")),
  /** A number literal, or a constant that holds one. */
  number: (): Schema<number> => scalar("a number", constantOf<number>("number")),
  /** `true` or `false`. A bare word is `true`. */
  boolean: (): Schema<boolean> => new Schema((uses, env) => boolean.read(uses.map(withValue), env)),
  /** `true` when it is there, and `false` when it is left out. */
  flag: (): Schema<boolean> => attr.boolean().default(false),

  /** One of some strings, quoted or not. */
  oneOf,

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
  type: (): Schema<Type> =>
    scalar("a type", (meta, env) => {
      const type = env.type(meta);
      if (type?.kind === "unreadable")
        env.error(meta, `\`${type.text}\` cannot be read: ${type.reason}`);
      return type;
    }),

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

  /** Keys of the user's choosing, in the order written, each read by `value`. */
  record,
};
