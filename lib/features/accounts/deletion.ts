import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import { countRows, deleteRows, personColumns, treatmentOf } from "@/lib/features/people/belongings";
import { hasOtherOrganizer } from "@/lib/features/people/team";
import { eraseRegistration } from "@/lib/features/registration/cancelling";
import { type Actor, ANONYMOUS, signedIn } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import { type Conference, type Person, type Tx, transact } from "@/lib/platform/db/client";
import type { Column } from "@/lib/platform/db/references";
import { refuseIfLastAdmin } from "./admins";
import { addressInput } from "./schema";
import { endSignIns } from "./sessions";

const NOBODY = "—";

async function erasePerson(tx: Tx, person: Person & { conference: Conference }, columns: Column[]): Promise<void> {
  const { id, conference } = person;
  await tx.submission.deleteMany({ where: { submitterId: id, state: "draft" } });
  await tx.review.deleteMany({ where: { reviewerId: id, submittedAt: null } });
  await tx.reviewerProfile.updateMany({ where: { personId: id }, data: { expertise: "" } });
  await eraseRegistration(tx, conference, id);

  const remaining = new Set(person.editorPosition === null ? [] : ["keepNamed"]);
  for (const column of columns) {
    const { erase } = treatmentOf(column);
    if (erase === "delete") await deleteRows(tx, column, id);
    else if (await countRows(tx, column, id)) remaining.add(erase);
  }
  const nameless = { givenName: "", familyName: NOBODY, filingName: null, affiliation: "", orcid: null };
  const data = { email: null, country: null, version: { increment: 1 }, ...(!remaining.has("keepNamed") && nameless) };
  if (remaining.size > 0) await tx.person.update({ where: { id }, data });
  else await tx.person.delete({ where: { id } });
}

/** What was published under the person's name stays, without an address, so that no later account inherits it. */
export async function deleteAccount(actor: Actor, input: unknown): Promise<void> {
  const user = signedIn(actor);
  const { userId, emails } = user;
  if (!emails.includes(parseInput(addressInput, input).email)) throw invalidField("email", "accounts.data.notYours");
  await transact(async (tx) => {
    if (user.isAdmin) await refuseIfLastAdmin(tx, userId);
    const people = await tx.person.findMany({
      where: { email: { in: emails } },
      include: { conference: true, roles: { where: { role: "organizer" } } },
      orderBy: { conferenceId: "asc" },
    });
    const ids = people.map(({ id }) => id);
    for (const { conference, roles } of people) {
      if (roles.length > 0 && !(await hasOtherOrganizer(tx, conference.id, ids)))
        throw conflict("accounts.data.lastOrganizer", { conference: conference.name });
    }
    const columns = await personColumns(tx);
    for (const person of people) await erasePerson(tx, person, columns);
    await tx.mail.deleteMany({ where: { recipient: { in: emails } } });
    await tx.conference.updateMany({ where: { contactEmail: { in: emails } }, data: { contactEmail: null } });
    await tx.auditEntry.deleteMany({ where: { userId, conferenceId: null, action: { not: { contains: ".admin" } } } });
    await tx.auditEntry.updateMany({ where: { userId }, data: { actorName: NOBODY } });
    await endSignIns(tx, user, null);
    await tx.user.delete({ where: { id: userId } });
    await record(tx, { actor: ANONYMOUS }, "accounts.audit.deleted");
  }, 120_000);
}
