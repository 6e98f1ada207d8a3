import derive from "derive.macro";

/**
 * @derive Deserialize
 * @serde(renameAll = "lowercase")
 */
export enum Level {
  Low,
}
