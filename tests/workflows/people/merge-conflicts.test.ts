import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { mergePeople } from "@/lib/workflows/people/merge";
import { committee } from "../../features/reviews/support";
import { withFreshDatabase } from "../../support/database";

withFreshDatabase();

/** Rita reviews Abel's paper. Two records without an address have written another paper together. */
async function withTwins() {
  const world = await committee(1);
  const [rita] = world.reviewers;
  const [abel, twin] = [await world.person(), await world.person()];
  const paper = await world.submission({ authors: [abel] });
  await world.assign(paper, rita);
  return { ...world, rita: rita.person, abel, twin, paper, organizer: (await world.member(["organizer"])).scope };
}

test.each([
  ["the reviewer with a co-author of the author", ({ rita, abel }) => ({ kept: rita, coauthor: abel })],
  ["the author with a co-author of the reviewer", ({ rita, abel }) => ({ kept: abel, coauthor: rita })],
])("merging %s takes the assignment away", async (_, roles) => {
  const world = await withTwins();
  const { organizer, twin, pairs } = world;
  const { kept, coauthor } = roles(world);
  await world.submission({ authors: [twin, coauthor] });

  await mergePeople(organizer, kept.id, twin.id);
  expect(await db().person.count({ where: { id: twin.id } })).toBe(0);
  expect(await pairs()).toEqual([]);
});

test("a merge that makes no conflict keeps the assignment", async () => {
  const { organizer, rita, twin, submission, pairs } = await withTwins();
  await submission({ authors: [twin] });
  await mergePeople(organizer, rita.id, twin.id);
  expect(await pairs()).toEqual(["1:Referee0"]);
});
