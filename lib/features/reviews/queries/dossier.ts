// All that has been written about one submission, cut down to what one kind of reader may see.

import type { Phrase } from "@/lib/core/i18n/translate";
import { type Html, renderText } from "@/lib/core/markup/html";
import { fullName, type Named } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { ReviewReader } from "../internal/dossier";
import { isSignedReview } from "../policy/roles";
import {
  commentsFor,
  inOrderOfArrival,
  mayReadOtherReviews,
  metaReviewForAuthors,
  reviewForAuthors,
} from "../policy/visibility";
import type { Dossier, ReviewView } from "../schema/dossier";
import { storedContent } from "../schema/form";
import { findOwnReview } from "./reviewing";
import { readReviewSettings } from "./settings";

export const verbatim = (text: string): Phrase => ({ key: "ui.verbatim", values: { text } });

/** For a caller that has checked that the actor is such a reader of the submission. */
export async function readDossier(scope: Scope, submissionId: string, reader: ReviewReader): Promise<Dossier> {
  const isAuthor = reader === "author";

  const [{ form }, submitted, thread] = await Promise.all([
    readReviewSettings(scope.conference.id),
    db().review.findMany({
      where: { submissionId, submittedAt: { not: null } },
      omit: { draft: true },
      include: { reviewer: { select: nameFields } },
      orderBy: [...inOrderOfArrival],
    }),
    db().reviewThread.findUnique({
      where: { submissionId },
      include: {
        submission: { select: { releasedDecision: true } },
        comments: {
          where: commentsFor(reader, submissionId),
          include: { writer: { select: { person: { select: nameFields } } } },
          orderBy: { id: "asc" },
        },
      },
    }),
  ]);
  const reviews = isAuthor ? submitted.flatMap((review) => reviewForAuthors(review) ?? []) : submitted;
  const render = (source: string, idPrefix: string): Html => renderText(source, { idPrefix, topHeading: 4 });
  const nameOf = (personId: string, person: Named): Phrase => {
    const number = submitted.findIndex(({ reviewerId }) => reviewerId === personId) + 1;
    if (reader === "chair" || isSignedReview(scope)) {
      const name = fullName(person);
      return number > 0 && !isAuthor ? { key: "reviews.namedReviewer", values: { name, number } } : verbatim(name);
    }
    return number > 0 ? { key: "reviews.reviewerNumber", values: { number } } : { key: "reviews.theChairs" };
  };

  const views = reviews.map((review, at): ReviewView => {
    const { ratings, answers, forAuthors, forCommittee } = storedContent.parse(review);
    const texts: [string, Phrase, string | undefined, boolean][] = [
      ["authors", { key: "reviews.fields.forAuthors" }, forAuthors, false],
      ...form.questions.map((one): (typeof texts)[number] => [
        one.key,
        verbatim(one.label),
        answers[one.key],
        !one.forAuthors,
      ]),
      ["committee", { key: "reviews.fields.forCommittee" }, forCommittee, true],
    ];
    return {
      position: at + 1,
      by: nameOf(review.reviewerId, review.reviewer),
      isOwn: scope.personIds.includes(review.reviewerId),
      score: isAuthor ? null : review.score,
      confidence: isAuthor ? null : review.confidence,
      ratings: (isAuthor ? [] : form.criteria).flatMap((one) => {
        const value = ratings[one.key];
        return value ? { ...one, value } : [];
      }),
      passages: texts.flatMap(([key, heading, source, isPrivate]) =>
        source && !(isAuthor && isPrivate) ? { key, heading, isPrivate, html: render(source, `r${at}${key}`) } : [],
      ),
      submissionVersion: review.submissionVersion,
    };
  });
  const comments = (thread?.comments ?? []).map((comment, at) => ({
    id: isAuthor ? String(at) : comment.id,
    parentId: isAuthor ? null : comment.parentId,
    by: nameOf(comment.writerId, comment.writer.person),
    html: render(comment.text, `c${at}`),
    at: isAuthor ? null : comment.createdAt,
    forAuthors: comment.forAuthors,
    isOwn: scope.personIds.includes(comment.writerId),
  }));
  const metaReview = thread && (isAuthor ? metaReviewForAuthors(thread, thread.submission) : thread.metaReview);
  return {
    reviews: views,
    comments,
    response: thread?.response ? render(thread.response, "response") : null,
    metaReview: metaReview ? render(metaReview, "meta") : null,
  };
}

/** Null until the actor's own review is in. */
export async function getDiscussion(scope: Scope, number: string | number): Promise<Dossier | null> {
  const own = await findOwnReview(db(), scope, number);
  return mayReadOtherReviews(own).ok ? readDossier(scope, own.submissionId, "reviewer") : null;
}
