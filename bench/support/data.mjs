// The shapes, as JSON and as instances of a contender's classes.
import { EVENTS } from "../contenders/peers/shapes.mjs";

const WORDS = ["amber", "birch", "cobalt", "delta", "ember", "fjord", "granite", "harbor"];
const word = (n) => WORDS[n % WORDS.length];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const reading = (n) => ({
  id: n,
  sensor: `${word(n)}-${n}`,
  x: n + 0.25,
  y: n * 1.5 + 0.1,
  active: n % 3 > 0,
});

export const order = (n) => ({
  id: 1000 + n,
  status: ["open", "paid", "shipped"][n % 3],
  placedAt: new Date(1.7e12 + n * 9e7).toISOString(),
  customer: {
    name: `${word(n)} ${word(n + 3)}`,
    email: `${word(n)}${n}@example.com`,
    address: { street: `${n} ${word(n + 1)} road`, city: word(n + 2), zip: `${10000 + n}` },
  },
  lines: times(5, (line) => ({ sku: `SKU-${n}-${line}`, qty: line + 1, price: 9.99 + line })),
  tags: times(3, (tag) => word(n + tag)),
  note: n % 2 ? `leave at door ${n}` : null,
});

const tree = (id, depth = 6) => ({
  id,
  label: word(id),
  children: times(depth > 0 ? 4 : 0, (index) => tree(id * 4 + index + 1, depth - 1)),
});

/** Through text, so that two copies share no strings, as two requests would not. */
const parsed = (count, make) => () => JSON.parse(JSON.stringify(times(count, make)));

const buildTree = (types, json) =>
  new types.Tree(
    json.id,
    json.label,
    json.children.map((child) => buildTree(types, child)),
  );

export const SHAPES = {
  flat: {
    type: "Reading",
    json: parsed(64, reading),
    build: ({ Reading }, json) => new Reading(json.id, json.sensor, json.x, json.y, json.active),
    /** A change to the last field that is compared. */
    change: (json) => (json.active = !json.active),
  },
  order: {
    type: "Order",
    json: parsed(16, order),
    build({ Order, Customer, Line }, { id, status, placedAt, customer, lines, tags, note }) {
      const buyer = new Customer(customer.name, customer.email, customer.address);
      return new Order(
        id,
        status,
        new Date(placedAt),
        buyer,
        lines.map(({ sku, qty, price }) => new Line(sku, qty, price)),
        tags,
        note,
      );
    },
    change: (json) => (json.lines.at(-1).qty += 1),
  },
  tree: {
    type: "Tree",
    json: parsed(2, (id) => tree(id)),
    build: buildTree,
    change: (json) => (json.children.at(-1).children.at(-1).label += "!"),
  },
};

const profile = (n) => ({
  id: n,
  name: `${word(n)} ${word(n + 1)}`,
  score: n * 1.25 - 7,
  active: n % 3 > 0,
  role: word(n + 2),
  about: times(160, (index) => word(n + index * index)).join(" "),
  home: { city: word(n + 3), zip: 10_000 + n, verified: n % 2 === 0 },
});

function event(n) {
  const [type, fields] = Object.entries(EVENTS)[(n * 7) % 12];
  const samples = { string: `${word(n)}-${n}`, number: n * 3, boolean: n % 2 === 0 };
  const entries = Object.entries(fields).map(([name, kind]) => [name, samples[kind]]);
  return { type, at: 1_700_000_000 + n, ...Object.fromEntries(entries) };
}

const signup = (n) => ({
  id: `3f2b8c1e-9d4a-4b7e-a1c6-${`${n}`.padStart(12, "0")}`,
  email: `${word(n)}${n}@example.com`,
  handle: `${word(n)}-${n}`,
  tags: times(3, (tag) => word(n + tag)),
  age: 20 + n,
});

/** What the validators race on. `spoil` makes the last value that is checked a wrong one. */
export const VALIDATED = {
  flat: { json: parsed(32, profile), spoil: (json) => (json.home.verified = "yes") },
  order: { json: parsed(16, order), spoil: (json) => (json.note = 1) },
  events: {
    json: parsed(4, (n) => times(100, (index) => event(n + index))),
    spoil: (json) => (json.at(-1).at = "now"),
  },
  checked: { json: parsed(32, signup), spoil: (json) => (json.age = 12) },
};
