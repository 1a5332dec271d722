import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import { updateCall } from "@/lib/features/submissions/commands/call";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { approveEdit, dropEdit } from "@/lib/features/submissions/commands/pending-edits";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave } from "@/lib/features/submissions/commands/working-copy";
import { getCall } from "@/lib/features/submissions/queries/call";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { db } from "@/lib/platform/db/client";
import { picture } from "../../support/uploads";
import { must } from "../model";

const bylineOf = (authors) =>
  authors.map(({ givenName, familyName, email }, at) => ({
    givenName,
    familyName,
    email: email ?? "",
    isPresenter: at === 0,
    isContact: true,
  }));

/** Marks it for the checks of its authors' pages. */
export const touch = (talk) => Object.assign(talk, { isTouched: true });

/** What the editor shows. */
const latest = (talk) => talk.typed ?? talk.pending ?? talk;
const isTeam = ({ roles }) => roles.has("organizer") || roles.has("chair");

async function start({ model, as, kinds, tracks, id, pick, say }, submit: boolean) {
  const submitter = pick(model.talks.length < 12 ? model.users.slice(2) : []);
  const stranger = { key: `Stranger${id}`, givenName: "Kim", familyName: `Stranger${id}`, email: null };
  const authors = [...new Set([submitter, pick([submitter, stranger, pick(model.present.slice(3))])])];
  const [title, track] = [`Talk ${id}.0`, pick(tracks.map(({ name }) => name))];
  say(`${submitter.key} ${submit ? "submits" : "drafts"} ${title} by ${authors.map(({ key }) => key).join(", ")}`);
  const content = {
    title,
    body: "Text.",
    kindId: kinds[0].id,
    trackId: tracks.find(({ name }) => name === track).id,
    authors: bylineOf(authors),
  };
  const number = await saveSubmission(await as(submitter), null, { ...content, submit });
  const standing = { state: submit ? "submitted" : "draft", decision: null, released: null, isCorrected: false };
  model.talks.push(
    touch({
      key: id,
      number,
      title,
      authors,
      submitter,
      track,
      kind: kinds[0].ref,
      ...standing,
      conflicts: new Set(),
      secrets: [],
    }),
  );
}

/** Opens a submission's editor as one of its authors. */
async function edit({ model, as, team, tracks, pick }, talks = model.talks) {
  const talk = touch(pick(talks));
  const author = pick(model.ownersOf(talk));
  // An imported talk has no track, and the model's waiting edits hold none.
  if (!talk.track && talk.state === "submitted") {
    await changeSubmissions(await team(), {}, { numbers: [talk.number], action: "track", trackId: tracks[0].id });
    talk.track = tracks[0].name;
  }
  const scope = await as(author);
  const { content, revision } = await openEditor(scope, String(talk.number));
  const save = async (changes, version) => {
    // The draft that an invited speaker is given is empty.
    const filled = { body: content.body || "Text.", trackId: content.trackId || tracks[0].id };
    await saveSubmission(scope, talk.number, { ...content, ...filled, ...changes, revision });
    talk.track ??= tracks[0].name;
    const next = { title: latest(talk).title, authors: latest(talk).authors, ...version };
    const waits = model.approvesEdits && model.accepted.includes(talk) && !isTeam(author);
    const isSame =
      next.title === talk.title &&
      next.authors.map(({ key }) => key).join() === talk.authors.map(({ key }) => key).join();
    Object.assign(talk, { typed: null, pending: waits && !isSame ? next : null });
    if (!waits) model.rewrite(talk, next);
  };
  return { talk, author, scope, content, revision, save };
}

async function lifecycle({ model, as, organizer, pick, say }, step, talks) {
  const talk = touch(pick(talks));
  const person = pick([...model.ownersOf(talk), ...(step === "delete" ? [] : [organizer])]);
  say(`${person.key} does “${step}” to #${talk.number}`);
  await takeStep(await as(person), talk.number, step);
  return { talk, person };
}

const inState = (model, wanted) => model.talks.filter(({ state }) => state === wanted);

