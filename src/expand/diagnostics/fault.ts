// Says what a derive threw, and where in the derive's own source.
import type { FileHost } from "../../model/modules/files.ts";
import type { QuoteError } from "../../toolkit/splice.ts";
import { displayPath } from "./report.ts";

interface Frame {
  file: string;
  line: number;
}

function framesOf(stack: unknown): Frame[] {
  return String(stack)
    .split("\n")
    .flatMap((text) => {
      const [, file, line] = /^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/.exec(text) ?? [];
      if (!file || file.startsWith("node:")) return [];
      const path = file.startsWith("file://") ? decodeURIComponent(file.slice(7)) : file;
      return [{ file: path, line: Number(line) }];
    });
}

/** A project may have a `src/model` too, so ours is found by where this code is running from. */
function folderOf(file: string): string {
  const root = framesOf(new Error().stack)[0]?.file.replace(/expand([\\/][^\\/]+){1,2}$/, "") ?? "";
  return file.startsWith(root) ? file.slice(root.length).split(/[\\/]/)[0]! : "";
}

const isMachinery = (file: string): boolean =>
  /^(toolkit|syntax|model|node)$/.test(folderOf(file)) ||
  /[\\/]node_modules[\\/](@babel|jiti)[\\/]/.test(file);

/** A template's own text does not show how many lines its splices take up, so its file is asked. */
function lineOf({ file, line }: Frame, { spot }: Partial<QuoteError>, host: FileHost): number {
  if (!spot) return line;
  const least = line + spot.line;
  const lines = host.read(file)?.split("\n") ?? [];
  return (
    least +
    Math.max(
      0,
      lines.slice(least - 1).findIndex((text) => text.includes(spot.text)),
    )
  );
}

export function describeFault(
  error: unknown,
  { cwd, host }: { cwd: string; host: FileHost },
): { message: string; note: string | undefined } {
  const thrown = (error ?? {}) as Partial<QuoteError>;
  const frames = framesOf(thrown.stack);
  // Past the expansion's own frames come those of whatever called it.
  const end = frames.findIndex(({ file }) => folderOf(file) === "expand");
  const frame = (end < 0 ? frames : frames.slice(0, end)).find(({ file }) => !isMachinery(file));
  return {
    message: String(thrown.message ?? error).split("\nRequire stack:")[0]!,
    note: frame && `thrown at ${displayPath(frame.file, cwd)}:${lineOf(frame, thrown, host)}`,
  };
}
