import derive, { debug, init, serde } from "derive.macro";
import { Audited, Versioned } from "./other-files/mixins";

type Constructor<T = object> = new (...args: any[]) => T;

@derive("Serialize", "Deserialize", "Debug")
class Entity {
  id!: string;
  @debug({ redact: true }) @serde({ skip: true }) token = "secret";
}

test("mixins give their fields, with their initialisers and attributes", () => {
  let stamps = 0;
  function Stamped<Base extends Constructor>(base: Base) {
    return class extends base {
      @serde({ rename: "stamp_no" }) stamp: number = ++stamps;
      show = () => `${this.stamp}`;
    };
  }
  const Both = Versioned(Stamped(Entity));
  @derive("Serialize", "Deserialize", "Clone", "Debug", "FieldAccess", "Default")
  class Post extends Both {
    title = "";
  }
  expect(Post.fieldNames()).toEqual(["id", "token", "stamp", "version", "title"]);
  const post = Post.fromJSON({ id: "a", version: 4 });
  expect(post.toJSON()).toEqual({ id: "a", stamp_no: 1, version: 4, title: "" });
  expect(Post.tryFromJSON({ id: 5, version: "4" }).error.issues).toHaveLength(2);
  expect(post.toDebugString()).not.toContain("secret");
  const clone = post.clone();
  clone.stamp = 9;
  expect([clone.show(), post.show(), clone.version, stamps]).toEqual(["9", "1", 4, 1]);
  expect(Post.default()).toMatchObject({ id: "", stamp: 2, version: 1 });
});

test("a mixin's initialisers run even where its base needs arguments", () => {
  class Owned {
    constructor(public owner: string) {}
  }
  @derive("Deserialize", "Serialize")
  class File extends Audited(Owned) {}
  expect(File.fromJSON({ owner: "ann" }).toJSON()).toEqual({ owner: "ann", log: [] });
  expect(File.tryFromJSON({}).ok).toBe(false);
});

test("a class factory gives the fields of its return type", () => {
  class Account {
    id!: string;
    email!: string;
    plan = "free";
  }
  interface Type<T> extends CallableFunction {
    new (...args: any[]): T;
  }
  const Omitted = <T, K extends keyof T>(
    _base: Type<T>,
    keys: readonly K[],
  ): Type<Omit<T, (typeof keys)[number]>> => class {} as any;
  const Optional = <T>(_base: Type<T>): Type<Partial<T>> => class {} as any;
  @derive("Deserialize", "FieldAccess")
  class Signup extends Omitted(Account, ["id"] as const) {}
  @derive("Deserialize", "Clone")
  class Patch extends Optional(Omitted(Account, ["id", "plan"])) {}
  expect({ ...Signup.fromJSON({ id: "x", email: "e", plan: "free" }) }).toEqual({
    email: "e",
    plan: "free",
  });
  expect(Signup.tryFromJSON({}).ok).toBe(false);
  expect(Object.keys(Patch.fromJSON({ plan: "pro" }).clone())).toEqual([]);
  expect(Patch.tryFromJSON({ email: 1 }).ok).toBe(false);
});

test("what a factory's constructor sets is kept by a default", () => {
  const WithId = (): Constructor<{ id: string; tags: string[] }> =>
    class {
      constructor() {
        Object.assign(this, { id: "made" });
      }
    } as any;
  @derive("Default")
  class Row extends WithId() {}
  expect({ ...Row.default() }).toEqual({ id: "made", tags: [] });
  expect(Row.default({ id: "given" }).id).toBe("given");
});

test("a merged interface gives fields, which may be absent or be getters", () => {
  interface Props {
    name: string;
    born: Date;
  }
  interface User extends Props {
    nick?: string;
    readonly initial: string;
    onSave: () => void;
  }
  @derive("Serialize", "Clone", "Copy", "PartialEq")
  class User {
    constructor(props: Props) {
      Object.assign(this, props);
    }
  }
  Object.defineProperty(User.prototype, "initial", {
    get() {
      return this.name[0];
    },
  });
  const user = new User({ name: "Ann", born: new Date(0) });
  expect(user.toJSON()).toEqual({ name: "Ann", born: "1970-01-01T00:00:00.000Z", initial: "A" });
  expect(user.clone()).toStrictEqual(user);
  expect(user.clone().born).not.toBe(user.born);
  expect([user.copy({ nick: "a" }).nick, user.copy({ name: "Bo" }).equals(user)]).toEqual([
    "a",
    false,
  ]);
});

test("@init finishes each instance that a derive makes, superclass first", () => {
  const log: string[] = [];
  @derive("Clone")
  class Shape {
    sides = 3;
    @init #base() {
      log.push(`base ${this.sides}`);
    }
  }
  @derive("Clone", "Copy", "Default", "Deserialize", "Builder")
  class Tile extends Shape {
    /** @init */
    finish() {
      log.push(`tile ${Object.isFrozen(this)}`);
    }
  }
  const tile = new Tile();
  expect(log).toEqual([]);
  tile.clone();
  tile.copy({ sides: 4 });
  Tile.default({ sides: 5 });
  Tile.fromJSON({ sides: 6 });
  Tile.builder().sides(7).build();
  expect(log).toEqual([3, 4, 5, 6, 7].flatMap((sides) => [`base ${sides}`, "tile false"]));
});

test("@init runs before an instance is frozen, and in a subclass that derives nothing", () => {
  class Word {
    size = 0;
    constructor(public text: string) {
      this.measure();
      Object.freeze(this);
    }
    measure() {
      this.size = this.text.length;
    }
  }
  derive(Word, ["Copy"], { fields: { measure: { init: true } } });
  const copy = new Word("a").copy({ text: "abc" });
  expect([copy.size, Object.isFrozen(copy)]).toEqual([3, true]);

  @derive("Clone")
  class Plain {}
  class Counted extends Plain {
    made = 0;
    @init count() {
      this.made += 1;
    }
  }
  expect(new Counted().clone().made).toBe(1);
});
