import { pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { sendMail } from "@/lib/features/mail/compose";
import type { Scope } from "@/lib/platform/access/scope";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { takeDecisionTurn } from "./decisions";
import { inOrderOfArrival } from "./dossier";
import { type FormDesign, storedContent } from "./form";
import { chairedSubmissions, demandChange, mayChair } from "./policy";
import { about } from "./rows";
import { DECISIONS } from "./schema";
import { readSettings } from "./settings";

const forRelease = {
  authors: { include: { person: true } },
  submitter: true,
  decidedKind: true,
  thread: true,
  reviews: { where: { submittedAt: { not: null } }, orderBy: [...inOrderOfArrival] },
} satisfies Prisma.SubmissionInclude;

function unreleased(scope: Scope): Prisma.SubmissionWhereInput {
  const differs = DECISIONS.map((decision) => ({
    decision,
    OR: [{ releasedDecision: null }, { releasedDecision: { not: decision } }, { decidedKindId: { not: null } }],
  }));
  return { ...chairedSubmissions(scope), OR: differs };
}

export function countUnreleased(scope: Scope): Promise<number> {
  return db().submission.count({ where: unreleased(scope) });
}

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

/** Shows authors every decision that they do not know yet, and puts their mail into the outbox. Returns how many. */
export async function releaseDecisions(scope: Scope): Promise<number> {
  demandChange(scope, mayChair(scope));
  const { conference } = scope;
  const t = translator(pickLocale(conference.locale));
  return transact(async (tx) => {
    await takeDecisionTurn(tx, scope);
    const { form } = await readSettings(conference.id, tx);
    const submissions = await tx.submission.findMany({ where: unreleased(scope), include: forRelease });
    for (const submission of submissions) {
      const { id, number, title, decision, decidedKind, authors, submitter } = submission;
      if (!decision) continue;
      const data = { releasedDecision: decision, kindId: decidedKind?.id, decidedKindId: null };
      await tx.submission.updateMany({ where: { id }, data });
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
        await sendMail(tx, { template: "reviews.mails.decision", ...mail });
      }
      await record(tx, scope, "reviews.audit.released", { ...about(submission), detail: { decision } });
    }
    return submissions.length;
  }, 300_000);
}
