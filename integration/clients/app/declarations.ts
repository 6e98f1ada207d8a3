// The same models in the forms that derive-env.d.ts types.
import derive, { check } from "derive.macro";

@derive("Serialize", "Deserialize", "JsonSchema")
export class Order {
  @check({ minLength: 2 }) sku: string = "tea";
  placedAt: Date = new Date(0);

  label(): string {
    return `${this.sku} on ${this.placedAt.toISOString().slice(0, 10)}`;
  }
}

@derive("Deserialize")
@check({
  fields: ["password", "confirm"],
  test: (form) => form.password === form.confirm,
  message: "must match",
})
export class Signup {
  @check({ format: "email", message: "not an address" }) email!: string;
  password!: string;
  confirm!: string;
}

@derive("FromStrings")
export class Upload {
  title!: string;
  pages!: number;
  listed!: boolean;
  file!: File;
}

export interface Forecast {
  /** The town's name. */
  town: string;
  /** @check({ integer: true, minimum: 1, maximum: 7 }) */
  days: number;
  from?: Date;
}
export const Forecast = derive<Forecast>(["Deserialize", "JsonSchema"]);
