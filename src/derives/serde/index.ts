export { Deserialize, jsonReaderOf } from "./deserialize/index.ts";
export { JsonSchema } from "./schema/index.ts";
export { jsonWriterOf, Serialize } from "./serialize/index.ts";
export { Stringify } from "./stringify/index.ts";
export type * from "./record/form.ts";
export { recordForms } from "./record/index.ts";
