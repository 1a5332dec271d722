import { mayMail } from "@/lib/features/mail/policy";
import { addressee, byPerson, idAmong, withLink } from "@/lib/features/mail/queries/audiences";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { MailAudience, Recipient, Reminder } from "@/lib/platform/manifest/manifest";

export async function authorsOf(where: Prisma.SubmissionWhereInput, among?: string[]): Promise<Recipient[]> {
  const submissions = await db().submission.findMany({
    where: { ...where, authors: { some: { personId: idAmong(among) } } },
    select: { id: true, title: true, authors: { select: { person: addressee } } },
    orderBy: { number: "asc" },
  });
  return byPerson(submissions.flatMap((work) => work.authors.map(({ person }) => [person, work])));
}

/** Only those who began a draft: its co-authors may not know of it yet. */
export async function draftOwners(conferenceId: string, among?: string[]): Promise<Recipient[]> {
  const drafts = await db().submission.findMany({
    where: { conferenceId, state: "draft", submitterId: idAmong(among) },
    select: { id: true, title: true, submitter: addressee },
    orderBy: { number: "asc" },
  });
  return byPerson(drafts.flatMap((work) => (work.submitter ? [[work.submitter, work]] : [])));
}

export function authorGroup(key: "authors" | "accepted" | "rejected" | "waitlisted"): MailAudience {
  const releasedDecision = key === "authors" ? undefined : key;
  return {
    key,
    label: `mail.audiences.${key}`,
    placeholders: ["titles"],
    allowed: mayMail,
    isBySubmission: true,
    recipients: ({ conference }, among, within) =>
      authorsOf({ conferenceId: conference.id, state: "submitted", releasedDecision, AND: within }, among),
  };
}

export const AUTHOR_AUDIENCES: MailAudience[] = [
  ...(["authors", "accepted", "waitlisted", "rejected"] as const).map(authorGroup),
  {
    key: "drafts",
    label: "mail.audiences.drafts",
    allowed: mayMail,
    // A draft's title is its authors' own business.
    recipients: async ({ conference }, among) => (await draftOwners(conference.id, among)).map(({ to }) => ({ to })),
  },
];

export const AUTHOR_REMINDERS: Reminder[] = [
  {
    template: "mail.mails.draftReminder",
    due: (conference) => (conference.callOpen ? conference.submissionDeadline : null),
    recipients: async ({ id, slug }, among) =>
      withLink(
        (await draftOwners(id, among)).map(({ to }) => ({ to })),
        `/c/${slug}/me`,
      ),
  },
  {
    template: "mail.mails.finalReminder",
    due: (conference) => conference.finalDeadline,
    async recipients({ id: conferenceId, slug }, among) {
      // A reminder must not break the news of an acceptance that still waits in the outbox.
      const held = await db().mail.findMany({
        where: { conferenceId, status: "held", submissionId: { not: null } },
        select: { submissionId: true },
      });
      const id = { notIn: held.flatMap(({ submissionId }) => submissionId ?? []) };
      return withLink(
        await authorsOf(
          { ...acceptedSubmissions(conferenceId), id, finalAt: null, NOT: { pendingEdit: { isFinal: true } } },
          among,
        ),
        `/c/${slug}/me`,
      );
    },
  },
];
