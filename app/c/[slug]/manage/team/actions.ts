"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { requireSecondFactorOf } from "@/lib/features/conferences/commands/settings";
import {
  inviteList,
  invitePerson,
  remindInvited,
  withdrawInvitation,
} from "@/lib/features/people/commands/invitations";
import { grantRole, revokeRole } from "@/lib/features/people/commands/team";
import { readInvitees } from "@/lib/features/people/queries/invitations";
import type { Listed } from "@/lib/features/people/schema";

export async function inviteOrGrant(slug: string, form: FormData): Promise<ActionResult> {
  const input = formValues(form);
  return input.intent === "grant"
    ? runIn(slug, "ui.added", (scope) => grantRole(scope, input))
    : actIn(slug, async (scope) => ({
        done: "people.invitations.sent",
        values: { count: await invitePerson(scope, input) },
      }));
}

export async function previewList(slug: string, list: string): Promise<ActionResult<Listed[]>> {
  return actIn(slug, async (scope) => ({ data: readInvitees(scope, { list }), quiet: true }));
}

export async function inviteMany(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "people.invitations.sent",
    values: { count: await inviteList(scope, formValues(form)) },
  }));
}

export async function remind(slug: string, id: string | null): Promise<ActionResult> {
  return runIn(slug, "people.invitations.reminded", (scope) => remindInvited(scope, id));
}

export async function withdraw(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => withdrawInvitation(scope, id));
}

export async function revoke(slug: string, grantId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => revokeRole(scope, grantId, formValues(form)));
}

export async function requireSecondFactor(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => requireSecondFactorOf(scope, formValues(form)));
}
