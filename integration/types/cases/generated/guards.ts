import derive from "derive.macro";
import type { Guard } from "derive.macro/runtime";
import { typeOf } from "../expect.js";

@derive("Validate")
export class Page<T> {
  items: T[] = [];
}

/** @derive Validate */
export interface Pair<A, B> {
  first: A;
  second: B;
}

@derive("Validate")
export class Author {
  name = "";
  valueOf(): string {
    return this.name;
  }
}

export const Size = derive(
  class Size {
    width = 0;
  },
  ["Validate"],
);
export type Size = InstanceType<typeof Size>;

export type Tag = { label: string };
export const Tag = derive<Tag>()(["Validate"]);

declare const value: unknown;
declare function isUrl(value: unknown): value is URL;

if (Page.is(value, String)) typeOf(value).is<Page<string>>();
if (Page.is(value, Number)) typeOf(value).is<Page<number>>();
if (Page.is(value, Boolean)) typeOf(value).is<Page<boolean>>();
if (Page.is(value, BigInt)) typeOf(value).is<Page<bigint>>();
if (Page.is(value, Date)) typeOf(value).is<Page<Date>>();
if (Page.is(value, Author)) typeOf(value).is<Page<Author>>();
if (Page.is(value, Size)) typeOf(value).is<Page<Size>>();
if (Page.is(value, Tag)) typeOf(value).is<Page<Tag>>();
if (Page.is(value, isUrl)) typeOf(value).is<Page<URL>>();
if (Page.is(value, (each) => typeof each === "string")) typeOf(value).is<Page<string>>();
if (Page.is(value, (each) => each !== "")) typeOf(value).is<Page<unknown>>();

typeOf(Page.assert(value, String)).is<Page<string>>();
typeOf(Page.assert(value, Number)).is<Page<number>>();
typeOf(Page.assert(value, Boolean)).is<Page<boolean>>();
typeOf(Page.assert(value, BigInt)).is<Page<bigint>>();
typeOf(Page.assert(value, Date)).is<Page<Date>>();
typeOf(Page.assert(value, Author)).is<Page<Author>>();
typeOf(Page.assert(value, Size)).is<Page<Size>>();
typeOf(Page.assert(value, Tag)).is<Page<Tag>>();
typeOf(Page.assert(value, isUrl)).is<Page<URL>>();
typeOf(Page.assert(value, (each) => typeof each === "string")).is<Page<string>>();
typeOf(Page.assert(value, (each) => each !== "")).is<Page<unknown>>();

Page.validate(value, String);
Page.validate(value, Number);
Page.validate(value, Boolean);
Page.validate(value, BigInt);
Page.validate(value, Date);
Page.validate(value, Author);
Page.validate(value, Size);
Page.validate(value, Tag);
Page.validate(value, isUrl);
Page.validate(value, (each) => typeof each === "string");
Page.validate(value, (each) => each !== "");

typeOf(Page.assert(value)).is<Page<unknown>>();
typeOf(Pair.assert(value, Date, Boolean)).is<Pair<Date, boolean>>();
typeOf(Page.assert(value, (each) => Page.is(each, Date))).is<Page<Page<Date>>>();
typeOf(Page.assert<string | null>(value, String)).is<Page<string | null>>();
// @ts-expect-error: it accepts other strings
Page.assert<"a">(value, String);
// @ts-expect-error: it checks booleans
Page.assert<number>(value, Boolean);
// @ts-expect-error: it checks URLs
Page.assert<boolean>(value, isUrl);
// @ts-expect-error: it does not derive Validate
Page.assert(value, URL);

const checked = <T>(guard: Guard<T>): Page<T> => Page.assert(value, guard);
typeOf(checked(Number)).is<Page<number>>();
