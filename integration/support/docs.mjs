// The snippets of docs/setup.md, so that tests run what the page says.
import fs from "node:fs";
import path from "node:path";
import { repository } from "./project.mjs";

/** Each heading that has code under it, with its files by name and its shell commands. */
export function readSections() {
  const page = fs.readFileSync(path.join(repository, "docs/setup.md"), "utf8");
  const sections = new Map();
  for (const section of page.split(/^#+ /m)) {
    const [files, commands] = [{}, []];
    for (const [, language, code] of section.matchAll(/^```(\w*)\n([^]*?)^```/gm)) {
      const name = /^\/\/ (\S+)\n/.exec(code)?.[1];
      if (language === "sh") commands.push(code.trim());
      else if (name) files[name] = code;
      else throw new Error(`A snippet must start with the name of its file:\n${code}`);
    }
    if (section.includes("```")) sections.set(section.split("\n")[0], { files, commands });
  }
  return sections;
}

export function snippet(heading) {
  const section = readSections().get(heading);
  if (!section) throw new Error(`docs/setup.md has no snippet under "${heading}"`);
  return section;
}

/** Files with one piece of text replaced. It is an error if none has it. */
export function replacing(files, from, to) {
  const entries = Object.entries(files).filter(([, text]) => text.includes?.(from));
  if (entries.length === 0) throw new Error(`No file has ${from}`);
  const changed = entries.map(([name, text]) => [name, text.replace(from, () => to)]);
  return { ...files, ...Object.fromEntries(changed) };
}
