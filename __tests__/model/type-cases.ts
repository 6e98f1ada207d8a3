// Types, and what they come to. TypeScript itself is asked whether each answer is right.

export const DECLARATIONS = `
export interface User { id: number; name: string; email?: string }
export interface Box<T = string, U extends T[] = T[]> { one: T; many: U }
export interface Tree<T> { value: T; children: Tree<T>[] }
export interface Merged { a: 1 }
export interface Merged extends Base { b: 2; over: "x" }
export interface Base { base: true; over: string }
export interface Both extends Pick<User, "id">, Box<number> { own: null }
export interface List extends Array<number> {}
export interface Service { url: string; call(): number }
export interface Accessors { get size(): number; set size(value: number) }
export interface SelfPick { a: string; b: SelfPick["a"]; c?: Partial<Pick<SelfPick, "a">> }
export type Json = string | Json[] | { [key: string]: Json };
export type Shape = { kind: "circle"; r: number } | { kind: "square"; side: number } | { kind: "none" };
export type Linked = { next?: Base } & { next?: Longer; n: 1 };
export type Longer = Linked & Base;
export type Value = string | Entries | Value[];
export type Entries = { [K in string]: Value } & { [K in string]?: Value | undefined };
export class Account { id = 0; private secret = ""; protected kept = ""; #hidden = 1; get label(): string { return ""; } close(): void {} }
export enum Color { Red, Green = 5, Blue }
export enum Mode { On = "on", Off = "off" }
export const ROLES = ["admin", "guest"] as const;
export const LIMITS = { low: 1, nested: { deep: { name: "x" } } } as const;
export const STATUS = { 200: "ok", 404: "gone" } as const satisfies Record<number, string>;
export const DEFAULTS = { retries: 3, tags: ["a"], when: new Date() };
export const KEY = "computed";
export declare const DECLARED: "declared";
export declare const tag: unique symbol;
export function make(name: string, count?: number): User { return { id: count ?? 0, name }; }
export namespace Outer.Inner { export interface Deep { near: Near } }
export namespace Outer { export type Near = "near"; export interface Split { a: 1 } }
export namespace Outer { export interface Split { b: Near } }
export type ValueOf<T> = T[keyof T];
export type Nullable<T> = { [K in keyof T]: T[K] | null };
export type Solid<T> = { -readonly [K in keyof T]-?: T[K] };
export type Choose<T, K extends keyof T> = { [P in K]: T[P] };
export type DeepPartial<T> = T extends Date ? T : T extends (infer U)[] ? DeepPartial<U>[] : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
export type DeepReadonly<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
export type DataKeys<T> = { [K in keyof T]: T[K] extends Function ? never : K }[keyof T];
export type RequiredKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];
export type Simplify<T> = { [K in keyof T]: T[K] } & {};
export type EachOmit<T, K extends keyof any> = T extends any ? Omit<T, K> : never;
export type Item<T> = T extends readonly (infer U)[] ? U : never;
export type Camel<S> = S extends \`\${infer A}_\${infer B}\` ? \`\${A}\${Capitalize<Camel<B>>}\` : S;
export type Reverse<T> = T extends [infer H, ...infer R] ? [...Reverse<R>, H] : [];
export type Repeat<T, N, Made extends T[] = []> = Made["length"] extends N ? Made : Repeat<T, N, [...Made, T]>;
export type Is<A, B> = [A] extends [B] ? true : false;
export type Same<A, B> = (<G>() => G extends (A & G) | G ? 1 : 2) extends <G>() => G extends (B & G) | G ? 1 : 2 ? true : false;
export type Flag<Options extends { on?: boolean }> = Options["on"] extends true ? 1 : 0;
export type Without<T, U> = { [K in Exclude<keyof T, keyof U>]?: never };
`;

