import { randomUUID } from "node:crypto";
import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import { EVERYONE, MANAGE, ORGANIZERS, SECRET, SIGNED_IN, SITE, type Table, TEAM } from "../support/world";

async function topic({ conferenceId }) {
  const { id } = await db().topic.create({ data: { conferenceId, name: randomUUID(), position: 0 } });
  return { list: "topics", id, step: 1, form: { name: `Renamed ${randomUUID().slice(0, 8)}` } };
}

async function news({ conferenceId }) {
  const form = { title: "Ahead", body: SECRET, date: "2099-01-01" };
  return { id: (await db().newsItem.create({ data: { conferenceId, ...form } })).id, form: { ...form, version: 1 } };
}

async function hiddenPage({ conferenceId }) {
  const data = { conferenceId, ref: randomUUID(), title: "Hidden", body: SECRET, position: 0 };
  return { page: (await db().sitePage.create({ data })).ref };
}

async function logo({ conferenceId }) {
  const id = await storeFile(db(), conferenceId, { name: "a.png", mediaType: "image/png", content: new Uint8Array(1) });
  await db().sponsor.create({ data: { conferenceId, name: "Sponsor", logoId: id, position: 0 } });
  return { id };
}

export default {
  "PAGE /new": ["admin"],
  "ACTION /new#create": ["admin"],
  [`PAGE ${SITE}`]: EVERYONE,
  [`PAGE ${SITE}/venue`]: EVERYONE,
  [`PAGE ${SITE}/news`]: EVERYONE,
  [`PAGE ${SITE}/info/[page]`]: [ORGANIZERS, hiddenPage],
  [`GET ${SITE}/logo/[id]`]: [EVERYONE, logo],
  [`PAGE ${SITE}/me`]: SIGNED_IN,
  [`PAGE ${MANAGE}`]: TEAM,
  [`PAGE ${MANAGE}/log`]: ORGANIZERS,
  [`PAGE ${MANAGE}/settings`]: ORGANIZERS,
  [`PAGE ${MANAGE}/settings/contributions`]: ORGANIZERS,
  [`PAGE ${MANAGE}/settings/look`]: ORGANIZERS,
  [`PAGE ${MANAGE}/settings/next`]: ORGANIZERS,
  [`ACTION ${MANAGE}/settings#saveSettings`]: ORGANIZERS,
  [`PAGE ${MANAGE}/settings/dates`]: ORGANIZERS,
  [`ACTION ${MANAGE}/settings#previewDates`]: ORGANIZERS,
  [`ACTION ${MANAGE}/settings#changeDates`]: ORGANIZERS,
  [`ACTION ${MANAGE}/settings#saveLook`]: ORGANIZERS,
  [`ACTION ${MANAGE}/settings#startNext`]: ["admin"],
  [`PAGE ${MANAGE}/setup/[step]`]: [ORGANIZERS, () => ({ step: "launch" })],
  [`ACTION ${MANAGE}/setup#saveTimeline`]: ORGANIZERS,
  [`ACTION ${MANAGE}/setup#chooseLook`]: ORGANIZERS,
  [`ACTION ${MANAGE}/setup#launch`]: ORGANIZERS,
  [`PAGE ${MANAGE}/site`]: ORGANIZERS,
  [`ACTION ${MANAGE}/site#post`]: [ORGANIZERS, news],
  [`ACTION ${MANAGE}/site#retract`]: [ORGANIZERS, news],
  [`ACTION ${MANAGE}/_lists#addMany`]: [ORGANIZERS, () => ({ list: "topics" })],
  [`ACTION ${MANAGE}/_lists#save`]: [ORGANIZERS, topic],
  [`ACTION ${MANAGE}/_lists#move`]: [ORGANIZERS, topic],
  [`ACTION ${MANAGE}/_lists#remove`]: [ORGANIZERS, topic],
} satisfies Table;
