import derive from "derive.macro";

enum Order {
  /** @transitions("Piad") */ Placed,
  Paid,
}
derive(Order, ["StateMachine"]);
