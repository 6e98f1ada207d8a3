// Only `experimentalDecorators` has decorators on parameters.
import derive, { debug, error, init, serde, skip, source } from "derive.macro";

@derive("Debug", "Serialize")
export class Login {
  constructor(
    @serde({ rename: "user_name" }) public name: string,
    @debug({ redact: true }) private readonly password: string,
    @skip public attempts = 0,
    // @ts-expect-error: no such key
    @serde({ renam: "a" }) public other = "",
  ) {}
}

@derive("Error", "Clone")
@error("no row {id}")
export class NoRow extends Error {
  id = 0;
  @source reason: unknown;
  @init finish() {}
}
