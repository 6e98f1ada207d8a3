import derive from "derive.macro";

/** A node of an outline. */
interface Heading {
  /** As it is shown. */
  text: string;
  children: Heading[];
}

export const Heading = derive<Heading>(["JsonSchema"]);
