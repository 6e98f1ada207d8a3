// The shapes that the validators race on. peers/shapes.mjs has them again, for the other libraries.
import derive from "derive.macro";

interface Profile {
  id: number;
  name: string;
  score: number;
  active: boolean;
  role: string;
  about: string;
  home: { city: string; zip: number; verified: boolean };
}

interface Order {
  id: number;
  status: "open" | "paid" | "shipped";
  placedAt: Date;
  customer: { name: string; email: string; address: { street: string; city: string; zip: string } };
  lines: { sku: string; qty: number; price: number }[];
  tags: string[];
  note: string | null;
}

type Event =
  | { type: "click"; at: number; x: number; y: number }
  | { type: "scroll"; at: number; offset: number }
  | { type: "key"; at: number; key: string; shift: boolean }
  | { type: "focus"; at: number; target: string }
  | { type: "blur"; at: number; target: string }
  | { type: "submit"; at: number; form: string; fields: number }
  | { type: "view"; at: number; path: string; title: string }
  | { type: "error"; at: number; message: string; fatal: boolean }
  | { type: "resize"; at: number; width: number; height: number }
  | { type: "login"; at: number; user: string }
  | { type: "logout"; at: number }
  | { type: "purchase"; at: number; sku: string; cents: number };

interface Signup {
  /** @check({ format: "uuid" }) */
  id: string;
  /** @check({ format: "email" }) */
  email: string;
  /** @check({ minLength: 3, maxLength: 30, pattern: /^[a-z0-9-]+$/ }) */
  handle: string;
  /** @check({ maxItems: 5 }) */
  tags: string[];
  /** @check({ integer: true, minimum: 13, maximum: 120 }) */
  age: number;
}

export const flat = derive<Profile>(["Deserialize", "Stringify", "Validate"]);
export const order = derive<Order>(["Deserialize", "Stringify", "Validate"]);
export const events = derive<Event[]>(["Deserialize", "Stringify", "Validate"]);
export const checked = derive<Signup>(["Deserialize", "Stringify", "Validate"]);
