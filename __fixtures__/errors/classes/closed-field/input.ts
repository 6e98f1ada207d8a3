import derive from "derive.macro";

class Secret { #value = 1; }

@derive("Clone")
class Vault {
  secret = new Secret();
}
