import { generate } from "@babel/generator";
import * as t from "@babel/types";
import { expand, run } from "derive.macro/testing";
import { quote } from "derive.macro/toolkit";
import fc from "fast-check";
import { derived, mine, POINT } from "./probe.ts";

const print = (nodes) =>
  [nodes]
    .flat()
    .map((node) => generate(node, { concise: true }).code)
    .join(" ");
const evaluated = (value) => derived(() => quote.members`static value = ${value};`).value;
const [A, B] = [quote.expression`a`, quote.expression`b`];
const CALLS = quote.statements`f(); g();`;

describe("values", () => {
  test.each([
    ["text"],
    [-1.5],
    [-0],
    [NaN],
    [-Infinity],
    [null],
    [undefined],
    [false],
    [/a\/b/giu],
    [[1, ["a"], { "b-c": null }]],
    [[{ name: "upload", type: "File" }, { type: "Program" }, { name: "id", type: "Identifier" }]],
    [{ type: "Identifier", name: "not a name()" }],
    [{ id: { type: "Identifier" }, kind: { type: "Super", optional: true } }],
  ])("%p becomes its literal", (value) => expect(evaluated(value)).toEqual(value));

  test("so do bigints, and a key named __proto__", () => {
    expect(evaluated(-5n)).toBe(-5n);
    expect(Object.keys(evaluated(JSON.parse('{ "__proto__": 1 }')))).toEqual(["__proto__"]);
  });

  test("nodes from Babel's builders go in as they are, inside data too", () => {
    const sum = t.binaryExpression("+", t.numericLiteral(1), t.identifier("Infinity"));
    expect(evaluated({ sum, list: [t.stringLiteral("a"), t.nullLiteral()] })).toEqual({
      sum: Infinity,
      list: ["a", null],
    });
  });

  test("data that is exactly a node must say which it is", () => {
    const fields = [{ type: "Identifier", name: "process" }];
    expect(() => quote.expression`${fields}`).toThrow("may be data or a node");
    expect(evaluated(quote.literal(fields))).toEqual(fields);
  });

  test("a spliced expression keeps its grouping", () => {
    expect(evaluated(quote.expression`${quote.expression`1 + 2`} * ${-3} ** 2`)).toBe(27);
  });
});

describe("lists", () => {
  test.each([
    [() => quote.expression`f(0, ...${[A, 1]}, ...${[]}, ...${B})`, "f(0, a, 1, ...b)"],
    [() => quote.expression`f(${[A, 1]})`, "f([a, 1])"],
    [() => quote.expression`(...${[A, B]}) => [...${[]}]`, "(a, b) => []"],
    [
      () => quote.expression`{ ${[quote.expression`{ x: 1 }`, { y: A }]}, ${[]} }`,
      "{ x: 1, y: a }",
    ],
    [() => quote.statements`${[]}; ${null}; ${false}; ${[CALLS, A]}`, "f(); g(); a;"],
    [() => quote.statements`${CALLS} ${[]} ${A} return 1;`, "f(); g(); a; return 1;"],
    [() => quote.statements`if (a) ${CALLS} else ${[]}`, "if (a) { f(); g(); } else {}"],
    [
      () => quote.statements`switch (a) { case 1: ${A} break; }`,
      "switch (a) { case 1: a; break; }",
    ],
    [() => quote.members`${quote.members`a() {}`} ${[]} b() {}`, "a() {} b() {}"],
    [() => quote.members``, ""],
    [() => quote.type`${["a", 1]}`, '"a" | 1'],
    [() => quote.type`Set<${[]}>`, "Set<never>"],
    [() => quote.type`[0, ...${["a", quote.type`Date`]}]`, '[0, "a", Date]'],
    [() => quote.type`{ ${[quote.type`{ ${"a"}?: 1 }`, { b: 2 }]} }`, "{ a?: 1; b: 2; }"],
    [() => quote.join("+", [A, 1, B], 0), "a + 1 + b"],
    [() => quote.join("&&", [], true), "true"],
  ])("%#: %p gives %s", (build, code) => expect(print(build())).toBe(code));

  test("the cases of a switch do not fall through", () => {
    const { pick } = derived(() => {
      const cases = [
        { values: [1, 2], body: quote.statements`const word = "low"; seen.push(word);` },
        { body: quote.statements`const word = "high"; seen.push(word);` },
      ];
      return quote.members`static pick(a) { const seen = []; ${quote.switch(A, cases)} return seen; }`;
    });
    expect([1, 2, 3].map(pick)).toEqual([["low"], ["low"], ["high"]]);
  });
});

