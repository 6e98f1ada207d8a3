// Derived code adds imports, and Node's own loader shows whether they are safe in each order.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compileProject } from "./compile.mjs";

const TAG = "/** @derive Serialize, Deserialize, JsonSchema, Clone, PartialEq */";
const project = compileProject({
  "index.ts": `export * from "./entity.js"; export * from "./user.js"; export * from "./post.js";`,
  "entity.ts": `import type { User } from "./index.js"; import type { Audit } from "./audit.js";
    ${TAG} export class Entity { id = 0; owner?: User; audit?: Audit; }`,
  "audit.ts": `import type { User } from "./user.js"; ${TAG} export interface Audit { by: User }`,
  "user.ts": `import { Entity } from "./entity.js"; import type { Post } from "./post.js";
    ${TAG} export class User extends Entity { posts: Post[] = []; }`,
  "post.ts": `import { Entity } from "./entity.js"; import type { User } from "./user.js";
    ${TAG} export class Post extends Entity { author?: User; }`,
});

const CHECK = `
  const { Entity, User, Post } = await import("./index.js");
  const user = { posts: [{ author: {} }] };
  const entity = Entity.fromJSON({ owner: user, audit: { by: user } }).clone();
  const [post] = entity.audit.by.posts;
  console.log(entity.owner instanceof User, post instanceof Post, post.author instanceof User,
    Entity.fromJSON(entity.toJSON()).equals(entity), "User" in Entity.jsonSchema().$defs);`;

for (const first of ["index", "entity", "audit", "user", "post"]) {
  test(`a superclass holds its subclasses, with ${first} loaded first`, async () => {
    project.write({ [`${first}-first.js`]: `import "./${first}.js"; ${CHECK}` });
    assert.equal(await project.run(`node ${first}-first.js`), "true true true true true\n");
  });
}

test("a subclass that was never loaded is named in the error", async () => {
  project.write({
    "alone.js": `import { Entity } from "./entity.js"; Entity.fromJSON({ owner: {} });`,
  });
  const { output } = await project.attempt("node alone.js");
  assert.match(output, /`User` is not loaded yet: import user\.ts/);
});
