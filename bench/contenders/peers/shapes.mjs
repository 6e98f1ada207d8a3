// The shapes of validated.ts, built from one library's words for each kind of type.
export const EVENTS = {
  click: { x: "number", y: "number" },
  scroll: { offset: "number" },
  key: { key: "string", shift: "boolean" },
  focus: { target: "string" },
  blur: { target: "string" },
  submit: { form: "string", fields: "number" },
  view: { path: "string", title: "string" },
  error: { message: "string", fatal: "boolean" },
  resize: { width: "number", height: "number" },
  login: { user: "string" },
  logout: {},
  purchase: { sku: "string", cents: "number" },
};

export const HANDLE = /^[a-z0-9-]+$/;

/** `date` stands for the order's date, which is text when read and a `Date` when checked. */
export function shapesOf(words, date) {
  const { string, number, boolean, literal, oneOf, object, array, nullable, tagged } = words;
  const event = ([type, fields]) =>
    object({
      type: literal(type),
      at: number,
      ...Object.fromEntries(Object.entries(fields).map(([name, kind]) => [name, words[kind]])),
    });
  return {
    flat: object({
      id: number,
      name: string,
      score: number,
      active: boolean,
      role: string,
      about: string,
      home: object({ city: string, zip: number, verified: boolean }),
    }),
    order: object({
      id: number,
      status: oneOf(["open", "paid", "shipped"]),
      placedAt: date,
      customer: object({
        name: string,
        email: string,
        address: object({ street: string, city: string, zip: string }),
      }),
      lines: array(object({ sku: string, qty: number, price: number })),
      tags: array(string),
      note: nullable(string),
    }),
    events: array(tagged("type", Object.entries(EVENTS).map(event))),
    checked: object(words.signup),
  };
}

/** For each shape, what `make` gives for its schemas: one for JSON, and one for values in memory. */
export function contendersOf(words, make) {
  const [forJson, forValues] = [words.dateText, words.date].map((date) => shapesOf(words, date));
  return Object.fromEntries(
    Object.keys(forJson).map((shape) => [shape, make(forJson[shape], forValues[shape])]),
  );
}
