"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { grantRole, revokeRole } from "@/lib/people/team";

export async function grant(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => grantRole(scope, formValues(form)));
}

export async function revoke(slug: string, grantId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => revokeRole(scope, grantId));
}
