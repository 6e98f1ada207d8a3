import derive from "derive.macro";

type Upload =
  /** @transitions("in-flight") */
  | { state: "waiting"; tries: number }
  /** @transitions("sent", "waiting") */
  | { state: "in-flight"; bytes: number }
  | { state: "sent"; url: string };
const Upload = derive<Upload>(["StateMachine"]);