describe("names and text", () => {
  test("members, private names and labels may be named by splices", () => {
    const Point = derived((input) =>
      input.fields.flatMap(
        (field) => quote.members`
          #${`old_${field.name}`} = 0;
          get ${`${field.name}-twice`}() { return this.${field} * 2; }
          old_${field.name}() { ${"out"}: for (;;) break ${"out"}; return this.#old_${field.name}; }
        `,
      ),
    );
    expect([new Point()["y-twice"], new Point().old_x()]).toEqual([4, 0]);
  });

  test("a member named `constructor` is not the constructor", () => {
    const Point = derived(() => quote.members`${"constructor"}() { return 5; }`);
    expect(new Point().constructor()).toBe(5);
  });

  test("splices in strings and template literals keep the text around them", () => {
    expect(evaluated(quote.expression`"{ ${"a"} ${"b"} ${"c"} }"`)).toBe("{ a b c }");
    expect(evaluated(quote.expression`\`${"a"}=${quote.expression`1 + 1`}, \${3}\``)).toBe(
      "a=2, 3",
    );
  });

  test("any text stays text, wherever it is spliced", () => {
    const unit = fc.constantFrom(
      "*/",
      "`",
      "${",
      "$",
      "{",
      "\\",
      '"',
      "'",
      "\n",
      "\r",
      "\u2028",
      "$$0$$",
      "$&",
      "*",
      "/",
      "a",
      "\ud800",
    );
    const holds = fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
      const Point = derived(
        () => quote.members`
          /** ${text} */
          static ${text}() {
            return [${text}, "${text}", \`${text}\${""}\`, ${quote.text([text, quote.expression`[]`])},
              Object.keys({ ${text}: 1 })[0], ${{ [text]: text }}.${text}];
          }
        `,
      );
      expect(Point[text]()).toEqual(Array(6).fill(text));
    });
    fc.assert(holds, { seed: 3, numRuns: 60 });
  });

  test("a doc comment keeps the lines of spliced text", () => {
    const members = quote.members`
      /**
       * ${"One.\nTwo."}
       */
      m() {}
    `;
    expect(
      expand(
        POINT,
        mine(() => members),
      ),
    ).toContain("  /**\n   * One.\n   * Two.\n   */\n  m()");
  });
});

describe("hygiene", () => {
  test("a free name is the global, whatever the file declares", () => {
    const source = `const Object = 1, globalThis = 2, undefined = 3, Map = 4; ${POINT}`;
    const expand = () =>
      quote.members`all() { return [Object.keys(this), ${undefined}, new ${quote.global("Map")}().size]; }`;
    expect(new (derived(expand, source))().all()).toEqual([["x", "y"], undefined, 0]);
  });

  test("a template's variables hide nothing of the user's", () => {
    const source = "const value = 7;\n/** @derive Mine */ export class Point { x = value; }";
    const expand = ({ fields: [x] }, cx) => quote.members`
      m(value, Point) { return { value, first: ${x.initializer(quote.expression`this`)}, self: ${cx.self} }; }
    `;
    const Point = derived(expand, source);
    expect(new Point().m(1)).toEqual({ value: 1, first: 7, self: Point });
  });

  test("locals of one name are different variables", () => {
    const locals = ["a", "a", "class", "1 2"].map((name) => quote.local(name));
    const declarations = locals.map((local, index) => quote.statements`const ${local} = ${index};`);
    const members = quote.members`static m(a) { ${declarations} return [a, ...${locals}]; }`;
    expect(derived(() => members).m(9)).toEqual([9, 0, 1, 2, 3]);
  });

  test("types are left out of the output, so it may be JavaScript", () => {
    const members = quote.members`
      declare static a: number;
      m(a: 1): 1;
      private m<T>(this: Date, a?: T): unknown { return new Set<T>([a! as T]); }
    `;
    const code = expand(POINT, { ...mine(() => members), filename: "a.js" });
    expect(code.replace(/\s+/g, " ")).toContain("y = 2; m(a) { return new Set([a]); } }");
  });
});

