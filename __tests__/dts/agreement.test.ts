// src/api-types repeats what the built-in derives' templates and schemas say. This holds them together.
import path from "node:path";
import { diagnose } from "derive.macro/testing";
import ts from "typescript";
import { BUILT_IN_DERIVES } from "../../src/derives/index.ts";
import { prerequisitesOf } from "../../src/dts/reach.ts";
import { createProject } from "../cli/project.ts";

const source = (name) => path.join(__dirname, "../../src", name);

const CLASS_BODIES = {
  Struct: `{ id: number = 0; /** @metric(label) */ name: string = ""; }`,
  Failure: "extends Error { code: number = 0 }",
  Wrapper: "{ value: number = 0 }",
  EnumClass: "{ /** @default */ static A = new NAME(); static B = new NAME(); }",
};
const TYPES = {
  Interface: "interface NAME { id: number; size?: number }",
  Union: `type NAME = /** @default */ { kind: "a-b"; size: number } | { kind: "c" }`,
  Literals: `type NAME = /** @default */ "low" | "VERY_HIGH"`,
  Enum: "enum NAME { /** @default */ Read = 1, Write = 2 }",
};

/** What a type alone does not show, so that the static declarations must be looser than the template. */
const LOOSER = [
  // The order of the fields.
  /^FieldAccess/,
  // Which of a class's fields have initialisers.
  /^Builder(Struct|Wrapper)/,
];

const cases = BUILT_IN_DERIVES.flatMap(({ name: derive }) =>
  Object.entries({ ...CLASS_BODIES, ...TYPES }).flatMap(([sample, text]) => {
    if (sample === "Failure" && derive !== "Error") return [];
    const name = derive + sample;
    const isClass = sample in CLASS_BODIES;
    const declaration = (isClass ? `class NAME ${text}` : text)
      .replace("/** @metric(label) */", derive === "Metric" ? "$&" : "")
      .replaceAll("NAME", name);
    const list = JSON.stringify([derive]);
    const generated = `/** @derive ${derive} */ export ${declaration}`;
    const call = isClass
      ? `derive(${declaration}, ${list})`
      : sample === "Enum"
        ? `derive(generated.${name}, ${list})`
        : `derive<generated.${name}>()(${list})`;
    const applies = diagnose(generated).every(({ severity }) => severity !== "error");
    return applies ? { name, derive, generated, call, isClass } : [];
  }),
);

let checker: ts.TypeChecker;
let problems: string[];
let exportsOf: (file: string) => Map<string, ts.Symbol>;

beforeAll(async () => {
  const project = createProject({
    "tsconfig.json": { files: ["generated.ts", "derive-env.d.ts"] },
    "generated.ts": cases.map(({ generated }) => generated).join("\n"),
    "static.ts": `
      import derive from "derive.macro";
      import type * as attributes from ${JSON.stringify(source("api-types/attributes.ts"))};
      import * as generated from "./generated";
      export type Name = import("derive.macro").DeriveName;
      export type Prerequisites = import(${JSON.stringify(source("api-types/members.ts"))}).Prerequisites;
      export type type = attributes.TypeAttributes<unknown>;
      export type field = attributes.FieldAttributes<unknown, string>;
      export type variant = attributes.VariantAttributes<string>;
      ${cases.map(({ name, call }) => `export const ${name} = ${call};`).join("\n")}`,
  });
  expect((await project.run("types --no-config")).status).toBe(0);
  const own = ["generated.ts", "derive-env.d.ts", "static.ts"].map(project.path);
  const program = ts.createProgram(own, {
    strict: true,
    noEmit: true,
    types: [],
    lib: ["lib.esnext.d.ts"],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    paths: {
      "derive.macro": [source("index.ts")],
      "derive.macro/runtime": [source("runtime/index.ts")],
      "fast-check": [source("../node_modules/fast-check/lib/cjs/fast-check.d.ts")],
    },
  });
  checker = program.getTypeChecker();
  problems = own
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  exportsOf = (file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(project.path(file)));
    return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]));
  };
});

const propertiesOf = (type) =>
  new Map(
    checker
      .getPropertiesOfType(type)
      .map((symbol) => [symbol.name.replace(/@\d+$/, ""), checker.getTypeOfSymbol(symbol)]),
  );

