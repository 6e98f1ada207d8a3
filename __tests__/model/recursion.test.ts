// A computed type can hold itself with no name on the way round, which every derive must survive.
import Ajv from "ajv/dist/2020";
import { diagnose, run } from "derive.macro/testing";

const DERIVES = "Serialize, Deserialize, JsonSchema, Clone, PartialEq, Hash, Debug, Kind";

test.each([
  ["{ n: number; c?: Partial<N> }", (c) => c],
  ["{ n: number; c?: Omit<N, 'x'>[] }", (c) => [c]],
  ["{ n: number; c?: N & { x?: 1 } }", (c) => c],
  ["{ n: number; c?: Record<string, Pick<N, 'n' | 'c'>> }", (c) => ({ key: c })],
  ["{ n: number; c?: { n: number; c?: N['c'] } | string }", (c) => c],
])("interface N %s", (body, hold) => {
  const { N } = run(`/** @derive ${DERIVES} */ export interface N ${body}`);
  const nested = (n) => [1, 2, 3].reduce<object>((inner) => ({ n: 0, c: hold(inner) }), { n });
  const value = N.fromJSON(nested(1));
  expect(N.toJSON(N.clone(value))).toEqual(nested(1));
  expect([N.equals(value, nested(1)), N.equals(value, nested(2))]).toEqual([true, false]);
  expect(N.tryFromJSON(nested("1")).ok).toBe(false);
  const accepts = new Ajv().compile(N.jsonSchema());
  expect([accepts(nested(1)), accepts(nested("1"))]).toEqual([true, false]);
});

test("a default that would never end is an error", () => {
  const [{ message }] = diagnose("/** @derive Default */ interface N { c: Required<N> }");
  expect(message).toContain("would contain itself without end");
});
