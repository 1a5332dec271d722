import { listKinds, listTopics } from "@/lib/conferences/queries";
import { saveSubmission, setCallOpen } from "@/lib/submissions/commands";
import { ABSTRACTS } from "./abstracts";
import { AUTHORS, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

export async function stageSubmissions({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  await setCallOpen(organizer, true);
  const [[kind], topics] = await Promise.all([listKinds(organizer), listTopics(organizer)]);
  for (const [index, { title, body, topic }] of ABSTRACTS.entries()) {
    const people = [index, index + 5, index + 7].slice(0, 3 - (index % 3)).map((at) => nth(AUTHORS, at));
    await saveSubmission(await as(nth(people, 0)), null, {
      title,
      body,
      kindId: kind?.id,
      topicIds: topics.filter(({ name }) => name === topic).map(({ id }) => id),
      acknowledgement: index % 4 === 0 ? "Supported by the invented Fund for Imaginary Research." : "",
      authors: people.map((person, position) => ({
        ...person,
        affiliations: [person.affiliation],
        isPresenter: position === 0,
        isContact: position === 0,
      })),
      submit: true,
    });
  }
}
