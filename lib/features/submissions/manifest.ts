import type { MessageKey } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { today } from "@/lib/core/time/wall-clock";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import { mayOrganize } from "@/lib/platform/access/permission";
import { isAccepted } from "@/lib/platform/access/publication";
import { db, Prisma } from "@/lib/platform/db/client";
import { type ActionItem, type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { AUTHOR_AUDIENCES, AUTHOR_REMINDERS } from "./internal/audiences";
import { inReview } from "./policy/reviewers";
import { deadlineFor, mayEdit, mayManageSubmissions, teamSubmissions, wantsFinalVersion } from "./policy/submissions";
import { confirmedAmong } from "./queries/attendance";
import { INCOMPLETE } from "./schema/incomplete";
import { ATTENDANCE_UNCONFIRMED } from "./schema/presenters";

export const submissionsManifest: FeatureManifest = {
  sections: [{ group: "call", path: "submissions", label: "submissions.title", allowed: mayManageSubmissions }],

  async todos(scope) {
    const { conference } = scope;
    if (today(conference.timeZone) > conference.endDate) return [];
    const hasBegun = today(conference.timeZone) >= conference.startDate;
    const rows = await db().submission.findMany({
      where: { ...ownSubmissions(scope), state: { not: "withdrawn" } },
      omit: { body: true, references: true, decision: true },
      include: { pendingEdit: { select: { isFinal: true } } },
      orderBy: { number: "asc" },
    });
    const unsent = await db().workingCopy.findMany({
      where: { submissionId: { in: rows.map(({ id }) => id) }, content: { not: Prisma.DbNull } },
      select: { submissionId: true },
    });
    const confirmed = await confirmedAmong(conference.id, rows);
    return rows.flatMap((row) => {
      const item = (key: MessageKey, page = "/edit"): ActionItem => ({
        label: { key, values: { title: plainLine(row.title) || `#${row.number}` } },
        path: `submissions/${row.number}${page}`,
        due: deadlineFor(conference, row),
      });
      const isOpen = mayEdit(scope, row, { graceMinutes: 0 }).ok;
      const owesFinal =
        wantsFinalVersion(row) &&
        !row.finalAt &&
        !row.pendingEdit?.isFinal &&
        (row.releasedDecision === "revision" || conference.finalDeadline);
      return [
        ...itemIf(isOpen && row.state === "draft", item("submissions.todo.finish")),
        ...itemIf(
          isOpen && row.state !== "draft" && !owesFinal && unsent.some(({ submissionId }) => submissionId === row.id),
          item("submissions.todo.unsent"),
        ),
        ...itemIf(isAccepted(row) && !confirmed.has(row.number) && !hasBegun, item("submissions.todo.confirm", "")),
        ...itemIf(
          isOpen && owesFinal,
          item(row.releasedDecision === "revision" ? "submissions.todo.revise" : "submissions.todo.final"),
        ),
      ];
    });
  },

  async attention(scope) {
    if (!mayManageSubmissions(scope).ok) return [];
    const { id: conferenceId, callOpen, timeZone, startDate } = scope.conference;
    const [total, unconfirmed, pending, revised, incomplete] = await Promise.all([
      db().submission.count({ where: { conferenceId } }),
      db().submission.count({ where: { conferenceId, ...ATTENDANCE_UNCONFIRMED } }),
      db().pendingEdit.count({ where: { submission: inReview(conferenceId) } }),
      db().submission.count({
        where: { conferenceId, state: "submitted", releasedDecision: "revision", finalAt: { not: null } },
      }),
      db().submission.count({ where: { AND: [teamSubmissions(scope), INCOMPLETE] } }),
    ]);
    return [
      ...itemIf(mayOrganize(scope).ok && !callOpen && total === 0, {
        label: { key: "submissions.attention.openCall" },
        path: "manage/submissions",
      }),
      ...itemIf(incomplete, {
        label: { key: "submissions.attention.incomplete", values: { count: incomplete } },
        path: "manage/submissions?status=incomplete",
      }),
      ...itemIf(pending, {
        label: { key: "submissions.attention.pending", values: { count: pending } },
        path: "manage/submissions?status=pendingEdit",
      }),
      ...itemIf(revised, {
        label: { key: "submissions.attention.revised", values: { count: revised } },
        path: "manage/submissions?status=revision",
      }),
      ...itemIf(unconfirmed && today(timeZone) < startDate, {
        label: { key: "submissions.attention.unconfirmed", values: { count: unconfirmed } },
        path: "manage/submissions?status=unconfirmed",
      }),
    ];
  },

  async figures(scope) {
    if (!mayManageSubmissions(scope).ok) return [];
    const value = await db().submission.count({ where: { conferenceId: scope.conference.id, state: "submitted" } });
    return [{ label: "submissions.title", value, path: "manage/submissions" }];
  },

  async series(scope) {
    if (!mayManageSubmissions(scope).ok) return [];
    const rows = await db().submission.findMany({
      where: inReview(scope.conference.id),
      select: { submittedAt: true },
    });
    return [{ label: "dashboard.charts.submissions", moments: rows.flatMap(({ submittedAt }) => submittedAt ?? []) }];
  },

  audiences: AUTHOR_AUDIENCES,
  reminders: AUTHOR_REMINDERS,
  personTables: {
    Authorship: { label: "people.holds.authorships", onDuplicate: "refuse", download: true, erase: "keepNamed" },
    Submission: { label: "people.holds.submissions", onDuplicate: "refuse", download: false, erase: "keep" },
  },
};
