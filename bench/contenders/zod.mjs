import * as z from "zod";

export const Order = z.object({
  id: z.number(),
  status: z.enum(["open", "paid", "shipped"]),
  placedAt: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
  customer: z.object({
    name: z.string(),
    email: z.string(),
    address: z.object({ street: z.string(), city: z.string(), zip: z.string() }),
  }),
  lines: z.array(z.object({ sku: z.string(), qty: z.number(), price: z.number() })),
  tags: z.array(z.string()),
  note: z.string().nullable(),
});
