import derive from "derive.macro";

@derive("Kind")
export class Service {
  constructor(public add: (a: number, b: number) => Promise<number>) {}
}
