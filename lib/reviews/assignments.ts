import type { Scope } from "@/lib/access/scope";
import { record } from "@/lib/audit/record";
import { transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { conflict, found, invalidField } from "@/lib/errors/refusal";
import { sendMail } from "@/lib/mail/compose";
import { plainLine } from "@/lib/markup/html";
import { absoluteUrl } from "@/lib/settings/settings";
import { eligibleReviewers } from "./chairing";
import { chairedSubmissions } from "./policy";
import { assignmentInput } from "./schema";

export async function assignReviewer(scope: Scope, number: number, input: unknown): Promise<void> {
  const where = { ...chairedSubmissions(scope), number };
  const { reviewerId } = parseInput(assignmentInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    const { id: submissionId, title } = found(await tx.submission.findFirst({ where }));
    const reviewer = await tx.person.findFirst({
      where: { ...eligibleReviewers(conference.id, submissionId), id: reviewerId },
    });
    if (!reviewer) throw invalidField("reviewerId", "reviews.notEligible");
    await tx.review.create({ data: { submissionId, reviewerId } });
    const values = { title: plainLine(title), link: absoluteUrl(`/c/${conference.slug}/review/${number}`) };
    await sendMail(tx, { template: "reviews.mails.assigned", conference, to: reviewer, values, submissionId });
    await record(tx, scope, "reviews.audit.assigned", { subject: `#${number}`, submissionId, detail: { reviewerId } });
  });
}

export async function unassignReviewer(scope: Scope, reviewId: string): Promise<void> {
  const where = { id: reviewId, submission: chairedSubmissions(scope) };
  await transact(async (tx) => {
    const { submission } = found(await tx.review.findFirst({ where, include: { submission: true } }));
    const { count } = await tx.review.deleteMany({ where: { id: reviewId, submittedAt: null } });
    if (count === 0) throw conflict("reviews.alreadyWritten");
    await record(tx, scope, "reviews.audit.unassigned", {
      subject: `#${submission.number}`,
      submissionId: submission.id,
    });
  });
}
