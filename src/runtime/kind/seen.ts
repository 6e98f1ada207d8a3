import type { Outline } from "./forms.ts";

/** Most messages have few objects, and a search through those is quicker than making a map. */
const FEW = 8;

/** Numbers the objects of a message. One that is written under two outlines gets two numbers. */
export class Seen {
  /** Each object, followed by its outline. */
  readonly #first: object[] = [];
  #rest: Map<Outline, Map<object, number>> | undefined;
  #count = 0;

  find(value: object, view: Outline): number | undefined {
    const first = this.#first;
    for (let index = 0; index < first.length; index += 2)
      if (first[index] === value && first[index + 1] === view) return index / 2;
    return this.#rest?.get(view)?.get(value);
  }

  add(value: object, view: Outline): void {
    const number = this.#count++;
    if (number < FEW) return void this.#first.push(value, view);
    const tables = (this.#rest ??= new Map());
    tables.set(view, (tables.get(view) ?? new Map()).set(value, number));
  }
}
