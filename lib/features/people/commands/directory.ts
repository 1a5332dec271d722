// Organizers' corrections to a person's record.

import { z } from "zod";
import { email, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { readdressMail } from "@/lib/features/mail/commands/unsent";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { isUniqueViolation, transact } from "@/lib/platform/db/client";
import { mayEditPeople } from "../policy";
import { getPerson } from "../queries/directory";
import { particulars } from "../schema";
import { changePerson, lockPeople } from "./changes";

const personInput = z.object({ ...particulars, email: orNull(email), version });

export async function updatePerson(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditPeople(scope));
  const before = await getPerson(scope, id);
  const { version, ...details } = parseInput(personInput, input);
  await transact(async (tx) => {
    await lockPeople(tx, [{ id, version }]);
    await changePerson(tx, before, details);
    await logChange(tx, scope, "people.audit.changed", { subject: fullName(details) });
    if (details.email === before.email) return;
    if (!details.email && (await tx.roleGrant.count({ where: { personId: id } })))
      throw invalidField("email", "people.directory.roleNeedsAddress");
    await readdressMail(tx, id, details.email);
    await logChange(tx, scope, "people.audit.addressChanged", {
      subject: `${fullName(details)}: ${before.email ?? "—"} → ${details.email ?? "—"}`,
    });
  }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? invalidField("email", "people.directory.addressTaken") : error;
  });
}
