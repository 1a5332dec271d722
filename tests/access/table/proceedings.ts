import { db } from "@/lib/db/client";
import { storeFile } from "@/lib/files/store";
import { EVERYONE, LEADERS, MANAGE, SITE, type Table } from "../support/world";

const edition =
  (status, publishedAt = null) =>
  async ({ conferenceId }) => {
    const file = { name: "book.pdf", mediaType: "application/pdf", content: new Uint8Array(1) };
    const { id: taskId } = await db().task.create({ data: { conferenceId, kind: "book", status } });
    const data = { conferenceId, taskId, publishedAt, fileId: await storeFile(db(), conferenceId, file) };
    const { id } = await db().bookEdition.create({ data });
    return publishedAt ? {} : { id, edition: id, taskId };
  };

async function published(world) {
  await edition("done", new Date())(world);
  const author = await world.person();
  return { ref: author.ref, number: (await world.accepted({ authors: [author] })).number };
}

export default {
  [`PAGE ${SITE}/abstracts`]: EVERYONE,
  [`PAGE ${SITE}/abstracts/[number]`]: [EVERYONE, published],
  [`PAGE ${SITE}/people`]: EVERYONE,
  [`PAGE ${SITE}/people/[ref]`]: [EVERYONE, published],
  [`GET ${SITE}/book.pdf`]: [EVERYONE, published],
  [`PAGE ${MANAGE}/book`]: LEADERS,
  [`GET ${MANAGE}/book/[edition]`]: [LEADERS, edition("done")],
  [`ACTION ${MANAGE}/book#build`]: LEADERS,
  [`ACTION ${MANAGE}/book#cancelBuild`]: [LEADERS, edition("queued")],
  [`ACTION ${MANAGE}/book#publish`]: [LEADERS, edition("done")],
  [`ACTION ${MANAGE}/book#writePreface`]: LEADERS,
} satisfies Table;
