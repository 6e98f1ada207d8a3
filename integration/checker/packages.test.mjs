// Real packages' main types compile, and take and refuse what tsc does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAgrees, compile, projectWith } from "./compile.mjs";

const user = { id: "1", username: "ann", discriminator: "0", global_name: null, avatar: null };

const CASES = {
  stripe: {
    head: 'import type Stripe from "stripe";',
    type: "Stripe.Event",
    attributes: "{ serde: { types: { Decimal: { serialize: String, deserialize: String } } } }",
    sample: {
      id: "evt_1",
      object: "event",
      api_version: null,
      created: 1,
      livemode: false,
      pending_webhooks: 0,
      request: null,
      type: "balance.available",
      data: {
        object: {
          object: "balance",
          livemode: false,
          available: [{ amount: 5, currency: "eur" }],
          pending: [],
        },
      },
    },
  },
  openai: {
    head: 'import type OpenAI from "openai";',
    type: "OpenAI.Responses.Response",
    sample: {
      id: "r",
      object: "response",
      created_at: 1,
      output_text: "hi",
      error: null,
      incomplete_details: null,
      instructions: null,
      metadata: null,
      model: "m",
      parallel_tool_calls: true,
      temperature: null,
      top_p: null,
      tool_choice: "auto",
      tools: [],
      output: [
        {
          type: "message",
          id: "m",
          role: "assistant",
          status: "completed",
          content: [{ type: "output_text", text: "hi", annotations: [] }],
        },
      ],
    },
  },
  "@anthropic-ai/sdk": {
    head: 'import type Anthropic from "@anthropic-ai/sdk";',
    type: "Anthropic.MessageCreateParams",
    sample: {
      model: "m",
      max_tokens: 9,
      stream: true,
      messages: [
        { role: "user", content: "hi" },
        { role: "assistant", content: [{ type: "thinking", thinking: "t", signature: "s" }] },
      ],
    },
  },
  "kubernetes-types": {
    head: 'import type { Deployment } from "kubernetes-types/apps/v1.js";',
    type: "Deployment",
    sample: {
      apiVersion: "apps/v1",
      kind: "Deployment",
      metadata: { name: "web" },
      spec: {
        replicas: 2,
        selector: { matchLabels: { app: "web" } },
        template: { spec: { containers: [{ name: "web", ports: [{ containerPort: 80 }] }] } },
      },
    },
  },
  "discord-api-types": {
    head: 'import type { APIMessage } from "discord-api-types/v10";',
    type: "APIMessage",
    sample: {
      id: "1",
      channel_id: "2",
      author: user,
      content: "hi",
      timestamp: "t",
      edited_timestamp: null,
      tts: false,
      mention_everyone: false,
      mentions: [],
      mention_roles: [],
      attachments: [],
      embeds: [{ title: "t" }],
      pinned: false,
      type: 0,
    },
  },
  "@grammyjs/types": {
    head: 'import type { Update } from "@grammyjs/types";',
    type: "Update",
    sample: {
      update_id: 1,
      message: {
        message_id: 2,
        date: 3,
        text: "hi",
        chat: { id: 4, type: "private", first_name: "Ann" },
        from: { id: 4, is_bot: false, first_name: "Ann" },
      },
    },
  },
  "type-fest": {
    head: 'import type { CamelCasedPropertiesDeep, PackageJson, SetRequired, UnionToIntersection } from "type-fest";',
    type: `{
      manifest: SetRequired<Pick<PackageJson, "name" | "bin" | "exports">, "name">;
      camel: CamelCasedPropertiesDeep<{ first_name: string; home_town: { zip_code: number } }>;
      all: UnionToIntersection<{ a: string } | { b: number }>;
    }`,
    sample: {
      manifest: { name: "a", bin: { a: "a.js" }, exports: { ".": { import: "./a.js" } } },
      camel: { firstName: "Ann", homeTown: { zipCode: 1 } },
      all: { a: "a", b: 1 },
    },
  },
};

for (const [name, each] of Object.entries(CASES)) {
  test(name, async () => {
    const { usedChecker } = await assertAgrees(each);
    assert.equal(usedChecker, name === "type-fest");
  });
}

test("schema-dts's Person is refused at the stated limit", () => {
  const project = projectWith({
    "main.ts": `import derive from "derive.macro"; import type { Person } from "schema-dts";
      export default derive<Person>(["Deserialize"]);`,
  });
  assert.throws(
    () => compile(project, "main.ts"),
    /`Person` is too large.*250,000[^]*only the fields/,
  );
});
