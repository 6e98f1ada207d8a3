export { Deserialize, jsonReaderOf } from "./deserialize/index.ts";
export { JsonSchema } from "./schema/index.ts";
export { jsonWriterOf, Serialize } from "./serialize/index.ts";
