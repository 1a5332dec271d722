"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import {
  addMember,
  moveMember,
  removeMember,
  sortMembers,
  updateMember,
} from "@/lib/features/people/commands/committees";

export async function seat(slug: string, committeeId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => addMember(scope, committeeId, formValues(form)));
}

export async function amend(
  slug: string,
  committeeId: string,
  personId: string,
  form: FormData,
): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateMember(scope, committeeId, personId, formValues(form)));
}

export async function unseat(slug: string, committeeId: string, personId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeMember(scope, committeeId, personId));
}

export async function shift(slug: string, committeeId: string, personId: string, step: number): Promise<ActionResult> {
  return actIn(slug, (scope) => moveMember(scope, committeeId, personId, step).then(() => ({})));
}

export async function sort(slug: string, committeeId: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => sortMembers(scope, committeeId));
}
