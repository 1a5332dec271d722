// The JSON of Indico's list of abstracts.

import type { Entry } from "./entry";
import type { ImportedConference, Reader } from "./imported-conference";

const ORDER = ["primary", "secondary"];
const rank = (person: Entry): number => (ORDER.indexOf(person.text("author_type")) + 3) % 3;

function readAbstract(imported: ImportedConference, abstract: Entry, number: number): void {
  const [state, entry] = [abstract.text("state"), `#${number}`];
  if (["merged", "duplicate", "invited"].includes(state)) {
    abstract.settle();
    imported.leaveOut(state === "invited" ? "draft" : "merged", { entry });
    return;
  }
  const [[accepted], wished] = [abstract.names("accepted_track"), abstract.names("submitted_for_tracks")];
  if (!accepted && wished.length > 1) imported.leaveOut("tracks", { entry });
  const submittedAt = new Date(abstract.text("submitted_dt"));
  imported.addPaper(
    {
      ...{ number, title: abstract.text("title"), body: abstract.text("content"), decision: state },
      track: accepted ?? wished[0],
      kind: [...abstract.names("accepted_contrib_type"), ...abstract.names("submitted_contrib_type")][0],
      keywords: abstract.names("keywords"),
      submittedAt: Number.isNaN(submittedAt.getTime()) ? undefined : submittedAt,
      authors: abstract
        .list("persons")
        .toSorted((a, b) => rank(a) - rank(b))
        .map((author) => {
          author.repeats("author_type", "affiliation_link");
          const name = { givenName: author.text("first_name"), familyName: author.text("last_name") };
          const person = imported.person({
            ...name,
            email: author.text("email"),
            affiliation: author.text("affiliation"),
          });
          return { ...person, isPresenter: author.flag("is_speaker") };
        }),
    },
    { needsAuthors: false },
  );
}

export const indicoAbstracts: Reader = {
  format: "Indico",
  notation: "markdown",
  read(root, imported) {
    for (const abstract of root.list("abstracts")) {
      const number = Number(abstract.text("friendly_id"));
      imported.attempt(`#${number}`, abstract, () => readAbstract(imported, abstract, number));
    }
  },
};
