import derive from "derive.macro";
import { Connection } from "./connection";

class Secret { #value = 1; }

@derive("Clone")
class Vault {
  secret = new Secret();
  read: () => string;
  constructor(prefix: string) {
    this.read = () => prefix + this.secret;
  }
}

@derive("Clone", "Debug")
class Pool extends Connection {}