export const READABLE: [written: string, meaning: string][] = [
  // Generics and declarations
  ["Box", "{ one: string; many: string[] }"],
  ["Box<number>", "{ one: number; many: number[] }"],
  ["Tree<Date>", "{ value: Date; children: Tree<Date>[] }"],
  ["Json", "string | Json[] | { [key: string]: Json }"],
  ["Merged", '{ base: true; over: "x"; a: 1; b: 2 }'],
  ["Both", "{ id: number; one: number; many: number[]; own: null }"],
  ["List", "number[]"],
  ["Accessors", "{ size: number }"],
  ["SelfPick", "{ a: string; b: string; c?: { a?: string } }"],
  ["Linked['n']", "1"],
  ["Outer.Inner.Deep", '{ near: "near" }'],
  ["Outer.Split", '{ a: 1; b: "near" }'],
  ["{ [KEY]: 1; [DECLARED]: 2; [Mode.On]: 3 }", "{ computed: 1; declared: 2; on: 3 }"],
  // Literals, tuples and templates
  ["-1 | 2n | `x`", '-1 | 2n | "x"'],
  ["readonly [a: string, b?: number, ...rest: Date[]]", "[string, number?, ...Date[]]"],
  ["[...[1, 2], ...string[], 3]", "[1, 2, ...string[], 3]"],
  ["[...string[]]", "string[]"],
  ["[1, 2, 3?]['length']", "2 | 3"],
  ["[1, ...string[]][4]", "string"],
  ["`${'a' | 'b'}-${1 | 2}`", '"a-1" | "a-2" | "b-1" | "b-2"'],
  ["`id-${number}`", "`id-${number}`"],
  ["`${Mode}!`", '"on!" | "off!"'],
  ["Uppercase<'a' | 'b'>", '"A" | "B"'],
  // Intersections
  ["{ a: 1 } & { b?: 2 }", "{ a: 1; b?: 2 }"],
  ["{ a?: string | null } & { a: string }", "{ a: string }"],
  ["Shape & { kind: 'circle' }", '{ kind: "circle"; r: number }'],
  ["({ a: 1 } | { b: 2 }) & { _type: 'doc' }", '{ a: 1; _type: "doc" } | { b: 2; _type: "doc" }'],
  [
    "Shape & { kind: Exclude<Shape['kind'], 'circle'> }",
    '{ kind: "square"; side: number } | { kind: "none" }',
  ],
  ["Entries[string]", "string | { [key: string]: Value } | Value[]"],
  ["{ a: 1 } & { __typename: 'A' }", '{ a: 1; __typename: "A" }'],
  ["('a' | 'b' | 1) & string", '"a" | "b"'],
  ["(string | null) & {}", "string"],
  ["string & number", "never"],
  ["(string | { a: 1 }) & object", "{ a: 1 }"],
  ["any & User", "any"],
  ["unknown & Date", "Date"],
  ["Record<string, 1 | 2> & Record<string, 2 | 3>", "{ [key: string]: 2 }"],
  // Keys and indexed access
  ["keyof User", '"id" | "name" | "email"'],
  ["keyof Shape", '"kind"'],
  ["keyof Account", '"id" | "label" | "close"'],
  ["keyof typeof STATUS", "200 | 404"],
  ["keyof Record<1 | 'a', 0>", '1 | "a"'],
  ["keyof typeof Color", '"Red" | "Green" | "Blue"'],
  ["Exclude<keyof [1, 2], keyof 0[]>", '"0" | "1"'],
  ["keyof any", "string | number | symbol"],
  ["User['id' | 'email']", "number | string | undefined"],
  ["Shape['kind']", '"circle" | "square" | "none"'],
  ["Account['label']", "string"],
  ["Record<string, Date>[string]", "Date"],
  ["ValueOf<typeof STATUS>", '"ok" | "gone"'],
  // typeof
  ["(typeof ROLES)[number]", '"admin" | "guest"'],
  ["(typeof STATUS)[keyof typeof STATUS]", '"ok" | "gone"'],
  ["typeof LIMITS.nested.deep.name", '"x"'],
  ["typeof DEFAULTS", "{ retries: number; tags: string[]; when: Date }"],
  ["typeof KEY", '"computed"'],
  ["Color", "0 | 5 | 6"],
  ["Exclude<Color, Color.Red>", "5 | 6"],
  ["InstanceType<typeof Account>", "Account"],
  ["Parameters<typeof make>", "[string, number?]"],
  ["ReturnType<typeof make>['id']", "number"],
  ["Awaited<Promise<Promise<1>> | 2>", "1 | 2"],
  // Utility types
  ["Partial<User>", "{ id?: number; name?: string; email?: string }"],
  ["Partial<{ a: 1 } | { b: 2 } | null>", "{ a?: 1 } | { b?: 2 } | null"],
  ["Partial<[1, 2]>", "[1?, 2?]"],
  ["Partial<string[]>", "(string | undefined)[]"],
  ["Partial<Record<string, 1>>", "{ [key: string]: 1 | undefined }"],
  ["Partial<Record<'a' | 'b', 1>>", "{ a?: 1; b?: 1 }"],
  ["Required<{ a?: 1 | undefined; b: 2 | undefined }>", "{ a: 1; b: 2 | undefined }"],
  ["Readonly<{ a: 1 }>", "{ a: 1 }"],
  ["Pick<User, 'id' | 'email'>", "{ id: number; email?: string }"],
  ["Pick<Record<string, 1>, 'a'>", "{ a: 1 }"],
  ["Pick<Account, 'id' | 'label'>", "{ id: number; label: string }"],
  ["Omit<User, 'id' | 'absent'>", "{ name: string; email?: string }"],
  ["Omit<User, never>", "{ id: number; name: string; email?: string }"],
  ["Omit<Shape, 'r'>", '{ kind: "circle" | "square" | "none" }'],
  ["Omit<Service, 'url'>", "{ call(): number }"],
  ["Record<Mode, 1>", "{ on: 1; off: 1 }"],
  ["Record<number, 1>", "{ [key: number]: 1 }"],
  ["Record<PropertyKey, 1>", "{ [key: string]: 1 }"],
  ["Record<'a' | string, 1>", "{ [key: string]: 1 }"],
  ["Record<any, 1>", "{ [key: string]: 1 }"],
  ["Record<`x-${string}`, 1>", "{ [key: `x-${string}`]: 1 }"],
  ["{ [key: number]: 1; [key: string]: 1 }", "{ [key: string]: 1 }"],
  ["NonNullable<User['email'] | null>", "string"],
  ["Exclude<boolean | null, false>", "true | null"],
  ["Exclude<string | string[] | Date, any[]>", "string | Date"],
  ["Exclude<1 | (() => void), Function>", "1"],
  ["Extract<Shape, { kind: 'none' }>", '{ kind: "none" }'],
  ["Extract<Shape, { r?: number }>", '{ kind: "circle"; r: number }'],
  ["Extract<'on-a' | 'off', `on-${string}`>", '"on-a"'],
  // Mapped types
  ["{ [K in 'a' | 'b']?: K }", '{ a?: "a"; b?: "b" }'],
  ["{ [K in string]: 1 }", "{ [key: string]: 1 }"],
  ["{ [K in keyof User as `the${Capitalize<K>}`]: 1 }", "{ theId: 1; theName: 1; theEmail?: 1 }"],
  ["{ [K in keyof User as Exclude<K, 'id'>]: User[K] }", "{ name: string; email?: string }"],
  [
    "{ [S in Shape as S['kind']]: keyof S }",
    '{ circle: "kind" | "r"; square: "kind" | "side"; none: "kind" }',
  ],
  ["Nullable<User>", "{ id: number | null; name: string | null; email?: string | null }"],
  ["Nullable<{ a: 1 } | { b: 2 }>", "{ a: 1 | null } | { b: 2 | null }"],
  ["Nullable<[1, 2]>", "[1 | null, 2 | null]"],
  ["Nullable<{ a: 1; [key: string]: number }>", "{ a: 1 | null; [key: string]: number | null }"],
  ["Solid<User>", "{ id: number; name: string; email: string }"],
  ["Choose<User, 'email'>", "{ email?: string }"],
  ["Simplify<{ a: 1 } & { b: 2 }>", "{ a: 1; b: 2 }"],
  ["Without<User, { id: 1 }>", "{ name?: never; email?: never }"],
  ["DeepReadonly<{ a: { b: 1 | null } }>", "{ a: { b: 1 | null } }"],
  // Conditional types
  ["DeepPartial<{ a: { b: Date; c?: boolean }[] }>", "{ a?: { b?: Date; c?: boolean }[] }"],
  ["DataKeys<Account>", '"id" | "label"'],
  ["DataKeys<Service>", '"url"'],
  ["RequiredKeys<User>", '"id" | "name"'],
  ["EachOmit<Shape, 'kind'>", "{ r: number } | { side: number } | {}"],
  ["Item<typeof ROLES>", '"admin" | "guest"'],
  ["Item<string>", "never"],
  ["Camel<'a_long_name'>", '"aLongName"'],
  ["Reverse<[1, 2, 3]>", "[3, 2, 1]"],
  ["[1, 2, 3] extends [...[1, 2], ...infer R] ? R : 0", "[3]"],
  ["Repeat<0, 3>", "[0, 0, 0]"],
  ["Map<1, 2> extends Map<infer K, infer V> ? [V, K] : 0", "[2, 1]"],
  ["Tree<1> extends Tree<infer V> ? V : 0", "1"],
  ["User extends { id: infer I } ? I : 0", "number"],
  ["User extends { absent: infer I } ? I : 0", "0"],
  ["['a'] extends [infer N extends number] ? N : 0", "0"],
  ["'12px' extends `${infer N extends number}px` ? N : 0", "12"],
  ["typeof make extends (...args: any[]) => infer R ? keyof R : 0", '"id" | "name" | "email"'],
  ["any extends string ? 1 : 2", "1 | 2"],
  ["Is<User, Record<string, unknown>>", "false"],
  ["Is<{ a: 1 }, Record<string, unknown>>", "true"],
  ["Is<Date, Record<string, any>>", "true"],
  ["Is<string, Record<string, any>>", "false"],
  ["Is<boolean, true | false | null>", "true"],
  ["Is<[1, 2], [number, ...number[]]>", "true"],
  ["Is<number[], [number, ...number[]]>", "false"],
  ["Is<Tree<1>, Tree<number>>", "true"],
  ["Is<Tree<number>, Tree<1>>", "false"],
  ["Is<{ id: number }, Account>", "false"],
  [
    "[Same<'a', 'a'>, Same<'a', 'b'>, Same<any, unknown>, Same<1 | 2, 2 | 1>]",
    "[true, false, false, true]",
  ],
  ["Is<User, { [tag]?: never }>", "false"],
  ["'a.b.' extends `${infer Start}${'.' | '!'}` ? Start : 0", '"a.b"'],
  ["Flag<{}> | Flag<{ on: true }>", "0 | 1"],
  ["Is<null, {}>", "false"],
  ["Is<Date, { a: 1 }>", "false"],
];

/** Where the reader goes by the values at run time, and not by what the type checker pretends. */
export const AS_MEANT: [written: string, meaning: string][] = [
  ["string & { __brand: 'Id' }", "string"],
  ["number & { [tag]: 'Cents' }", "number"],
  ["('a' | 'b') & { readonly brand: unique symbol }", '"a" | "b"'],
  ["{ a: 1 } & { __brand: 'Checked' }", "{ a: 1 }"],
  ["{ a: 1 } & { [tag]: 'Checked' }", "{ a: 1 }"],
  ["Date & { _tag: 'Utc' }", "Date"],
  ["'a' | (string & {})", '"a" | string'],
  ["String | Number", "string | number"],
  ["Omit<Account, never>", "{ id: number }"],
  ["Omit<{ a: 1; b: 2; [key: string]: number }, 'a'>", "{ b: 2; [key: string]: number }"],
  ["DeepReadonly<{ at: Date; seen: Set<1> }>", "{ at: Date; seen: Set<1> }"],
];
