"use strict";
const { derive, dbg } = require("derive.macro");

class Order {
  constructor(id, lines) {
    this.id = id;
    this.lines = dbg(lines);
  }
}
module.exports = derive(Order, ["Clone", "PartialEq"]);
