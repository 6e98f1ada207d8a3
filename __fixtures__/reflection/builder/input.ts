import derive, { builder } from "derive.macro";

@derive("Builder")
class Job {
  @builder({ each: "step" }) steps: string[] = [];
  env?: Record<string, string>;
  constructor(public name: string, public retries = 3) {}
}

interface Range {
  from: number;
  /** @default Infinity */
  to: number;
}
const Range = derive<Range>(["Builder"], { builder: { validate: ({ from, to }: Range) => from <= to } });
