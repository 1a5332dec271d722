// Where a conference stands.

import { today } from "@/lib/core/time/wall-clock";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { type Conference, db } from "@/lib/platform/db/client";

export const PHASES = ["setup", "call", "review", "programme", "meeting", "past"] as const;
export type Phase = (typeof PHASES)[number];

function phaseByCalendar({ status, timeZone, startDate, endDate }: Conference): Phase | null {
  const day = today(timeZone);
  if (status === "archived" || day > endDate) return "past";
  if (status === "draft") return "setup";
  return day >= startDate ? "meeting" : null;
}

function phaseByDecisions(conference: Conference, waiting: number, answered: number): Phase {
  if (isCallOpen(conference) && !(answered > 0 && waiting === 0)) return "call";
  if (waiting > answered) return "review";
  return answered > 0 ? "programme" : "setup";
}

/** In the order given. */
export async function phasesOf(conferences: Conference[]): Promise<Phase[]> {
  const ahead = conferences.filter((conference) => !phaseByCalendar(conference)).map(({ id }) => id);
  const counts = await db().submission.groupBy({
    by: ["conferenceId"],
    where: { conferenceId: { in: ahead }, state: "submitted" },
    _count: { _all: true, releasedDecision: true },
  });
  return conferences.map((conference) => {
    const count = counts.find(({ conferenceId }) => conferenceId === conference.id)?._count;
    const answered = count?.releasedDecision ?? 0;
    return phaseByCalendar(conference) ?? phaseByDecisions(conference, (count?._all ?? 0) - answered, answered);
  });
}

export async function phaseOf(conference: Conference): Promise<Phase> {
  return phaseByCalendar(conference) ?? (await phasesOf([conference]))[0] ?? "setup";
}
