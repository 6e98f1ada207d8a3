// Runs the snippets of the manual, and holds them to what their comments and `text` blocks say.
import { readFileSync } from "node:fs";
import { run } from "derive.macro/testing";

const snippets = [
  "derives",
  "attributes",
  "serde",
  "schemas",
  "validation",
  "stored-data",
  "reflection",
  "domain",
].flatMap((page) => {
  const text = readFileSync(`${__dirname}/../docs/${page}.md`, "utf8");
  const blocks = text.matchAll(/^```ts\n([^`]*(?:`(?!``)[^`]*)*)```\n(?:\n```text\n([^`]*)```)?/gm);
  return Array.from(blocks, ([, code, printed], index) => [page, index + 1, code, printed]);
});

test.each(snippets)("%s.md, snippet %i", (_page, _index, code, printed) => {
  expect.hasAssertions();
  const log = jest.fn();
  const checked = code
    .replace(/^(.+); \/\/ => (.+)$/gm, "expect($1).toEqual($2);")
    .replace(
      /^(.+); \/\/ throws: (.+)$/gm,
      (_, call, message) => `expect(() => ${call}).toThrow(${JSON.stringify(message)});`,
    );
  run(`import { console } from "host";\n${checked}`, { modules: { host: { console: { log } } } });
  if (printed) expect(log.mock.calls.map(([text]) => text.trimEnd())).toContain(printed.trimEnd());
});
