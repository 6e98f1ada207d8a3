// What the page and the worker share. `Kind` carries these between them as real instances.
import derive from "derive.macro";

export type Language = "ts" | "js";

@derive("Copy", "PartialEq", "Kind")
export class Draft {
  constructor(
    readonly source: string,
    readonly language: Language,
  ) {}

  get filename(): string {
    return `input.${this.language}`;
  }
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  line: number;
  column: number;
  frame: string;
  note?: string;
  help?: string;
}

export interface Expansion {
  /** Missing when one of the problems is an error. */
  code?: string;
  problems: Problem[];
}

/** The worker sends one of these. Calling `expand` on the page runs it in the worker. */
@derive("Kind")
export class Expander {
  constructor(readonly expand: (draft: Draft) => Promise<Expansion>) {}
}
