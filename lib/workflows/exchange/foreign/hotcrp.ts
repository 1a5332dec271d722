import { kindInDecision, STATUSES } from "../shared/papers";
import type { Entry } from "./entry";
import type { ImportedConference, Reader } from "./imported-conference";

/** A list, or an object with a mark for each topic. */
function topicsOf(paper: Entry): string[] {
  if (Array.isArray(paper.peek("topics"))) return paper.names("topics");
  const marks = paper.child("topics");
  return marks.keys.filter((name) => marks.flag(name));
}

function readConflicts(imported: ImportedConference, conflicts: Entry, number: number): void {
  for (const address of conflicts.keys) {
    if (!conflicts.flag(address) || conflicts.text(address) === "none") continue;
    const member = address.toLowerCase();
    if (!imported.members.has(member)) {
      const person = imported.person({ email: address });
      imported.members.set(member, { person, isChair: false, isExternal: true, topics: [] });
      imported.leaveOut("nameless", { entry: address });
    }
    imported.bids.push({ member, number, value: "conflict" });
  }
}

function readPaper(imported: ImportedConference, paper: Entry, number: number): void {
  const [status, decision] = [paper.text("status"), paper.text("decision")];
  if (status === "draft" || paper.flag("draft")) {
    paper.settle();
    imported.leaveOut("draft", { entry: `#${number}` });
    return;
  }
  paper.repeats("submitted", "withdrawn");
  // Chairs name their decisions freely, and the status tells which way each goes.
  const isOwnWording = decision && /^(accept|reject)/.test(status);
  const seconds = Number(paper.text("submitted_at"));
  imported.addPaper({
    ...{ number, title: paper.text("title"), body: paper.text("abstract"), topics: topicsOf(paper) },
    decision: status === "withdrawn" || isOwnWording ? status : decision || status,
    kind: status.startsWith("accept") ? kindInDecision(decision) : "",
    submittedAt: seconds > 0 && seconds < 1e10 ? new Date(seconds * 1000) : undefined,
    authors: paper.list("authors").map((author) => {
      const familyName = author.text("family_name", "last");
      const [whole, given] = [author.text("name", "value"), author.text("given_name", "first")];
      const [email, affiliation] = [author.text("email"), author.text("affiliation")];
      const person = imported.person({
        givenName: familyName ? given : whole || given,
        familyName,
        email,
        affiliation,
      });
      return { ...person, isContact: author.flag("contact") };
    }),
  });
  if (isOwnWording && STATUSES.read(decision) !== STATUSES.read(status))
    imported.leaveOut("decisionName", { name: decision, entry: `#${number}` });
  readConflicts(imported, paper.child("pc_conflicts"), number);
}

export const hotCrp: Reader = {
  format: "HotCRP",
  notation: "plain",
  read(root, imported) {
    for (const paper of root.list("value")) {
      const number = Number(paper.text("pid"));
      imported.attempt(`#${number}`, paper, () => readPaper(imported, paper, number));
    }
  },
};
