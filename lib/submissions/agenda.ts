import { ownSubmissions } from "@/lib/access/involvement";
import { mayOrganize } from "@/lib/access/verdict";
import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { plainLine } from "@/lib/markup/html";
import { isCallOpen, mayManageSubmissions } from "./policy";

export const submissionsAgenda: Agenda = {
  sections: [{ group: "call", path: "submissions", label: "submissions.title", allowed: mayManageSubmissions }],

  async todos(scope) {
    if (!isCallOpen(scope.conference)) return [];
    const drafts = await db().submission.findMany({
      where: { ...ownSubmissions(scope), state: "draft" },
      select: { number: true, title: true },
    });
    return drafts.map(({ number, title }) => ({
      label: { key: "submissions.todo.finish", values: { title: plainLine(title) } },
      path: `submissions/${number}/edit`,
      due: scope.conference.submissionDeadline,
    }));
  },

  async attention(scope) {
    const { id: conferenceId, callOpen } = scope.conference;
    const notStarted =
      mayOrganize(scope).ok && !callOpen && !(await db().submission.count({ where: { conferenceId } }));
    return itemIf(notStarted, { label: { key: "submissions.attention.openCall" }, path: "manage/submissions" });
  },

  async figures(scope) {
    if (!mayManageSubmissions(scope).ok) return [];
    const value = await db().submission.count({ where: { conferenceId: scope.conference.id, state: "submitted" } });
    return [{ label: "submissions.title", value, path: "manage/submissions" }];
  },
};
