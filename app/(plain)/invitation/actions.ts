"use server";

import { act } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { answerInvitation } from "@/lib/features/people/commands/invitations";

export async function answer(token: string, form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    await answerInvitation(actor, String(token), form.get("answer") === "accept");
    return {};
  });
}
