// Runs the project's tsc as a command, which is all that TypeScript 5, 6 and 7 have in common.
import { execFile } from "node:child_process";
import path from "node:path";
import { statOf } from "../../node/find-files.ts";
import { installed } from "../../node/packages.ts";
import { SetupError } from "../../project/errors.ts";

export interface TscResult {
  failed: boolean;
  /** Its errors, as it words them. */
  text: string;
  /** What `--listFiles` printed. */
  read: string[];
  /** What `--listEmittedFiles` printed. */
  written: string[];
}

export interface Tsc {
  /** `--noCheck` came with 5.6. */
  hasNoCheck: boolean;
  run(args: string[], cwd: string): Promise<TscResult>;
}

function sortLines(output: string): Omit<TscResult, "failed"> {
  const [text, read, written]: [string[], string[], string[]] = [[], [], []];
  for (const line of output.split(/\r?\n/)) {
    const emitted = /^TSFILE: +(.*)$/.exec(line)?.[1];
    if (emitted) written.push(path.normalize(emitted));
    else if (path.isAbsolute(line) && statOf(line)?.isFile()) read.push(path.normalize(line));
    else if (!line.startsWith("bundled:")) text.push(line);
  }
  return { text: text.join("\n").trim(), read, written };
}

export function findTsc(folder: string): Tsc {
  const found = installed(folder, "typescript");
  const script = found?.bin?.tsc;
  if (!script) throw new SetupError("`build` needs TypeScript; run `npm install -D typescript`");
  const [major, minor] = found.version!.split(".").map(Number) as [number, number];
  return {
    hasNoCheck: major > 5 || minor >= 6,
    run: (args, cwd) =>
      new Promise((resolve) => {
        const command = [path.join(found.folder, script), ...args];
        execFile(process.execPath, command, { cwd, maxBuffer: Infinity }, (error, out, err) =>
          resolve({ failed: error !== null, ...sortLines(out + err) }),
        );
      }),
  };
}
