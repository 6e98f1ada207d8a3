import typia, { type tags } from "typia";

interface Order<When> {
  id: number;
  status: "open" | "paid" | "shipped";
  placedAt: When;
  customer: { name: string; email: string; address: { street: string; city: string; zip: string } };
  lines: { sku: string; qty: number; price: number }[];
  tags: string[];
  note: string | null;
}

interface Profile {
  id: number;
  name: string;
  score: number;
  active: boolean;
  role: string;
  about: string;
  home: { city: string; zip: number; verified: boolean };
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
  id: string & tags.Format<"uuid">;
  email: string & tags.Format<"email">;
  handle: string & tags.MinLength<3> & tags.MaxLength<30> & tags.Pattern<"^[a-z0-9-]+$">;
  tags: string[] & tags.MaxItems<5>;
  age: number & tags.Type<"int32"> & tags.Minimum<13> & tags.Maximum<120>;
}

type OrderJson = Order<string & tags.Format<"date-time">>;

export const clone = typia.misc.createClone<Order<Date>>();

// typia checks a date's text and leaves it as text, so the `Date` is made here.
const copyOrder = typia.misc.createAssertClone<OrderJson>();

function readOrder(json: unknown) {
  const order: Order<string | Date> = copyOrder(json);
  order.placedAt = new Date(order.placedAt);
  return order;
}

const first = (validate: (json: unknown) => typia.IValidation) => (json: unknown) =>
  (validate(json) as typia.IValidation.IFailure).errors[0];

export const shapes = {
  flat: {
    read: typia.misc.createAssertClone<Profile>(),
    is: typia.createIs<Profile>(),
    firstIssue: first(typia.createValidate<Profile>()),
    write: typia.json.createStringify<Profile>(),
  },
  order: {
    read: readOrder,
    is: typia.createIs<Order<Date>>(),
    firstIssue: first(typia.createValidate<OrderJson>()),
    write: typia.json.createStringify<Order<Date>>(),
  },
  events: {
    read: typia.misc.createAssertClone<Event[]>(),
    is: typia.createIs<Event[]>(),
    firstIssue: first(typia.createValidate<Event[]>()),
    write: typia.json.createStringify<Event[]>(),
  },
  checked: {
    read: typia.misc.createAssertClone<Signup>(),
    is: typia.createIs<Signup>(),
    firstIssue: first(typia.createValidate<Signup>()),
    write: typia.json.createStringify<Signup>(),
  },
};
