import type { Reader } from "../model/reader.ts";
import type { Target } from "../model/requests/targets.ts";
import type { DeriveInput } from "../model/types/model.ts";
import type { Derive } from "../toolkit/index.ts";
import type { Asked } from "./registry.ts";

export interface Implied extends Asked {
  from: DeriveInput;
}

/** One target, with the derives to run on it. */
export interface Job {
  target: Target;
  input: DeriveInput;
  reader: Reader;
  asked: Asked[];
  /** Also those that `cfg` leaves out, whose attributes are no mistake. */
  listed: Derive[];
  /** Derives that a superclass asked for, and that this class needs its own copy of. */
  implied: Implied[];
}
