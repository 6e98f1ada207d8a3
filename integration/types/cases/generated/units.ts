export type Meters = number & { readonly unit: "m" };
export default interface Tagged {
  tags: string[];
}

/** @derive Copy */
export class Holder<Held> {
  held?: Held;
  history: Held[] = [];
}
