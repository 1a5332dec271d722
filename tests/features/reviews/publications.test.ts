import { expect, test } from "vitest";
import { addPublications, removePublications } from "@/lib/features/reviews/commands/publications";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { getExpertise, listBids } from "@/lib/features/reviews/queries/bidding";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { db } from "@/lib/platform/db/client";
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
  ).toEqual({ added: 3, known: 0 });
  expect(await addPublications(scope, { text: "Second Title.\nNow with an abstract" })).toEqual({ added: 0, known: 1 });
  await expect(
    addPublications(scope, { text: `${entry("b", "Fine", "A B")}@article{broken, title = {Open` }),
  ).rejects.toMatchObject({ fields: { text: { values: { keys: "broken" } } } });
  await expectRefusal("invalid", () => addPublications(scope, { text: "TY  - JOUR\nTI  - A title" }));
  const { publications } = await getExpertise(scope);
  expect(publications).toMatchObject([
    { title: "First title" },
    { body: "Now with an abstract" },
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
