// It converts, and checks nothing.
import "reflect-metadata";
import { Type } from "class-transformer";

export class Customer {}
export class Line {}
export class Order {}

Type(() => Date)(Order.prototype, "placedAt");
Type(() => Customer)(Order.prototype, "customer");
Type(() => Line)(Order.prototype, "lines");
