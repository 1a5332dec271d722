import { requireOwner } from "@/lib/features/accounts/policy";
import { withoutTokens } from "@/lib/features/mail/schema";
import { paidBy } from "@/lib/features/registration/schema/billing";
import type { Actor } from "@/lib/platform/access/actor";
import { ownedBy } from "@/lib/platform/access/involvement";
import { type Conference, db, type Person } from "@/lib/platform/db/client";
import type { Column } from "@/lib/platform/db/references";
import { plainFileName } from "@/lib/platform/files/response";
import { type ZipEntry, zipStream } from "@/lib/platform/files/zip";
import { personColumns, readRows, ruleFor } from "@/lib/workflows/people/person-tables";
import { filesOf } from "./download-files";

type Member = Person & { conference: Conference };

async function conferenceData(person: Member, columns: Column[]): Promise<object> {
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
      workingCopy: { select: { content: true, savedAt: true } },
    },
    orderBy: { number: "asc" },
  });
  const mails = await db().mail.findMany({
    where: { personId: id, recipient: email ?? "", status: { in: ["sent", "kept"] } },
    select: { createdAt: true, subject: true, body: true },
    orderBy: { id: "asc" },
  });
  const paid = { where: paidBy(id), orderBy: { id: "asc" } } as const;
  const [ledger, invoices, certificates] = await Promise.all([
    db().ledgerEntry.findMany({
      ...paid,
      select: { kind: true, reason: true, amount: true, method: true, day: true, note: true },
    }),
    db().invoice.findMany({ ...paid, select: { kind: true, code: true, day: true, total: true, content: true } }),
    db().certificate.findMany({ where: { registration: { personId: id } }, omit: { registrationId: true } }),
  ]);
  return {
    conference: { name: conference.name, slug: conference.slug },
    person: { givenName, familyName, filingName, email, affiliation, country, orcid },
    submissions,
    ledger,
    invoices,
    certificates,
    mails: mails.map((mail) => ({ ...mail, ...withoutTokens(mail) })),
    records: Object.fromEntries(Object.entries(rows).filter(([, held]) => held.length > 0)),
  };
}

async function* entries(data: object, people: Member[]): AsyncGenerator<ZipEntry> {
  yield { path: "data.json", content: new TextEncoder().encode(JSON.stringify(data, null, 2)) };
  // An account with two addresses can be two people in one conference.
  for (const person of people) yield* filesOf(person, `${person.conference.slug}/${plainFileName(person.ref)}`);
}

/** What the installation holds about the actor, as a ZIP. */
export async function downloadOwnData(actor: Actor): Promise<ReadableStream<Uint8Array>> {
  const { userId, emails } = requireOwner(actor);
  const account = await db().user.findUnique({
    where: { id: userId },
    omit: { passwordHash: true },
    include: {
      emails: { omit: { userId: true } },
      identities: { omit: { userId: true } },
      sessions: { select: { createdAt: true, seenAt: true, expiresAt: true } },
      secondFactor: { select: { enabledAt: true } },
      starLists: { select: { conference: { select: { slug: true } }, stars: true } },
      apiTokens: { omit: { userId: true, secretHash: true } },
      auditEntries: { select: { at: true, action: true }, orderBy: { id: "asc" } },
    },
  });
  // Getting somebody's mail does not make their registration one's own.
  const columns = (await personColumns(db())).filter((one) => ruleFor(one).download && one.column !== "contactId");
  const conferences = [];
  const people = await db().person.findMany({ where: { email: { in: emails } }, include: { conference: true } });
  for (const person of people) conferences.push(await conferenceData(person, columns));
  return zipStream(entries({ account, conferences }, people));
}
