import { compile, cross } from "../kind/channel.ts";
import { problems } from "../reflection/snippets.ts";

test.each([
  [
    '/** @derive Error @error("no {idd}") */ class A extends Error { id = 1; }',
    "idd: `A` has no field `idd`; did you mean `id`?",
  ],
  ['@derive("Error") class A {}', "A: `Error` works on a subclass of `Error`, and `A` is none"],
  [
    '@derive("Error") class A extends Map {}',
    "A: `Error` works on a subclass of `Error`, and `A` is none",
  ],
  [
    '@derive("Error") class A extends Error { /** @source */ a = 1; cause = 2; }',
    "a: `a` and `cause` would both be the cause of `A`",
  ],
  [
    '@derive("Error") class A extends Error { constructor(public name: string) { super(); } }',
    "name: string: the field `name` would hide the name of the error `A`",
  ],
])("%s is an error", (source, problem) => {
  expect(problems(source)).toEqual([problem]);
});

test("the tags stay prose on types that do not derive it", () => {
  expect(
    problems('/** @derive Debug\n * @error("x") */ class A { /** @source the manual */ a = 1; }'),
  ).toEqual([]);
});

test("an error crosses a channel with its class, message, stack and cause", async () => {
  const { Denied } = compile(`
    /** @derive Error, Kind @error("{user} may not") */
    export class Denied extends Error {
      /** @source */ reason = new RangeError("expired");
      constructor(public user: string) { super(); }
    }`);
  const sent = new Denied("ann");
  const received = await cross(sent);
  expect(received).toBeInstanceOf(Denied);
  expect([received.name, received.message, received.stack]).toEqual([
    "Denied",
    "ann may not",
    sent.stack,
  ]);
  expect(received.cause).toBe(received.reason);
});
