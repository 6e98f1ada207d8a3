// @flow
import "derive.macro";

/** @derive PartialEq */
export type Shape = {| kind: "Circle", radius: number |} | {| kind: "Empty" |};
