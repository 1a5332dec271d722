import { say } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { areReviewsLocked, chairedSubmissions } from "@/lib/features/reviews/policy/roles";
import { readableAsChair } from "@/lib/features/reviews/policy/visibility";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { listReviewers } from "@/lib/features/reviews/queries/progress";
import { listRanking } from "@/lib/features/reviews/queries/ranking";
import { taskState } from "@/lib/features/reviews/queries/reviewing";
import { readReviewSettings } from "@/lib/features/reviews/queries/settings";
import { storedContent } from "@/lib/features/reviews/schema/form";
import { mayOrganize } from "@/lib/platform/access/permission";
import { db } from "@/lib/platform/db/client";
import { unpaged } from "@/lib/platform/db/paging";
import { local, type Tables, table, yesNo } from "./table";

export const REVIEWING_TABLES = {
  async ranking(scope, query) {
    const { rows } = await listRanking(scope, query, unpaged);
    const typed = await db().submission.findMany({
      where: chairedSubmissions(scope),
      select: { number: true, title: true },
    });
    const titles = new Map(typed.map(({ number, title }) => [number, title]));
    return table(rows, {
      Rank: (row) => row.rank,
      Number: (row) => row.number,
      Title: (row) => titles.get(row.number) ?? null,
      Kind: (row) => row.acceptedAs ?? row.kind,
      Assigned: (row) => row.assigned,
      Scores: (row) => row.scores.map((score) => score.toFixed(2)).join("; "),
      Mean: (row) => row.mean,
      Calibrated: (row) => row.calibrated,
      Decision: (row) => row.decision,
      Released: (row) => yesNo(row.isReleased),
    });
  },

  reviewers: async (scope, query) =>
    table((await listReviewers(scope, query, unpaged)).rows, {
      Name: (row) => row.name,
      Affiliation: (row) => row.affiliation,
      External: (row) => yesNo(row.isExternal),
      Bids: (row) => row.bids,
      Assigned: (row) => row.assigned,
      Done: (row) => row.done,
      Declined: (row) => row.declined,
      Outstanding: (row) => row.outstanding.join("; "),
      Leniency: (row) => row.leniency,
    }),

  async bids(scope) {
    const bids = await db().bid.findMany({
      where: { submission: chairedSubmissions(scope) },
      select: { value: true, submission: { select: { number: true } }, reviewer: { select: { person: true } } },
      orderBy: [{ submission: { number: "asc" } }, { reviewerId: "asc" }],
    });
    return table(bids, {
      Reviewer: (row) => fullName(row.reviewer.person),
      Email: (row) => (mayOrganize(scope).ok ? row.reviewer.person.email : null),
      Submission: (row) => row.submission.number,
      Bid: (row) => row.value,
    });
  },

  conflicts: async (scope, query) =>
    table((await listConflicts(scope, query, unpaged)).rows, {
      Submission: (row) => row.number,
      Reviewer: (row) => row.name,
      Affiliation: (row) => row.affiliation,
      Reason: (row) => say("en", row.reason),
      Suggested: (row) => yesNo(row.isSuggested),
    }),

  /** Every assignment, with what was written once it has been handed in. */
  async reviews(scope) {
    const assigned = await db().review.findMany({
      where: { submission: chairedSubmissions(scope) },
      include: { reviewer: true, submission: { select: { number: true, title: true, releasedDecision: true } } },
      orderBy: [{ submission: { number: "asc" } }, { id: "asc" }],
    });
    const { form } = await readReviewSettings(scope.conference.id);
    const readable = await db().submission.findMany({ where: readableAsChair(scope), select: { id: true } });
    const readableIds = new Set(readable.map(({ id }) => id));
    const rows = assigned.map((row) => ({
      ...row,
      written: row.submittedAt && readableIds.has(row.submissionId) ? storedContent.parse(row) : null,
    }));
    type Column = [string, (row: (typeof rows)[number]) => string | number | null];
    const own: Column[] = [
      ...form.criteria.map(
        ({ key, label }, at): Column => [`Rating ${at + 1}: ${label}`, (row) => row.written?.ratings[key] ?? null],
      ),
      ...form.questions.map(
        ({ key, label }, at): Column => [`Answer ${at + 1}: ${label}`, (row) => row.written?.answers[key] ?? null],
      ),
    ];
    return table(rows, {
      Submission: (row) => row.submission.number,
      Title: (row) => row.submission.title,
      Reviewer: (row) => fullName(row.reviewer),
      State: (row) => taskState(row, areReviewsLocked(row.submission)),
      Submitted: (row) => local(scope, row.submittedAt),
      Score: (row) => row.written && row.score,
      Confidence: (row) => row.written?.confidence ?? null,
      "For authors": (row) => row.written?.forAuthors ?? null,
      "For committee": (row) => row.written?.forCommittee ?? null,
      ...Object.fromEntries(own),
    });
  },
} satisfies Tables;
