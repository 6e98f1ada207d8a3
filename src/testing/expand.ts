import { printModule } from "../expand/source.ts";
import { type ExpandOptions, SnippetProject } from "./project.ts";

/** The source with its derives expanded, as formatted text. It throws the compile errors. */
export function expand(source: string, options: ExpandOptions = {}): string {
  return `${printModule(new SnippetProject(source, options).expand().module).code}\n`;
}
