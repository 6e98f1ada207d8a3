import { styleText } from "node:util";
import { type Diagnostic, formatDiagnostic } from "../expand/diagnostics/report.ts";

/** The world that a command runs in. */
export interface Terminal {
  cwd: string;
  /** Babel's `envName`, as the environment has it. */
  envName: string;
  print(text: string): void;
  warn(text: string): void;
  color: { print: boolean; warn: boolean };
  /** Asks a question with a yes or no. Absent where nobody is there to answer. */
  confirm?(question: string): Promise<boolean>;
  /** Ends `--watch`. */
  signal?: AbortSignal;
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Prints each once, since a fault in a shared type is found from every file that uses it. */
export function report(diagnostics: Diagnostic[], terminal: Terminal): Diagnostic[] {
  const distinct = new Map(diagnostics.map((each) => [formatDiagnostic(each, terminal.cwd), each]));
  for (const [text, { severity }] of distinct) {
    const paint = (part: string): string =>
      styleText(["bold", severity === "error" ? "red" : "yellow"], part, { validateStream: false });
    const painted = terminal.color.warn ? text.replace(/^.*|(?<=\n +\|\s+)\^+/g, paint) : text;
    terminal.warn(`${painted}\n`);
  }
  return [...distinct.values()];
}
