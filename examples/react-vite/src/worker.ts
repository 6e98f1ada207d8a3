import { expand } from "derive.macro/browser";
import { Expander } from "./model";

new Expander(async ({ source, filename }) => {
  const { code, diagnostics } = expand(source, { filename });
  return { code, problems: diagnostics };
}).send(self);
