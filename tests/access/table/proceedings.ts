import { zipSync } from "fflate";
import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import { EVERYONE, LEADERS, MANAGE, ORGANIZERS, SECRET, SITE, type Table } from "../support/world";

const edition =
  (status, publishedAt = null) =>
  async ({ conferenceId }) => {
    const file = { name: "book.pdf", mediaType: "application/pdf", content: new Uint8Array(1) };
    const { id: taskId } = await db().task.create({ data: { conferenceId, kind: "book", status } });
    const fileId = await storeFile(db(), conferenceId, file);
    const sourceId = await storeFile(db(), conferenceId, { ...file, content: zipSync({}) });
    const volume = {
      title: "Book",
      editors: [],
      publisher: "",
      isbn: "",
      licence: "by",
      doiPrefix: "",
      date: "2099-04-14",
    };
    const { id } = await db().bookEdition.create({
      data: { conferenceId, taskId, publishedAt, fileId, sourceId, volume },
    });
    return publishedAt ? {} : { id, edition: id, taskId, file: "source.zip" };
  };

async function published(world) {
  await edition("done", new Date())(world);
  const author = await world.person();
  return { ref: author.ref, number: (await world.accepted({ authors: [author] })).number };
}

async function ownPage({ conferenceId }) {
  await db().bookSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  const { id } = await db().bookPage.create({ data: { conferenceId, title: SECRET, body: SECRET } });
  return { id, key: id, step: 1, isPrinted: false, form: { title: "Thanks", version: 1 } };
}

async function editor({ person }) {
  const { id } = await person({ editorPosition: 0 });
  return { id, step: 1, form: { personId: id } };
}

async function speaker({ conferenceId, person }) {
  const photoId = await storeFile(db(), conferenceId, {
    name: "a.png",
    mediaType: "image/png",
    content: Buffer.from(SECRET),
  });
  const { id } = await person({ speakerProfile: { create: { biography: SECRET, photoId } } });
  return { id, photoId, form: { version: 1 } };
}

async function place({ conferenceId }) {
  const { id } = await db().place.create({ data: { conferenceId, name: "Hall", position: 0 } });
  return { id, form: { coordinates: "1, 2" } };
}

async function releasedProgramme({ conferenceId }) {
  const item = {
    id: "a",
    kind: "break",
    title: "Tea",
    number: null,
    date: "2099-04-14",
    start: "10:00",
    end: null,
    placeId: null,
    room: "",
    chairId: null,
    talks: [],
  };
  await db().programmeRelease.createMany({
    data: { conferenceId, number: 1000, timetable: [item] },
    skipDuplicates: true,
  });
  return {};
}

export default {
  "GET /robots.txt": EVERYONE,
  "GET /sitemap.xml": EVERYONE,
  [`GET ${SITE}/sitemap.xml`]: EVERYONE,
  [`GET ${SITE}/news/feed.xml`]: EVERYONE,
  [`GET ${SITE}/preview.png`]: EVERYONE,
  [`GET ${SITE}/picture/[id]`]: [LEADERS, async (world) => ({ id: (await speaker(world)).photoId })],
  [`GET ${SITE}/pocket.pdf`]: [EVERYONE, releasedProgramme],
  [`GET ${SITE}/book.bib`]: [EVERYONE, published],
  [`GET ${SITE}/abstracts/[number]/abstract.pdf`]: [EVERYONE, published],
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
  [`PAGE ${MANAGE}/book/parts`]: LEADERS,
  [`PAGE ${MANAGE}/book/design`]: LEADERS,
  [`PAGE ${MANAGE}/book/imprint`]: LEADERS,
  [`GET ${MANAGE}/book/[edition]/[file]`]: [LEADERS, edition("done")],
  [`GET ${MANAGE}/book/abstracts.zip`]: LEADERS,
  [`ACTION ${MANAGE}/book#withdraw`]: LEADERS,
  [`ACTION ${MANAGE}/book#setLayout`]: LEADERS,
  [`ACTION ${MANAGE}/book#setImprint`]: LEADERS,
  [`ACTION ${MANAGE}/book#shiftPart`]: [LEADERS, ownPage],
  [`ACTION ${MANAGE}/book#printPart`]: [LEADERS, ownPage],
  [`ACTION ${MANAGE}/book#writePage`]: [LEADERS, ownPage],
  [`ACTION ${MANAGE}/book#dropPage`]: [LEADERS, ownPage],
  [`ACTION ${MANAGE}/book#nameEditor`]: [LEADERS, editor],
  [`ACTION ${MANAGE}/book#dropEditor`]: [LEADERS, editor],
  [`ACTION ${MANAGE}/book#shiftEditor`]: [LEADERS, editor],
  [`PAGE ${MANAGE}/speakers`]: ORGANIZERS,
  [`ACTION ${MANAGE}/speakers#present`]: [ORGANIZERS, speaker],
  [`ACTION ${MANAGE}/speakers#drop`]: [ORGANIZERS, speaker],
  [`ACTION ${MANAGE}/speakers#askForAbstract`]: [ORGANIZERS, speaker],
  [`ACTION ${MANAGE}/speakers#enterTalk`]: [ORGANIZERS, speaker],
  [`PAGE ${MANAGE}/map`]: ORGANIZERS,
  [`ACTION ${MANAGE}/map#locate`]: [ORGANIZERS, place],
  [`ACTION ${MANAGE}/map#uploadMap`]: ORGANIZERS,
} satisfies Table;
