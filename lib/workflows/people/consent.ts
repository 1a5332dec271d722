import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { requireFreshProof } from "@/lib/features/accounts/policy";
import { changeAddress } from "@/lib/features/people/commands/directory";
import { takeHandOver } from "@/lib/features/people/commands/hand-overs";
import { assertAllowed, isNotArchived, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { mergeInto } from "./merge";

/** The owner's answer to an organizer's wish to change their address, or to merge their record into another. */
export async function answerHandOver(scope: Scope, id: string, agrees: boolean): Promise<void> {
  if (agrees) requireFreshProof(scope.actor);
  else assertAllowed(isSignedIn(scope.actor));
  await transact(async (tx) => {
    const { person, email, keptId } = await takeHandOver(tx, scope, id);
    if (!agrees) return logChange(tx, scope, "people.audit.consentRefused", { subject: fullName(person) });
    assertAllowed(isNotArchived(scope));
    if (!keptId) return changeAddress(tx, scope, person, email);
    return mergeInto(tx, scope, orNotFound(await tx.person.findUnique({ where: { id: keptId } })), person);
  });
}
