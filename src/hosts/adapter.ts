// The one unplugin that the bundlers' adapters are made from. Each adds what only its host needs.
import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import { mayDerive } from "../syntax/detect.ts";
import { type AdapterOptions, checkAdapterOptions, currentEnvName } from "./options.ts";
import type { Build, Message, Outcome, Output } from "./text.ts";

export const NAME = "derive.macro";
export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const COMPONENT = /\.(vue|svelte)$/;

/** Queries that ask for a file's text or address, or for a wrapper around it, and not for its code. */
const ASSET_QUERY = /[?&](raw|url|inline|worker|sharedworker|commonjs-\w+)(&|$)/;
const OWN_CODE = path.dirname(__dirname) + path.sep;

/** A message in the shape that Rollup gave it, and Vite and unplugin took over. */
export interface Log {
  message: string;
  id?: string;
  loc?: { file: string; line: number; column: number };
  frame?: string;
  stack: string;
}

export interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): void;
}

/** The first message gives the heading and the place. Hosts show one error, so the rest follow its frame. */
export function toLog(messages: Message[]): Log {
  const [{ file, line, column }] = messages as [Message];
  const [message, ...frame] = messages
    .map(({ text }) => text)
    .join("\n\n")
    .split("\n");
  const loc = { file, line, column: column - 1 };
  return { message: message!, id: file, loc, frame: frame.join("\n"), stack: "" };
}

/** Passes an outcome to a host that has Rollup's plugin context. */
export function report(context: Context, outcome: Outcome): Output | undefined {
  for (const file of outcome.dependencies) context.addWatchFile(file);
  for (const warning of outcome.warnings) context.warn(toLog([warning]));
  if (outcome.errors.length > 0) context.error(toLog(outcome.errors));
  return outcome.output;
}

/** All of a file's errors as one, with no stack, since the fault is in the user's code. */
export function toError(errors: Message[]): Error {
  const message = errors.map(({ text }) => text).join("\n\n");
  return Object.assign(new Error(message), { stack: message });
}

export const fileOf = (id: string): string => path.normalize(id.replace(/\?.*/, ""));

export class Adapter {
  readonly options: AdapterOptions;
  readonly build: Build = { cwd: process.cwd(), envName: currentEnvName() };

  /** `files` matches the kinds of file that the host hands over. */
  constructor(
    options: AdapterOptions | undefined,
    readonly files = SCRIPT,
  ) {
    this.options = checkAdapterOptions(options);
  }

  /** Takes the name of the environment from a bundler's `define` option, if it is there. */
  takeEnvName(define: Record<string, string> | undefined): void {
    const defined = /^["'](.*)["']$/.exec(define?.["process.env.NODE_ENV"] ?? "")?.[1];
    this.build.envName = defined ?? this.build.envName;
  }

  /** Whether a module is one of the project's scripts. */
  covers(id: string): boolean {
    const file = fileOf(id);
    const { include = this.files, exclude = /\/node_modules\// } = this.options;
    // `search`, since `test` remembers its place in a global expression.
    const matches = (pattern: RegExp): boolean =>
      file.replaceAll(path.sep, "/").search(pattern) >= 0;
    return (
      this.files.test(file) &&
      !id.startsWith("\0") &&
      !ASSET_QUERY.test(id) &&
      !file.startsWith(OWN_CODE) &&
      matches(include) &&
      !matches(exclude)
    );
  }

  /** `undefined` for a file that asks for no derive. */
  expand(text: string, id: string): Outcome | undefined {
    if (!mayDerive(text) || !this.covers(id)) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a config that names the adapter should load quickly
    const { expandText } = require("./text") as typeof import("./text.ts");
    return expandText({ path: fileOf(id), text }, this.options, this.build);
  }

  /** As `expand`, for a Vue or Svelte file. */
  async expandComponent(text: string, id: string): Promise<Outcome | undefined> {
    // The frameworks' plugins ask for a file's blocks by queries, and make them from the whole file.
    if (!mayDerive(text) || !this.covers(id) || /[?&](vue|svelte)\b/.test(id)) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- as above
    const { expandComponent } = require("./components") as typeof import("./components.ts");
    return expandComponent({ path: fileOf(id), text }, this.options, this.build);
  }

  /** Brings derive-env.d.ts up to date, if the options ask for that. */
  async refreshTypes(): Promise<void> {
    if (!this.options.dts) return;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- as above
    const { refreshTypes } = require("./dts") as typeof import("./dts.ts");
    await refreshTypes(this.build.cwd, this.options);
  }

  /** `deliver` hands a file's outcome to the host, and gives the result of the transform. */
  unplugin<C = Context>(
    deliver?: (context: C, outcome: Outcome, id: string) => Output | undefined,
  ): UnpluginOptions {
    const [expand, expandComponent] = [this.expand.bind(this), this.expandComponent.bind(this)];
    const transform = {
      // Before any compiler, since the expansion reads the types.
      order: "pre",
      filter: { code: "derive" },
      handler(this: unknown, text: string, id: string) {
        const finish = (outcome?: Outcome): Output | undefined =>
          outcome && deliver!(this as C, outcome, id);
        return COMPONENT.test(fileOf(id))
          ? expandComponent(text, id).then(finish)
          : finish(expand(text, id));
      },
    };
    return {
      name: NAME,
      enforce: "pre",
      buildStart: () => this.refreshTypes(),
      ...(deliver && { transformInclude: (id) => this.covers(id), transform }),
    };
  }
}
