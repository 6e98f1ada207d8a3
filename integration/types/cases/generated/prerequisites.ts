// Only derive-env.d.ts knows a wire name, so each of these shows that its companion was found there.
import derive from "derive.macro";
import { typeOf } from "../expect.js";

export interface Account {
  /** @serde({ rename: "user_id" }) */
  id: string;
}
type Wire = { user_id: string };

export const Texts = derive<Account>()(["Deserialize", "Stringify"]);
typeOf(Texts["~standard"].types!.input).is<Wire>();
export const Queries = derive<Account>()(["FromStrings"]);
typeOf(Queries["~standard"].types!.input).is<Wire>();
export const Equal = derive<Account>()(["Deserialize", "Eq"]);
typeOf(Equal["~standard"].types!.input).is<Wire>();
export const Ordered = derive<Account>()(["Deserialize", "Ord"]);
typeOf(Ordered["~standard"].types!.input).is<Wire>();

// `Stored`, of the `derives` option, brings `FromStrings`, and so `Deserialize`.
export const Kept = derive<Account>()(["Stored"]);
typeOf(Kept["~standard"].types!.input).is<Wire>();
typeOf(Kept.table()).is<string>();

export const Plain = derive<Account>()(["Deserialize"]);
// @ts-expect-error: only another companion of the type has it
void Plain.equals;
