// Wire names, defaults and private fields, which only derive-env.d.ts can know.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { initTRPC } from "@trpc/server";
import derive, { check, serde } from "derive.macro";
import { schemaComponents } from "derive.macro/runtime";
import { useForm } from "react-hook-form";

/** @serde({ renameAll: "snake_case" }) */
export interface Address {
  postCode: string;
  floor?: number;
}
export const Address = derive<Address>(["Serialize", "Deserialize", "JsonSchema"]);

export type Payment = { kind: "card"; last4: string } | { kind: "cash" };

@derive("Serialize", "Deserialize", "JsonSchema")
@serde({ renameAll: "snake_case" })
export class Invoice {
  @check({ exclusiveMinimum: 0 }) #totalCents: number;
  /** @example "A-1" */
  invoiceCode: string;
  billTo: Address | null = null;
  paidBy: Payment = { kind: "cash" };
  dueOn?: Date;
  period?: [number, number];
  /** @deprecated */
  replaces?: Invoice;

  constructor(code: string, cents: number) {
    this.invoiceCode = code;
    this.#totalCents = cents;
  }

  @serde({}) get total(): string {
    return (this.#totalCents / 100).toFixed(2);
  }
}

@derive("Serialize", "Deserialize", "JsonSchema")
export class Reminder extends Invoice {
  fee = 0;
}

@derive("Deserialize")
export class Draft extends Invoice {
  override invoiceCode = "draft";
}

@derive("Deserialize", "JsonSchema")
export class Page<T> {
  items: T[] = [];
}

export type Invoices = Page<Invoice>;
export const Invoices = derive<Invoices>(["Deserialize", "JsonSchema"]);

const t = initTRPC.create();

export const caller = t.createCallerFactory(
  t.router({
    total: t.procedure.input(Invoice).query(({ input }) => input.total),
    code: t.procedure.input(Address).query(({ input }) => input.postCode),
    count: t.procedure.input(Page).query(({ input }) => input.items.length),
    totals: t.procedure.input(Invoices).query(({ input }) => input.items.map(({ total }) => total)),
    issue: t.procedure.output(Invoice).query(() => new Invoice("A-1", 250)),
    broken: t.procedure.output(Invoice).query(() => new Invoice("A-1", 0)),
  }),
)({});

const json = { total_cents: 250, invoice_code: "A-1", bill_to: { post_code: "7010" } };

export const read = () =>
  Promise.all([
    caller.total(json),
    caller.code(json.bill_to),
    caller.count({ items: [1, "a"] }),
    caller.totals({ items: [json] }),
  ]);

export const mistyped = () => [
  // @ts-expect-error: the keys are those of the wire
  caller.total({ totalCents: 250, invoiceCode: "A-1" }),
  // @ts-expect-error: at every depth
  caller.total({ ...json, bill_to: { postCode: "7010" } }),
  // @ts-expect-error: in a companion too
  caller.code({ postCode: "7010" }),
];

export function useInvoiceForm() {
  const { register, formState } = useForm({ resolver: standardSchemaResolver(Invoice) });
  return [register("bill_to.post_code"), formState.errors.invoice_code?.message];
}

export function openApi(version: "3.0.3" | "3.1.0") {
  const target = version === "3.0.3" ? "openapi-3.0" : "draft-2020-12";
  const content = (schema: object) => ({ "application/json": { schema } });
  const post = {
    requestBody: { content: content({ $ref: "#/components/schemas/InvoiceInput" }) },
    responses: {
      200: { description: "All", content: content({ $ref: "#/components/schemas/Invoices" }) },
      201: { description: "Where", content: content(Address.jsonSchema({ target })) },
    },
  };
  return {
    openapi: version,
    info: { title: "Invoices", version: "1" },
    paths: { "/invoices": { post } },
    components: {
      schemas: {
        ...schemaComponents({ Invoice }, { target, suffix: "Input" }),
        ...schemaComponents({ Invoices: [Page, Invoice] }, { target, side: "output" }),
      },
    },
  };
}
