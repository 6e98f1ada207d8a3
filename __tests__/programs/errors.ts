import derive, { error, source } from "derive.macro";

const headerOf = ({ stack }: Error) => stack.split("\n    at ")[0];

@derive("Error", "Debug", "Clone", "Copy", "PartialEq", "Serialize", "Default")
@error("no {kind} {#id}")
class NotFound extends Error {
  #id: number;
  kind = "user";
  constructor(id: number) {
    super();
    this.#id = id;
  }
}

test("the name is the source's, and the stack starts with it and the message", () => {
  const failure = new NotFound(7);
  expect([failure.name, failure.message, headerOf(failure)]).toEqual([
    "NotFound",
    "no user 7",
    "NotFound: no user 7",
  ]);
  expect(failure.stack).toContain("\n    at ");
  expect(["name", "message", "cause"].filter((key) => Object.keys(failure).includes(key))).toEqual(
    [],
  );
});

test("other derives make errors with the message of their fields", () => {
  const failure = new NotFound(7);
  const clone = failure.clone();
  expect([clone.equals(failure), clone.stack, clone.name]).toEqual([
    true,
    failure.stack,
    "NotFound",
  ]);
  expect(headerOf(failure.copy({ id: 8 }))).toBe("NotFound: no user 8");
  expect(headerOf(NotFound.default())).toBe("NotFound: no user 0");
  expect(failure.toJSON()).toMatchObject({ message: "no user 7", id: 7 });
  expect(failure.toDebugString()).toContain("id: 7");
  failure.message += ", twice";
  expect(failure.clone().message).toBe("no user 7, twice");
});

test("subclasses have their own names, and formats that see their fields", () => {
  class NoPage extends NotFound {
    kind = "page";
  }
  @derive("Error")
  @error("gone since {year}")
  class Gone extends NoPage {
    year = 1999;
  }
  class Worded extends NotFound {
    constructor() {
      super(0);
      this.message = "by hand";
    }
  }
  expect([new NoPage(1), new Gone(2), new Worded(), new Gone(2).clone()].map(headerOf)).toEqual([
    "NoPage: no page 1",
    "Gone: gone since 1999",
    "Worded: by hand",
    "Gone: gone since 1999",
  ]);
});

test("the cause, and the message that `super` was given", () => {
  @derive("Error", "Clone")
  @error("query failed: {message}")
  class Failed extends Error {
    @source reason: unknown;
    constructor(text: string, reason?: unknown) {
      super(text);
      if (!reason) return;
      this.reason = reason;
    }
  }
  @derive("Error")
  class Plain extends RangeError {}
  const reason = { code: 5 };
  const clone = new Failed("a\n    at b", reason).clone();
  expect([clone.message, clone.cause]).toEqual(["query failed: a\n    at b", reason]);
  expect(clone.cause).toBe(clone.reason);
  expect(clone.stack.split("at b")).toHaveLength(2);
  expect([new Failed("early").message, "cause" in new Failed("")]).toEqual([
    "query failed: early",
    false,
  ]);
  expect(headerOf(new Plain("too far"))).toBe("Plain: too far");
});

test("a frozen error is described first", () => {
  @derive("Error")
  @error("limit {limit}")
  class Exceeded extends Error {
    constructor(readonly limit: number) {
      super();
      Object.freeze(this);
    }
  }
  expect(headerOf(new Exceeded(3))).toBe("Exceeded: limit 3");
});
