import { expect, test } from "vitest";
import { cancelEdition, queueEdition } from "@/lib/features/proceedings/commands/editions";
import { getPublishedBook } from "@/lib/features/proceedings/queries/editions";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { publicSubmissions } from "@/lib/platform/access/publication";
import { db, transact } from "@/lib/platform/db/client";
import { runJobs, withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";

withFreshDatabase();

async function withPublishingBuild() {
  const { conference, member, accepted, enter } = await makeConference();
  const conferenceId = conference.id;
  await accepted();
  await transact((tx) => queueEdition(tx, conferenceId, { publish: true }));
  const { taskId } = await db().bookEdition.findFirst({ where: { conferenceId } });
  const visitor = await enter(ANONYMOUS);
  const shown = async () => ({
    link: (await getSiteParts(visitor)).book,
    abstracts: await db().submission.count({ where: publicSubmissions(conferenceId) }),
  });
  return { editor: (await member(["organizer"])).scope, visitor, taskId, shown };
}

test("a cancelled publishing build leaves nothing public", async () => {
  const { editor, taskId, shown } = await withPublishingBuild();
  await cancelEdition(editor, taskId);
  await runJobs();
  expect(await shown()).toEqual({ link: false, abstracts: 0 });
});

test("nor does one that fails", async () => {
  const { taskId, shown } = await withPublishingBuild();
  await db().task.update({ where: { id: taskId }, data: { status: "failed", finishedAt: new Date() } });
  expect(await shown()).toEqual({ link: false, abstracts: 0 });
});

test("cancelling too late is refused, and the book stays public", async () => {
  const { editor, visitor, taskId, shown } = await withPublishingBuild();
  await runJobs();
  await expectRefusal("conflict", () => cancelEdition(editor, taskId));
  expect(await shown()).toEqual({ link: true, abstracts: 1 });
  expect(await getPublishedBook(visitor)).toMatchObject({ mediaType: "application/pdf" });
});
