import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { Order } from "#models";

const t = initTRPC.create();

const router = t.router({
  label: t.procedure.input(Order).query(({ input }) => input.label()),
  find: t.procedure.output(Order).query(() => new Order()),
  broken: t.procedure.output(Order).query(() => Object.assign(new Order(), { sku: "" })),
});

export const client = createTRPCClient<typeof router>({
  links: [
    httpLink({
      url: "http://127.0.0.1/trpc",
      fetch: (url, init) =>
        fetchRequestHandler({ endpoint: "/trpc", req: new Request(url, init), router }),
    }),
  ],
});

export const label = (): Promise<string> =>
  client.label.query({ sku: "cup", placedAt: "2030-01-02" });

// @ts-expect-error: a caller's input is checked
export const mistyped = () => client.label.query({ sku: 1 });
