import { plainLine } from "@/lib/core/markup/html";
import { queueMail, queueMailToAll } from "@/lib/features/mail/commands/compose";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Prisma, Review, Submission, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";

type Work = Pick<Submission, "id" | "number" | "title">;

export function mailRequest(
  tx: Tx,
  { conference }: Scope,
  submission: Work,
  to: Person,
  isExternal: boolean,
): Promise<void> {
  const link = absoluteUrl(`/c/${conference.slug}/review/${submission.number}`);
  const mail = { conference, to, values: { title: plainLine(submission.title), link }, submissionId: submission.id };
  return queueMail(tx, { template: isExternal ? "reviews.mails.invited" : "reviews.mails.assigned", ...mail });
}

/** Tells those who had been asked or had begun, and who would otherwise look for it in vain. It gives no reason. */
export async function tellNotNeeded(
  tx: Tx,
  { conference }: Scope,
  { id: submissionId, title }: Work,
  reviews: Pick<Review, "reviewerId" | "startedAt" | "submittedAt">[],
): Promise<void> {
  const outstanding = reviews.filter(({ submittedAt }) => !submittedAt);
  if (outstanding.length === 0) return;
  const idsOf = (some: typeof reviews): { in: string[] } => ({ in: some.map(({ reviewerId }) => reviewerId) });
  const asked = {
    status: { in: ["sent", "kept"] },
    OR: [{ submissionId }, { alsoAbout: { has: submissionId } }],
  } satisfies Prisma.MailWhereInput;
  const people = await tx.person.findMany({
    where: {
      id: idsOf(outstanding),
      OR: [{ mails: { some: asked } }, { id: idsOf(outstanding.filter(({ startedAt }) => startedAt)) }],
    },
  });
  await queueMailToAll(
    tx,
    { template: "reviews.mails.notNeeded", conference, submissionId, values: { title: plainLine(title) } },
    people,
  );
}
