import derive from "derive.macro";
import type { DeserializeResult } from "derive.macro/runtime";
import { typeOf } from "../expect.js";

export type Figure = { kind: "circle"; radius: number } | { kind: "unit-square" };
export const Figure = derive<Figure>()(["Clone", "Eq", "Variants", "Deserialize"]);

declare const figure: Figure;
typeOf(Figure.clone(figure)).is<Figure>();
typeOf(Figure.equals(figure, figure)).is<boolean>();
typeOf(Figure.tryFromJSON(null)).is<DeserializeResult<Figure>>();
typeOf(
  Figure.match(figure, { circle: ({ radius }) => radius, "unit-square": () => 1 }),
).is<number>();
if (Figure.isCircle(figure)) typeOf(figure.radius).is<number>();
else typeOf(figure.kind).is<"unit-square">();
Figure.isUnitSquare(figure);
// @ts-expect-error: a variant has no handler
Figure.match(figure, { circle: () => 1 });
// @ts-expect-error: a variant holds data
Figure.variants();
// @ts-expect-error: Hash was not derived
Figure.hashCode(figure);
// @ts-expect-error: it is no Figure
Figure.clone({ kind: "oval" });

export interface Job {
  command: string;
  retries?: number;
}
export const Job = derive<Job>(["Copy", "Builder"]);
typeOf(Job.copy(Job.builder().command("ls").build(), { retries: 1 })).is<Job>();
// @ts-expect-error: `command` is not set
Job.builder().retries(1).build();
// @ts-expect-error: no such field
Job.copy({ command: "ls" }, { user: "ann" });

export enum Access {
  Read = 1,
  Write = 2,
}
export const Accesses = derive(Access, ["FromPrimitive", "Variants", "Bitflags"]);
typeOf(Accesses.fromPrimitive(1)).is<Access | undefined>();
typeOf(Accesses.insert(Access.Read, Access.Write)).is<Access>();
typeOf(Accesses.variantName(Access.Read)).is<"Read" | "Write">();
// @ts-expect-error: Debug was not derived
Accesses.toDebugString(Access.Read);

export const Mode = { Fast: "fast", Safe: "safe" } as const;
export const Modes = derive(Mode, ["FromPrimitive", "Variants"]);
typeOf(Modes.fromPrimitive("fast")).is<"fast" | "safe" | undefined>();
typeOf(Modes.isSafe("fast")).is<boolean>();
