import { expect, test } from "vitest";
import { getChairView, listMembersFor } from "@/lib/features/reviews/queries/chairing";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";

withFreshDatabase();

test("the next undecided submission goes round, and passes over the chair's own", async () => {
  const { member, submission, accepted } = await makeConference();
  const { scope, person } = await member(["chair"]);
  await submission();
  await submission({ authors: [person] });
  await accepted();
  await submission();
  const after = async (number) => (await getChairView(scope, number)).nextUndecided;
  expect([await after(1), await after(3), await after(4)]).toEqual([4, 4, 1]);
});

test("a member with a binding conflict is named on the page, and cannot be chosen", async () => {
  const { member, submission, person } = await makeConference();
  const chair = await member(["chair"]);
  const [coAuthor, declared, free] = [
    await member(["reviewer"]),
    await member(["reviewer"]),
    await member(["reviewer"]),
  ];
  const author = await person();
  const { id: submissionId } = await submission({ authors: [author] });
  await submission({ authors: [author, coAuthor.person] });
  await db().conflict.create({ data: { submissionId, personId: declared.person.id } });
  const idsOf = (...members) => new Set(members.map((one) => one.person.id));
  expect(new Set((await getChairView(chair.scope, 1)).conflicts.map(({ personId }) => personId))).toEqual(
    idsOf(coAuthor, declared),
  );
  expect(new Set((await listMembersFor(chair.scope, 1)).map(({ id }) => id))).toEqual(idsOf(chair, free));
});