export const submissionSteps = {
  submit: [3, (step) => start(step, true)],
  draft: [2, (step) => start(step, false)],
  sendDraft: [
    1,
    async (step) => {
      const { talk, author, save } = await edit(step, inState(step.model, "draft"));
      step.say(`${author.key} sends in #${talk.number}`);
      await save({ submit: true });
      talk.state = "submitted";
      if (talk.kind === "invited") Object.assign(talk, { decision: "accepted", released: "accepted" });
    },
  ],
  type: [
    4,
    async (step) => {
      const { talk, author, scope, content, revision } = await edit(step);
      const title = `Talk ${talk.key}.${step.id}`;
      step.say(`${author.key} types the title ${title} into #${talk.number}`);
      await autosave(scope, { number: talk.number, revision, writer: `tab${step.id}`, content: { ...content, title } });
      talk.typed = { title, authors: latest(talk).authors };
    },
  ],
  save: [
    5,
    async (step) => {
      const { talk, author, save } = await edit(
        step,
        step.model.talks.filter(({ typed }) => typed),
      );
      step.say(`${author.key} saves #${talk.number}`);
      await save({});
    },
  ],
  changeByline: [
    5,
    async (step) => {
      const { talk, author, content, save } = await edit(step);
      const { authors } = latest(talk);
      const person = step.pick(
        step.pick([0, 1]) ? authors.slice(1) : step.model.present.slice(1).filter((one) => !authors.includes(one)),
      );
      const at = authors.indexOf(person);
      step.say(`${author.key} ${at < 0 ? "adds" : "removes"} ${person.key} on #${talk.number}`);
      const added = { ...bylineOf([person])[0], isPresenter: false };
      await save(
        { authors: at < 0 ? [...content.authors, added] : content.authors.toSpliced(at, 1) },
        { authors: at < 0 ? [...authors, person] : authors.toSpliced(at, 1) },
      );
    },
  ],
  upload: [
    2,
    async (step) => {
      const { talk, author, scope } = await edit(
        step,
        step.pick([0, 1]) ? inState(step.model, "draft") : step.model.talks,
      );
      step.say(`${author.key} uploads a figure to #${talk.number}`);
      await uploadFile(scope, talk.number, {
        purpose: "figure",
        file: new File([await picture()], `figure${step.id}.jpg`),
      });
    },
  ],
  withdraw: [
    3,
    async (step) => {
      const { talk, person } = await lifecycle(step, "withdraw", step.model.live);
      talk.state = "withdrawn";
      if (talk.released !== "accepted" || person === step.organizer) return;
      const where = {
        recipient: step.organizer.email,
        status: "queued",
        subject: { contains: talk.authors[0].familyName },
      } as const;
      must(await db().mail.count({ where }), "the team hears of a cancelled talk by name", `#${talk.number}`);
    },
  ],
  reinstate: [
    3,
    async (step) => {
      (await lifecycle(step, "reinstate", inState(step.model, "withdrawn"))).talk.state = "submitted";
    },
  ],
  deleteDraft: [
    2,
    async (step) => {
      const { talk } = await lifecycle(step, "delete", inState(step.model, "draft"));
      step.model.talks = step.model.talks.filter((other) => other !== talk);
    },
  ],
  reclassify: [
    3,
    async ({ model, team, kinds, tracks, pick, say }) => {
      const talk = pick(model.live);
      const [kind, track] = [kinds[pick([0, 1])], tracks[pick([0, 1])]];
      const action = pick(["kind", "track"]);
      say(`the ${action} of #${talk.number} is set to ${action === "kind" ? kind.ref : track.name}`);
      await changeSubmissions(await team(), {}, { numbers: [talk.number], action, kindId: kind.id, trackId: track.id });
      Object.assign(talk, action === "kind" ? { kind: kind.ref } : { track: track.name });
    },
  ],
  chooseApproval: [
    1,
    async ({ model, team, conferenceId, pick, say }) => {
      const approvesEdits = pick([1, 2, 3]) > 1;
      say(`edits after acceptance ${approvesEdits ? "need" : "do not need"} approval`);
      await updateCall(await team(), { ...(await getCall(conferenceId)), approvesEdits });
      model.approvesEdits = approvesEdits;
    },
  ],
  answerEdit: [
    3,
    async ({ model, team, pick, say }) => {
      const [talk, approves] = [touch(pick(model.talks.filter(({ pending }) => pending))), pick([1, 2, 3]) > 1];
      say(`the edit of #${talk.number} is ${approves ? "approved" : "declined"}`);
      await (approves ? approveEdit : dropEdit)(await team(), talk.number);
      if (approves) model.rewrite(talk, talk.pending);
      talk.pending = null;
    },
  ],
};
