import derive from "derive.macro";
import type { DeserializeResult, JsonReader } from "derive.macro/runtime";
import { typeOf } from "../expect.js";

@derive("FromStrings")
export class Page<T> {
  items: T[] = [];
}

/** @derive Deserialize */
export interface Pair<A, B> {
  first: A;
  second: B;
}

@derive("Deserialize")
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
  ["Deserialize"],
);
export type Size = InstanceType<typeof Size>;

export type Tag = { label: string };
export const Tag = derive<Tag>()(["Deserialize"]);

declare function toUrl(json: unknown): URL;

typeOf(Page.fromJSON({}, String)).is<Page<string>>();
typeOf(Page.fromJSON({}, Number)).is<Page<number>>();
typeOf(Page.fromJSON({}, Boolean)).is<Page<boolean>>();
typeOf(Page.fromJSON({}, BigInt)).is<Page<bigint>>();
typeOf(Page.fromJSON({}, Date)).is<Page<Date>>();
typeOf(Page.fromJSON({}, Author)).is<Page<Author>>();
typeOf(Page.fromJSON({}, Size)).is<Page<Size>>();
typeOf(Page.fromJSON({}, Tag)).is<Page<Tag>>();
typeOf(Page.fromJSON({}, toUrl)).is<Page<URL>>();
typeOf(Page.fromJSON({}, (json) => [json])).is<Page<unknown[]>>();

typeOf(Page.tryFromJSON({}, String)).is<DeserializeResult<Page<string>>>();
typeOf(Page.tryFromJSON({}, Number)).is<DeserializeResult<Page<number>>>();
typeOf(Page.tryFromJSON({}, Boolean)).is<DeserializeResult<Page<boolean>>>();
typeOf(Page.tryFromJSON({}, BigInt)).is<DeserializeResult<Page<bigint>>>();
typeOf(Page.tryFromJSON({}, Date)).is<DeserializeResult<Page<Date>>>();
typeOf(Page.tryFromJSON({}, Author)).is<DeserializeResult<Page<Author>>>();
typeOf(Page.tryFromJSON({}, Size)).is<DeserializeResult<Page<Size>>>();
typeOf(Page.tryFromJSON({}, Tag)).is<DeserializeResult<Page<Tag>>>();
typeOf(Page.tryFromJSON({}, toUrl)).is<DeserializeResult<Page<URL>>>();
typeOf(Page.tryFromJSON({}, (json) => [json])).is<DeserializeResult<Page<unknown[]>>>();

typeOf(Page.parseJSON("", String)).is<Page<string>>();
typeOf(Page.parseJSON("", Number)).is<Page<number>>();
typeOf(Page.parseJSON("", Boolean)).is<Page<boolean>>();
typeOf(Page.parseJSON("", BigInt)).is<Page<bigint>>();
typeOf(Page.parseJSON("", Date)).is<Page<Date>>();
typeOf(Page.parseJSON("", Author)).is<Page<Author>>();
typeOf(Page.parseJSON("", Size)).is<Page<Size>>();
typeOf(Page.parseJSON("", Tag)).is<Page<Tag>>();
typeOf(Page.parseJSON("", toUrl)).is<Page<URL>>();
typeOf(Page.parseJSON("", (json) => [json])).is<Page<unknown[]>>();

typeOf(Page.fromStrings({}, String)).is<Page<string>>();
typeOf(Page.fromStrings({}, Number)).is<Page<number>>();
typeOf(Page.fromStrings({}, Boolean)).is<Page<boolean>>();
typeOf(Page.fromStrings({}, BigInt)).is<Page<bigint>>();
typeOf(Page.fromStrings({}, Date)).is<Page<Date>>();
typeOf(Page.fromStrings({}, Author)).is<Page<Author>>();
typeOf(Page.fromStrings({}, Size)).is<Page<Size>>();
typeOf(Page.fromStrings({}, Tag)).is<Page<Tag>>();
typeOf(Page.fromStrings({}, toUrl)).is<Page<URL>>();
typeOf(Page.fromStrings({}, (json) => [json])).is<Page<unknown[]>>();

typeOf(Page.tryFromStrings({}, String)).is<DeserializeResult<Page<string>>>();
typeOf(Page.tryFromStrings({}, Number)).is<DeserializeResult<Page<number>>>();
typeOf(Page.tryFromStrings({}, Boolean)).is<DeserializeResult<Page<boolean>>>();
typeOf(Page.tryFromStrings({}, BigInt)).is<DeserializeResult<Page<bigint>>>();
typeOf(Page.tryFromStrings({}, Date)).is<DeserializeResult<Page<Date>>>();
typeOf(Page.tryFromStrings({}, Author)).is<DeserializeResult<Page<Author>>>();
typeOf(Page.tryFromStrings({}, Size)).is<DeserializeResult<Page<Size>>>();
typeOf(Page.tryFromStrings({}, Tag)).is<DeserializeResult<Page<Tag>>>();
typeOf(Page.tryFromStrings({}, toUrl)).is<DeserializeResult<Page<URL>>>();
typeOf(Page.tryFromStrings({}, (json) => [json])).is<DeserializeResult<Page<unknown[]>>>();

typeOf(Pair.fromJSON({}, Date, String)).is<Pair<Date, string>>();
typeOf(Page.fromJSON({}, (json) => Page.fromJSON(json, Date))).is<Page<Page<Date>>>();
typeOf(Page.fromJSON<Date | null>({}, Date)).is<Page<Date | null>>();
// @ts-expect-error: it reads dates
Page.fromJSON<number>({}, Date);
// @ts-expect-error: it does not derive Deserialize
Page.fromJSON({}, URL);

const load = <T>(reader: JsonReader<T>): Page<T> => Page.fromJSON({}, reader);
typeOf(load(Date)).is<Page<Date>>();

export const read = (reader: JsonReader<Tag>): Tag =>
  typeof reader === "function" ? reader({}) : reader.fromJSON({});
