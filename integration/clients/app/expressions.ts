// The models in the forms that stock tsc types with no generated file.
import derive from "derive.macro";

export const Order = derive(
  class Order {
    /** @check({ minLength: 2 }) */
    sku: string = "tea";
    placedAt: Date = new Date(0);

    label(): string {
      return `${this.sku} on ${this.placedAt.toISOString().slice(0, 10)}`;
    }
  },
  ["Serialize", "Deserialize", "JsonSchema"],
);

/** @check({ fields: ["password", "confirm"], test: (form) => form.password === form.confirm, message: "must match" }) */
export interface Signup {
  /** @check({ format: "email", message: "not an address" }) */
  email: string;
  password: string;
  confirm: string;
}
export const Signup = derive<Signup>()(["Deserialize"]);

export interface Upload {
  title: string;
  pages: number;
  listed: boolean;
  file: File;
}
export const Upload = derive<Upload>()(["FromStrings"]);

export interface Forecast {
  /** The town's name. */
  town: string;
  /** @check({ integer: true, minimum: 1, maximum: 7 }) */
  days: number;
  from?: Date;
}
export const Forecast = derive<Forecast>()(["Deserialize", "JsonSchema"]);
