// Types are structural, so a copy of an alias or interface can stand in for one that is not exported.
import * as t from "@babel/types";
import type { Binding, Scope } from "../model/modules/scope.ts";
import { typeParametersOf } from "../syntax/compat.ts";
import { Names, Unreachable } from "./names.ts";
import { printSyntax, type Translation, withArguments } from "./type-syntax.ts";

/** For type syntax that was written in `scope`. */
export function sourceTranslation(scope: Scope, names: Names, copies: Copies): Translation {
  return {
    name({ name }, meanings) {
      const binding = Names.lookup(scope, name, meanings);
      if (!binding) return names.global(name);
      if (meanings[0] === "type") return copies.nameOf(binding, names);
      const exported = names.exported(binding);
      if (exported === undefined) throw new Unreachable();
      return exported;
    },
    specifier: (source) => names.specifier(source, scope.module),
  };
}

/** The copies that one source file's declarations need. */
export class Copies {
  readonly #made = new Map<Binding, { name: string; text: string }>();

  constructor(
    /** Gives a name that no other file's declarations use. Without it, no copies are made. */
    readonly uniqueName: ((hint: string) => string) | undefined,
    /** Copies stand outside any `declare module`. */
    readonly outside: Names,
  ) {}

  get declarations(): string[] {
    return [...this.#made.values()].map(({ text }) => text);
  }

  /** `undefined`, with no copies left behind, where `print` meets a type that cannot be written. */
  attempt<T>(print: () => T): T | undefined {
    const count = this.#made.size;
    try {
      return print();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      for (const binding of [...this.#made.keys()].slice(count)) this.#made.delete(binding);
      return undefined;
    }
  }

  /** A name for a type: its export, or else a copy. */
  nameOf(binding: Binding, names: Names): string {
    const known = names.exported(binding) ?? this.#made.get(binding)?.name;
    if (known !== undefined) return known;
    const [first] = binding.nodes;
    if (!t.isTSTypeAliasDeclaration(first) && !t.isTSInterfaceDeclaration(first))
      throw new Unreachable();
    if (!this.uniqueName) throw new Unreachable();
    const copy = { name: this.uniqueName(binding.name), text: "" };
    this.#made.set(binding, copy);
    const translation = sourceTranslation(binding.scope, this.outside, this);
    const bound = typeParametersOf(first).map(({ name }) => name);
    const print = (node: t.Node): string => printSyntax(node, translation, bound);
    const parts = t.isTSTypeAliasDeclaration(first)
      ? [first.typeAnnotation]
      : (binding.nodes as t.TSInterfaceDeclaration[]).flatMap((node) => [
          ...(node.extends ?? []),
          t.tsTypeLiteral(node.body.body),
        ]);
    // Only an interface can speak of `this`.
    for (const part of parts)
      t.traverseFast(part, (node) => {
        if (node.type === "TSThisType") throw new Unreachable();
      });
    const generics = typeParametersOf(first).map(({ node }) => print(node));
    const all = parts.map(print).join(" & ");
    // Flattened, since TypeScript never takes an intersection for the very same type as an interface.
    const body = parts.length > 1 ? `{ [$Key in keyof (${all})]: (${all})[$Key] }` : all;
    copy.text = `type ${withArguments(copy.name, generics)} = ${body};`;
    return copy.name;
  }
}
