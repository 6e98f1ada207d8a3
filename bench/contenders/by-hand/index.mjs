export { Customer, Line, Order } from "./order.mjs";
export { Reading } from "./reading.mjs";
export { Tree } from "./tree.mjs";
