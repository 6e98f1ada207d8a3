import derive, { clone, debug, eq, ord, skip } from "derive.macro";

@derive("Debug", "Clone", "PartialEq")
@skip
class User {
  @debug({ redcat: true }) a = 1;
  @debug({ redact: "yes" }) b = 1;
  @debug({ redact: true }) @debug({ redact: true }) c = 1;
  @clone({ shallow: true, with: (value) => value }) d = 1;
  @eq({ with: 5 }) e = 1;
  @ord({ reverse: true }) f = 1;
  @skip("Debgu") g = 1;
  /** @debug(redact = ) */ h = 1;
  /** @ord(reverse) */ i = 1;
  @debug({ redact: true }) method() {}
  @debug({ redact: true }) static j = 1;
  @debug({ redact: true }) get k() { return 1; }
  @debug({ redact: true }) arrow = () => 1;
}

class Plain { @skip a = 1; }

class Row { id = 1; }
derive(Row, ["Debug"], { fields: { ib: { skip: true }, id: { debgu: {} } }, feilds: {} });
