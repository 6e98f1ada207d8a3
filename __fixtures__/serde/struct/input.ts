import derive, { serde } from "derive.macro";

interface Address {
  city: string;
  zip?: string;
}

@derive("Serialize", "Deserialize")
@serde({ renameAll: "snake_case" })
export class Customer {
  @serde({ alias: "id" }) customerId = 0;
  addresses: Address[] = [];
  lastSeen: Date | null = null;
}
