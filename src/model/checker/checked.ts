// What TypeScript's checker says of a type, as plain data, so that the model needs none of its API.

/** Which of a package's entries an import takes. */
export type ImportMode = "import" | "require";

/** A node of a file, by its offsets. */
export interface Position {
  path: string;
  start: number;
  end: number;
}

export interface CheckedProperty {
  name: string;
  optional: boolean;
  readonly: boolean;
  isMethod: boolean;
  /** The member that it was made from, and the name of the class, interface or alias that has it. */
  declaration?: { at: Position; owner?: Position };
  /**
   * The annotation of that member, where it accounts for the type, so that aliases which the
   * checker erases are kept. `others` is then what the type has beside it.
   */
  read(): { annotation?: Position; withoutNullish?: boolean; others: CheckedType[] };
}

/** A type that has a name. */
export interface CheckedName {
  kind: "named";
  name: string;
  /** The name in its declaration. Absent for the platform's types. */
  at: Position | undefined;
  /** A class or an enum, which is more than its structure. */
  isNominal: boolean;
  arguments(): CheckedType[];
  structure(): CheckedType;
}

export type CheckedShape =
  | {
      kind: "keyword";
      name: "string" | "number" | "boolean" | "bigint" | "symbol" | "null" | "undefined" | "never";
    }
  | { kind: "unknown"; any?: boolean; objectOnly?: boolean }
  | {
      kind: "literal";
      value: string | number | boolean | bigint;
      member?: { name: string; of: Position };
    }
  | { kind: "template"; parts: (string | CheckedType)[] }
  | { kind: "array"; element(): CheckedType }
  | { kind: "tuple"; elements(): { type: CheckedType; optional: boolean; rest: boolean }[] }
  | { kind: "union" | "intersection"; members(): CheckedType[] }
  | {
      kind: "function";
      parameters(): { name: string; type: CheckedType; optional: boolean; rest: boolean }[];
      returns(): CheckedType;
    }
  | {
      kind: "object";
      properties: CheckedProperty[];
      indexes: { key: CheckedType; value(): CheckedType }[];
      symbols: "optional" | "required" | undefined;
    }
  | CheckedName
  | { kind: "unsupported"; reason: string };

export type CheckedType = CheckedShape & { id: number };

export interface Checker {
  knows(path: string): boolean;
  /** The type that a type node, or the name of an interface, stands for. */
  typeAt(position: Position): CheckedType;
}

/** How the checker sees the files: as the reader does. */
export interface CheckerFiles {
  read(path: string): string | undefined;
  resolve(specifier: string, importer: string, mode?: ImportMode): string | undefined;
  /** Told of each file that the answers may depend on. */
  onRead(path: string): void;
}

/** Makes a checker that knows some files and all that they import, or says what to install. */
export type CheckerHost = (root: string, others: string[], files: CheckerFiles) => Checker | string;