describe("imports and helpers", () => {
  test("an import is added only where it is used", () => {
    const [used, unused] = [quote.import("node:path", "basename"), quote.import("unused")];
    const options = mine(() => quote.members`static m() { return ${unused && used}("a/b"); }`);
    expect(run(`const basename = 1; ${POINT}`, options).Point.m()).toBe("b");
    expect(expand(POINT, options)).not.toContain("unused");
  });

  test.each(["/app/my lib/a.js", new URL("file:///app/my%20lib/a.js")])(
    "a file's path is written from the user's file: %s",
    (source) => {
      const options = mine(() => quote.members`static a = ${quote.import(source)};`);
      const code = expand(POINT, { ...options, filename: "/app/src/point.ts" });
      expect(code).toContain('from "../my lib/a.js"');
    },
  );

  test("a helper is made once for a key, may call itself, and is left out if unused", () => {
    const options = mine((_, cx) => {
      const count = () =>
        cx.helper(
          "count down",
          "",
          () => quote.expression`function (n) { return n && 1 + ${count()}(n - 1); }`,
        );
      cx.helper("unused", "", () => quote.expression`0`);
      return quote.members`static count = ${count()};`;
    });
    const source = `${POINT}\n${POINT.replace("Point", "Other")}`;
    const { Point, Other } = run(source, options);
    expect([Point.count(3), Point.count === Other.count]).toEqual([3, true]);
    expect(expand(source, options)).not.toContain("unused");
  });

  test("a constant may read the class, or a constant that does", () => {
    const Point = derived((_, cx) => {
      const one = cx.helper("one", "", () => quote.expression`new ${cx.self}()`);
      const all = cx.helper("all", "", () => quote.expression`[${one}]`);
      const make = cx.helper("make", "", () => quote.expression`() => new ${cx.self}()`);
      return quote.members`static make = ${make}; static all() { return ${all}; }`;
    });
    expect(Point.all()).toEqual([Point.make()]);
  });

  test("in a CommonJS file, the default export of a CommonJS module is the module", () => {
    const options = mine(() => quote.members`static sep = ${quote.import("node:path")}.posix.sep;`);
    const source = "/** @derive Mine */ class A {}\nmodule.exports = A;";
    expect(run(source, { ...options, filename: "a.cjs" }).sep).toBe("/");
  });

  test("two derives may give different helpers one name", () => {
    const derives = ["One", "Two"].flatMap(
      (name) =>
        mine((_, cx) => quote.members`static ${name} = ${cx.helper("table", "", () => [name])};`, {
          name,
        }).derives,
    );
    const { Point } = run(POINT.replace("Mine", "One, Two"), { derives });
    expect([Point.One, Point.Two]).toEqual([["One"], ["Two"]]);
  });
});

test("a template is parsed once, and gives fresh nodes each time", () => {
  const parse = jest.spyOn(jest.requireActual("@babel/parser"), "parse");
  const [first, second] = [1, 2].map((value) => quote.expression`f(${value})`);
  expect(parse).toHaveBeenCalledTimes(1);
  parse.mockRestore();
  expect(first.callee).not.toBe(second.callee);
});

test.each([
  [() => quote.expression`a +`, "`quote.expression` cannot parse `a +`"],
  [() => quote.expression`a); (b`, "Unexpected code after the end"],
  [() => quote.statements`return ${A} ${B};`, "cannot parse `return ${…} ${…};`"],
  [() => quote.expression`/\d+/`, "would lose the backslash of `\\d`"],
  [() => quote.members("m() {}"), "is a template tag"],
  [() => quote.members(["m() {}"]), "is a template tag"],
  [() => quote.statements`${"f()"};`, "text is never code"],
  [() => quote.members`${CALLS}`, "cannot go where a member is needed"],
  [() => quote.expression`${() => 1}`, "exists only while compiling"],
  [() => quote.expression`${new Map()}`, "an instance of `Map`"],
  [() => quote.expression`new ${"Point"}()`, "use `cx.self`"],
  [() => quote.expression`a instanceof ${"Point"}`, "use `cx.self`"],
  [() => quote.statements`const ${"a"} = 1;`, "`quote.local(name)`"],
  [() => quote.statements`const { a: ${"a"} } = b;`, "`quote.local(name)`"],
  [() => quote.statements`for (${"a"} of b);`, "`quote.local(name)`"],
  [() => quote.expression`a${"()"}`, "`a()` is not a valid variable name"],
  [() => quote.members`#${"a = 1"};`, "`a = 1` is not a valid name"],
  [() => quote.members`static ${"prototype"}() {}`, "named `prototype`"],
  [() => quote.expression`/${"a"}/`, "nothing can be spliced"],
  [() => [A, B].join(" + "), "quoted code is not text"],
  [
    () => quote.statements`{ ${[1, 2].map((n) => quote.statements`const a = ${n};`)} }`,
    "`a` is declared twice",
  ],
  [() => quote.statements`enum A {}`, "cannot have an enum"],
  [() => quote.members`constructor(public a) {}`, "a parameter property"],
  [() => quote.expression`${{ value: 1, span: { source: {} } }}`, "splice its `value`"],
  [() => quote.global("a.b"), "not a valid variable name"],
  [() => quote.join(";", [A, B], 0), "takes an operator"],
])("a mistake is refused: %p", (build, message) => expect(build).toThrow(message));

test("a splice that no semicolon can mend is an error in the template", () => {
  expect(() => quote.members`run(...${[]}, last?: string) {}`).toThrow("cannot parse");
});
