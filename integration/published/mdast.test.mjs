import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { deriveOn } from "./compile.mjs";

const { Type: Root, tryAll, size } = await deriveOn("Root", "mdast");
const options = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
const parse = (text) => JSON.parse(JSON.stringify(fromMarkdown(text, options)));

test("the syntax trees of the installed packages' read-me files come through whole", () => {
  const files = fs
    .readdirSync("node_modules", { recursive: true })
    .filter((file) => /^(ajv|mdast)[^/]*\/readme\.md$/i.test(file));
  assert.ok(files.length >= 10);
  for (const file of files) {
    const tree = parse(fs.readFileSync(`node_modules/${file}`, "utf8"));
    assert.deepEqual(tryAll(tree).written, tree, file);
  }
});

test("a wrong value deep in a tree is found where it is", () => {
  const tree = parse("> - ## A *title*");
  const good = Root.fromJSON(tree);
  assert.match(Root.toDebugString(good), /depth: 2/);
  const heading = tree.children[0].children[0].children[0].children[0];
  heading.depth = 3;
  assert.ok(!Root.equals(Root.fromJSON(tree), good));
  heading.depth = 7;
  const path = [...Array(4).fill(["children", 0]).flat(), "depth"];
  assert.deepEqual(tryAll(tree).error.issues[0].path, path);
});

test("the code grows with the declarations", () => assert.ok(size < 300_000, `${size} bytes`));
