import { growth, load, problems } from "../reflection/snippets.ts";

const EDGES = `{ variants: { Off: { transitions: ["On"] }, On: { transitions: ["On", "Dead"] } } }`;
const DIAGRAM = `stateDiagram-v2
    [*] --> Off
    Off --> On
    On --> On
    On --> Dead
    Dead --> [*]
`;

test.each([
  [
    "an enum",
    `enum S { /** @transitions(S.On) */ Off, /** @transitions(On, Dead) */ On, Dead } export const M = derive(S, ["StateMachine"]);`,
    [0, 1, 2],
  ],
  [
    "a string enum, by values",
    `/** @derive StateMachine */ export enum M { /** @transitions("1") */ Off = "0", /** @transitions On, Dead */ On = "1", Dead = "x" }`,
    ["0", "1", "x"],
  ],
  [
    "a constant object",
    `const S = { Off: false, On: true, Dead: 0 } as const; export const M = derive(S, ["StateMachine"], ${EDGES});`,
    [false, true, 0],
  ],
  [
    "literals",
    `type S = "Off" | "On" | "Dead"; export const M = derive<S>(["StateMachine"], ${EDGES});`,
    ["Off", "On", "Dead"],
  ],
])("works on %s", (_, source, [off, on, dead]) => {
  const { M } = load(source);
  expect([M.initial(), M.transition(off, on), M.transition(on, on)]).toEqual([off, on, on]);
  M.nextStates(on).pop();
  expect([off, on, dead].map(M.nextStates)).toEqual([[on], [on, dead], []]);
  expect([
    M.canTransition(off, off),
    M.canTransition(on, dead),
    M.canTransition(9, on),
    M.canTransition(on),
  ]).toEqual([false, true, false, false]);
  expect(() => M.transition(on, off)).toThrow(
    "cannot go from `On` to `Off`; it can go to `On` and `Dead`",
  );
  expect(() => M.transition(dead, on)).toThrow("`Dead` is a final state");
  expect(() => M.transition(on, 9)).toThrow("found 9; it has `Off`, `On` and `Dead`");
  expect(() => M.nextStates(9)).toThrow("found 9");
  expect(M.toMermaid()).toBe(DIAGRAM);
});

test("works on an enum class", () => {
  const { Light } = load(`@derive("StateMachine") export class Light {
    @transitions("Green") static Red = new Light(30);
    /** @default */ @transitions(Light.Red) static Green = new Light(20);
    constructor(readonly seconds: number) {}
  }`);
  expect(Light.initial().transition(Light.Red).nextStates()[0]).toBe(Light.Green);
  expect(() => Light.Red.transition(Light.Red)).toThrow("it can go to `Green`");
});

