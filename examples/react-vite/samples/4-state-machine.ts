/** @derive StateMachine */
export enum Door {
  /** @transitions("Open", "Locked") */
  Closed,
  /** @transitions("Closed") */
  Open,
  /** @transitions("Closed") */
  Locked,
}
