import { pickLocale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import type { Conference, Decision, Person, Prisma } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { inOrderOfArrival, metaReviewForAuthors, reviewForAuthors } from "../policy/visibility";
import { type FormDesign, storedContent } from "../schema/form";

export const forDecisionMail = {
  authors: { include: { person: true } },
  submitter: true,
  kind: true,
  thread: true,
  reviews: { where: { submittedAt: { not: null } }, orderBy: [...inOrderOfArrival] },
} satisfies Prisma.SubmissionInclude;

type Decided = Prisma.SubmissionGetPayload<{ include: typeof forDecisionMail }>;

function reviewsAsText(t: Translate, { questions }: FormDesign, submission: Decided): string {
  const parts = submission.reviews.flatMap((review, at) => {
    const given = reviewForAuthors(review);
    if (!given) return [];
    const { forAuthors, answers } = storedContent.parse(given);
    const answered = questions.filter((question) => question.forAuthors && answers[question.key]);
    const heading = `— ${t("reviews.reviewerNumber", { number: at + 1 })} —`;
    return [heading, forAuthors, ...answered.map(({ key, label }) => `${label}\n${answers[key]}`)].join("\n\n");
  });
  const metaReview = submission.thread && metaReviewForAuthors(submission.thread, submission);
  if (metaReview) parts.unshift(`— ${t("reviews.meta.title")} —\n\n${metaReview}`);
  return parts.join("\n\n");
}

export function decisionInWords(t: Translate, decision: Decision, kind?: { name: string } | false): string {
  return kind ? t("reviews.acceptedAs", { kind: kind.name }) : t(`submissions.status.${decision}`);
}

/** What the authors can read on the site now. */
export function decisionValues(
  conference: Conference,
  form: FormDesign,
  submission: Decided,
  namesKind = false,
): Record<string, string> {
  const t = translator(pickLocale(conference.locale));
  const { title, number, releasedDecision, kind } = submission;
  return {
    title: plainLine(title),
    decision: releasedDecision ? decisionInWords(t, releasedDecision, namesKind && kind) : "",
    reviews: reviewsAsText(t, form, submission),
    link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`),
  };
}

/** Whoever sent it in on the authors' behalf is told when no author can be. */
export function decisionRecipients({ authors, submitter }: Decided): Person[] {
  const people = authors.map(({ person }) => person);
  return people.some(({ email }) => email) || !submitter ? people : [submitter];
}
