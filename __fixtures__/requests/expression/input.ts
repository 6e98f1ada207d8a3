import { derive } from "derive.macro";

export const Size = derive(class Size { w = 0; }, ["Copy", "Default"]);

export default derive(class { tags = ["a"]; }, ["PartialEq"]);
