import sharp from "sharp";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { saveQuestion, setCallOpen, updateCall } from "@/lib/features/submissions/commands/call";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { getCall } from "@/lib/features/submissions/queries/call";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { ABSTRACTS } from "./abstracts";
import { AUTHORS, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const CAREER_STAGES = ["Doctoral student", "Postdoc", "Staff"];

const REFERENCES = `[coast] R. Quillfeather. *Shores That Move*. Invented Press, 2019.
@article{beacons, author = {Örkényi, Ferenc and de los Olmos, Begoña}, title = {Beacons under uncertainty},
  journal = {Journal of Imaginary Optimization}, volume = 7, pages = {11--29}, year = 2024}`;

const FIGURE_TEXT = `Figure \\ref{coast} shows a solution. It improves on those of \\cite{coast,beacons}.

![A winding coast with three beacons, each with the disc that it serves](coast)

Figure: An optimal placement for $p = 3$. \\label{coast}`;

function drawCoast(): Promise<Buffer> {
  const beacons = [
    [170, 205],
    [470, 150],
    [750, 225],
  ].map(
    ([x, y]) =>
      `<circle cx="${x}" cy="${y}" r="125" fill="#963d2a" fill-opacity=".08" stroke="#963d2a" stroke-dasharray="6 6"/><circle cx="${x}" cy="${y}" r="9" fill="#963d2a"/>`,
  );
  const sea =
    '<path d="M0 240C90 160 170 215 260 225S380 120 470 150 620 270 750 225 860 170 900 190V380H0Z" fill="#dce9ef" stroke="#1f5673" stroke-width="3"/>';
  return sharp(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="900" height="380">${sea}${beacons.join("")}</svg>`),
  )
    .png()
    .toBuffer();
}

/** The first abstract gets a second version, with a figure and references. */
async function illustrate({ as }: Stage): Promise<void> {
  const author = await as(PARTS.author);
  const figure = await uploadFile(author, 1, {
    purpose: "figure",
    file: new File([new Uint8Array(await drawCoast())], "coast.png"),
  });
  const { content } = await openEditor(author, "1");
  await saveSubmission(author, 1, {
    ...content,
    body: `${content.body}\n\n${FIGURE_TEXT}`,
    references: REFERENCES,
    files: [figure],
  });
}

export async function stageSubmissions(stage: Stage): Promise<void> {
  const organizer = await stage.as(PARTS.organizer);
  await setCallOpen(organizer, true);
  await updateCall(organizer, {
    version: 1,
    instructions: "One to three pages. Say what the problem is, what is new, and what you found.",
    wordLimit: 900,
    graceMinutes: 15,
    paper: "optional",
    maxFileMegabytes: 10,
  });
  await saveQuestion(organizer, null, {
    type: "choice",
    label: "The presenter’s career stage",
    options: CAREER_STAGES,
    audience: "team",
  });
  const [[kind], topics, tracks, { questions }] = await Promise.all([
    listKinds(organizer),
    listTopics(organizer),
    listTracks(organizer),
    getCall(organizer.conference.id),
  ]);
  for (const [index, { title, body, topic }] of ABSTRACTS.entries()) {
    const people = [index, index + 5, index + 7].slice(0, 3 - (index % 3)).map((at) => nth(AUTHORS, at));
    await saveSubmission(await stage.as(nth(people, 0)), null, {
      title,
      body,
      keywords: [topic.toLowerCase(), nth(["integer programming", "heuristics", "approximation"], index)],
      kindId: kind?.id,
      trackId: tracks.length > 0 ? nth(tracks, index).id : null,
      topicIds: topics.filter(({ name }) => name === topic).map(({ id }) => id),
      acknowledgement: index % 4 === 0 ? "Supported by the invented Fund for Imaginary Research." : "",
      answers: Object.fromEntries(questions.map(({ id }) => [id, [nth(CAREER_STAGES, index)]])),
      authors: people.map((person, position) => ({
        ...person,
        affiliations: [person.affiliation],
        isPresenter: position === 0,
        isContact: position === 0,
      })),
      submit: true,
    });
  }
  await illustrate(stage);
}

/** The first abstract's author corrects it after acceptance, and the correction waits for approval. */
export async function stagePendingEdit({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  await updateCall(organizer, { ...(await getCall(organizer.conference.id)), approvesEdits: true });
  const author = await as(PARTS.author);
  const { content } = await openEditor(author, "1");
  await saveSubmission(author, 1, {
    ...content,
    body: content.body.replace("shows a solution", "shows an optimal solution"),
  });
}
