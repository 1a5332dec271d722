import { z } from "zod";
import { addWebhook, removeWebhook } from "@/lib/features/webhooks/commands/webhooks";
import { listWebhooks } from "@/lib/features/webhooks/queries";
import { TOPICS, webhookInput } from "@/lib/features/webhooks/schema";
import { CONFERENCE, type Endpoint } from "../endpoint";

const path = `${CONFERENCE}/webhooks`;
const all = z.object({
  webhooks: z.array(z.object({ id: z.string(), url: z.string(), topics: z.array(z.enum(TOPICS)), failed: z.int() })),
});

export const WEBHOOKS: Endpoint[] = [
  {
    id: "listWebhooks",
    method: "GET",
    path,
    summary: "The conference's webhooks, each with the number of deliveries that were given up.",
    needs: "webhooks:read",
    reply: all,
    answer: async (call) => ({ webhooks: await listWebhooks(await call.enter()) }),
  },
  {
    id: "addWebhook",
    method: "POST",
    path,
    summary: "Adds a webhook. Its secret is in this answer only.",
    needs: "webhooks:write",
    body: webhookInput,
    reply: z.object({ id: z.string(), secret: z.string() }),
    creates: true,
    answer: async (call) => addWebhook(await call.enter(), call.input),
  },
  {
    id: "removeWebhook",
    method: "DELETE",
    path: `${path}/{id}`,
    summary: "Removes a webhook, and answers with those that are left.",
    needs: "webhooks:write",
    reply: all,
    async answer(call) {
      const scope = await call.enter();
      await removeWebhook(scope, call.params.id ?? "");
      return { webhooks: await listWebhooks(scope) };
    },
  },
];
