import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { generateText, type LanguageModel, Output, tool } from "ai";
import { Forecast, Order } from "#models";

const summary = ({ town, days, from }: Forecast): string =>
  `${town}, ${days} days from ${from?.getUTCFullYear()}`;

const forecast = tool({ inputSchema: Forecast, execute: (input) => summary(input) });

export const callTool = (model: LanguageModel) =>
  generateText({ model, prompt: "Weather?", tools: { forecast } });

export async function askForOrder(model: LanguageModel): Promise<string> {
  const { output } = await generateText({
    model,
    prompt: "An order?",
    output: Output.object({ schema: Order }),
  });
  return output.label();
}

export async function connect(): Promise<Client> {
  const server = new McpServer({ name: "weather", version: "1.0.0" });
  server.registerTool("forecast", { inputSchema: Forecast }, (input) => ({
    content: [{ type: "text", text: summary(input) }],
  }));
  const client = new Client({ name: "test", version: "1.0.0" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  return client;
}
