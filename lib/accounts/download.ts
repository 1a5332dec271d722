import { type Actor, signedIn } from "@/lib/access/actor";
import { ownedBy } from "@/lib/access/involvement";
import { type Conference, db, type Person } from "@/lib/db/client";
import type { Column } from "@/lib/db/references";
import type { FileContent } from "@/lib/files/store";
import { withoutTokens } from "@/lib/mail/wording";
import { personColumns, readRows, treatmentOf } from "@/lib/people/belongings";

async function conferenceData(person: Person & { conference: Conference }, columns: Column[]): Promise<object> {
  const { conference, id, givenName, familyName, filingName, email, affiliation, country, orcid } = person;
  const rows: Record<string, unknown[]> = {};
  for (const column of columns)
    rows[column.table] = [...(rows[column.table] ?? []), ...(await readRows(db(), column, id))];
  // Named column by column: the chairs' working decision and mail that has not gone are not theirs to read.
  const submissions = await db().submission.findMany({
    where: ownedBy([id]),
    select: {
      id: true,
      number: true,
      state: true,
      title: true,
      body: true,
      keywords: true,
      references: true,
      answers: true,
      acknowledgement: true,
      submittedAt: true,
      releasedDecision: true,
    },
  });
  const mails = await db().mail.findMany({
    where: { personId: id, recipient: email ?? "", status: { in: ["sent", "kept"] } },
    select: { createdAt: true, subject: true, body: true },
  });
  return {
    conference: { name: conference.name, slug: conference.slug },
    person: { givenName, familyName, filingName, email, affiliation, country, orcid },
    submissions,
    mails: mails.map((mail) => ({ ...mail, ...withoutTokens(mail) })),
    records: Object.fromEntries(Object.entries(rows).filter(([, held]) => held.length > 0)),
  };
}

/** What the installation holds about the actor, as JSON. */
export async function downloadOwnData(actor: Actor): Promise<FileContent> {
  const { userId, emails } = signedIn(actor);
  const account = await db().user.findUnique({
    where: { id: userId },
    omit: { passwordHash: true },
    include: {
      emails: { omit: { userId: true } },
      identities: { omit: { userId: true } },
      sessions: { select: { createdAt: true, expiresAt: true } },
      apiTokens: { omit: { userId: true, secretHash: true } },
      auditEntries: { select: { at: true, action: true }, orderBy: { id: "asc" } },
    },
  });
  const columns = (await personColumns(db())).filter((column) => treatmentOf(column).download);
  const conferences = [];
  for (const person of await db().person.findMany({ where: { email: { in: emails } }, include: { conference: true } }))
    conferences.push(await conferenceData(person, columns));
  const content = new TextEncoder().encode(JSON.stringify({ account, conferences }, null, 2));
  return { name: "my-plenum-data.json", mediaType: "application/json", content };
}
