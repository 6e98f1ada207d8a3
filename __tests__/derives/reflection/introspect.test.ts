import { load, loadFlow } from "./snippets.ts";

const field = (name, type, optional = false, docs = "") => ({ name, type, optional, docs });

test("describes a generic subclass, with what it inherits from another file", () => {
  const { Page } = load(
    `import { Entity } from "./entity";
    /** One "page" of \`results\`,
     * with \${care} and a \\ too. */
    @derive("Introspect")
    export class Page<T> extends Entity {
      static LIMIT = 10;
      /** What was found. */
      items: readonly T[] = [];
      #cursor?: string;
      "content-type" = "json";
      onEnd = () => {};
      constructor(public total: number | null) { super(); }
      async load(url: URL, retries = 2, ...rest: string[]): Promise<T[]> { return []; }
      get first() { return this.items[0]; }
      static empty() {}
      #hidden() {}
    }`,
    {
      files: {
        "entity.ts": "export class Entity { /** Key. */ id: bigint = 0n; save(): void {} }",
      },
    },
  );
  expect(Page.introspect()).toEqual({
    name: "Page",
    docs: 'One "page" of `results`,\nwith ${care} and a \\ too.',
    fields: [
      field("id", "bigint", false, "Key."),
      field("items", "readonly T[]", false, "What was found."),
      field("cursor", "string", true),
      field("content-type", "string"),
      field("total", "number | null"),
    ],
    methods: [
      { name: "save", params: [], returns: "void" },
      {
        name: "load",
        params: [
          { name: "url", type: "URL", optional: false },
          { name: "retries", type: "number", optional: true },
          { name: "...rest", type: "string[]", optional: false },
        ],
        returns: "Promise<T[]>",
      },
    ],
    variants: [],
  });
});

test("gives each caller its own copy", () => {
  const { User } = load(`/** @derive Introspect */ export interface User { id: number }`);
  User.introspect().fields.pop();
  expect(User.introspect().fields).toEqual([field("id", "number")]);
});

test("describes the variants of enums", () => {
  const { Shape, Days, Planet } = load(`
    export type Shape =
      /** Round. */
      | { kind: "circle"; r?: number }
      | { kind: "dot" };
    export const Shape = derive<Shape>(["Introspect"]);
    enum Day { /** First. */ Mon = 1, Tue }
    export const Days = derive(Day, ["Introspect"]);
    @derive("Introspect") export class Planet { static Mars = new Planet(); static Venus = new Planet(); }
  `);
  expect(Shape.introspect().variants).toEqual([
    { name: "circle", docs: "Round.", value: "circle", fields: [field("r", "number", true)] },
    { name: "dot", docs: "", value: "dot", fields: [] },
  ]);
  expect(Days.introspect().variants[0]).toEqual({
    name: "Mon",
    docs: "First.",
    value: 1,
    fields: [],
  });
  expect(Planet.introspect().variants[1].value).toBe(Planet.Venus);
});

test("reads Flow and plain JavaScript", () => {
  const { Typed, Plain } = loadFlow(
    `
    /** @derive Introspect */ export class Typed { tags: ?Array<string>; size(of: mixed): number { return 0; } }
    /** @derive Introspect */ export class Plain { constructor(x) { this.x = x; } }`,
  );
  expect(Typed.introspect().fields).toEqual([field("tags", "?Array<string>")]);
  expect(Typed.introspect().methods[0].params[0].type).toBe("mixed");
  expect(Plain.introspect().fields).toEqual([field("x", "unknown")]);
});
