import { Refusal } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import type { Problem, Solution } from "@/lib/core/solvers/schedule/problem";
import { solveSchedule } from "@/lib/core/solvers/schedule/solve";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { type Conference, db, type ScheduleMode } from "@/lib/platform/db/client";
import type { Job } from "@/lib/platform/jobs/queue";
import { runTask, type TaskControl, type TaskPayload } from "@/lib/platform/jobs/tasks";
import { scheduleTask } from "./commands/scheduling-runs";
import { type Inputs, type Outcome, propose } from "./internal/auto/proposal";
import { loadFacts, loadItems } from "./queries/draft";
import { hashOfInputs } from "./queries/scheduling-runs";

const WATCH_MS = 400;

export async function loadInputs(conference: Conference, mode: ScheduleMode): Promise<Inputs> {
  const conferenceId = conference.id;
  const [items, facts, lists, rows] = await Promise.all([
    loadItems(db(), conferenceId),
    loadFacts(conference),
    db().starList.findMany({ where: { conferenceId }, select: { stars: true } }),
    db().submission.findMany({
      where: acceptedSubmissions(conferenceId),
      select: {
        id: true,
        body: true,
        keywords: true,
        topics: { select: { topic: { select: { name: true } } } },
        authors: { select: { personId: true } },
      },
    }),
  ]);
  const subjects = rows.map(({ id, body, keywords, topics, authors }) => {
    const { title = "", track = "" } = facts.talks[id] ?? {};
    return [
      id,
      {
        title,
        track,
        body,
        keywords,
        topics: topics.map(({ topic }) => topic.name),
        authorIds: authors.map(({ personId }) => personId),
      },
    ] as const;
  });
  const blankTitle = translator(pickLocale(conference.locale))("programme.kinds.session");
  return { mode, items, facts, blankTitle, subjects: new Map(subjects), starLists: lists.map(({ stars }) => stars) };
}

/** Three seconds for a workshop, and up to a minute for a congress. */
async function solveWatched(problem: Problem, taskId: string, { signal, report }: TaskControl): Promise<Solution> {
  const seconds = Math.min(60, Math.max(3, problem.talks.length / 15));
  const [startedAt, enough] = [Date.now(), new AbortController()];
  const look = async (): Promise<void> => {
    await report(Math.min(0.98, 0.1 + (0.9 * (Date.now() - startedAt)) / (seconds * 1000)));
    if (await db().scheduleRun.count({ where: { taskId, stopRequested: true } })) enough.abort();
  };
  // A missed look only delays the bar or the stop.
  const watch = setInterval(() => look().catch(() => {}), WATCH_MS);
  return solveSchedule(problem, { seconds, signal: AbortSignal.any([signal, enough.signal]) }).finally(() =>
    clearInterval(watch),
  );
}

export const scheduleJob: Job<TaskPayload> = {
  ...scheduleTask,
  run: ({ taskId }) =>
    runTask(taskId, async (control) => {
      const { mode, task } = await db().scheduleRun.findUniqueOrThrow({
        where: { taskId },
        include: { task: { include: { conference: true } } },
      });
      const inputs = await loadInputs(task.conference, mode);
      await db().scheduleRun.update({ where: { taskId }, data: { inputsHash: hashOfInputs(inputs) } });
      const outcome = await propose(inputs, (problem) => solveWatched(problem, taskId, control)).catch(
        (error: unknown): Outcome => {
          if (error instanceof Refusal) return { cause: error.reason };
          throw error;
        },
      );
      return async (tx) => void (await tx.scheduleRun.update({ where: { taskId }, data: { outcome } }));
    }),
};
