// Each library's quickest way to do each job. A job that it has no way to do is left out.
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { firstIssue, type } from "arktype";
import fastJson from "fast-json-stringify";
import * as S from "sury";
import { Compile } from "typebox/schema";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import { contendersOf, HANDLE } from "./shapes.mjs";

const toDate = (text) => new Date(text);

const zodWords = (zod) => ({
  string: zod.string(),
  number: zod.number(),
  boolean: zod.boolean(),
  literal: zod.literal,
  oneOf: zod.enum,
  object: zod.object,
  array: zod.array,
  nullable: zod.nullable,
  tagged: zod.discriminatedUnion,
  date: zod.date(),
  dateText: zod.pipe(zod.iso.datetime({ offset: true }), zod.transform(toDate)),
  signup: {
    id: zod.uuid(),
    email: zod.email(),
    handle: zod.string().check(zod.minLength(3), zod.maxLength(30), zod.regex(HANDLE)),
    tags: zod.array(zod.string()).check(zod.maxLength(5)),
    age: zod.int().check(zod.gte(13), zod.lte(120)),
  },
});

const zodWith = (zod, prepare = (schema) => schema) =>
  contendersOf(zodWords(zod), (...schemas) => {
    const [reader, checker] = schemas.map((schema) => prepare(schema));
    return {
      read: (json) => reader.parse(json),
      is: (value) => zod.validate(checker, value),
      firstIssue: (json) => reader.safeParse(json).error.issues[0],
    };
  });

const valibot = contendersOf(
  {
    string: v.string(),
    number: v.number(),
    boolean: v.boolean(),
    literal: v.literal,
    oneOf: v.picklist,
    object: v.object,
    array: v.array,
    nullable: v.nullable,
    tagged: v.variant,
    date: v.date(),
    dateText: v.pipe(v.string(), v.isoTimestamp(), v.transform(toDate)),
    signup: {
      id: v.pipe(v.string(), v.uuid()),
      email: v.pipe(v.string(), v.email()),
      handle: v.pipe(v.string(), v.minLength(3), v.maxLength(30), v.regex(HANDLE)),
      tags: v.pipe(v.array(v.string()), v.maxLength(5)),
      age: v.pipe(v.number(), v.safeInteger(), v.minValue(13), v.maxValue(120)),
    },
  },
  (reader, checker) => ({
    read: (json) => v.parse(reader, json),
    is: (value) => v.is(checker, value),
    firstIssue: (json) => v.safeParse(reader, json).issues[0],
  }),
);

const arktype = contendersOf(
  {
    string: type("string"),
    number: type("number"),
    boolean: type("boolean"),
    literal: (value) => type.unit(value),
    oneOf: (values) => type.enumerated(...values),
    object: (fields) => type(fields),
    array: (item) => item.array(),
    nullable: (inner) => inner.or("null"),
    tagged: (_, members) => type.or(...members),
    date: type("Date"),
    dateText: type("string.date.iso.parse"),
    signup: {
      id: "string.uuid",
      email: "string.email",
      handle: type("3 <= string <= 30").and(HANDLE),
      tags: "string[] <= 5",
      age: "13 <= number.integer <= 120",
    },
  },
  (reader, checker) => {
    const copier = reader.onDeepUndeclaredKey("delete");
    return {
      read: (json) => copier.assert(json),
      is: (value) => checker.allows(value),
      firstIssue: (json) => firstIssue(reader(json)),
    };
  },
);

const sury = contendersOf(
  {
    string: S.string,
    number: S.number,
    boolean: S.boolean,
    literal: S.schema,
    oneOf: S.union,
    object: S.schema,
    array: S.array,
    nullable: (inner) => S.union([inner, null]),
    tagged: (_, members) => S.union(members),
    date: S.date,
    dateText: S.to(S.isoDateTime, S.date),
    signup: {
      id: S.uuid,
      email: S.email,
      handle: S.pattern(S.maxLength(S.minLength(S.string, 3), 30), HANDLE),
      tags: S.maxLength(S.array(S.string), 5),
      age: S.lte(S.gte(S.int32, 13), 120),
    },
  },
  (reader, checker) => {
    const attempt = S.parseAsResult(reader);
    return {
      read: S.parseOrThrow(reader),
      is: S.isInput(checker),
      firstIssue: (json) => attempt(json).error,
      write: S.encodeOrThrow(reader, S.jsonString),
    };
  },
);

/** JSON Schema has no word for a `Date`, so in memory any object passes for one. */
const JSON_SCHEMA = {
  string: { type: "string" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  literal: (value) => ({ type: "string", const: value }),
  oneOf: (values) => ({ type: "string", enum: values }),
  object: (properties) => ({ type: "object", properties, required: Object.keys(properties) }),
  array: (items) => ({ type: "array", items }),
  nullable: (inner) => ({ type: [inner.type, "null"] }),
  tagged: (_, anyOf) => ({ anyOf }),
  date: { type: "object" },
  dateText: { type: "string", format: "date-time" },
  signup: {
    id: { type: "string", format: "uuid" },
    email: { type: "string", format: "email" },
    handle: { type: "string", minLength: 3, maxLength: 30, pattern: HANDLE.source },
    tags: { type: "array", items: { type: "string" }, maxItems: 5 },
    age: { type: "integer", minimum: 13, maximum: 120 },
  },
};

const typebox = contendersOf(JSON_SCHEMA, (...schemas) => {
  const [reader, checker] = schemas.map((schema) => Compile(schema));
  return { is: (value) => checker.Check(value), firstIssue: (json) => reader.Errors(json)[1][0] };
});

const ajv = contendersOf(
  {
    ...JSON_SCHEMA,
    tagged: (propertyName, oneOf) => ({ type: "object", discriminator: { propertyName }, oneOf }),
  },
  (...schemas) => {
    const [reader, checker] = schemas.map((schema) =>
      addFormats(new Ajv({ discriminator: true })).compile(schema),
    );
    return {
      is: (value) => checker(value),
      firstIssue: (json) => reader(json) || reader.errors[0],
    };
  },
);

export const PEERS = {
  zod: zodWith(z),
  "zod compiled": zodWith(z, z.compile),
  "zod/mini": zodWith(mini),
  valibot,
  ArkType: arktype,
  Sury: sury,
  TypeBox: typebox,
  Ajv: ajv,
  "fast-json-stringify": contendersOf(JSON_SCHEMA, (schema) => ({ write: fastJson(schema) })),
};
