import { expect, test } from "vitest";
import { applyProposal } from "@/lib/features/reviews/commands/proposal-applying";
import { requestProposal } from "@/lib/features/reviews/commands/proposals";
import { addPublications, removePublications } from "@/lib/features/reviews/commands/publications";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { readPublicationList } from "@/lib/features/reviews/internal/publication-list";
import { reviewJobs } from "@/lib/features/reviews/jobs";
import { getExpertise, listBids } from "@/lib/features/reviews/queries/bidding";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { getProposals } from "@/lib/features/reviews/queries/proposal-view";
import { db } from "@/lib/platform/db/client";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { withFreshDatabase } from "@/tests/support/database";
import { expectRefusal } from "@/tests/support/factories";
import { committee } from "./support";

withFreshDatabase();

const YEAR = new Date().getUTCFullYear();
const entry = (key, title, author, year = YEAR) =>
  `@article{${key},\n title = {${title}}, author = {${author}}, year = ${year},\n abstract = {On ${title}.}}\n`;

test("publications are read from BibTeX and from text, once each, and a damaged list adds nothing", async () => {
  const {
    reviewers: [{ scope }],
  } = await committee(1);
  const file = new File([Buffer.from(entry("a", "{G}ödel numbers", "Ruiz, Ana"), "latin1")], "mine.bib");
  expect(
    await addPublications(scope, { file, text: "First title\nIts abstract,\non two lines.\n\nSecond title" }),
  ).toMatchObject({ added: 3, known: 0 });
  expect(await addPublications(scope, { text: "Second Title\nNow with an abstract." })).toMatchObject({
    added: 0,
    known: 1,
  });
  await expect(
    addPublications(scope, { text: `${entry("b", "Fine", "A B")}@article{broken, title = {Open` }),
  ).rejects.toMatchObject({ fields: { text: { values: { keys: "broken" } } } });
  await expectRefusal("invalid", () => addPublications(scope, { text: "TY  - JOUR\nTI  - A title" }));
  const { publications } = await getExpertise(scope);
  expect(publications).toMatchObject([
    { title: "First title" },
    { body: "Now with an abstract." },
    { title: "Gödel numbers", year: YEAR },
  ]);
  await expectRefusal("conflict", async () =>
    removePublications((await committee(1)).reviewers[0].scope, publications[0].id),
  );
  await removePublications(scope, null);
  expect(await db().publication.count()).toBe(0);
});

test("bidding is sorted by publications, as they are now", async () => {
  const {
    reviewers: [{ scope }],
    chair,
    submission,
  } = await committee(1);
  await submission({ title: "Vehicle routing with time windows", body: "Tours for trucks." });
  await submission({ title: "Protein folding by annealing", body: "Energy of chains." });
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  const order = async () => (await listBids(scope, {})).rows.map(({ number }) => number);
  expect(await order()).toEqual([1, 2]);
  await addPublications(scope, { text: "How proteins fold\nThe energy of a chain." });
  expect(await order()).toEqual([2, 1]);
});

test("recent co-authors become suggested conflicts, which hide nothing from the reviewer", async () => {
  const {
    reviewers: [{ scope }],
    chair,
    submission,
    person,
  } = await committee(1);
  const authors = [
    ["José Luis", "García López"],
    ["Juan", "García"],
    ["Ana", "van der Berg"],
    ["Old", "Friend"],
    ["Wei", "Li"],
  ];
  for (const [givenName, familyName] of authors)
    await submission({ authors: [await person({ givenName, familyName })] });
  await addPublications(scope, {
    text:
      entry("a", "One", String.raw`Garc{\'i}a, Jos{\'e} and A. van der Berg and Li, Na`) +
      entry("b", "Two", "Old Friend", YEAR - 9),
  });
  const { rows } = await listConflicts(chair.scope, {});
  expect(rows.map(({ number, isSuggested, reason }) => [number, isSuggested, reason.key])).toEqual(
    [1, 3].map((number) => [number, true, "reviews.conflicts.kinds.published"]),
  );
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  expect((await listBids(scope, {})).total).toBe(5);
});

test("nothing that is given is dropped in silence, or taken for what it is not", async () => {
  const {
    reviewers: [{ scope }],
  } = await committee(1);
  for (const input of [
    { text: `A title\nIts abstract.\n\n${entry("a", "One", "A B")}` },
    { file: new File(["Name,Email\nA,b"], "list.csv") },
    { text: "\\documentclass{article}" },
  ])
    await expectRefusal("invalid", () => addPublications(scope, input));
  expect(await addPublications(scope, { text: "@book_section{a, title = {Part}}\n@misc{b, year = 2020}" })).toEqual({
    added: 1,
    known: 0,
    untitled: 1,
  });
  const titles = (text) => readPublicationList(text, "text").map(({ title }) => title);
  expect(titles("One title\nAnother title")).toHaveLength(2);
  expect(titles("A title\nA short abstract.\nKeywords: a, b")).toEqual(["A title"]);
  expect(titles("A title\n\nWe study tours.\n\nThey are short. Some are not.\n\nNext title")).toEqual([
    "A title",
    "Next title",
  ]);
});

test("a conflict that is suggested after a proposal was made is shown in it, and stops it", async () => {
  const {
    reviewers: [{ scope }],
    chair,
    submission,
    person,
  } = await committee(1);
  await submission({ authors: [await person({ givenName: "Ana", familyName: "Ruiz" })] });
  const id = await requestProposal(chair.scope, { reviewsPerSubmission: 1 });
  await runDueJobs(reviewJobs);
  await addPublications(scope, { text: entry("a", "One", "Ana Ruiz") });
  expect((await getProposals(chair.scope, {})).open.result.submissions.rows[0].pairs).toMatchObject([
    { hasSuggestedConflict: true },
  ]);
  await expectRefusal("conflict", () => applyProposal(chair.scope, id));
});
