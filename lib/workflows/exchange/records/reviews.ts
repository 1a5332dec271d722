import { z } from "zod";
import { email } from "@/lib/core/errors/fields";
import { formDesign, releasedText, storedContent } from "@/lib/features/reviews/schema/form";
import { setAsideContent } from "@/lib/features/reviews/schema/set-aside";
import { BidValue, PairRuleKind, SetAsideCause } from "@/lib/platform/db/client";
import { type ExportScope, flag, instant, maybe, natural, prose, ref, section, wordList, words } from "./section";

const ofSubmission = ({ isChair, reviewed }: ExportScope): object | false => isChair && { submission: reviewed };
const ofThread = ({ isChair, reviewed }: ExportScope): object | false =>
  isChair && { thread: { submission: reviewed } };
const pair = { submission: "submissions", reviewer: "people" };

/** An empty profile is made when someone first acts on a submission, which may be one that the viewer must know nothing of. */
function profilesToExport({ isChair, isComplete, conferenceId, reviewed }: ExportScope): object | false {
  const inThread = { some: { thread: { submission: reviewed } } };
  const OR = [
    ...[
      { expertise: { not: "" } },
      { minLoad: { not: null } },
      { maxLoad: { not: null } },
      { trackIds: { isEmpty: false } },
      { topics: { some: {} } },
      { publications: { some: {} } },
    ],
    ...[
      { bids: { some: { submission: reviewed } } },
      { rules: inThread },
      { comments: inThread },
      { requests: inThread },
    ],
  ];
  return isChair && { person: { conferenceId }, ...(!isComplete && { OR }) };
}

export const REVIEW_SECTIONS = {
  reviewing: section({
    model: "reviewSettings",
    settingsOf: [],
    fields: {
      reviewsPerSubmission: natural.min(1).default(2),
      minLoad: natural.default(0),
      maxLoad: maybe(natural),
      biddingOpen: flag,
      responseOpen: flag,
      capacity: maybe(natural.min(1)),
      form: maybe(formDesign),
    },
  }),
  reviewers: section({
    model: "reviewerProfile",
    where: profilesToExport,
    links: { person: "people" },
    fields: { person: ref, expertise: prose, minLoad: maybe(natural), maxLoad: maybe(natural), trackIds: wordList },
    relink: ({ trackIds }, relink) => ({ trackIds: trackIds.map((id) => relink(id, "tracks")) }),
  }),
  reviewerTopics: section({
    model: "reviewerTopic",
    where: ({ isChair, conferenceId }) => isChair && { topic: { conferenceId } },
    links: { reviewer: "people", topic: "topics" },
    fields: { reviewer: ref, topic: words },
  }),
  publications: section({
    model: "publication",
    prefix: "publication",
    where: ({ isChair, conferenceId }) => isChair && { reviewer: { person: { conferenceId } } },
    links: { reviewer: "people" },
    fields: { reviewer: ref, title: words, body: prose, year: maybe(natural), authors: wordList },
  }),
  bids: section({
    model: "bid",
    where: ofSubmission,
    links: pair,
    fields: { submission: ref, reviewer: ref, value: z.enum(BidValue) },
  }),
  conflicts: section({
    model: "conflict",
    where: ofSubmission,
    links: { submission: "submissions", person: "people" },
    fields: {
      submission: ref,
      person: ref,
      byCommittee: z.boolean().default(true),
      reason: prose,
      byAuthors: flag,
      authorsReason: prose,
      wasAuthor: flag,
    },
  }),
  threads: section({
    model: "reviewThread",
    where: ofSubmission,
    links: { submission: "submissions" },
    fields: { submission: ref, metaReview: prose, releasedMetaReview: maybe(words), response: prose },
  }),
  reviews: section({
    model: "review",
    prefix: "review",
    where: ofSubmission,
    links: pair,
    secret: ["draft"],
    fields: {
      submission: ref,
      reviewer: ref,
      score: maybe(z.number().min(1).max(5)),
      ratings: z.record(ref, z.number().nullable()).default({}),
      answers: z.record(ref, words).default({}),
      confidence: maybe(natural),
      forAuthors: prose,
      forCommittee: prose,
      draft: maybe(storedContent),
      isExternal: flag,
      isWithheld: flag,
      releasedText: maybe(releasedText),
      submissionVersion: maybe(natural),
      assignedAt: instant,
      startedAt: maybe(instant),
      submittedAt: maybe(instant),
    },
  }),
  setAsideReviews: section({
    model: "setAsideReview",
    prefix: "aside",
    where: ofSubmission,
    links: pair,
    secret: ["draft"],
    fields: {
      submission: ref,
      reviewer: ref,
      cause: z.enum(SetAsideCause),
      reason: prose,
      setAsideAt: instant,
      submittedAt: maybe(instant),
      draft: maybe(storedContent),
      content: setAsideContent,
    },
  }),
  deputies: section({
    model: "deputy",
    where: ofSubmission,
    links: { submission: "submissions", person: "people" },
    fields: { submission: ref, person: ref },
  }),
  pairRules: section({
    model: "pairRule",
    where: ofThread,
    links: pair,
    fields: { submission: ref, reviewer: ref, kind: z.enum(PairRuleKind), note: prose },
  }),
  comments: section({
    model: "reviewComment",
    prefix: "comment",
    where: ofThread,
    links: { submission: "submissions", writer: "people", parent: "comments" },
    fields: {
      submission: ref,
      writer: ref,
      parent: maybe(ref),
      text: words,
      forAuthors: flag,
      isWithheld: flag,
      createdAt: instant,
    },
  }),
  subReviewRequests: section({
    model: "subReviewRequest",
    where: ofThread,
    links: { submission: "submissions", requester: "people" },
    fields: { submission: ref, requester: ref, givenName: prose, familyName: words, email, affiliation: prose },
  }),
};
