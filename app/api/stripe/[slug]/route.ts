import { route } from "@/app/_request/route";
import { receiveStripeEvent } from "@/lib/features/registration/commands/payments/webhook";

export const POST = route<{ slug: string }>(async ({ request, params }) => {
  await receiveStripeEvent(params.slug, request);
  return new Response(null, { status: 204 });
});
