import { prepareTalk, removeSpeaker } from "@/lib/features/proceedings/commands/speakers";
import { touch } from "./submissions";

const requestsTo = (model, person) =>
  model.talks.filter(
    (talk) => !talk.submitter && talk.state === "draft" && talk.kind === "invited" && talk.authors.includes(person),
  );

export const speakerSteps = {
  askSpeaker: [
    1,
    async ({ model, id, team, rowOf, pick, say }) => {
      const person = pick(model.users.slice(3).filter((one) => requestsTo(model, one).length === 0));
      say(`${person.key} is asked for the abstract of an invited talk`);
      const number = await prepareTalk(await team(), (await rowOf(person)).id, { asks: true });
      const standing = {
        state: "draft",
        decision: null,
        released: null,
        isCorrected: false,
        conflicts: new Set(),
        secrets: [],
      };
      model.talks.push(
        touch({
          key: id,
          number,
          title: "",
          authors: [person],
          submitter: null,
          track: null,
          kind: "invited",
          ...standing,
        }),
      );
    },
  ],
  dropSpeaker: [
    1,
    async ({ model, team, rowOf, pick, say }) => {
      const person = pick(model.present.filter((one) => requestsTo(model, one).length > 0));
      say(`${person.key} is removed from the speakers`);
      await removeSpeaker(await team(), (await rowOf(person)).id);
      const dropped = requestsTo(model, person);
      model.talks = model.talks.filter((talk) => !dropped.includes(talk));
    },
  ],
};
