import { pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { storeRelease } from "@/lib/features/submissions/commands/decisions";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, mayChair } from "../policy/roles";
import { inOrderOfArrival } from "../queries/dossier";
import { findChaired } from "../queries/lookups";
import { readReviewSettings } from "../queries/settings";
import { unreleased } from "../queries/unreleased";
import { type FormDesign, storedContent } from "../schema/form";
import { lockDecisions } from "./decisions";
import { auditSubject } from "./rows";

const forRelease = {
  authors: { include: { person: true } },
  submitter: true,
  decidedKind: true,
  thread: true,
  reviews: { where: { submittedAt: { not: null } }, orderBy: [...inOrderOfArrival] },
} satisfies Prisma.SubmissionInclude;

function reviewsAsText(
  t: Translate,
  { questions }: FormDesign,
  { thread, reviews }: Prisma.SubmissionGetPayload<{ include: typeof forRelease }>,
): string {
  const parts = reviews.map((review, at) => {
    const { forAuthors, answers } = storedContent.parse(review);
    const answered = questions.filter((question) => question.forAuthors && answers[question.key]);
    const heading = `— ${t("reviews.reviewerNumber", { number: at + 1 })} —`;
    return [heading, forAuthors, ...answered.map(({ key, label }) => `${label}\n${answers[key]}`)].join("\n\n");
  });
  if (thread?.metaReview) parts.unshift(`— ${t("reviews.meta.title")} —\n\n${thread.metaReview}`);
  return parts.join("\n\n");
}

async function stopWithholding(tx: Tx, ids: string[]): Promise<void> {
  const submissionId = { in: ids };
  await tx.reviewThread.updateMany({ where: { submissionId }, data: { releasedMetaReview: null } });
  await tx.review.updateMany({
    where: { submissionId, isWithheld: true },
    data: { isWithheld: false, releasedText: Prisma.DbNull },
  });
}

/** Shows the authors today's reviews and meta-review without a new decision, as for a second revision. It sends no mail. */
export async function releaseFeedback(scope: Scope, number: number): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  await transact(async (tx) => {
    await lockDecisions(tx, scope);
    const submission = await findChaired(tx, scope, number);
    await stopWithholding(tx, [submission.id]);
    await logChange(tx, scope, "reviews.audit.feedbackReleased", auditSubject(submission));
  });
}

/** Shows authors every decision that they do not know yet, and puts their mail into the outbox. Returns how many. */
export async function releaseDecisions(scope: Scope): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { conference } = scope;
  const t = translator(pickLocale(conference.locale));
  return transact(async (tx) => {
    await lockDecisions(tx, scope);
    const { form } = await readReviewSettings(conference.id, tx);
    const submissions = await tx.submission.findMany({ where: unreleased(scope), include: forRelease });
    await stopWithholding(
      tx,
      submissions.map(({ id }) => id),
    );
    for (const submission of submissions) {
      const { id, number, title, decision, decidedKind, authors, submitter } = submission;
      if (!decision) continue;
      await storeRelease(tx, submission);
      const values = {
        title: plainLine(title),
        decision: decidedKind
          ? t("reviews.acceptedAs", { kind: decidedKind.name })
          : t(`submissions.status.${decision}`),
        reviews: reviewsAsText(t, form, submission),
        link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`),
      };
      const people = authors.map(({ person }) => person);
      // Whoever sent it in on the authors' behalf is told when no author can be.
      for (const to of people.some(({ email }) => email) || !submitter ? people : [submitter]) {
        const mail = { conference, to, values, submissionId: id, supersedeKey: `decision ${id} ${to.id}`, hold: true };
        await queueMail(tx, { template: "reviews.mails.decision", ...mail });
      }
      await logChange(tx, scope, "reviews.audit.released", { ...auditSubject(submission), detail: { decision } });
    }
    return submissions.length;
  }, 300_000);
}
