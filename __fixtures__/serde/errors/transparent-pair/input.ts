import derive, { serde } from "derive.macro";

@derive("Serialize")
@serde({ transparent: true })
class Pair {
  left = 0;
  right = 0;
}
