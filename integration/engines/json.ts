// The derives outside __tests__/programs, on the paths where an engine's gaps could show.
import derive from "derive.macro";

/** @derive Serialize, Deserialize, JsonSchema, Eq, Debug */
class Upload {
  id = 1n;
  at = new Date(0);
  bytes = Uint8Array.of(0, 254, 255, 1);
  tags = new Map<string, Set<number>>([["a", new Set([1])]]);
  owner: { name: string } | { team: number } = { team: 1 };
}

test("JSON reads back", () => {
  const text = JSON.stringify(new Upload());
  expect(text).toContain('"bytes":"AP7/AQ=="');
  expect(Upload.parseJSON(text).equals(new Upload())).toBe(true);
  expect(Upload.parseJSON('{"id":9007199254740993}').id).toBe(9007199254740993n);
  expect(Upload.jsonSchema().type).toBe("object");
});

test("bad JSON gets its issues", () => {
  expect(() => Upload.parseJSON('{\n"id":}')).toThrow(/line 2, column 6/);
  expect(() => Upload.fromJSON({ owner: { team: "a" } })).toThrow(/owner\.team: expected number/);
  expect(() => Upload.fromJSON({ bytes: "A P" })).toThrow(/bytes: /);
});

test("text is formatted", () => {
  @derive("Display", "Metric", "Builder")
  /** @display("{hits:>4}") */
  class Stats {
    hits = 0;
  }
  const stats = Stats.builder().hits(7).build();
  expect([String(stats), stats.toPrometheus().includes("hits 7")]).toEqual(["   7", true]);
});
