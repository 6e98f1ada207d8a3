import fc from "fast-check";
import { run } from "derive.macro/testing";

const { Vertex } = run(`
  import derive from "derive.macro";
  @derive("Eq", "Hash", "Ord")
  export class Vertex { edges: Vertex[] = []; mark = 0; }`);

/** A ring, so that a walk runs deep, with a chord from each vertex. */
function graph(chords, marks) {
  const vertices = chords.map(() => new Vertex());
  vertices.forEach((vertex, index) =>
    vertex.edges.push(
      vertices[(index + 1) % chords.length],
      vertices[chords[index] % chords.length],
    ),
  );
  for (const [index, mark] of marks) vertices[index % chords.length].mark = mark;
  return vertices[0];
}

const marks = fc.array(fc.tuple(fc.nat(), fc.nat(1)), { maxLength: 2 });

test("on large cyclic graphs, equality, order and hash agree", () => {
  const property = fc.property(
    fc.array(fc.nat(), { minLength: 1, maxLength: 900, size: "max" }),
    marks,
    marks,
    (chords, left, right) => {
      const [a, b] = [graph(chords, left), graph(chords, right)];
      const marked = (list) =>
        [...new Map(list.map(([index, mark]) => [index % chords.length, mark]))]
          .filter(([, mark]) => mark)
          .sort()
          .join();
      const isSame = marked(left) === marked(right);
      expect([a.equals(b), a.compareTo(b) === 0]).toEqual([isSame, isSame]);
      expect(a.compareTo(b) + b.compareTo(a)).toBe(0);
      if (isSame) expect(a.hashCode()).toBe(b.hashCode());
    },
  );
  fc.assert(property, { seed: 8, numRuns: 30 });
});
