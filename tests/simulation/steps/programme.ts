import { randomUUID } from "node:crypto";
import { addDays } from "@/lib/core/time/wall-clock";
import { cancelEdition, queueEdition } from "@/lib/features/proceedings/commands/editions";
import { proceedingsJobs } from "@/lib/features/proceedings/jobs";
import { changeDraft } from "@/lib/features/programme/commands/draft";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { getDraftItems } from "@/lib/features/programme/queries/draft";
import { moveTalk } from "@/lib/features/programme/schema/edits";
import { patchBetween } from "@/lib/features/programme/schema/plan";
import { db, transact } from "@/lib/platform/db/client";
import { moveDates } from "@/lib/workflows/dates/move";
import { runOnly } from "./mail";

async function editDraft({ team }, change) {
  const scope = await team();
  const items = await getDraftItems(scope);
  await changeDraft(scope, patchBetween(items, change(items)));
}

function markPublished(model) {
  model.published = new Map(model.accepted.filter(({ session }) => session).map((talk) => [talk, talk.session.date]));
}

export const programmeSteps = {
  schedule: [
    6,
    async (step) => {
      const { model, pick, id } = step;
      const talk = pick(model.accepted);
      const fresh = { key: id, id: randomUUID(), date: addDays(model.startDate, pick([0, 1])) };
      const session = pick([...model.sessions, ...(model.sessions.length < 3 ? [fresh] : [])]);
      step.say(`#${talk.number} is put into a session on ${session.date}`);
      const fields = {
        kind: "session",
        title: "Session",
        number: null,
        start: "10:00",
        end: "12:00",
        placeId: null,
        room: "",
        chairId: null,
        isPinned: false,
      };
      const added = session === fresh ? [{ ...fields, id: fresh.id, date: fresh.date, talks: [] }] : [];
      const talkId = await step.idOf(talk);
      await editDraft(step, (items) => moveTalk([...items, ...added], talkId, { itemId: session.id }));
      if (session === fresh) model.sessions.push(fresh);
      talk.session = session;
    },
  ],
  removeSession: [
    1,
    async (step) => {
      const { model } = step;
      const session = step.pick(model.sessions);
      step.say(`a session on ${session.date} is removed`);
      await editDraft(step, (items) => items.filter(({ id }) => id !== session.id));
      model.sessions = model.sessions.filter((other) => other !== session);
      for (const talk of model.talks) if (talk.session === session) talk.session = null;
    },
  ],
  publishProgramme: [
    4,
    async ({ model, team, pick, say }) => {
      pick(model.sessions);
      say("the programme is published");
      await releaseProgramme(await team(), { notify: true });
      markPublished(model);
    },
  ],
  moveConference: [
    2,
    async ({ model, team, pick, say }) => {
      const [days, movesProgramme] = [pick([-7, 7, 14]), pick([1, 2, 3]) > 1];
      const [startDate, publishes] = [addDays(model.startDate, days), model.published !== null && pick([true, false])];
      say(
        `the conference moves by ${days} days${movesProgramme ? " with its programme" : ""}${publishes ? ", which is published" : ""}`,
      );
      const scope = await team();
      const deadlines = ["submissionDeadline", "reviewDeadline", "finalDeadline"].slice(pick([0, 2]));
      const chosen = { movesProgramme, publishes, deadlines, notifies: pick([true, false]) };
      await moveDates(scope, {
        version: scope.conference.version,
        startDate,
        endDate: addDays(startDate, 1),
        ...chosen,
      });
      model.startDate = startDate;
      if (movesProgramme) for (const session of model.sessions) session.date = addDays(session.date, days);
      if (publishes) markPublished(model);
    },
  ],
  buildBook: [
    1,
    async ({ model, team, conferenceId, pick, say }) => {
      pick(model.accepted);
      // A build takes as long as fifty other steps.
      const cancels = model.book !== null || pick([true, false]);
      say(`a build that publishes the book is started${cancels ? " and cancelled" : ""}`);
      await transact((tx) => queueEdition(tx, conferenceId, { publish: true }));
      const { taskId } = await db().bookEdition.findFirstOrThrow({ where: { task: { status: "queued" } } });
      if (cancels) return cancelEdition(await team(), taskId);
      await runOnly(proceedingsJobs);
      model.book = model.accepted;
    },
  ],
};
