import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
@serde({ renameAll: "snake_case" })
export class Invoice {
  customerName = "";
  dueOn?: Date;
  totalCents = 0n;
}
