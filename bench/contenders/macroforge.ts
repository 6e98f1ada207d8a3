// The flat class only: without a registry of the project's types, it takes nested ones by reference.

/** @derive(Debug, Clone, PartialEq, Hash, Ord, Serialize, Deserialize) */
export class Reading {
  id!: number;
  sensor!: string;
  x!: number;
  y!: number;
  active!: boolean;
}

// On a class, its Default gives code that does not parse.
/** @derive(Default) */
export interface Blank {
  id: number;
  sensor: string;
  x: number;
  y: number;
  active: boolean;
}
