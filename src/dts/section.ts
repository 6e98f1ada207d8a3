// One source file's part of derive-env.d.ts.
import * as t from "@babel/types";
import type { Expanded } from "../expand/source.ts";
import type { Expansion } from "../expand/target.ts";
import type { FileHost } from "../model/modules/files.ts";
import { holderOf } from "../model/requests/targets.ts";
import type { DeriveInput } from "../model/types/model.ts";
import type { Problem } from "../syntax/diagnostics.ts";
import { lineageOf } from "../toolkit/values/classes.ts";
import { type Indexed, wordsOf } from "./companion-index.ts";
import { Copies } from "./copies.ts";
import { type Locate, Names, type Relocation } from "./names.ts";
import { augmentedPath, declaredByHand, isBuiltIn, unreachedWarning } from "./reach.ts";
import { block, interfaceLines, namespaceLines } from "./render.ts";
import { type Signature, signaturesOf } from "./signatures.ts";
import { TypePrinter } from "./type-printer.ts";
import { withArguments } from "./type-syntax.ts";

/** Members to merge into an export. */
export interface Augmentation {
  /** The module that is augmented. */
  specifier: string;
  /** The names that lead to the target there. */
  path: string[];
  generics: string[];
  isCompanion: boolean;
  signatures: Signature[];
  /** Where it is declared. */
  place: string;
  ancestors: { place: string; derives: readonly string[] }[];
}

/** It holds text alone, so that a watcher can keep it without keeping the syntax tree. */
export interface Section {
  /** Statements for the top of derive-env.d.ts. */
  preamble: string[];
  augmentations: Augmentation[];
  /** Entries that `derive` looks a companion up in. */
  companions: (Indexed & { lines: string[] })[];
}

export interface SectionContext {
  files: FileHost;
  locate: Locate;
  /** The specifier by which derive-env.d.ts names itself. */
  ownSpecifier: string;
  /** The source file's path in its project, with the package's name before it. */
  label: string;
  /** The same for no two files of the project, and a valid end of a name. */
  suffix: string;
  /** Emitted declarations spell out the types of the companions that are variables. */
  registersCompanions: boolean;
  relocation?: Relocation;
}

const placeOf = ({ span }: DeriveInput): string => `${span.source.path}:${span.start}`;

/** Whether it is `const Size = derive(class {}, [...])`, which `derive` types by itself. */
const isTypedByCall = ({ target }: Expansion): boolean =>
  target.requests.every(
    ({ spelling, site }) => spelling === "call" && !t.isExpressionStatement(holderOf(site).node),
  );

class SectionBuilder {
  readonly section: Section = { preamble: [], augmentations: [], companions: [] };
  readonly problems: Problem[] = [];
  readonly inside: Names;
  readonly outside: Names;
  readonly copies: Copies;
  readonly #taken = new Set<string>();

  constructor(
    readonly expanded: Expanded,
    readonly context: SectionContext,
  ) {
    const { files, locate, relocation } = context;
    this.inside = new Names(expanded.module, files, locate, true, relocation);
    this.outside = new Names(expanded.module, files, locate, false, relocation);
    this.copies = new Copies((hint) => this.uniqueName(hint), this.outside);
  }

