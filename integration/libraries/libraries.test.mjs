// A library is built, packed and installed, and its user's derives must see all that its own do.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { transformSync } from "@babel/core";
import { createProject, repository } from "../support/project.mjs";

const STRICT = { strict: true, target: "es2022", module: "nodenext", types: [] };

const LIBRARY = {
  "tsconfig.json": {
    compilerOptions: { ...STRICT, declaration: true, removeComments: true, rootDir: "src" },
    include: ["src", "derive-env.d.ts"],
  },
  "src/index.ts": `
    export { Account as Login, Entity } from "./accounts.js";
    export * from "./billing/account.js";
    export { default as Region } from "./region.js";
    export * from "./money.js";
    export * from "./settings.js";`,
  "src/money.ts": `
    /** @derive Ord, FieldAccess */
    export class Money { cents = 0; }
    export function Signed<B extends new (...args: any[]) => object>(base: B) {
      return class extends base {
        /** @debug(redact) */
        signature: string = "SECRET";
      };
    }`,
  "src/ids.ts": `let last = 0; export const nextId = (): number => ++last;`,
  "src/accounts.ts": `
    import derive, { debug, serde } from "derive.macro";
    import { nextId } from "./ids.js";
    import type { Settings } from "./settings.js";
    const fresh = () => nextId();
    @derive("Debug", "Clone", "PartialEq", "Serialize", "Deserialize")
    export class Entity {
      @serde({ rename: "entity_id" }) id: number = fresh();
      #revision = 1;
      bump(): number { return ++this.#revision; } // not for strangers
    }
    @derive("Debug", "Serialize", "Deserialize")
    export class Account {
      name = "";
      @debug({ redact: true }) @serde({ skipSerializing: true }) apiKey = "";
      private settings?: Settings;
    }`,
  "src/billing/account.ts": `
    import derive, { serde } from "derive.macro";
    @derive("Debug", "Serialize", "Deserialize")
    @serde({ transparent: true })
    export class Account { iban = ""; }`,
  "src/region.ts": `
    /** @derive Debug, Default */
    export default class Region { code = "eu"; }`,
  "src/settings.ts": `
    import derive from "derive.macro";
    /** @serde(renameAll = "snake_case") */
    export interface Settings {
      baseUrl: string;
      /** @debug(redact) @serde(skipSerializing) */
      token?: string;
    }
    /** @derive Serialize, Deserialize, Clone */
    export type Plan = { kind: "free" } | { kind: "paid"; until: Date };
    export interface Quota { maxCalls: number }
    export const Quota = derive<Quota>()(["Serialize", "Deserialize"], { serde: { renameAll: "kebab-case" } });`,
};

const APP = `
  import assert from "node:assert/strict";
  import derive from "derive.macro";
  import { Account, Entity, Login, Money, Plan, Region, Signed, type Quota, type Settings } from "vault";

  @derive("Debug", "Clone", "PartialEq", "Serialize", "Deserialize")
  export class Customer extends Entity {
    login!: Login;
    bank!: Account | number;
    settings!: Settings;
    summary!: Pick<Login, "apiKey">;
    plan!: Plan;
    quota!: Quota;
  }

  @derive("Ord", "FieldAccess")
  export class Price extends Money { currency = "EUR"; }
  assert.equal(Price.compare(new Price(), new Price()), 0);
  assert.equal(new Price().toArray()[1].toLowerCase(), "eur");

  class Paper { title = ""; }
  @derive("Debug")
  export class Deed extends Signed(Paper) {}
  assert.equal(new Deed().toDebugString(), 'Deed { title: "", signature: <redacted> }');

  const json = {
    entity_id: 7, revision: 3, login: { name: "ann", apiKey: "SECRET" }, bank: "DE1",
    settings: { base_url: "u", token: "SECRET" }, summary: { apiKey: "SECRET" },
    plan: { kind: "paid", until: "2030-01-01T00:00:00.000Z" }, quota: { "max-calls": 5 },
  };
  const customer = Customer.fromJSON(json);
  assert.ok(customer.login instanceof Login && customer.bank instanceof Account);
  assert.equal(customer.settings.token, "SECRET");
  assert.doesNotMatch(customer.toDebugString(), /SECRET/);
  assert.deepEqual(JSON.parse(JSON.stringify(customer)), {
    ...json, login: { name: "ann" }, settings: { base_url: "u" }, summary: {},
  });
  assert.equal(customer.clone().bump(), 4);
  assert.equal(typeof Customer.fromJSON({ ...json, entity_id: undefined }).id, "number");
  const refused = Customer.tryFromJSON({ ...json, login: { name: 1 }, quota: {} });
  assert.deepEqual(refused.ok || refused.error.issues.map(({ path }) => path.join(".")), ["login.name", "quota.max-calls"]);
  assert.equal(Region.default().toDebugString(), 'Region { code: "eu" }');
  assert.equal(Plan.clone({ kind: "free" }).kind, "free");
  // @ts-expect-error: Hash was not derived
  customer.login.hashCode;
  console.log("ok");`;

