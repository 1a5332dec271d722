"use server";

import { actIn } from "@/app/_request/action";
import { askedValues } from "@/app/_request/asked-values";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import type { GroupStep } from "@/lib/features/registration/commands/groups/groups";
// `key` is the payer's token, or for an organizer the group's id.
import { saveGroupDetails, startGroup, takeGroupStep } from "@/lib/features/registration/commands/groups/groups";
import {
  addMembers,
  cancelMember,
  changeMember,
  renewMembers,
} from "@/lib/features/registration/commands/groups/members";
import { replaceMember } from "@/lib/features/registration/commands/groups/passing";
import { startGroupCheckout } from "@/lib/features/registration/commands/payments/checkout";
import { isGroupToken } from "@/lib/features/registration/schema/billing";
import { assertAllowed, hasRecentSignIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { visitWith } from "../visit";

const pageOfGroup = (slug: string, key: string): string =>
  isGroupToken(key)
    ? `/c/${slug}/register/group?${new URLSearchParams({ token: key })}`
    : `/c/${slug}/manage/registrations/groups/${encodeURIComponent(key)}`;

function change(
  slug: string,
  key: string,
  form: FormData | null,
  command: (scope: Scope, input: unknown) => Promise<unknown>,
  returns = false,
): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    if (!isGroupToken(key)) assertAllowed(hasRecentSignIn(scope.actor));
    await command(scope, form && (await askedValues(form)));
    return { done: "ui.saved", goTo: returns ? pageOfGroup(slug, key) : undefined };
  });
}

export async function begin(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    goTo: (await startGroup(scope, formValues(form), await visitWith(""))) ?? `/c/${slug}/register/group?sent=1`,
  }));
}

export async function saveDetails(slug: string, key: string, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => saveGroupDetails(scope, key, input));
}

export async function addPeople(slug: string, key: string, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, async (scope, input) => addMembers(scope, key, input, await visitWith("")), true);
}

export async function saveMember(slug: string, key: string, id: string, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => changeMember(scope, key, id, input), true);
}

export async function cancelOne(slug: string, key: string, id: string, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => cancelMember(scope, key, id, input));
}

export async function replaceOne(slug: string, key: string, id: string, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => replaceMember(scope, key, id, input));
}

export async function renew(slug: string, key: string, id: string | null, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => renewMembers(scope, key, id, input));
}

export async function takeStep(slug: string, key: string, step: GroupStep, form: FormData): Promise<ActionResult> {
  return change(slug, key, form, (scope, input) => takeGroupStep(scope, key, step, input));
}

export async function payAtDesk(slug: string, key: string): Promise<ActionResult> {
  return change(slug, key, null, (scope) => takeGroupStep(scope, key, "payAtDesk"));
}

export async function payByCard(slug: string, token: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({ goTo: await startGroupCheckout(scope, token) }));
}
