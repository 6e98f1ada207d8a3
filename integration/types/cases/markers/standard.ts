// Checked both with and without `experimentalDecorators`.
import derive, {
  builder,
  cfg,
  clone,
  debug,
  discriminant,
  display,
  eq,
  error,
  hash,
  init,
  kind,
  metric,
  ord,
  serde,
  skip,
  source,
  transitions,
} from "derive.macro";

@derive("Debug", "Serialize", cfg("tracing", "Hash"))
@serde({ renameAll: "snake_case", validate: (account: Account) => account.name })
@display("{name}")
@builder({ validate: (account) => account.name })
@metric({ prefix: "account" })
@kind({ using: "Serde" })
export class Account {
  @serde({ rename: "user_name", alias: ["login"] }) name = "";
  @serde({ with: { serialize: (at: Date) => +at, deserialize: (ms: number) => new Date(ms) } })
  at?: Date;
  @skip private cache = new Map<string, number>();
  @skip("Debug", "PartialEq") readonly token = "";
  @debug({ with: (value) => value.toFixed(2) }) @metric({ type: "gauge" }) balance = 0;
  @clone({ shallow: true }) @builder({ each: "tag" }) tags: string[] = [];
  @eq({ with: (a: string, b: string) => a === b }) @hash({ with: () => 0 }) accessor email = "";
  @ord({ reverse: true }) @kind({ using: { into: String, from: Number } }) rank = 0;
}

@derive(["StateMachine", "Display"])
export abstract class Unused {}

@derive("StateMachine")
export class Phase {
  @transitions("Done") @display("starting") static Start = new Phase(0);
  @serde({ other: true }) static Done = new Phase(1);
  @discriminant code: number;
  private constructor(code: number) {
    this.code = code;
  }
}

// @ts-expect-error: no such derive
@derive("Degub")
export class Mistakes {
  // @ts-expect-error: no such key
  @serde({ renam: "a" }) a = "";
  // @ts-expect-error: the wrong type of value
  @debug({ redact: "yes" }) b = "";
  // @ts-expect-error: no such derive
  @skip("Degub") c = "";
  // @ts-expect-error: no such kind of metric
  @metric({ type: "count" }) d = 0;
  // @ts-expect-error: it needs arguments
  @serde e = "";
}

// @ts-expect-error: it goes on fields
@debug({ redact: true })
export class Misplaced {}

@derive("Error", "Clone")
@error("no row {id}")
export class NoRow extends Error {
  id = 0;
  @source reason: unknown;
  @init finish() {}
}