/** The files and the commands under a heading of docs/publishing.md. */
function recipe(heading) {
  const page = fs.readFileSync(path.join(repository, "docs/publishing.md"), "utf8");
  const section = page.split(/^#+ /m).find((each) => each.startsWith(`${heading}\n`));
  const files = [...section.matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g)].map((each) =>
    each.slice(1),
  );
  return { files: Object.fromEntries(files), commands: /```sh\n([^]*?)```/.exec(section)[1] };
}

async function publish(heading, compilerOptions) {
  const { files, commands } = recipe(heading);
  const library = createProject({
    ...LIBRARY,
    ...files,
    "tsconfig.json": {
      ...LIBRARY["tsconfig.json"],
      compilerOptions: { ...LIBRARY["tsconfig.json"].compilerOptions, ...compilerOptions },
    },
    "package.json": {
      name: "vault",
      version: "1.0.0",
      type: "module",
      files: ["dist"],
      exports: "./dist/index.js",
      dependencies: { "derive.macro": "*" },
    },
  });
  await library.run(commands.trim().replaceAll("npx ", "").replaceAll("\n", " && "));
  return library;
}

async function install(library) {
  const app = createProject({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true }, include: ["*.ts"] },
    "node.d.ts": 'declare module "node:assert/strict";',
    "main.ts": APP,
  });
  const home = app.path("node_modules/vault");
  fs.mkdirSync(home, { recursive: true });
  await library.run(`npm pack --silent && tar -xzf *.tgz --strip-components=1 -C "${home}"`);
  return app;
}

function compile(app) {
  const { code } = transformSync(APP, {
    filename: app.path("main.ts"),
    configFile: false,
    plugins: ["derive.macro/babel"],
    presets: ["@babel/preset-typescript"],
  });
  app.write({ "main.js": code });
}

for (const [heading, options] of [["With tsc", { outDir: "dist" }], ["With tsup"], ["With Vite"]]) {
  test(heading, async () => {
    const library = await publish(heading, options);
    const declarations = library.read("dist/index.d.ts");
    await library.run("derive-macro types --emit");
    assert.equal(library.read("dist/index.d.ts"), declarations);
    assert.doesNotMatch(library.read("dist/derive-manifest.json"), /strangers|\+\+this/);

    const app = await install(library);
    compile(app);
    assert.equal(await app.run("node main.js"), "ok\n");
    await app.run("derive-macro types && tsc");

    // The library gets a copy of the runtime to itself, as it does when versions differ.
    const copy = app.path("node_modules/vault/node_modules/derive.macro");
    fs.cpSync("node_modules/derive.macro", copy, { recursive: true });
    assert.equal(await app.run("node main.js"), "ok\n");

    const manifest = "node_modules/vault/dist/derive-manifest.json";
    app.write({ [manifest]: { ...JSON.parse(app.read(manifest)), version: 99 } });
    assert.throws(() => compile(app), /has version 99.*update derive\.macro/);
    fs.rmSync(app.path(manifest));
    assert.throws(() => compile(app), /derive-manifest\.json` of `vault` is missing/);
  });
}
