// Many types of eight fields, each with names of its own, as source text for each library.
const NOUNS =
  "account billing customer delivery event feature group invoice journal key ledger member note order payment quote region shipment task user vendor warehouse zone".split(
    " ",
  );
const SUFFIXES = [
  ["Id", "number"],
  ["Name", "string"],
  ["Code", "string"],
  ["Count", "number"],
  ["Active", "boolean"],
  ["Tags", "list"],
  ["At", "date"],
  ["Note", "optional"],
];

/** Seeded, so that every run and every library has the same fields, in no order that gzip could learn. */
function fieldsOf(index) {
  let seed = index + 1;
  const random = (limit) => (seed = (seed * 48_271 + 11) % 2_147_483_647) % limit;
  const fields = SUFFIXES.map(([suffix, kind]) => [
    NOUNS[random(NOUNS.length)] + suffix,
    kind,
    random(1000),
  ]);
  return fields.sort((a, b) => a[2] - b[2]);
}

const each = (count, write) =>
  Array.from({ length: count }, (_, index) => write(`Model${index}`, fieldsOf(index))).join("\n");

const TYPES = {
  number: ": number",
  string: ": string",
  boolean: ": boolean",
  list: ": string[]",
  date: ": Date",
  optional: "?: string",
};

export const derivedModels = (count) =>
  each(
    count,
    (name, fields) =>
      `/** @derive Deserialize */ export interface ${name} { ${fields.map(([key, kind]) => key + TYPES[kind]).join("; ")} }`,
  );

const schemas = (from, date) => (count) => {
  const kinds = {
    number: "s.number()",
    string: "s.string()",
    boolean: "s.boolean()",
    list: "s.array(s.string())",
    date,
    optional: "s.optional(s.string())",
  };
  const objects = each(
    count,
    (name, fields) =>
      `export const ${name} = s.object({ ${fields.map(([key, kind]) => `${key}: ${kinds[kind]}`)} });`,
  );
  return `import * as s from "${from}";\nexport const parse = s.parse;\nconst toDate = (text) => new Date(text);\n${objects}`;
};

const ZOD_DATE = "s.pipe(s.iso.datetime(), s.transform(toDate))";

export const PEER_MODELS = {
  valibot: schemas("valibot", "s.pipe(s.string(), s.isoTimestamp(), s.transform(toDate))"),
  "zod/mini": schemas("zod/mini", ZOD_DATE),
  zod: schemas("zod", ZOD_DATE),
};

/** JSON that the model of that number accepts. */
export const sampleOf = (index) =>
  Object.fromEntries(
    fieldsOf(index).map(([key, kind]) => [
      key,
      { number: 1, boolean: true, list: ["a"], date: "2026-01-05T10:00:00.000Z" }[kind] ?? "a",
    ]),
  );
