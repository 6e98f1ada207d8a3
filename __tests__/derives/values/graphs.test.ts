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

const { Knot } = run(`
  import derive from "derive.macro";
  @derive("Eq", "Hash", "Ord")
  export class Knot { links = new Set<Knot>(); mark = 0; }`);

/** The classes of knots that unfold alike, found by splitting classes until none splits. */
function classesOf(links: number[][], marks: number[]): number[] {
  let classes = marks;
  for (let round = 0; round < links.length; round++) {
    const texts = links.map(
      (targets, at) => `${classes[at]}:${targets.map((to) => classes[to]).sort()}`,
    );
    classes = texts.map((text) => texts.indexOf(text));
  }
  return classes;
}

test("on cyclic graphs of sets, knots are equal exactly when they unfold alike", () => {
  const knot = fc.record({
    links: fc.uniqueArray(fc.nat(6), { minLength: 2, maxLength: 3 }),
    mark: fc.constantFrom(0, 0, 0, 1),
  });
  const property = fc.property(fc.array(knot, { minLength: 7, maxLength: 7 }), (plan) => {
    const [left, right] = [false, true].map((isReversed) => {
      const knots = plan.map(({ mark }) => Object.assign(new Knot(), { mark }));
      plan.forEach(({ links }, at) => {
        for (const to of isReversed ? links.toReversed() : links) knots[at].links.add(knots[to]);
      });
      return knots;
    });
    const classes = classesOf(
      plan.map(({ links }) => links),
      plan.map(({ mark }) => mark),
    );
    right.forEach((b, at) => {
      const [a, isSame] = [left[0], classes[0] === classes[at]];
      expect([a.equals(b), a.compareTo(b) === 0, a.compareTo(b) + b.compareTo(a)]).toEqual([
        isSame,
        isSame,
        0,
      ]);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});
