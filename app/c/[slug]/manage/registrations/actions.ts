"use server";

import { runIn } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { setRegistrationOpen } from "@/lib/registration/commands";

export async function switchRegistration(slug: string, open: boolean): Promise<ActionResult> {
  return runIn(slug, open ? "registration.isOpen" : "registration.closed", (scope) => setRegistrationOpen(scope, open));
}