/** The statics and instance members that the derive gave. */
function membersOf(file, { name, derive, isClass }) {
  const type = checker.getTypeOfSymbol(exportsOf(file).get(name));
  const statics = [...propertiesOf(type)].map(([key, each]) => [`static ${key}`, each]);
  const instance = isClass ? propertiesOf(type.getConstructSignatures()[0].getReturnType()) : [];
  // Every object has `toString`, so Debug's needs no declaration.
  // And the statics of an enum are declared in a namespace, which cannot have symbols.
  const isDerived = ([key]) =>
    !(name === "KindEnum" && key.includes("@")) &&
    !/^static (prototype|[A-Z])/.test(key) &&
    !(derive === "Debug" && key === "toString");
  return new Map([...statics, ...instance].filter(isDerived));
}

/** Each parameter and result, since methods as wholes are compared loosely. */
function partsOf(type) {
  const [signature] = type.getCallSignatures();
  if (!signature) return [type];
  if (signature.typeParameters) return [type];
  const count = signature.parameters.filter(({ name }) => name !== "changes").length + 1;
  const parameters = Array.from({ length: count }, (_, at) =>
    signature.getTypeParameterAtPosition(at),
  );
  return [signature.getReturnType(), ...parameters];
}

const fits = (a, b) => a && b && checker.isTypeAssignableTo(a, b);

test("both sets of declarations compile", () => {
  expect(problems).toEqual([]);
});

test("every built-in derive has a name and a case", () => {
  const names = BUILT_IN_DERIVES.map(({ name }) => name).sort();
  const declared = checker.getDeclaredTypeOfSymbol(exportsOf("static.ts").get("Name"));
  expect(declared.types.map(({ value }) => value).sort()).toEqual(names);
  expect([...new Set(cases.map(({ derive }) => derive))].sort()).toEqual(names);
});

test("the prerequisites are those that the derives require", () => {
  const table = checker.getDeclaredTypeOfSymbol(exportsOf("static.ts").get("Prerequisites"));
  const declared = [...propertiesOf(table)].flatMap(([name, type]) =>
    (type.types ?? [type]).map(({ value }) => `${name} brings ${value}`),
  );
  const required = BUILT_IN_DERIVES.flatMap((derive) =>
    prerequisitesOf(derive).map((each) => `${derive.name} brings ${each}`),
  );
  expect(declared.sort()).toEqual(required.sort());
});

test.each(cases)("the members of $name", (each) => {
  const [written, repeated] = ["generated.ts", "static.ts"].map((file) => membersOf(file, each));
  expect([...repeated.keys()].sort()).toEqual([...written.keys()].sort());
  if (LOOSER.some((pattern) => pattern.test(each.name))) return;
  const differing = [...written].filter(([key, type]) => {
    const others = partsOf(repeated.get(key));
    return !partsOf(type).every((part, at) => fits(part, others[at]) && fits(others[at], part));
  });
  const shown = differing.map(([key, type]) =>
    [key, ...[type, repeated.get(key)].map((side) => checker.typeToString(side))].join("\n"),
  );
  expect(shown).toEqual([]);
});

test.each(["type", "field", "variant"])("the attributes of a %s", (place) => {
  const declared = propertiesOf(checker.getDeclaredTypeOfSymbol(exportsOf("static.ts").get(place)));
  declared.delete("skip");
  const schemas = new Map(
    BUILT_IN_DERIVES.flatMap(({ attributes = [] }) => attributes)
      .filter(({ places }) => places[place])
      .map(({ name, places }) => [name, places[place]]),
  );
  expect([...declared.keys()].sort()).toEqual([...schemas.keys()].sort());
  for (const [name, schema] of schemas) {
    const written = checker.getNonNullableType(declared.get(name));
    // One that may be repeated is its options or a list of them.
    const options = written.types?.find((each) => !checker.isArrayLikeType(each)) ?? written;
    const keys =
      options.isClassOrInterface() || options.target?.isClassOrInterface()
        ? [...propertiesOf(options).keys()]
        : [];
    expect([name, keys.sort()]).toEqual([name, [...(schema.placement.keys ?? [])].sort()]);
  }
});
