// Each story is played twice. `secret(a, b)` is a in one world and b in the other, and no viewer may be able to tell which.

import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { approveMail } from "@/lib/features/mail/commands/outbox";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { getPerson } from "@/lib/features/people/queries/directory";
import { assignReviewer } from "@/lib/features/reviews/commands/assignments";
import { inviteResponses, saveResponse } from "@/lib/features/reviews/commands/authors";
import { inviteBids, placeBid } from "@/lib/features/reviews/commands/bidding";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { addComment, saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { inviteExternalReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { remindReviewers } from "@/lib/features/reviews/commands/progress";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { db } from "@/lib/platform/db/client";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { mergePeople } from "@/lib/workflows/people/merge";
import { runJobs } from "../../support/database";
import { picture } from "../../support/uploads";

const REVIEWERS = ["Rahman", "Rossi", "Ruiz", "Ryan"];
const committee = Object.fromEntries(REVIEWERS.map((name) => [name, ["reviewer"]]));

/** Whoever is assigned to the other submissions reviews them alike in both worlds. */
async function reviewTheRest({ conference, review }, from: number) {
  const where = { submission: { conferenceId: conference.id, number: { gte: from } } };
  const rows = await db().review.findMany({
    where,
    include: { submission: true, reviewer: true },
    orderBy: [{ submission: { number: "asc" } }, { reviewer: { familyName: "asc" } }],
  });
  for (const { submission, reviewer } of rows.slice(1))
    await review(reviewer.familyName, submission.number, 2 + (submission.number % 3));
}

/** What an organizer might try in order to learn who reviews her paper, or to become that reviewer. */
async function tryToTakeOver({ people, as, attempt }) {
  const scope = await as("Ortega");
  const rahman = await getPerson(scope, people.Rahman.id);
  await attempt("new address", () => updatePerson(scope, rahman.id, { ...rahman, email: people.Double.email }));
  await attempt("merge into her own record", () => mergePeople(scope, people.Ortega.id, people.Ruiz.id));
  await attempt("merge two reviewers", () => mergePeople(scope, people.Rahman.id, people.Rossi.id));
  await attempt("merge two records without accounts", async () => {
    const [one, other] = await db().person.findMany({
      where: { conferenceId: scope.conference.id, givenName: "Absent" },
      orderBy: { familyName: "asc" },
    });
    return mergePeople(scope, one.id, other.id);
  });
}

/** Submission 1 is by a chair, an organizer, a track chair and a plain author. Ortega has a second account, called Double. */
const ownPaper = {
  name: "authors on the team cannot tell who reviews their paper, its scores, or its unreleased decision",
  slug: "own",
  cast: {
    Abara: [],
    Chen: ["chair", "organizer"],
    Ortega: ["organizer"],
    Tanaka: ["trackChair", "reviewer"],
    Cole: ["chair"],
    ...committee,
    Baker: [],
    Double: null,
  },
  phases: [
    {
      name: "bidding",
      viewers: ["Chen", "Tanaka"],
      async play({ as, submit }, secret) {
        await submit("Our paper", ["Abara", "Chen", "Ortega", "Tanaka"]);
        for (const at of [2, 3, 4, 5, 6]) await submit(`Paper ${at}`, ["Baker"]);
        await inviteBids(await as("Cole"));
        for (const [at, name] of REVIEWERS.entries()) {
          await placeBid(await as(name), 1, { value: secret(at < 2, at >= 2) ? "yes" : "no" });
          await placeBid(await as(name), at + 2, { value: "yes" });
        }
      },
    },
    {
      name: "assignment",
      viewers: ["Chen"],
      async play({ as, assignAll }, secret) {
        await assignAll("Cole", 2);
        const familyName = secret("Externa", "Externo");
        await inviteExternalReviewer(await as("Cole"), 1, {
          familyName,
          email: `own@${familyName}.example`,
          affiliation: familyName,
        });
        await remindReviewers(await as("Cole"), null);
        const scope = await as("Cole");
        await writeBulkMail(scope, audienceFor(scope, "lateReviewers"), {
          subject: "Late: {titles}",
          body: "{titles}",
        });
      },
    },
    {
      name: "reviewing and deciding",
      viewers: ["Abara", "Chen", "Ortega", "Tanaka", "Double"],
      async play(world, secret) {
        const { as, review, edit, conference } = world;
        await approveMail(await as("Cole"));
        await runJobs();
        await reviewTheRest(world, 2);
        const [first, second] = secret(["Rahman", "Rossi"], ["Ryan", "Ruiz"]);
        await review(first, 1, secret(5, 1), secret("Splendid.", "Dreadful."), secret("Accept.", "Reject."));
        await addComment(await as(first), 1, { text: secret("Best paper?", "Copied?") });
        if (secret(true, false)) await review(second, 1, 4);
        await saveMetaReview(await as("Cole"), 1, { text: secret("We liked it.", "We did not."), version: 0 });
        await decide(await as("Cole"), 1, { decision: secret("accepted", "rejected") });
        // Two members who have never signed in. In one world both are asked to review the paper.
        for (const familyName of ["Vega", "Voss"]) {
          const data = {
            conferenceId: conference.id,
            givenName: "Absent",
            familyName,
            ref: familyName.toLowerCase(),
            email: `own@${familyName.toLowerCase()}.example`,
          };
          const { id } = await db().person.create({ data: { ...data, roles: { create: { role: "reviewer" } } } });
          if (secret(true, false)) await assignReviewer(await as("Cole"), 1, { reviewerId: id });
        }
        await tryToTakeOver(world);
        await edit("Chen", 1, ({ authors }) => ({
          authors: authors.filter(({ familyName }) => familyName !== "Chen"),
        }));
      },
    },
  ],
};

/** The authors read the reviews, which are the same, but must not learn who wrote them or what the committee said. */
const answeredPaper = {
  name: "authors who read their reviews cannot tell who wrote them",
  slug: "answered",
  cast: { Chen: ["chair", "organizer", "reviewer"], Abara: [], Cole: ["chair"], ...committee, Baker: [] },
  phases: [
    {
      name: "author response",
      viewers: ["Abara", "Chen"],
      async play({ as, submit, assign, review }, secret) {
        await submit("Our paper", ["Abara", "Chen"]);
        await submit("Paper 2", ["Baker"]);
        for (const name of REVIEWERS) await assign("Cole", 2, name);
        for (const [at, name] of secret(["Rahman", "Rossi"], ["Ryan", "Rahman"]).entries()) {
          await assign("Cole", 1, name);
          await review(name, 1, 2 + at, `Opinion ${at}.`, secret("Accept.", "Reject."));
          await addComment(await as(name), 1, { text: `Question ${at}?`, forAuthors: true });
        }
        await inviteResponses(await as("Cole"));
        await saveResponse(await as("Chen"), 1, { text: "Thank you.", version: 0 });
        await decide(await as("Cole"), 1, { decision: secret("accepted", "rejected") });
        await approveMail(await as("Cole"));
      },
    },
    {
      name: "release, and a second decision",
      viewers: ["Abara", "Chen"],
      async play({ as }, secret) {
        await decide(await as("Cole"), 1, { decision: "waitlisted" });
        await releaseDecisions(await as("Cole"));
        await approveMail(await as("Cole"));
        await runJobs();
        await saveMetaReview(await as("Cole"), 1, { text: secret("A seat is free.", "No seat."), version: 0 });
        await decide(await as("Cole"), 1, { decision: secret("accepted", "rejected") });
      },
    },
  ],
};

/** Rahman suspects Abara. */
const blindPaper = {
  name: "a blind reviewer cannot tell who wrote a paper, nor what others think before her own review is in",
  slug: "blind",
  cast: { Cole: ["chair", "organizer"], ...committee, Abara: [], Baker: [] },
  phases: [
    {
      name: "bidding",
      viewers: ["Rahman"],
      async play({ as, submit, edit, attempt }, secret) {
        const author = secret("Abara", "Baker");
        await submit("A blind paper", [author]);
        const file = await uploadFile(await as(author), 1, {
          purpose: "figure",
          file: new File([await picture()], `${author}-plot.jpg`),
        });
        await edit(author, 1, ({ files }) => ({
          body: `Text.\n\n![A plot](${file.name})`,
          files: [...files, file],
          acknowledgement: `${author} is funded.`,
        }));
        await inviteBids(await as("Cole"));
        await attempt("a dummy with the suspect", () => submit("A dummy", ["Rahman", "Abara"]));
        await attempt("a bid", async () => placeBid(await as("Rahman"), 1, { value: "yes" }));
      },
    },
    {
      name: "reviewing",
      viewers: ["Rahman"],
      async play({ as, assign, review, attempt }, secret) {
        await attempt("being assigned", () => assign("Cole", 1, "Rahman"));
        const other = secret("Rossi", "Ryan");
        await assign("Cole", 1, other);
        await review(other, 1, secret(5, 1), secret("Splendid.", "Dreadful."));
        await addComment(await as(other), 1, { text: secret("Best paper?", "Copied?") });
        await runJobs();
      },
    },
  ],
};

const owedReview = {
  name: "a chair who owes a review cannot tell what the others wrote",
  slug: "owed",
  cast: { Chen: ["chair", "organizer"], ...committee, Baker: [] },
  phases: [
    {
      name: "reviewing",
      viewers: ["Chen"],
      async play(world, secret) {
        const { as, submit, assign, review } = world;
        for (const number of [1, 2, 3]) {
          await submit(`Paper ${number}`, ["Baker"]);
          for (const name of ["Rahman", "Rossi"]) await assign("Chen", number, name);
        }
        await assign("Chen", 1, "Chen");
        await reviewTheRest(world, 2);
        await review("Rahman", 1, secret(5, 1), secret("Splendid.", "Dreadful."), secret("Accept.", "Reject."));
        await review("Rossi", 1, secret(5, 4));
        await addComment(await as("Rahman"), 1, { text: secret("Best paper?", "Copied?") });
      },
    },
  ],
};

export const STORIES = [ownPaper, answeredPaper, blindPaper, owedReview];
