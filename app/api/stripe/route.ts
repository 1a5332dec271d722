import { route } from "@/app/_request/route";
import { receiveStripeEvent } from "@/lib/features/registration/commands/payments/webhook";

export const POST = route(async ({ request }) => {
  await receiveStripeEvent(null, request);
  return new Response(null, { status: 204 });
});
