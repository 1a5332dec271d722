"use server";

import { act } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { invitedSignInToken } from "@/lib/features/accounts/commands/link-sign-in";
import { answerInvitation } from "@/lib/features/people/commands/invitations";
import { signIn } from "@/lib/interfaces/auth/next-auth";
import { actsAs } from "@/lib/platform/access/actor";

export async function answer(token: string, form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    const accepts = form.get("answer") === "accept";
    const person = await answerInvitation(actor, String(token), accepts, {
      isListed: form.has("isListed") || !form.has("asksListing"),
    });
    if (!accepts || !person.email) return {};
    const next = `/c/${person.conference.slug}/me`;
    if (actsAs(actor, person)) return { done: "people.invitations.welcome", goTo: next };
    await signIn("link", { token: await invitedSignInToken(person), redirect: false });
    return { goTo: `/welcome?${new URLSearchParams({ next })}` };
  });
}
