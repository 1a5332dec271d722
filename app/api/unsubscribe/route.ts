import { route } from "@/app/_request/route";
import { setSubscribed } from "@/lib/features/mail/commands/subscriptions";

/** The one click of RFC 8058, which a mailbox makes on its owner's behalf. */
export const POST = route(async ({ request }) => {
  await setSubscribed(new URL(request.url).searchParams.get("token"), false);
  return new Response(null, { status: 200 });
});

/** Mail scanners open every link, so this changes nothing. */
export const GET = route(
  async ({ request }) =>
    new Response(null, { status: 303, headers: { Location: `/unsubscribe${new URL(request.url).search}` } }),
);
