import { imported, RUNTIME } from "../model/marks.ts";
import type * as Runtime from "../runtime/index.ts";
import type { Identifier } from "./quote.ts";

export type RuntimeName = keyof typeof Runtime;

/** `runtime("mix")` is that export of `derive.macro/runtime`, imported only where it is used. */
export const runtime = (name: RuntimeName): Identifier => imported(RUNTIME, name);