  uniqueName(hint: string): string {
    const name = `${hint}$${this.context.suffix}`;
    if (this.#taken.has(name)) return this.uniqueName(`${hint}_`);
    this.#taken.add(name);
    return name;
  }

  signatures(
    expansion: Expansion,
    names: Names,
    ownName?: string,
    copies = this.copies,
  ): Signature[] {
    const printer = new TypePrinter(expansion, names, copies, ownName);
    const byHand = declaredByHand(expansion);
    return expansion.derived
      .flatMap((derived) => signaturesOf(derived, printer))
      .filter(({ isStatic, derive }) => isStatic || !byHand.includes(derive));
  }

  add(expansion: Expansion): void {
    const { placement, requests } = expansion.target;
    if (placement === "companion" && requests[0]!.spelling === "call")
      return this.register(expansion);
    const { relocation } = this.context;
    const path = augmentedPath(expansion, relocation?.pathOf);
    if (path) this.augment(expansion, path);
    else if (!relocation) this.warn(expansion);
  }

  warn(expansion: Expansion): void {
    const scratch = new Copies((hint) => hint, this.outside);
    const { name, placement } = expansion.target;
    const missing = this.signatures(expansion, this.outside, name, scratch).filter(
      ({ derive, key }) =>
        !(placement === "class" && isTypedByCall(expansion) && isBuiltIn(derive)) &&
        key !== "toString",
    );
    // JavaScript has nowhere to put the line.
    if (missing.length > 0 && this.expanded.module.isTypeScript)
      this.problems.push(unreachedWarning(expansion, missing));
  }

  augment(expansion: Expansion, path: string[]): void {
    const { target, input } = expansion;
    const specifier = this.context.locate(this.expanded.module.source.path);
    const [exported, ...inner] = path as [string, ...string[]];
    // An augmentation cannot declare `default`, but it reaches the same class through a re-export.
    const isDirect = t.isValidIdentifier(exported);
    const name = isDirect ? exported : this.uniqueName(target.name);
    const quoted = JSON.stringify(specifier);
    if (exported === "*")
      this.section.preamble.push(`import ${name} = require(${quoted});`, `export { ${name} };`);
    else if (!isDirect) {
      const key = exported === "default" ? exported : JSON.stringify(exported);
      this.section.preamble.push(`export { ${key} as ${name} } from ${quoted};`);
    }
    const names = isDirect ? this.inside : this.outside;
    this.section.augmentations.push({
      specifier: isDirect ? specifier : this.context.ownSpecifier,
      path: [name, ...inner],
      generics: input.generics.map((generic) => generic.name),
      isCompanion: target.placement === "companion",
      signatures: this.signatures(expansion, names, inner.at(-1) ?? name),
      place: placeOf(input),
      ancestors: lineageOf(input)
        .slice(1)
        .map((each) => ({ place: placeOf(each), derives: each.derives })),
    });
  }

  /** tsc cannot name a copy in the declarations that it emits for an exported variable. */
  companionMembers(expansion: Expansion): string[] {
    const { input, derived } = expansion;
    const members = (key: string, of: Expansion, copies: Copies): string[] => {
      const lines = interfaceLines(this.signatures(of, this.outside, undefined, copies));
      return block(`${key}:`, lines, ";");
    };
    if (!input.exported) return members("members", expansion, this.copies);
    const none = new Copies(undefined, this.outside);
    if (none.attempt(new TypePrinter(expansion, this.outside, none).self))
      return members("members", expansion, none);
    const custom = derived.filter(({ derive }) => !isBuiltIn(derive.name));
    return members("custom", { ...expansion, derived: custom }, this.copies);
  }

  /** A variable cannot be augmented, so `derive` looks its members up by the type that they are for. */
  register(expansion: Expansion): void {
    const { target, derived } = expansion;
    if (!this.context.registersCompanions) return;
    const lines = this.copies.attempt(() => [
      `type: ${new TypePrinter(expansion, this.outside, this.copies).self()};`,
      `derives: ${derived.map(({ derive }) => JSON.stringify(derive.name)).join(" | ") || "never"};`,
      ...this.companionMembers(expansion),
    ]);
    const custom = derived.filter(({ derive }) => !isBuiltIn(derive.name));
    if (lines) {
      const name = this.uniqueName(target.binding?.name ?? target.name).replace(/\$[^$]*$/, "");
      const label = `${this.context.label}: ${name}`;
      this.section.companions.push({ label, words: wordsOf(expansion.input), lines });
    } else if (custom.length > 0) {
      this.problems.push({
        severity: "warning",
        span: target.requests[0]!.span,
        message: `\`${target.name}\` cannot be named outside this file, so derive-env.d.ts cannot type the members of \`${custom[0]!.derive.name}\``,
        help: "export it, and the classes and enums that it names",
      });
    }
  }
}

export function sectionOf(
  expanded: Expanded,
  context: SectionContext,
): { section: Section; problems: Problem[] } {
  const builder = new SectionBuilder(expanded, context);
  for (const expansion of expanded.expansions) builder.add(expansion);
  const { section, problems, copies } = builder;
  section.preamble.push(...copies.declarations);
  return { section, problems };
}

export function augmentationLines({
  path,
  generics,
  isCompanion,
  signatures,
}: Augmentation): string[] {
  const name = path.at(-1)!;
  const statics = signatures.filter(({ isStatic }) => isStatic);
  const instance = signatures.filter(({ isStatic }) => !isStatic);
  const lines = isCompanion
    ? block(`const ${name}:`, interfaceLines(statics), ";")
    : [
        ...block(`interface ${withArguments(name, generics)}`, interfaceLines(instance)),
        ...block(`namespace ${name}`, namespaceLines(statics)),
      ];
  return path.length > 1 ? block(`namespace ${path.slice(0, -1).join(".")}`, lines) : lines;
}

export const globalInterface = (name: string, lines: string[]): string[] =>
  block("declare global", block("namespace DeriveMacro", block(`interface ${name}`, lines)));

export function sectionLines({ preamble, augmentations, companions }: Section): string[] {
  const modules = [...new Set(augmentations.map(({ specifier }) => specifier))].flatMap(
    (specifier) =>
      block(
        `declare module ${JSON.stringify(specifier)}`,
        augmentations.filter((each) => each.specifier === specifier).flatMap(augmentationLines),
      ),
  );
  const entries = companions.flatMap(({ label, lines }) =>
    block(`${JSON.stringify(label)}:`, lines, ";"),
  );
  return [...preamble, ...modules, ...globalInterface("Companions", entries)];
}
