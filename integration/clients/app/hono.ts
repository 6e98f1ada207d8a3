import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { Order, Upload } from "#models";

export const app = new Hono()
  .post("/orders", sValidator("json", Order), (c) => c.text(c.req.valid("json").label()))
  .post("/uploads", async (c) => {
    const result = Upload.tryFromStrings(await c.req.formData());
    if (!result.ok) return c.text(result.error.message, 400);
    const { title, pages, listed, file } = result.value;
    return c.json({ title, next: pages + 1, listed, text: await file.text() });
  });
