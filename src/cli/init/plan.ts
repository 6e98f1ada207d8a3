// What `init` has found to do: edits that it can make, and steps that are left to the user.
import fs from "node:fs";
import path from "node:path";
import { type Manifest, readManifest } from "../../node/packages.ts";
import { readIfThere } from "../../node/text.ts";
import { messageOf, SetupError } from "../../project/errors.ts";
import { Document, Unsure } from "./document.ts";

export interface Edit {
  /** Absent for a new file. */
  before: string | undefined;
  after: string;
}

export class Plan {
  readonly manifest: Manifest;
  /** The tools that were found. */
  readonly tools = new Set<string>();
  readonly steps: string[] = [];
  readonly #documents = new Map<string, Document>();
  readonly #created = new Map<string, string>();

  constructor(readonly root: string) {
    try {
      this.manifest = readManifest(path.join(root, "package.json"));
    } catch (error) {
      throw new SetupError(messageOf(error));
    }
  }

  uses(...names: string[]): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return names.some((name) => dependencies?.[name] ?? devDependencies?.[name]);
  }

  runs(command: RegExp): boolean {
    return Object.values(this.manifest.scripts ?? {}).some((script) => command.test(script));
  }

  /** The files at the project's root whose names match. */
  find(name: RegExp): string[] {
    return fs
      .readdirSync(this.root)
      .filter((each) => name.test(each))
      .sort();
  }

  read(name: string): string {
    return readIfThere(path.resolve(this.root, name)) ?? "";
  }

  /** Makes all of a change or, if it is unsure of any part, none, and leaves `advice` to the user. */
  edit(name: string, advice: string, change: (document: Document) => void): void {
    let [document, before] = [this.#documents.get(name), ""];
    try {
      document ??= new Document(path.resolve(this.root, name));
      before = document.text;
      change(document);
      this.#documents.set(name, document);
    } catch (error) {
      if (!(error instanceof Unsure)) throw error;
      if (document) document.text = before;
      this.steps.push(
        `${name} was left alone, since ${error.message}. Add this yourself:\n${advice.replace(/^/gm, "    ")}`,
      );
    }
  }

  create(name: string, text: string): void {
    if (!fs.existsSync(path.join(this.root, name))) this.#created.set(name, text);
    else this.steps.push(`Add this to ${name}:\n${text.trimEnd().replace(/^/gm, "    ")}`);
  }

  edits(): Map<string, Edit> {
    const edits = new Map<string, Edit>();
    for (const [name, { original: before, text: after }] of this.#documents)
      if (after !== before) edits.set(name, { before, after });
    for (const [name, after] of this.#created) edits.set(name, { before: undefined, after });
    return edits;
  }
}
