import derive from "derive.macro";

@derive("Clone")
class Vault {
  secret = 1;
  read: () => string;
  constructor(prefix: string) {
    this.read = () => prefix + this.secret;
  }
}
