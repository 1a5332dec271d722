import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { refuseIfLastAdmin } from "@/lib/features/accounts/commands/admins";
import { deleteUser } from "@/lib/features/accounts/commands/users";
import { requireOwner } from "@/lib/features/accounts/policy";
import { addressInput } from "@/lib/features/accounts/schema";
import { removeContactAddresses } from "@/lib/features/conferences/commands/settings";
import { deleteMail } from "@/lib/features/mail/commands/unsent";
import { anonymisePerson, deletePeople, NOBODY } from "@/lib/features/people/commands/changes";
import { hasOtherOrganizer } from "@/lib/features/people/commands/team";
import { type Actor, ANONYMOUS } from "@/lib/platform/access/actor";
import { anonymiseAuditEntries, logChange } from "@/lib/platform/audit/log";
import { type Conference, type Person, type Tx, transact } from "@/lib/platform/db/client";
import type { Column } from "@/lib/platform/db/references";
import { announce } from "@/lib/platform/events/events";
import { countRows, deleteRows, personColumns, ruleFor } from "@/lib/workflows/people/person-tables";

async function erasePerson(tx: Tx, person: Person & { conference: Conference }, columns: Column[]): Promise<void> {
  const { id, conference } = person;
  await announce(tx, "personErasing", { conference, personId: id });

  const remaining = new Set(person.editorPosition === null ? [] : ["keepNamed"]);
  for (const column of columns) {
    const { erase } = ruleFor(column);
    if (erase === "delete") await deleteRows(tx, column, id);
    else if (await countRows(tx, column, id)) remaining.add(erase);
  }
  if (remaining.size > 0) await anonymisePerson(tx, person, { keepName: remaining.has("keepNamed") });
  else await deletePeople(tx, [id]);
}

/** What was published under the person's name stays, without an address, so that no later account inherits it. */
export async function deleteAccount(actor: Actor, input: unknown): Promise<void> {
  const user = requireOwner(actor);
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
        throw notPossible("accounts.data.lastOrganizer", { conference: conference.name });
    }
    const columns = await personColumns(tx);
    for (const person of people) await erasePerson(tx, person, columns);
    await deleteMail(tx, { recipient: { in: emails } });
    await removeContactAddresses(tx, emails);
    await anonymiseAuditEntries(tx, userId, NOBODY);
    await deleteUser(tx, user);
    await logChange(tx, { actor: ANONYMOUS }, "accounts.audit.deleted");
  }, 120_000);
}