test("works on a discriminated union, whose states go by their tags", () => {
  const { Fetch } = load(`
    /** @derive StateMachine */
    export type Fetch =
      /** @transitions("in-flight") */ | { status: "idle"; tries: number; log: string[] }
      /** @transitions("done", "idle") */ | { status: "in-flight"; since: Date }
      | { status: "done"; body: string };
  `);
  const [idle, flying] = [Fetch.initial(), { status: "in-flight", since: new Date() }];
  expect(idle).toEqual({ status: "idle", tries: 0, log: [] });
  expect(Fetch.initial().log).not.toBe(idle.log);
  expect(Fetch.transition(idle, flying)).toBe(flying);
  expect(Fetch.nextStates(flying)).toEqual(["done", "idle"]);
  expect([flying, "in-flight", "done", null].map((to) => Fetch.canTransition(idle, to))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(() => Fetch.transition(idle, { status: "done" })).toThrow("it can go to `in-flight`");
  expect(() => Fetch.transition(idle, "in-flight")).toThrow(
    'expected a variant of `Fetch`, found "in-flight"',
  );
});

test("a first state that is a class comes from its `Default`", () => {
  const source = (derives) => `@derive(${derives}) export class Idle { readonly t = "idle"; }
    /** @derive StateMachine */ export type M = /** @transitions(busy) */ | Idle | { t: "busy" };`;
  const { M, Idle } = load(source('"Default"'));
  expect(M.initial()).toBeInstanceOf(Idle);
  expect(problems(source('"Clone"'))).toEqual([expect.stringContaining("`Idle` has no default")]);
});

test("keeps awkward names out of Mermaid's syntax", () => {
  const { M } = load(String.raw`/** @derive StateMachine */ export type M =
    /** @transitions("note", "s0", "__proto__") */ | 'a "b"\n--> c' | "note" | "s0" | "__proto__";`);
  expect(
    M.toMermaid()
      .split("\n")
      .slice(1, 6)
      .map((line) => line.trim()),
  ).toEqual([
    'state "a #34;b#34;#10;--#62; c" as s0_',
    'state "note" as s1',
    'state "#95;#95;proto#95;#95;" as s3',
    "[*] --> s0_",
    "s0_ --> s1",
  ]);
});

test("variants with one value are one state, and a state may have many successors", () => {
  const names = Array.from({ length: 40 }, (_, index) => `C${index}`);
  const { M } = load(`/** @derive StateMachine */
    export enum M { /** @transitions(B) */ A, /** @transitions(${names}) */ Start = A, B, ${names} }`);
  expect(M.nextStates(M.A)).toHaveLength(41);
  expect([M.canTransition(M.Start, M.C39), M.canTransition(M.A, M.A)]).toEqual([true, false]);
});

test.each([
  [
    '/** @transitions("Opne") */ Closed, Open',
    '"Opne": `M` has no state `Opne`; did you mean `Open`?',
  ],
  ['/** @transitions("B", B) */ A, B', "B: `B` is listed twice"],
  ["/** @transitions(next()) */ A, B", "next: `@transitions` takes the names of states"],
  [
    "/** @transitions(A) */ A, /** @transitions(A) */ B",
    "warning at B: the state `B` cannot be reached from `A`",
  ],
  ["", "M: `StateMachine` needs a state, and `M` has no variants"],
])("reports %s", (members, expected) => {
  expect(problems(`/** @derive StateMachine */ enum M { ${members} }`)).toEqual([expected]);
});

test("output grows linearly", () => {
  const make = (names) =>
    `/** @derive StateMachine */ enum M { ${names.map((name, index) => `/** @transitions(${names[(index + 1) % names.length]}) */ ${name}`)} }`;
  expect(growth(make)).toBeLessThan(11);
});

describe("events", () => {
  test("pick the next state and label the diagram, beside plain targets", () => {
    const { Lamp } = load(`
      @derive("StateMachine") export class Lamp {
        @transitions({ press: "On", clap_twice: "On", "a;b": "Off" }, "Broken") static Off = new Lamp();
        /** @transitions(press = Lamp.Off) */ static On = new Lamp();
        static Broken = new Lamp();
      }`);
    expect(Lamp.Off.next("clap_twice").next("press")).toBe(Lamp.Off);
    expect([Lamp.On.events(), Lamp.Broken.events(), Lamp.Off.nextStates().length]).toEqual([
      ["press"],
      [],
      3,
    ]);
    expect(() => Lamp.On.next("constructor")).toThrow(
      "no event `constructor` in the state `On`; there it has `press`",
    );
    expect(() => Lamp.Broken.next("press")).toThrow("that state has none");
    expect(Lamp.toMermaid()).toContain(
      "Off --> On: press, clap_twice\n    Off --> Off: a#59;b\n    Off --> Broken\n",
    );
  });

  test("make no state that holds data, which `change` does", () => {
    const { Job } = load(`
      type Job = { is: "idle" } | { is: "busy"; task: string };
      export const Job = derive<Job>(["StateMachine"], {
        stateMachine: { change: (job, task) => ({ is: "busy", task }) },
        variants: { idle: { transitions: { start: "busy" } }, busy: { transitions: { stop: "idle" } } },
      });`);
    const busy = Job.change(Job.initial(), "sweep");
    expect([busy, Job.next(busy, "stop")]).toEqual([{ is: "busy", task: "sweep" }, { is: "idle" }]);
    expect(() => Job.next(Job.initial(), "start")).toThrow("which holds data");
    expect(() => Job.change(busy, "mop")).toThrow("cannot go from `busy` to `busy`");
  });

  test("add no members where they are not used, and give way to the user's", () => {
    const { Plain, Own } = load(`
      /** @derive StateMachine */ export type Plain = /** @transitions("b") */ | "a" | "b";
      @derive("StateMachine") export class Own {
        @transitions({ go: "B" }) static A = new Own();
        static B = new Own();
        next() { return "mine"; }
      }`);
    expect(["next", "events", "change"].filter((name) => name in Plain)).toEqual([]);
    expect([Own.A.next(), Own.A.events()]).toEqual(["mine", ["go"]]);
  });

  test.each([
    [
      'enum E { /** @transitions({ go: "Bb" }) */ A, B }',
      '"Bb": `E` has no state `Bb`; did you mean `B`?',
    ],
    ["enum E { /** @transitions(go = A, go = B) */ A, B }", "go: `A` has the event `go` twice"],
    [
      "/** @stateMachine({ change: async () => E.A }) */ enum E { A }",
      "`change` must give the next state at once",
    ],
  ])("%s is an error", (source, problem) => {
    expect(problems(`${source}\nderive(E, ["StateMachine"]);`)).toEqual([
      expect.stringContaining(problem),
    ]);
  });
});
