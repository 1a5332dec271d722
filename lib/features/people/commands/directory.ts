// Organizers' corrections to a person's record.

import { z } from "zod";
import { checkbox, email, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { readdressMail } from "@/lib/features/mail/commands/unsent";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person, Tx } from "@/lib/platform/db/client";
import { isUniqueViolation, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayEditPeople } from "../policy";
import { getPerson } from "../queries/directory";
import { findHandOver } from "../queries/hand-overs";
import { particulars } from "../schema";
import { changePerson, lockPeople, NOBODY } from "./changes";
import { mayHandOverNow, tellOldAddress } from "./hand-overs";

const personInput = z.object({ ...particulars, email: orNull(email), version });

/** The caller has the right, or the owner's consent. */
export async function changeAddress(tx: Tx, scope: Scope, person: Person, email: string | null): Promise<void> {
  await checkNewAddress(tx, person, email);
  await changePerson(tx, person, { email });
  await readdressMail(tx, person.id, email);
  await tellOldAddress(tx, scope, person, email);
  // What went to a mistyped address reached nobody.
  const { conference } = scope;
  if (person.email)
    await queueMail(tx, {
      template: "people.mails.addressGained",
      conference,
      to: { ...person, email },
      values: { link: absoluteUrl(`/c/${conference.slug}/me`) },
      supersedeKey: `address ${person.id}`,
    });
  await logChange(tx, scope, "people.audit.addressChanged", {
    subject: `${fullName(person)}: ${person.email ?? NOBODY} → ${email ?? NOBODY}`,
  });
}

async function checkNewAddress(tx: Tx, { id, conferenceId }: Person, email: string | null): Promise<void> {
  if (!email && (await tx.roleGrant.count({ where: { personId: id } })))
    throw invalidField("email", "people.directory.roleNeedsAddress");
  if (email && (await tx.person.count({ where: { conferenceId, email } })))
    throw invalidField("email", "people.directory.addressTaken");
}

/** An administrator who overrides a request need not type its address again. */
async function awaitedAddress(scope: Scope, id: string): Promise<string | null> {
  const request = await findHandOver(scope, id);
  if (!request || request.isMerge) throw invalidField("email", "people.consent.typeNewAddress");
  return request.email;
}

/** Says whether all is changed. If not, a new address waits for the consent of the person's account. */
export async function updatePerson(scope: Scope, id: string, input: unknown): Promise<boolean> {
  assertAllowed(mayEditPeople(scope));
  const before = await getPerson(scope, id);
  const { version, email: typed, isLost, ...details } = parseInput(personInput.extend({ isLost: checkbox }), input);
  const email = isLost && typed === before.email ? await awaitedAddress(scope, id) : typed;
  return transact(async (tx) => {
    await lockPeople(tx, [{ id, version }]);
    const person = await changePerson(tx, before, details);
    await logChange(tx, scope, "people.audit.changed", { subject: fullName(details) });
    if (email === before.email) return true;
    await checkNewAddress(tx, person, email);
    const isAllowed = await mayHandOverNow(tx, scope, person, { email }, input);
    if (isAllowed) await changeAddress(tx, scope, person, email);
    return isAllowed;
  }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? invalidField("email", "people.directory.addressTaken") : error;
  });
}
